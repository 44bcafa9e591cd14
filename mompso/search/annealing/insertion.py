"""Finding a good place for a stop that is out of the solution.

Only places beside near stops are tried, so that an insertion costs the same at any size.
"""

import math
from typing import Any

import numpy as np

from mompso.compiled import has, inline, record, step
from mompso.compiled.chance import Stream, below, uniform
from mompso.problems.network import Network, arc, computed_arc, is_stray, paced
from mompso.problems.segments import joined, length_of, visit
from mompso.search.state.breaches import salesman_of
from mompso.search.state.linked_routes import OUT, State
from mompso.search.state.scalarisation import Scalarisation, burden_cost, route_cost
from mompso.search.state.timing import refresh, segment_at

_NEIGHBOURS_TRIED = 10
_NEAREST_THOUGH_FULL = 3  # further neighbours count only if their route has room
_ROUTES_TRIED = 3
_MOST_ALONG_A_ROUTE = 40
MOST_PLACES = 3000

# A place for a stop: after `node`, at a `rise` in cost that is a lower bound until it is `exact`.
# The route would be longer by `detour`, and late by `warp`.
PLACE = record(node="u4", exact="u4", detour="f8", warp="f8", rise="f8")


@inline
def list_places(
    network: Network,
    near: np.ndarray,
    nodes: np.ndarray,
    stop: int,
    places: np.ndarray,
    listed: int,
    stream: Stream,
) -> int:
    """Adds, to those `listed`, the places by a stop's neighbours and by depots; returns how many in all."""
    full = listed + 2 * _NEIGHBOURS_TRIED
    for rank in range(near.shape[1]):
        neighbour = near[stop, rank]
        places[listed].node, places[listed + 1].node = neighbour, nodes[neighbour].previous
        route = int(nodes[neighbour].route)
        if has(network.fleet) and route != OUT and rank >= _NEAREST_THOUGH_FULL:
            room = salesman_of(network, route).capacity - nodes[route].load
            route = route if network.orders[stop].demand <= room else OUT
        listed += 2 * (route != OUT)
        if listed == full:
            break
    # The arcs from and to a depot are long, and pass stops that are near neither of their ends.
    salesman = below(stream, network.salesmen)
    for _ in range(min(network.salesmen, _ROUTES_TRIED)):
        salesman = salesman + 1 if salesman + 1 < network.salesmen else 0
        start = network.stops + salesman
        places[listed].node, places[listed + 1].node = start, nodes[start + network.salesmen].previous
        listed += 2
    if has(network.fleet) and network.orders[stop].pin:
        # Those who may serve it may be nowhere near.
        while is_stray(network, stop, salesman):
            salesman = below(stream, network.salesmen)
        listed = _list_along(nodes, network.stops + salesman, places, listed, stream)
    return listed


@step
def list_every_place(
    network: Network, nodes: np.ndarray, places: np.ndarray, listed: int, stream: Stream
) -> int:
    """Adds the places of whole routes, from a random one on, while there is room; returns how many in all."""
    salesman = below(stream, network.salesmen)
    for _ in range(network.salesmen):
        salesman = salesman + 1 if salesman + 1 < network.salesmen else 0
        node = network.stops + salesman
        while node < network.stops + network.salesmen and listed < len(places):
            places[listed].node, node, listed = node, nodes[node].next, listed + 1
    return listed


@inline
def _list_along(nodes: np.ndarray, route: int, places: np.ndarray, listed: int, stream: Stream) -> int:
    """Adds the places along a route, or along a random stretch of a long one."""
    node, count = route, min(nodes[route].count + 1, _MOST_ALONG_A_ROUTE)
    for _ in range(below(stream, nodes[route].count + 2 - count)):
        node = nodes[node].next
    for index in range(listed, listed + count):
        places[index].node, node = node, nodes[node].next
    return listed + count


@inline
def estimate_rises(
    network: Network, state: State, scalarisation: Scalarisation, stop: int, places: np.ndarray, thrift: float
) -> None:
    """A cost is convex in the length, so its tangent is a lower bound, and much quicker to compute.

    A detour in time that would be spent waiting is free, but leaves less for the next stop. So the share
    `thrift` of a place's price is for driving alone.
    """
    for index in range(len(places)):
        place = places[index]
        node = state.nodes[place.node]
        route = state.nodes[node.route]
        inward, outward = _arcs_through(network, place.node, stop, node.next)
        place.exact = False
        if has(network.fleet):
            place.rise = _estimate_in_fleet(
                network, state, scalarisation, stop, place, inward, outward, thrift
            )
        else:
            place.detour = inward + outward - node.onward
            place.rise = route.toll + route.slope * place.detour


@inline
def _estimate_in_fleet(
    network: Network,
    state: State,
    scalarisation: Scalarisation,
    stop: int,
    place: Any,
    inward: float,
    outward: float,
    thrift: float,
) -> float:
    node = state.nodes[place.node]
    route, salesman = state.nodes[node.route], node.route - network.stops
    if is_stray(network, stop, salesman):
        return math.inf
    inward = paced(network, salesman, place.node, stop, inward)
    outward = paced(network, salesman, stop, node.next, outward)
    place.detour, place.warp = inward + outward - node.onward, 0.0
    if has(network.windows):
        refresh(network, state.nodes, state.timings, node.route)
        timing = joined(segment_at(state.timings.heads, place.node), inward, visit(network.windows, stop))
        timing = joined(timing, outward, segment_at(state.timings.tails, node.next))
        longer = length_of(network, timing) - route.length
        place.detour, place.warp = longer + thrift * (place.detour - longer), timing.warp
    room = max(0.0, salesman_of(network, node.route).capacity - route.load)
    overload = max(0.0, network.orders[stop].demand - room)
    penalties = scalarisation.load_penalty * overload + scalarisation.warp_penalty * (place.warp - route.warp)
    return route.toll + route.slope * place.detour + penalties


@inline
def _arcs_through(network: Network, before: int, stop: int, after: int) -> tuple[float, float]:
    if len(network.matrix):
        # The stop's own row of the matrix is in the cache.
        inward = arc(network, stop, before) if network.symmetric else arc(network, before, stop)
        return inward, arc(network, stop, after)
    points, rule, pace = network.points, network.rule, network.pace
    return computed_arc(points, rule, pace, stop, before), computed_arc(points, rule, pace, stop, after)


@inline
def choose_place(
    network: Network,
    nodes: np.ndarray,
    scalarisation: Scalarisation,
    stop: int,
    places: np.ndarray,
    blink: float,
    stream: Stream,
) -> int:
    """The node of the place with the least rise; only those that look best are costed exactly."""
    while True:
        best, least, runner_up = 0, math.inf, math.inf
        for index in range(len(places)):
            rise = places[index].rise
            best += (index - best) * (rise < least)  # no branch, since it could not be predicted
            least, runner_up = min(least, rise), min(runner_up, max(least, rise))
        place = places[best]
        if least == math.inf:
            return place.node
        if not place.exact:
            start = nodes[place.node].route
            route = nodes[start]
            cost = route_cost(network, scalarisation, start, route.length + place.detour, route.count + 1)
            if has(network.fleet):
                load = route.load + network.orders[stop].demand
                cost += burden_cost(network, scalarisation, start, load, place.warp, route.strays)
            place.rise, place.exact = cost - route.cost, True
        if place.rise <= runner_up:
            if uniform(stream) >= blink:
                return place.node
            place.rise = math.inf
