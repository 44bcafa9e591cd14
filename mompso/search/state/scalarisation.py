"""What one burst of search minimises: a sum of route costs, so that a move is costed by its own routes.

    total * sum(length) + high * softmax(length) - low * softmin(length)

The soft maximum is min over c of (high * c + sum((length above c)^2) / (2 * softness)). For a fixed
ceiling c it is a sum over routes; it tends to the true maximum as the softness falls, and unlike that one
it rewards every step towards balance. The soft minimum is its mirror image, with a floor.

Without `high` the ceiling stays at `cap`, and the square goes on as a line once its slope is `excess`.
"""

import math
from typing import Any

import numpy as np

from mompso.compiled import inline, record, step
from mompso.problems.network import Network
from mompso.problems.objectives import TOLERANCE
from mompso.search.state.linked_routes import State

SCALARISATION = record(
    **dict.fromkeys(("total", "high", "low", "softness", "cap", "excess"), "f8"),
    limit="f8",  # a route length that must be kept, where the cap may be passed at a cost
    strict="i8",  # whether a move has to wait for its routes to be polished
    # A burst keeps the others up to date itself.
    **dict.fromkeys(("stiffness", "ceiling", "floor", "stop_penalty", "length_penalty"), "f8"),
)
Scalarisation = Any  # one record of SCALARISATION


@inline
def stop_violation(network: Network, size: int) -> int:
    """How many stops a route has too many or too few."""
    return max(0, size - network.max_stops, network.min_stops - size)


@inline
def route_cost(network: Network, scalarisation: Scalarisation, length: float, size: int) -> float:
    """One route's share of the scalarisation, with penalties for the rules that it breaks."""
    over, under = max(0.0, length - scalarisation.ceiling), max(0.0, scalarisation.floor - length)
    curved = min(over, scalarisation.excess * scalarisation.softness)
    astray = curved * (2 * over - curved) + under * under
    return (
        scalarisation.total * length
        + astray * scalarisation.stiffness
        + scalarisation.length_penalty * max(0.0, length - scalarisation.limit)
        + scalarisation.stop_penalty * stop_violation(network, size)
    )


@inline
def update_cost(network: Network, scalarisation: Scalarisation, route: Any) -> float:
    """Updates a route's cost, and returns the change. A stop adds at least toll + slope * detour to it."""
    length, size, before = route.length, route.count, route.cost
    route.cost = route_cost(network, scalarisation, length, size)
    over = min(max(0.0, length - scalarisation.ceiling), scalarisation.excess * scalarisation.softness)
    bend = 2 * scalarisation.stiffness * (over - max(0.0, scalarisation.floor - length))
    route.slope = scalarisation.total + bend + scalarisation.length_penalty * (length > scalarisation.limit)
    route.toll = scalarisation.stop_penalty * (
        stop_violation(network, size + 1) - stop_violation(network, size)
    )
    return route.cost - before


@step
def delta_cost(network: Network, state: State, scalarisation: Scalarisation) -> tuple[float, bool]:
    """What the move in hand adds to the cost, and whether it changed any route's length or size."""
    rise, moved = 0.0, False
    for entry in range(state.move.changed[-1]):
        node = state.move.changed[entry]
        if network.stops <= node < network.stops + network.salesmen:
            old, new = state.move.before[node], state.nodes[node]
            update_cost(network, scalarisation, new)
            rise += new.cost - old.cost
            moved |= old.count != new.count or abs(new.length - old.length) > TOLERANCE * old.length
    return rise, moved


@step
def evaluate(
    network: Network, scalarisation: Scalarisation, routes: np.ndarray
) -> tuple[float, float, float]:
    """Fits the ceiling and the floor to the routes, and returns their value, penalties and violation.

    The violation is 0 if all rules are kept, below 1 if only the length limit is broken, and grows with both.
    """
    value, scalarisation.stiffness = 0.0, 0.5 / scalarisation.softness
    scalarisation.ceiling, scalarisation.floor = scalarisation.cap, -math.inf
    if scalarisation.high:
        scalarisation.ceiling = _water_level(routes, 1.0, scalarisation.high * scalarisation.softness)
        value += scalarisation.high * scalarisation.ceiling
    if scalarisation.low:
        scalarisation.floor = -_water_level(routes, -1.0, scalarisation.low * scalarisation.softness)
        value -= scalarisation.low * scalarisation.floor
    amiss, overrun = 0, 0.0
    for route in range(len(routes)):
        length = routes[route].length
        over = max(0.0, length - scalarisation.limit)
        update_cost(network, scalarisation, routes[route])
        value += (
            route_cost(network, scalarisation, length, network.min_stops)
            - scalarisation.length_penalty * over
        )
        amiss += stop_violation(network, routes[route].count)
        overrun += over if over > TOLERANCE * length else 0.0
    violation = amiss + (overrun / (overrun + scalarisation.limit) if overrun else 0.0)
    return value, scalarisation.stop_penalty * amiss + scalarisation.length_penalty * overrun, violation


@step
def _water_level(routes: np.ndarray, sign: float, volume: float) -> float:
    """The level above which the signed lengths add up to `volume`."""
    level, above = -math.inf, len(routes) + 1
    while True:
        count, amount = 0, 0.0
        for route in range(len(routes)):
            if sign * routes[route].length > level:
                count += 1
                amount += sign * routes[route].length
        if count >= above or count == 0:
            return level
        level, above = (amount - volume) / count, count
