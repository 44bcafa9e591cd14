"""How a draft's names become places, and its routes those of a problem's salesmen."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mompso.errors import InputError
from mompso.problems.chromosome import GENE
from mompso.problems.mtsp import MTSP
from mompso.problems.rules import Rules
from mompso.readers.cells.labels import folded
from mompso.results.breaches import salesman_name
from mompso.results.figures import figures_of
from mompso.solving.plans.drafts import Draft, Places, Route


class Matched(NamedTuple):
    """A draft's routes as places, in the order of the salesmen, and what in it the problem lacks.

    Attributes:
        unknown: The names that are no place.
        stand_ins: For each salesman whom the fleet lacks, the one who drives his route, where that matters.
    """

    routes: list[np.ndarray]
    unknown: Sequence[str] = ()
    other_depots: Sequence[str] = ()
    stand_ins: Sequence[tuple[str, str]] = ()


def matched(problem: MTSP, draft: Draft, places: Places) -> Matched:
    """Takes the starts and ends off the routes, and gives each route to a salesman."""
    rules = problem.formulation.rules
    depots, ends = (
        set(rules.depots.tolist()),
        set(rules.fleet.ends[rules.fleet.ends != rules.depots].tolist()),
    )
    routes, homes, unknown, other_depots = [], [], [], []
    for route in draft.routes:
        found = [places.find(name) for name in route.stops]
        unknown += [name for name, place in zip(route.stops, found) if place is None]
        known = [place for place in found if place is not None]
        home = None if route.depot is None else places.find(route.depot)
        if route.depot is not None and home not in depots:
            other_depots.append(route.depot)
        if known and known[-1] in ends:
            known.pop()
        elif known and known[-1] in depots:
            home = known.pop()
        if known and known[0] in depots:
            home = known.pop(0)
        routes.append(np.array(known, dtype=GENE))
        homes.append(home if home in depots else None)
    named = _named_salesmen(rules, draft.routes, homes)
    for at, salesman in named.items():
        if (home := homes[at]) is not None and home != rules.depots[salesman] and len(routes[at]):
            other_depots.append(problem.instance.names[home])
        homes[at] = int(rules.depots[salesman])
    drivers, stand_ins = list(range(len(routes))), []
    in_place = draft.numbered and all(home in (None, at) for home, at in zip(homes, rules.homes(len(routes))))
    if named or (rules.kinds.any() and not in_place):
        drivers = _assigned(problem, routes, homes, named, draft.ordered)
    if rules.fleet.names or (rules.kinds.any() and not rules.is_plain):
        stand_ins = [
            (route.salesman, salesman_name(rules, drivers[at]))
            for at, route in enumerate(draft.routes)
            if route.salesman and at not in named and len(routes[at]) and drivers[at] < problem.salesmen
        ]
    routes = _in_order(rules, routes, drivers)
    return Matched(routes, list(dict.fromkeys(unknown)), list(dict.fromkeys(other_depots)), stand_ins)


def _named_salesmen(rules: Rules, routes: Sequence[Route], homes: list[int | None]) -> dict[int, int]:
    """For the routes whose label says so, who drives them: by his name, or else by his number."""
    names = {folded(name): salesman for salesman, name in enumerate(rules.fleet.names)}
    if not names and (rules.is_plain or not rules.kinds.any()):
        return {}
    # Where salesmen have names of their own, "Van 2" is one that they lack.
    number = re.compile(r"(\d{1,9})" if names else r"\D*(\d{1,9})\D*")
    by_name: dict[int, int] = {}
    by_number: dict[int, int] = {}
    for at, (route, home) in enumerate(zip(routes, homes)):
        label = folded(route.salesman or "")
        # Exports put an apostrophe before a name that looks like a formula.
        if (salesman := names.get(label, names.get(label.removeprefix("'")))) is not None:
            by_name[salesman] = at
        elif digits := number.fullmatch(label):
            salesman = int(digits[1]) - 1
            if 0 <= salesman < len(rules.depots) and home in (None, rules.depots[salesman]):
                by_number.setdefault(salesman, at)
    return {at: salesman for salesman, at in (by_number | by_name).items()}


def _assigned(
    problem: MTSP, routes: list[np.ndarray], homes: list[int | None], named: dict[int, int], ordered: bool
) -> list[int]:
    """Who drives each route; beyond the salesmen, they come round again.

    A route that names nobody goes to a salesman of the depot that it names: to the one whose rules it breaks
    least, and among those to the nearest.
    """
    from scipy.optimize import linear_sum_assignment

    rules, salesmen = problem.formulation.rules, problem.salesmen
    # Spare rounds let every route have the depot that it names.
    most = max(Counter(home for home in homes if home is not None).values(), default=0)
    rounds = max(most, -(-len(routes) // salesmen))
    far, broken = np.zeros((2, len(routes), salesmen * rounds))
    for at, route in enumerate(routes):
        if len(route) and at not in named:
            far[at] = np.tile(problem.instance.distances(rules.depots[:, None], route).mean(axis=1), rounds)
            if rules.kinds.any() and not rules.is_plain:
                broken[at] = np.tile(_rules_broken(problem, route, ordered), rounds)
    drivers = np.arange(salesmen * rounds)
    costs = (far / (far.sum() + 1) + broken) / (broken.sum() + 1) + drivers // salesmen
    for at, home in enumerate(homes):
        costs[at, (rules.homes(len(drivers)) != home) & (home is not None)] = np.inf
        costs[at, (drivers != named.get(at)) & (at in named)] = np.inf
    return linear_sum_assignment(costs)[1].tolist()


def _rules_broken(problem: MTSP, route: np.ndarray, ordered: bool) -> np.ndarray:
    """For each salesman, how many of his rules the route would break. Each pin counts as one."""
    rules, fleet = problem.formulation.rules, problem.formulation.rules.fleet
    figures = figures_of(problem, [route] * problem.salesmen)
    broken = [len(route) < fleet.min_stops, len(route) > fleet.max_stops]
    pins = [rules.pinned[stop] for stop in route.tolist() if stop in rules.pinned]
    broken += [~np.isin(range(problem.salesmen), allowed) for allowed in pins]
    if figures.loads is not None:
        broken.append(figures.loads > fleet.capacities)
    if ordered:
        broken.append(figures.lengths > fleet.max_lengths)
    if ordered and (table := figures.timetable) is not None:
        broken.append(np.bincount(table.legs.routes, table.lateness) + table.late_start + table.overtime > 0)
    return np.sum(broken, axis=0)


def _in_order(rules: Rules, routes: list[np.ndarray], drivers: list[int]) -> list[np.ndarray]:
    """A solution for loads or windows seldom lists the salesmen who stay at home."""
    count = max(drivers, default=-1) + 1
    if not rules.is_plain and not rules.fleet.min_stops[count:].any():
        count = max(count, len(rules.depots))
    driven = dict(zip(drivers, routes))
    return [driven.get(salesman, np.empty(0, GENE)) for salesman in range(count)]


def check_overlap(problem: MTSP, plan: Matched, called: object) -> None:
    """Refuses a plan that is about other stops altogether."""
    known = sum(map(len, plan.routes))
    if known <= len(plan.unknown):
        names = problem.instance.names
        fault = f"names stops such as {plan.unknown[0]!r}" if plan.unknown else "names no stop"
        raise InputError(
            f"{called} {fault}, and those of {problem.instance.name} are called {names[1]!r} and so on; give "
            "a plan for these stops, under the same names."
        )
