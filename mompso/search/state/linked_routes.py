"""The solution under search: linked routes, whose changes can be undone at the cost of making them.

A route is known by its start node, whose record also holds the route's count of stops and its length.
Outside the kernels a solution is an array of successors: for each node, the next.
"""

from typing import NamedTuple

import numpy as np

from mompso.compiled import inline, record, step
from mompso.problems.network import Network, arc
from mompso.search.state.undo_log import UndoLog, new_undo_log, note

# Unsigned links spare every look-up the test for counting from the end.
NODE = record(
    next="u4",
    previous="u4",
    route="u4",
    count="i4",
    onward="f8",
    length="f8",
    cost="f8",
    slope="f4",
    toll="f4",
)
SUCCESSOR = np.int32
NONE = -1
_NO_LINK = np.uint32(2**32 - 1)  # NONE, without a sign
OUT = 0  # the route of a stop that is out of the solution; node 0 is a stop, and so starts no route


class State(NamedTuple):
    """`onward` is the arc to the next node."""

    nodes: np.ndarray
    routes: np.ndarray  # a view of the starts' records
    move: UndoLog  # since the last accepted move


def new_state(network: Network) -> State:
    nodes = np.zeros(len(network.points), NODE)
    return State(nodes, nodes[network.stops : network.stops + network.salesmen], new_undo_log(nodes))


@inline
def link(network: Network, state: State, a: int, b: int) -> float:
    """Makes `b` follow `a`, and returns the arc between them."""
    note(state.move, state.nodes, a)
    note(state.move, state.nodes, b)
    state.nodes[a].next = b
    state.nodes[b].previous = a
    state.nodes[a].onward = arc(network, a, b)
    return state.nodes[a].onward


@inline
def insert(network: Network, state: State, stop: int, after: int) -> None:
    """Puts a stop that is out of the solution right after a node."""
    nodes = state.nodes
    route, following, replaced = nodes[after].route, nodes[after].next, nodes[after].onward
    note(state.move, nodes, route)
    nodes[route].length += (
        link(network, state, after, stop) + link(network, state, stop, following) - replaced
    )
    nodes[route].count += 1
    nodes[stop].route = route


@step
def remove_string(network: Network, state: State, after: int, most: int, removed: np.ndarray) -> int:
    """Takes out up to `most` stops that follow a node, lists them in `removed`, and returns how many."""
    nodes = state.nodes
    route, stop, saved = nodes[after].route, nodes[after].next, nodes[after].onward
    count = 0
    while count < most and stop < network.stops:
        note(state.move, nodes, stop)
        nodes[stop].route = OUT
        removed[count] = stop
        count += 1
        saved += nodes[stop].onward
        stop = nodes[stop].next
    note(state.move, nodes, route)
    nodes[route].length += link(network, state, after, stop) - saved
    nodes[route].count -= count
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
            link(network, state, a, b)
            nodes[b].route = route
        length += nodes[a].onward
    note(state.move, nodes, route)
    nodes[route].count = len(path) - 2
    nodes[route].length = length


@step
def load(network: Network, nodes: np.ndarray, successors: np.ndarray) -> None:
    """Makes a stored solution the solution."""
    for route in range(network.stops, network.stops + network.salesmen):
        node, size, length = route, -1, 0.0
        while node != route + network.salesmen:
            following = int(successors[node])
            nodes[node].next, nodes[following].previous = following, node
            nodes[node].route = route
            nodes[node].onward = arc(network, node, following)
            size += 1
            length += nodes[node].onward
            node = following
        nodes[node].route, nodes[node].next = route, _NO_LINK
        nodes[route].count, nodes[route].length = size, length


@step
def store(nodes: np.ndarray, successors: np.ndarray) -> None:
    """Writes the solution down."""
    for node in range(len(nodes)):
        successors[node] = np.int32(nodes[node].next)
