"""The best exchange of tails between two routes.

One exchange of tails nearly always upsets the balance. A second one between the same routes can restore it,
and the two together trade the routes' middles, however long: a change that no ruin-and-recreate can make.
"""

import math

import numpy as np

from mompso.compiled import has, inline, record, step
from mompso.problems.network import Network, arc
from mompso.problems.segments import joined, length_of
from mompso.search.state.linked_routes import NONE, State
from mompso.search.state.scalarisation import Scalarisation, burden_cost, route_cost
from mompso.search.state.timing import segment_at

_NEIGHBOURS_TRIED = 5

# How far along its route a node lies.
PREFIX = record(length="f8", stops="i8", load="f8")


@step
def best_tails(
    network: Network,
    near: np.ndarray,
    state: State,
    scalarisation: Scalarisation,
    one: int,
    other: int,
    avoid: float,
    forwards: bool,
    prefixes: np.ndarray,
) -> tuple[int, int, bool]:
    """The arguments of the cheapest `exchange` between two routes that does not add `avoid` to the total.

    With `forwards`, no tail is reversed. The estimate takes a reversed tail to be as long as it was, and
    depots and speeds as shared; the exchange itself is exact.
    """
    nodes = state.nodes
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
                if forwards and reverse:
                    continue
                cost, added = _estimate(network, state, scalarisation, a, b, reverse, prefixes)
                if cost < least and abs(added - avoid) > 1e-9 * nodes[one].length:
                    best, least = (a, b, reverse), cost
        stop = nodes[stop].next
    return best


@inline
def _estimate(
    network: Network,
    state: State,
    scalarisation: Scalarisation,
    a: int,
    b: int,
    reverse: bool,
    prefixes: np.ndarray,
) -> tuple[float, float]:
    """The two routes' cost after an exchange, and what it adds to their length."""
    nodes = state.nodes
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
    cost, first_warp, second_warp = 0.0, 0.0, 0.0
    if has(network.windows):
        heads, tails = state.timings.heads, state.timings.tails
        early = joined(segment_at(heads, a), arc(network, a, b_next), segment_at(tails, b_next))
        late = joined(segment_at(heads, b), arc(network, b, a_next), segment_at(tails, a_next))
        first, second = length_of(network, early), length_of(network, late)
        first_warp, second_warp = early.warp, late.warp
    if has(network.fleet):
        load = prefixes[a].load + (prefixes[b].load if reverse else other.load - prefixes[b].load)
        cost += burden_cost(network, scalarisation, one.route, load, first_warp, 0)
        cost += burden_cost(network, scalarisation, other.route, one.load + other.load - load, second_warp, 0)
    cost += route_cost(network, scalarisation, one.route, first, size)
    cost += route_cost(network, scalarisation, other.route, second, one.count + other.count - size)
    return cost, first + second - one.length - other.length


@step
def _measure_prefixes(network: Network, nodes: np.ndarray, route: int, prefixes: np.ndarray) -> None:
    node, length, load = route, 0.0, 0.0
    for stops in range(nodes[route].count + 2):
        prefixes[node].length, prefixes[node].stops = length, stops
        if has(network.fleet):
            load += network.orders[node].demand
            prefixes[node].load = load
        node, length = nodes[node].next, length + nodes[node].onward
