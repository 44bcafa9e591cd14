"""Lower bounds: somebody has to visit the stop that is hardest to reach, and the routes span all stops."""

import math
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from mompso.errors import InfeasibleError
from mompso.instance.instance import Instance
from mompso.problems.fleet import OPEN
from mompso.problems.objectives import TOLERANCE
from mompso.problems.rules import Rules
from mompso.text import amount, counted

# Shortest paths take this many distances at the most; beyond it the bound counts service alone.
_MOST_DISTANCES = 2e8
_MOST_SPANNED = 5000
_STRAIGHT_IS_SHORTEST = ("euclidean", "manhattan", "haversine", "CEIL_2D", "ATT", "GEO")


class Ways(NamedTuple):
    """How the salesmen of one kind get to each stop from their start, and from it to their end."""

    salesman: int  # the first of that kind
    out: np.ndarray
    back: np.ndarray  # neither counts the stop's own service


def direct_trips(instance: Instance, rules: Rules) -> np.ndarray:
    """For each stop, the best route that visits it alone, less waiting. No bound exceeds the greatest."""
    return _trips(rules, direct_ways(instance, rules))


def shortest_trips(instance: Instance, rules: Rules) -> np.ndarray:
    """For each stop, a length that no route through it can beat, even where a detour is a short cut."""
    return _trips(rules, shortest_ways(instance, rules))


def _trips(rules: Rules, ways: Iterator[Ways]) -> np.ndarray:
    trips = np.full(len(rules.stops), np.inf)
    for salesman, out, back in ways:
        able = is_allowed(rules, salesman) & fits(rules, salesman)
        trips = np.minimum(trips, np.where(able, out + back, np.inf))
    return trips + rules.service[rules.stops]


def is_allowed(rules: Rules, salesman: int) -> np.ndarray:
    """For each stop, whether the salesman works at all, and it is not pinned to others."""
    allowed = np.full(len(rules.service), rules.fleet.max_stops[salesman] > 0)
    allowed[[stop for stop, group in rules.pinned.items() if salesman not in group]] = False
    return allowed[rules.stops]


def fits(rules: Rules, salesman: int) -> np.ndarray:
    """For each stop, whether the salesman can carry its demand."""
    demand = np.zeros(len(rules.stops)) if rules.demand is None else rules.demand[rules.stops]
    return demand <= rules.fleet.capacities[salesman] * (1 + TOLERANCE)


def direct_ways(instance: Instance, rules: Rules) -> Iterator[Ways]:
    """The ways without any other stop."""
    for salesman, start, end, pace in _kinds(rules):
        back = np.zeros(len(rules.stops)) if end == OPEN else instance.distances(rules.stops, end)
        yield Ways(salesman, pace * instance.distances(start, rules.stops), pace * back)


def shortest_ways(instance: Instance, rules: Rules) -> Iterator[Ways]:
    """Ways that none can beat."""
    if instance.metric in _STRAIGHT_IS_SHORTEST:
        yield from direct_ways(instance, rules)
        return
    kinds, none = _kinds(rules), np.zeros(len(rules.stops))
    bases = {(base, pace) for _, *places, pace in kinds for base in places if base != OPEN}
    too_dear = len(bases) * len(rules.stops) ** 2 > _MOST_DISTANCES

    @cache
    def paths(base: int, pace: float, homeward: bool) -> np.ndarray:
        return none if too_dear or base == OPEN else _shortest_paths(instance, rules, base, pace, homeward)

    for salesman, start, end, pace in kinds:
        yield Ways(salesman, paths(start, pace, False), paths(end, pace, not instance.symmetric))


def _kinds(rules: Rules) -> list[tuple[int, int, int, float]]:
    fleet = rules.fleet
    return [(k, rules.depots[k], fleet.ends[k], fleet.paces[k]) for k in np.unique(rules.kinds).tolist()]


