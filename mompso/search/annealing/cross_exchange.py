"""The best exchange of tails between two routes.

One exchange of tails nearly always upsets the balance. A second one between the same routes can restore it,
and the two together trade the routes' middles, however long: a change that no ruin-and-recreate can make.
"""

import math

import numpy as np

from mompso.compiled import inline, record, step
from mompso.problems.network import Network, arc
from mompso.search.state.linked_routes import NONE
from mompso.search.state.scalarisation import Scalarisation, route_cost

_NEIGHBOURS_TRIED = 5

# How far along its route a node lies.
PREFIX = record(length="f8", stops="i8")


@step
def best_tails(
    network: Network,
    near: np.ndarray,
    nodes: np.ndarray,
    scalarisation: Scalarisation,
    one: int,
    other: int,
    avoid: float,
    prefixes: np.ndarray,
) -> tuple[int, int, bool]:
    """The arguments of the cheapest `exchange` between two routes that does not add `avoid` to the total.

    The estimate takes costs to be symmetric and depots to be shared; the exchange itself is exact.
    """
    _measure_prefixes(network, nodes, one, prefixes)
    _measure_prefixes(network, nodes, other, prefixes)
    best, least = (NONE, NONE, False), math.inf
    stop = nodes[one].next
    while stop < network.stops:
        for rank in range(min(_NEIGHBOURS_TRIED, near.shape[1])):
            neighbour = near[stop, rank]
            for sides in range(4 if nodes[neighbour].route == other else 0):
                a = int(nodes[stop].previous if sides & 1 else stop)
                b = int(nodes[neighbour].previous if sides & 2 else neighbour)
                reverse = sides == 0 or sides == 3
                cost, added = _estimate(network, nodes, scalarisation, a, b, reverse, prefixes)
                if cost < least and abs(added - avoid) > 1e-9 * nodes[one].length:
                    best, least = (a, b, reverse), cost
        stop = nodes[stop].next
    return best


@inline
def _estimate(
    network: Network,
    nodes: np.ndarray,
    scalarisation: Scalarisation,
    a: int,
    b: int,
    reverse: bool,
    prefixes: np.ndarray,
) -> tuple[float, float]:
    """The two routes' cost after an exchange, and what it adds to their length."""
    one, other, a_next, b_next = nodes[nodes[a].route], nodes[nodes[b].route], nodes[a].next, nodes[b].next
    a_tail, b_tail = one.length - prefixes[a_next].length, other.length - prefixes[b_next].length
    if reverse:
        first = prefixes[a].length + arc(network, a, b) + prefixes[b].length
        second = a_tail + arc(network, a_next, b_next) + b_tail
        size = prefixes[a].stops + prefixes[b].stops
    else:
        first = prefixes[a].length + arc(network, a, b_next) + b_tail
        second = prefixes[b].length + arc(network, b, a_next) + a_tail
        size = prefixes[a].stops + other.count - prefixes[b].stops
    cost = route_cost(network, scalarisation, first, size) + route_cost(
        network, scalarisation, second, one.count + other.count - size
    )
    return cost, first + second - one.length - other.length


@step
def _measure_prefixes(network: Network, nodes: np.ndarray, route: int, prefixes: np.ndarray) -> None:
    node, length = route, 0.0
    for stops in range(nodes[route].count + 2):
        prefixes[node].length, prefixes[node].stops = length, stops
        node, length = nodes[node].next, length + nodes[node].onward
