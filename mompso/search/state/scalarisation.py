"""What one burst of search minimises: a sum of route costs, so that a move is costed by its own routes.

    total * sum(length) + high * softmax(length) - low * softmin(length)

The soft maximum is min over c of (high * c + sum((length above c)^2) / (2 * softness)). For a fixed
ceiling c it is a sum over routes; it tends to the true maximum as the softness falls, and unlike that one
it rewards every step towards balance. The soft minimum is its mirror image, with a floor.

Without `high` the ceiling stays at `cap`, and the square goes on as a line once its slope is `excess`.
A fleet's loads count in the same way, with `heavy` and `load_cap`; they are scaled to be like lengths.
"""

import math
from typing import Any

import numpy as np

from mompso.compiled import has, inline, record, step
from mompso.problems.network import Network
from mompso.problems.objectives import TOLERANCE
from mompso.search.state.breaches import Breaches, breaches_of, length_limit, salesman_of, stops_amiss
from mompso.search.state.linked_routes import State

PENALTIES = ("stop_penalty", "length_penalty", "load_penalty", "warp_penalty")
SCALARISATION = record(
    **dict.fromkeys(("total", "high", "low", "heavy", "softness", "cap", "load_cap", "excess"), "f8"),
    limit="f8",  # a route length that must be kept, where the cap may be passed at a cost
    strict="i8",  # whether a move has to wait for its routes to be polished
    # A burst keeps the others up to date itself.
    **dict.fromkeys(("stiffness", "ceiling", "floor", "load_ceiling", *PENALTIES), "f8"),
)
Scalarisation = Any  # one record of SCALARISATION

_LENGTHS, _NEGATIVE_LENGTHS, _LOADS = range(3)


@inline
def _cost_above(scalarisation: Scalarisation, value: float, ceiling: float) -> float:
    over = max(0.0, value - ceiling)
    curved = min(over, scalarisation.excess * scalarisation.softness)
    return curved * (2 * over - curved) * scalarisation.stiffness


@inline
def _length_cost(scalarisation: Scalarisation, length: float) -> float:
    under = max(0.0, scalarisation.floor - length)
    above = _cost_above(scalarisation, length, scalarisation.ceiling)
    return scalarisation.total * length + above + under * under * scalarisation.stiffness


@inline
def route_cost(network: Network, scalarisation: Scalarisation, start: int, length: float, size: int) -> float:
    """What a route's length and size add to the scalarisation, with penalties for the rules they break."""
    return (
        _length_cost(scalarisation, length)
        + scalarisation.length_penalty * max(0.0, length - length_limit(network, start, scalarisation.limit))
        + scalarisation.stop_penalty * stops_amiss(network, start, size)
    )


@inline
def burden_cost(
    network: Network, scalarisation: Scalarisation, start: int, load: float, warp: float, strays: int
) -> float:
    """The rest of the cost of a fleet's route."""
    return (
        _cost_above(scalarisation, load, scalarisation.load_ceiling)
        + scalarisation.load_penalty * max(0.0, load - salesman_of(network, start).capacity)
        + scalarisation.warp_penalty * warp
        + scalarisation.stop_penalty * strays
    )


@inline
def update_cost(network: Network, scalarisation: Scalarisation, route: Any) -> float:
    """Updates a route's cost, and returns the change. A stop adds at least toll + slope * detour to it."""
    start, length, size, before = route.route, route.length, route.count, route.cost
    route.cost = route_cost(network, scalarisation, start, length, size)
    if has(network.fleet):
        route.cost += burden_cost(network, scalarisation, start, route.load, route.warp, route.strays)
    over = min(max(0.0, length - scalarisation.ceiling), scalarisation.excess * scalarisation.softness)
    bend = 2 * scalarisation.stiffness * (over - max(0.0, scalarisation.floor - length))
    is_too_long = length > length_limit(network, start, scalarisation.limit)
    route.slope = scalarisation.total + bend + scalarisation.length_penalty * is_too_long
    route.toll = scalarisation.stop_penalty * (
        stops_amiss(network, start, size + 1) - stops_amiss(network, start, size)
    )
    return route.cost - before


@step
def delta_cost(network: Network, state: State, scalarisation: Scalarisation) -> tuple[float, bool]:
    """What the move in hand adds to the cost, and whether it changed any route's figures."""
    rise, moved = 0.0, False
    for entry in range(state.move.changed[-1]):
        node = state.move.changed[entry]
        if network.stops <= node < network.stops + network.salesmen:
            old, new = state.move.before[node], state.nodes[node]
            update_cost(network, scalarisation, new)
            rise += new.cost - old.cost
            moved |= old.count != new.count or abs(new.length - old.length) > TOLERANCE * old.length
            if has(network.fleet):
                moved |= abs(new.load - old.load) > TOLERANCE * old.load
                moved |= abs(new.warp - old.warp) > TOLERANCE * old.length or new.strays != old.strays
    return rise, moved


@step
def evaluate(network: Network, scalarisation: Scalarisation, routes: np.ndarray) -> tuple[float, Breaches]:
    """Fits the ceilings and the floor to the routes. Returns their value without penalties, and breaches."""
    value, softness = 0.0, scalarisation.softness
    scalarisation.stiffness, scalarisation.load_ceiling = 0.5 / softness, scalarisation.load_cap
    scalarisation.ceiling, scalarisation.floor = scalarisation.cap, -math.inf
    if scalarisation.high:
        scalarisation.ceiling = _water_level(network, routes, _LENGTHS, scalarisation.high * softness)
        value += scalarisation.high * scalarisation.ceiling
    if scalarisation.low:
        scalarisation.floor = -_water_level(network, routes, _NEGATIVE_LENGTHS, scalarisation.low * softness)
        value -= scalarisation.low * scalarisation.floor
    if has(network.fleet) and scalarisation.heavy:
        scalarisation.load_ceiling = _water_level(network, routes, _LOADS, scalarisation.heavy * softness)
        value += scalarisation.heavy * scalarisation.load_ceiling
    for route in range(len(routes)):
        update_cost(network, scalarisation, routes[route])
        value += _length_cost(scalarisation, routes[route].length)
        if has(network.fleet):
            value += _cost_above(scalarisation, routes[route].load, scalarisation.load_ceiling)
    return value, breaches_of(network, routes, scalarisation.limit)


@inline
def penalty_for(scalarisation: Scalarisation, breaches: Breaches) -> float:
    return (
        scalarisation.stop_penalty * breaches.amiss
        + scalarisation.length_penalty * breaches.overrun
        + scalarisation.load_penalty * breaches.overload
        + scalarisation.warp_penalty * breaches.warp
    )


@step
def _water_level(network: Network, routes: np.ndarray, figure: int, volume: float) -> float:
    """The level above which one figure of the routes adds up to `volume`."""
    level, above = -math.inf, len(routes) + 1
    while True:
        count, amount = 0, 0.0
        for route in range(len(routes)):
            height = routes[route].length if figure == _LENGTHS else -routes[route].length
            if has(network.fleet) and figure == _LOADS:
                height = routes[route].load
            if height > level:
                count += 1
                amount += height
        if count >= above or count == 0:
            return level
        level, above = (amount - volume) / count, count
