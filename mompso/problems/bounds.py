"""Lower bounds: somebody has to visit the stop that is hardest to reach, and the routes span all stops."""

import math
from functools import lru_cache

import numpy as np

from mompso.errors import InfeasibleError
from mompso.instance.instance import Instance
from mompso.problems.objectives import TOLERANCE
from mompso.problems.rules import Rules
from mompso.text import amount, counted

# Shortest paths take this many distances at the most; beyond it the bound counts service alone.
_MOST_DISTANCES = 2e8
_MOST_SPANNED = 5000
_STRAIGHT_IS_SHORTEST = ("euclidean", "manhattan", "haversine", "CEIL_2D", "ATT", "GEO")


def direct_trips(instance: Instance, rules: Rules) -> np.ndarray:
    """For each stop, the length of the best route that visits it alone. No bound exceeds the greatest."""
    travel = np.full(len(rules.stops), np.inf)
    for depot in np.unique(rules.depots):
        back = 0 if rules.open else instance.distances(rules.stops, depot)
        travel = np.minimum(travel, instance.distances(depot, rules.stops) + back)
    return rules.pace * travel + rules.service[rules.stops]


def shortest_trips(instance: Instance, rules: Rules) -> np.ndarray:
    """For each stop, a length that no route through it can beat, even where a detour is a short cut."""
    if instance.metric in _STRAIGHT_IS_SHORTEST:
        return direct_trips(instance, rules)
    depots = np.unique(rules.depots)
    service = rules.service[rules.stops]
    if len(depots) * len(rules.stops) ** 2 > _MOST_DISTANCES:
        return service
    trips = np.full(len(rules.stops), np.inf)
    for depot in depots:
        out = _shortest_paths(instance, rules, depot, homeward=False)
        if rules.open:
            back = service
        else:
            back = out if instance.symmetric else _shortest_paths(instance, rules, depot, homeward=True)
        trips = np.minimum(trips, out + back - service)
    return trips


def _shortest_paths(instance: Instance, rules: Rules, depot: int, homeward: bool) -> np.ndarray:
    """Dijkstra's algorithm over the stops; a path includes the service at every stop on it."""
    service = rules.service[rules.stops]
    found = np.full(len(rules.stops), np.inf)
    settled = np.zeros(len(rules.stops), dtype=bool)
    place, so_far = depot, 0.0
    for _ in rules.stops:
        legs = instance.distances(rules.stops, place) if homeward else instance.distances(place, rules.stops)
        np.minimum(found, so_far + rules.pace * legs + service, out=found)
        nearest = int(np.argmin(np.where(settled, np.inf, found)))
        settled[nearest] = True
        place, so_far = rules.stops[nearest], found[nearest]
    return found


def check_max_length(instance: Instance, rules: Rules) -> None:
    """Refuses a length limit that provably cannot be kept."""
    limit, unit = rules.max_length, f" {rules.unit}".rstrip()
    allowed = limit * (1 + TOLERANCE)
    if direct_trips(instance, rules).max() > allowed:
        trips = shortest_trips(instance, rules)
        if trips.max() > allowed:
            name = instance.names[rules.stops[trips.argmax()]]
            raise InfeasibleError(
                f"Any route through stop {name!r} is at least {trips.max():.8g}{unit} long, and "
                f"--max-length is {limit:.8g}; raise the limit."
            )
    if rules.service.sum() > allowed * len(rules.depots):
        raise InfeasibleError(
            f"Service alone takes {rules.service.sum():.8g}{unit}, more than "
            f"{counted(len(rules.depots), 'route')} of --max-length {limit:.8g} can hold; raise the limit or "
            "use more salesmen."
        )


def check_total_fits(instance: Instance, rules: Rules) -> None:
    """Refuses a length limit under which the routes together cannot cover the stops."""
    if math.isinf(rules.max_length) or len(rules.stops) > _MOST_SPANNED:
        return
    least, salesmen = least_total(instance, rules), len(rules.depots)
    if least > salesmen * rules.max_length * (1 + TOLERANCE):
        raise InfeasibleError(
            f"The total is at least {amount(least, rules.unit, 4)}, more than {counted(salesmen, 'route')} "
            f"of --max-length {rules.max_length:.8g} can hold; raise the limit or use more salesmen."
        )


def least_total(instance: Instance, rules: Rules) -> float:
    """A total that no solution beats.

    Without their ways home, the routes are a tree that joins all stops to the depots.
    """
    tree, homeward = _spanning(instance, tuple(np.unique(rules.depots).tolist()))
    busy = len(rules.depots) if rules.min_stops else 1
    return float(rules.pace * (tree + (0 if rules.open else homeward[:busy].sum())) + rules.service.sum())


@lru_cache(maxsize=1)
def _spanning(instance: Instance, depots: tuple[int, ...]) -> tuple[float, np.ndarray]:
    """The least spanning tree with the depots as one node, by Prim; and the ways home, shortest first."""
    stops = np.setdiff1d(np.arange(len(instance)), depots)
    homeward = np.sort(np.min([instance.distances(stops, depot) for depot in depots], axis=0))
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
