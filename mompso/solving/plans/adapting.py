"""Making any routes into a chromosome of a problem, with as little change as is quick to find."""

from collections.abc import Sequence

import numpy as np

from mompso.problems.chromosome import GENE
from mompso.problems.fleet import Fleet
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import TOLERANCE
from mompso.problems.rules import Rules
from mompso.results.figures import figures_of
from mompso.results.given import chromosome_of
from mompso.results.legs import drivers
from mompso.solving.plans.insertion import insert


def adapted(problem: MTSP, routes: Sequence[np.ndarray]) -> np.ndarray:
    """A chromosome that holds each stop once, has a route for each salesman and keeps the stop limits.

    It keeps the other rules where that is easy.
    """
    rules = problem.formulation.rules
    routes = _each_stop_once(routes, rules)
    routes += [np.empty(0, GENE)] * (problem.salesmen - len(routes))
    while len(routes) > problem.salesmen:
        _give_up_shortest(problem, routes)
    for salesman, route in enumerate(routes):
        if not len(route) and (rules.is_plain or rules.fleet.min_stops[salesman]):
            _halve_longest(problem, routes, salesman)
    if not rules.is_plain:
        routes = [_allowed(rules, salesman, route) for salesman, route in enumerate(routes)]
    for place in np.setdiff1d(rules.stops, np.concatenate(routes)):
        insert(problem, routes, place)
    counts = _within_limits(np.array([len(route) for route in routes]), rules.fleet)
    return chromosome_of(problem, np.split(np.concatenate(routes), counts.cumsum()[:-1]))


def _each_stop_once(routes: Sequence[np.ndarray], rules: Rules) -> list[np.ndarray]:
    visits = np.concatenate(routes)
    kept = np.zeros(len(visits), dtype=bool)
    kept[np.unique(visits, return_index=True)[1]] = True
    kept &= np.isin(visits, rules.stops)
    ends = np.cumsum([len(route) for route in routes])[:-1]
    return [route[keep] for route, keep in zip(routes, np.split(kept, ends))]


def _give_up_shortest(problem: MTSP, routes: list[np.ndarray]) -> None:
    """The last route takes the place of the shortest that it can be traded for.

    In a plain problem that is hung on the route that it makes least long; else its stops are left over.
    """
    rules, lengths = problem.formulation.rules, figures_of(problem, routes).lengths
    kinds = rules.kinds[drivers(rules, len(routes))]
    shortest = int(np.where(rules.is_plain | (kinds == kinds[-1]), lengths, np.inf).argmin())
    spare = routes[shortest]
    routes[shortest], lengths[shortest] = routes[-1], lengths[-1]
    routes.pop()
    if len(spare) and rules.is_plain:
        ends = [route[-1] if len(route) else spare[0] for route in routes]
        heir = int((lengths[:-1] + rules.pace * problem.instance.distances(ends, spare[0])).argmin())
        routes[heir] = np.concatenate([routes[heir], spare])


def _halve_longest(problem: MTSP, routes: list[np.ndarray], idle: int) -> None:
    divisible = np.array([len(route) > 1 for route in routes])
    if divisible.any():
        longest = int(np.where(divisible, figures_of(problem, routes).lengths, -1).argmax())
        routes[longest], routes[idle] = np.array_split(routes[longest], 2)


def _allowed(rules: Rules, salesman: int, route: np.ndarray) -> np.ndarray:
    """The route without the stops that are pinned to others, and those for which it has no room."""
    own = np.array([salesman in rules.pinned.get(stop, (salesman,)) for stop in route.tolist()], dtype=bool)
    route = route[own][: rules.fleet.max_stops[salesman]]
    if rules.demand is None:
        return route
    return route[rules.demand[route].cumsum() <= rules.fleet.capacities[salesman] * (1 + TOLERANCE)]


def _within_limits(counts: np.ndarray, fleet: Fleet) -> np.ndarray:
    """The nearest stop counts that are allowed. Routes then pass stops on to their neighbours in the list."""
    allowed = counts.clip(fleet.min_stops, fleet.max_stops)
    while excess := allowed.sum() - counts.sum():
        room = allowed - fleet.min_stops if excess > 0 else fleet.max_stops - allowed
        allowed[room.argmax()] -= np.sign(excess)
    return allowed
