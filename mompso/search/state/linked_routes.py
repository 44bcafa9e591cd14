"""The solution under search: linked routes, whose changes can be undone at the cost of making them.

A route is known by its start node, whose record also holds the route's figures, such as its length.
Outside the kernels a solution is an array of successors: for each node, the next.
"""

from typing import Any, NamedTuple

import numpy as np

from mompso.compiled import has, inline, record, step
from mompso.problems.network import Network, is_stray, own_arc
from mompso.search.state.timing import Timings, new_timings, retime
from mompso.search.state.undo_log import UndoLog, new_undo_log, note

# Unsigned links spare every look-up the test for counting from the end.
_LINKS = {"next": "u4", "previous": "u4", "route": "u4", "count": "i4", "onward": "f8"}
_COSTS = {"length": "f8", "cost": "f8", "slope": "f4", "toll": "f4"}
_NODE = record(**_LINKS, **_COSTS)
_FLEET_NODE = record(**_LINKS, **_COSTS, load="f8", warp="f8", strays="i8", version="i8")
SUCCESSOR = np.int32
NONE = -1
_NO_LINK = np.uint32(2**32 - 1)  # NONE, without a sign
OUT = 0  # the route of a stop that is out of the solution; node 0 is a stop, and so starts no route


class State(NamedTuple):
    """`onward` is the arc to the next node."""

    nodes: np.ndarray
    routes: np.ndarray  # a view of the starts' records
    move: UndoLog  # since the last accepted move
    timings: Timings


def new_nodes(network: Network, count: int) -> np.ndarray:
    return np.zeros(count, _NODE if network.fleet is None else _FLEET_NODE)


def new_state(network: Network) -> State:
    nodes = new_nodes(network, len(network.points))
    routes = nodes[network.stops : network.stops + network.salesmen]
    return State(nodes, routes, new_undo_log(nodes), new_timings(network))


@inline
def link(network: Network, state: State, route: int, a: int, b: int) -> float:
    """Makes `b` follow `a` on a route, and returns the arc between them."""
    note(state.move, state.nodes, a)
    note(state.move, state.nodes, b)
    state.nodes[a].next = b
    state.nodes[b].previous = a
    state.nodes[a].onward = own_arc(network, route - network.stops, a, b)
    return state.nodes[a].onward


@inline
def _carry(network: Network, route: Any, stop: int, sign: int) -> None:
    """Adds a stop's demand and pin to the record of a fleet's route, or takes them off."""
    route.load += sign * network.orders[stop].demand
    route.strays += sign * is_stray(network, stop, route.route - network.stops)


@inline
def insert(network: Network, state: State, stop: int, after: int) -> None:
    """Puts a stop that is out of the solution right after a node."""
    nodes = state.nodes
    route, following, replaced = nodes[after].route, nodes[after].next, nodes[after].onward
    note(state.move, nodes, route)
    nodes[route].length += (
        link(network, state, route, after, stop) + link(network, state, route, stop, following) - replaced
    )
    nodes[route].count += 1
    nodes[stop].route = route
    if has(network.fleet):
        _carry(network, nodes[route], stop, 1)
    if has(network.windows):
        retime(network, nodes, state.timings, route, stop, stop)


@step
def remove_string(network: Network, state: State, after: int, most: int, removed: np.ndarray) -> int:
    """Takes out up to `most` stops that follow a node, lists them in `removed`, and returns how many."""
    nodes = state.nodes
    route, stop, saved = nodes[after].route, nodes[after].next, nodes[after].onward
    note(state.move, nodes, route)
    count = 0
    while count < most and stop < network.stops:
        note(state.move, nodes, stop)
        nodes[stop].route = OUT
        if has(network.fleet):
            _carry(network, nodes[route], stop, -1)
        removed[count] = stop
        count += 1
        saved += nodes[stop].onward
        stop = nodes[stop].next
    nodes[route].length += link(network, state, route, after, stop) - saved
    nodes[route].count -= count
    if has(network.windows):
        retime(network, nodes, state.timings, route, stop, after)
    return count


@step
def read_route(network: Network, nodes: np.ndarray, route: int, path: np.ndarray) -> int:
    """Lists a route's nodes, from start to end, in `path`, and returns how many."""
    path[0] = route
    count = 1
    while path[count - 1] != route + network.salesmen:
        path[count] = nodes[path[count - 1]].next
        count += 1
    return count


@step
def write_route(network: Network, state: State, path: np.ndarray) -> None:
    """Makes `path`, from a start to its end, that salesman's route."""
    nodes, route = state.nodes, path[0]
    length = 0.0
    for index in range(1, len(path)):
        a, b = path[index - 1], path[index]
        if nodes[a].next != b or nodes[b].previous != a or nodes[b].route != route:
            link(network, state, route, a, b)
            nodes[b].route = route
        length += nodes[a].onward
    note(state.move, nodes, route)
    nodes[route].count = len(path) - 2
    nodes[route].length = length
    if has(network.fleet):
        _weigh_and_time(network, state, route)


@step
def _weigh_and_time(network: Network, state: State, route: int) -> None:
    """Completes the record of a fleet's route from scratch."""
    nodes = state.nodes
    nodes[route].load, nodes[route].strays, stop = 0.0, 0, nodes[route].next
    while stop < network.stops:
        _carry(network, nodes[route], stop, 1)
        stop = nodes[stop].next
    if has(network.windows):
        retime(network, nodes, state.timings, route, route, route + network.salesmen)


@step
def load(network: Network, state: State, successors: np.ndarray) -> None:
    """Makes a stored solution the solution."""
    nodes = state.nodes
    for route in range(network.stops, network.stops + network.salesmen):
        node, size, length = route, -1, 0.0
        while node != route + network.salesmen:
            following = int(successors[node])
            nodes[node].next, nodes[following].previous = following, node
            nodes[node].route = route
            nodes[node].onward = own_arc(network, route - network.stops, node, following)
            size += 1
            length += nodes[node].onward
            node = following
        nodes[node].route, nodes[node].next = route, _NO_LINK
        nodes[route].count, nodes[route].length = size, length
        if has(network.fleet):
            _weigh_and_time(network, state, route)


@step
def store(nodes: np.ndarray, successors: np.ndarray) -> None:
    """Writes the solution down."""
    for node in range(len(nodes)):
        successors[node] = np.int32(nodes[node].next)
