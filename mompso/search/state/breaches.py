"""By how much routes break the rules."""

from typing import Any, NamedTuple

import numpy as np

from mompso.compiled import has, inline, step
from mompso.problems.network import Network
from mompso.problems.objectives import TOLERANCE


class Breaches(NamedTuple):
    """Sums over all routes. What rounding can explain is left out."""

    amiss: int  # stops too many, too few, or with the wrong salesman
    overrun: float
    overload: float
    warp: float


@inline
def salesman_of(network: Network, start: int) -> Any:
    """The record in the fleet of the salesman who has this start node."""
    return network.fleet[np.uint64(start - network.stops)]


@inline
def stops_amiss(network: Network, start: int, size: int) -> int:
    """How many stops a route has too many or too few."""
    if has(network.fleet):
        return max(
            0, size - salesman_of(network, start).max_stops, salesman_of(network, start).min_stops - size
        )
    return max(0, size - network.max_stops, network.min_stops - size)


@inline
def length_limit(network: Network, start: int, limit: float) -> float:
    """The lower of `limit`, which is for all, and the salesman's own."""
    return min(limit, salesman_of(network, start).max_length) if has(network.fleet) else limit


@step
def breaches_of(network: Network, routes: np.ndarray, limit: float) -> Breaches:
    amiss, overrun, overload, warp = 0, 0.0, 0.0, 0.0
    for index in range(len(routes)):
        route = routes[index]
        amiss += stops_amiss(network, route.route, route.count)
        overrun += _beyond(route.length, length_limit(network, route.route, limit))
        if has(network.fleet):
            salesman = salesman_of(network, route.route)
            amiss += route.strays
            overload += _beyond(route.load, salesman.capacity) if route.count else 0.0
            warp += route.warp if route.warp > salesman.slack else 0.0
    return Breaches(amiss, overrun, overload, warp)


@inline
def violation_of(breaches: Breaches) -> float:
    """0 if all rules are kept, below 1 if no stop is amiss, and growing with every breach."""
    excess = breaches.overrun + breaches.overload + breaches.warp
    return breaches.amiss + excess / (1 + excess)


@inline
def _beyond(value: float, limit: float) -> float:
    return value - limit if value > limit * (1 + TOLERANCE) else 0.0
