"""A plan as it was written, before it meets a problem; and how its names and routes are matched to one."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.problems.chromosome import GENE
from mompso.problems.mtsp import MTSP
from mompso.readers.cells.labels import folded


class Route(NamedTuple):
    """The names of a route's stops, and of its depot where the plan says which that is."""

    stops: tuple[str, ...]
    depot: str | None = None


@dataclass(frozen=True)
class Draft:
    """Routes of names.

    Attributes:
        numbered: Whether the first route is the first salesman's, and so on.
        ordered: Whether the stops stand in driving order.
    """

    routes: tuple[Route, ...]
    numbered: bool = True
    ordered: bool = True


class Places:
    """Finds places by name: as written, or else without regard to case and spacing."""

    def __init__(self, instance: Instance) -> None:
        self._names = instance.names
        self._exact = {name: place for place, name in enumerate(instance.names)}
        self._loose: dict[str, int] | None = None

    def find(self, name: str) -> int | None:
        # Exports put an apostrophe before a name that looks like a formula.
        for spelling in (name, name.removeprefix("'")):
            if spelling in self._exact:
                return self._exact[spelling]
        if self._loose is None:
            keys = [folded(known) for known in self._names]
            counts = Counter(keys)
            self._loose = {key: place for place, key in enumerate(keys) if counts[key] == 1}
        return self._loose.get(folded(name))


class Matched(NamedTuple):
    """A draft's routes as places, in the order of the salesmen, and the names that are no place."""

    routes: list[np.ndarray]
    unknown: list[str]
    other_depots: list[str]


def matched(problem: MTSP, draft: Draft, places: Places) -> Matched:
    """Takes the depots off the routes' ends, and gives each route to a salesman of its depot."""
    depots = set(problem.formulation.rules.depots.tolist())
    routes, homes, unknown, other_depots = [], [], [], []
    for route in draft.routes:
        found = [places.find(name) for name in route.stops]
        unknown += [name for name, place in zip(route.stops, found) if place is None]
        known = [place for place in found if place is not None]
        home = None if route.depot is None else places.find(route.depot)
        if route.depot is not None and home not in depots:
            other_depots.append(route.depot)
        for end in (-1, 0):
            if known and known[end] in depots:
                home = known.pop(end)
        routes.append(np.array(known, dtype=GENE))
        homes.append(home if home in depots else None)
    if len(depots) > 1:
        routes = _seated(problem, routes, homes, draft.numbered)
    return Matched(routes, list(dict.fromkeys(unknown)), list(dict.fromkeys(other_depots)))


def _seated(
    problem: MTSP, routes: list[np.ndarray], homes: list[int | None], numbered: bool
) -> list[np.ndarray]:
    """A route goes to the depot that it names, else to the salesman of its number, else to the nearest."""
    from scipy.optimize import linear_sum_assignment

    rules = problem.formulation.rules
    if numbered and all(home in (None, seat) for home, seat in zip(homes, rules.homes(len(routes)))):
        return routes
    # Spare seats let every route have the depot that it names.
    named = max(Counter(home for home in homes if home is not None).values(), default=0)
    seats = rules.homes(problem.salesmen * max(named, -(-len(routes) // problem.salesmen)))
    far = np.zeros((len(routes), len(seats)))
    for row, route in zip(far, routes):
        if len(route):
            row[:] = np.tile(
                problem.instance.distances(rules.depots[:, None], route).mean(axis=1),
                len(seats) // problem.salesmen,
            )
    costs = far / (far.sum() + 1) + np.arange(len(seats)) // problem.salesmen
    for row, home in zip(costs, homes):
        row[(seats != home) & (home is not None)] = np.inf
    taken = linear_sum_assignment(costs)[1]
    seated = [np.empty(0, GENE)] * (taken.max() + 1)
    for seat, route in zip(taken, routes):
        seated[seat] = route
    return seated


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