def _shortest_paths(instance: Instance, rules: Rules, base: int, pace: float, homeward: bool) -> np.ndarray:
    """Dijkstra's algorithm over the stops; a path includes the service at every stop that it passes."""
    found = np.full(len(rules.stops), np.inf)
    settled = np.zeros(len(rules.stops), dtype=bool)
    place, so_far = base, 0.0
    for _ in rules.stops:
        legs = instance.distances(rules.stops, place) if homeward else instance.distances(place, rules.stops)
        np.minimum(found, so_far + pace * legs, out=found)
        nearest = int(np.argmin(np.where(settled, np.inf, found)))
        settled[nearest] = True
        place = rules.stops[nearest]
        so_far = found[nearest] + rules.service[place]
    return found


def working_hours(rules: Rules) -> tuple[np.ndarray, np.ndarray]:
    """For each salesman, when he may start and when he may end: his shift within those places' windows."""
    shifts, ends = rules.fleet.shifts, rules.fleet.ends
    if rules.windows is None:
        return shifts, shifts
    windows = np.array(
        [rules.windows[rules.depots], np.where((ends == OPEN)[:, None], shifts, rules.windows[ends])]
    )
    hours = np.stack(
        [np.maximum(windows[..., 0], shifts[:, 0]), np.minimum(windows[..., 1], shifts[:, 1])], -1
    )
    return hours[0], hours[1]


def longest_allowed(rules: Rules) -> np.ndarray:
    """For each salesman, the most travel and service that his limit and his hours can hold."""
    starts, ends = working_hours(rules)
    most = np.minimum(rules.fleet.max_lengths, ends[:, 1] - starts[:, 0])
    return np.where(rules.fleet.max_stops > 0, most, 0)


def check_total_fits(instance: Instance, rules: Rules) -> None:
    """Refuses length limits and hours under which the routes together cannot cover the stops."""
    room = longest_allowed(rules).sum()
    if math.isinf(room) or len(rules.stops) > _MOST_SPANNED:
        return
    if (least := least_total(instance, rules)) > room * (1 + TOLERANCE):
        raise InfeasibleError(
            f"The total is at least {amount(least, rules.unit, 4)}, more than {room_in_words(rules)}."
        )


def room_in_words(rules: Rules) -> str:
    """The end of a refusal: what all routes can hold, and what would help."""
    routes, allowed = counted(len(rules.depots), "route"), longest_allowed(rules)
    if (allowed == rules.max_length).all():
        return (
            f"{routes} of --max-length {rules.max_length:.8g} can hold; raise the limit or use more salesmen"
        )
    return (
        f"the {amount(allowed.sum(), rules.unit, 8)} that {routes} can hold within their hours and length "
        "limits; lengthen those or use more salesmen"
    )


def least_total(instance: Instance, rules: Rules) -> float:
    """A total that no solution beats.

    Without their last legs, the routes are a tree that joins all stops to the depots.
    """
    depots, ends = (tuple(np.unique(places).tolist()) for places in (rules.depots, rules.fleet.ends))
    tree, homeward = _spanning(instance, depots, ends)
    busy = max(1, np.count_nonzero(rules.fleet.min_stops))
    return float(rules.pace * (tree + homeward[:busy].sum()) + rules.service.sum())


@lru_cache(maxsize=1)
def _spanning(instance: Instance, depots: tuple[int, ...], ends: tuple[int, ...]) -> tuple[float, np.ndarray]:
    """The least spanning tree with the depots as one node, by Prim; and the last legs, shortest first."""
    stops = np.setdiff1d(np.arange(len(instance)), depots + ends)
    homeward = np.zeros(0)
    if OPEN not in ends:
        homeward = np.sort(np.min([instance.distances(stops, end) for end in ends], axis=0))
    reach = np.min([instance.distances(depot, stops) for depot in depots], axis=0)
    tree = 0.0
    while len(stops):
        nearest = reach.argmin()
        tree, place = tree + reach[nearest], stops[nearest]
        stops, reach = np.delete(stops, nearest), np.delete(reach, nearest)
        reach = np.minimum(
            reach, np.minimum(instance.distances(place, stops), instance.distances(stops, place))
        )
    return tree, homeward
