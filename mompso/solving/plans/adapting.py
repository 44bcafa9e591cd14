"""Making any routes into a chromosome of a problem, with as little change as is quick to find."""

from collections.abc import Sequence

import numpy as np

from mompso.problems.chromosome import GENE
from mompso.problems.mtsp import MTSP
from mompso.problems.rules import Rules
from mompso.results.given import chromosome_of
from mompso.results.legs import legs_along, lengths_of


def adapted(problem: MTSP, routes: Sequence[np.ndarray]) -> np.ndarray:
    """A chromosome that holds each stop once, has a route for each salesman and keeps the stop limits."""
    rules = problem.formulation.rules
    routes = _each_stop_once(routes, rules)
    routes += [np.empty(0, GENE)] * (problem.salesmen - len(routes))
    while len(routes) > problem.salesmen:
        _join_shortest(problem, routes)
    for salesman, route in enumerate(routes):
        if not len(route):
            _halve_longest(problem, routes, salesman)
    for place in np.setdiff1d(rules.stops, np.concatenate(routes)):
        _insert(problem, routes, place)
    counts = _within_limits(np.array([len(route) for route in routes]), rules)
    return chromosome_of(problem, np.split(np.concatenate(routes), counts.cumsum()[:-1]))


def _each_stop_once(routes: Sequence[np.ndarray], rules: Rules) -> list[np.ndarray]:
    visits = np.concatenate(routes)
    kept = np.zeros(len(visits), dtype=bool)
    kept[np.unique(visits, return_index=True)[1]] = True
    kept &= np.isin(visits, rules.stops)
    ends = np.cumsum([len(route) for route in routes])[:-1]
    return [route[keep] for route, keep in zip(routes, np.split(kept, ends))]


def _lengths(problem: MTSP, routes: list[np.ndarray]) -> np.ndarray:
    counts = np.array([len(route) for route in routes])
    return lengths_of(problem, legs_along(problem, np.concatenate(routes), counts), len(routes))


def _join_shortest(problem: MTSP, routes: list[np.ndarray]) -> None:
    """Hangs the shortest route on the one that it makes least long; the last route takes its place."""
    lengths = _lengths(problem, routes)
    shortest = int(lengths.argmin())
    spare = routes[shortest]
    routes[shortest], lengths[shortest] = routes[-1], lengths[-1]
    routes.pop()
    if len(spare):
        ends = [route[-1] if len(route) else spare[0] for route in routes]
        bridges = problem.formulation.rules.pace * problem.instance.distances(ends, spare[0])
        heir = int((lengths[:-1] + bridges).argmin())
        routes[heir] = np.concatenate([routes[heir], spare])


def _halve_longest(problem: MTSP, routes: list[np.ndarray], idle: int) -> None:
    divisible = np.array([len(route) > 1 for route in routes])
    if divisible.any():
        longest = int(np.where(divisible, _lengths(problem, routes), -1).argmax())
        routes[longest], routes[idle] = np.array_split(routes[longest], 2)


def _insert(problem: MTSP, routes: list[np.ndarray], place: int) -> None:
    """Puts a stop where it adds the least distance, before some stop or at the end of a route."""
    rules, distances = problem.formulation.rules, problem.instance.distances
    visits, ends = np.concatenate(routes), np.cumsum([len(route) for route in routes])
    starts = np.append(0, ends[:-1])
    before, after = np.insert(visits, starts, rules.depots), np.insert(visits, ends, rules.depots)
    onward = distances(place, after) - distances(before, after)
    last_gaps = ends + np.arange(len(routes))
    if rules.open:
        onward[last_gaps] = 0
    gap = int((distances(before, place) + onward).argmin())
    salesman = int(np.searchsorted(last_gaps, gap))
    routes[salesman] = np.insert(routes[salesman], gap - starts[salesman] - salesman, place)


def _within_limits(counts: np.ndarray, rules: Rules) -> np.ndarray:
    """The nearest stop counts that are allowed. Routes then pass stops on to their neighbours in the list."""
    allowed = counts.clip(rules.min_stops, rules.max_stops)
    while excess := allowed.sum() - counts.sum():
        allowed[allowed.argmax() if excess > 0 else allowed.argmin()] -= np.sign(excess)
    return allowed
