"""Moves that trade two arcs for two others: a reversal within a route, or two routes' tails swapped."""

import numpy as np

from mompso.compiled import inline, step
from mompso.problems.network import Network, arc
from mompso.search.state.linked_routes import State, write_route


@inline
def exchange_cost(network: Network, nodes: np.ndarray, a: int, b: int, reverse: bool) -> float:
    """What `exchange` adds to the total, where costs are symmetric and all routes share their depot."""
    a_next, b_next = nodes[a].next, nodes[b].next
    if reverse:
        added = arc(network, a, b) + arc(network, a_next, b_next)
    else:
        added = arc(network, a, b_next) + arc(network, b, a_next)
    return added - nodes[a].onward - nodes[b].onward


@step
def exchange(network: Network, state: State, a: int, b: int, reverse: bool, paths: np.ndarray) -> None:
    """Cuts the arcs that leave the nodes `a` and `b`, and joins the pieces the other way.

    With `reverse`, `a` is joined to `b`; without, each goes on with the other's tail, which takes two
    routes. Lengths are summed anew, so they are right for one-way costs and for different depots.
    """
    nodes = state.nodes
    first, second = nodes[a].route, nodes[b].route
    a_next, b_next = nodes[a].next, nodes[b].next
    if first == second:
        _reverse_between(network, state, a, b, paths)
        return
    # Each new route is a start, two runs of stops and an end.
    first_last = nodes[first + network.salesmen].previous
    middle = _append(nodes, first, a_next, True, paths, 0)
    if reverse:
        middle = _append(nodes, b, second, False, paths, middle)
    else:
        middle = _append(nodes, b_next, second + network.salesmen, True, paths, middle)
    paths[middle] = first + network.salesmen
    middle += 1
    if reverse:
        paths[middle] = second
        last = _append(nodes, first_last, a, False, paths, middle + 1)
        last = _append(nodes, b_next, second + network.salesmen, True, paths, last)
    else:
        last = _append(nodes, second, b_next, True, paths, middle)
        last = _append(nodes, a_next, first + network.salesmen, True, paths, last)
    paths[last] = second + network.salesmen
    write_route(network, state, paths[:middle])
    write_route(network, state, paths[middle : last + 1])


@inline
def _reverse_between(network: Network, state: State, a: int, b: int, path: np.ndarray) -> None:
    nodes = state.nodes
    route = nodes[a].route
    early = route
    while early != a and early != b:
        early = nodes[early].next
    late = a + b - early
    count = _append(nodes, route, nodes[early].next, True, path, 0)
    count = _append(nodes, late, early, False, path, count)
    count = _append(nodes, nodes[late].next, route + network.salesmen, True, path, count)
    path[count] = route + network.salesmen
    write_route(network, state, path[: count + 1])


@step
def _append(nodes: np.ndarray, node: int, until: int, forward: bool, path: np.ndarray, count: int) -> int:
    """Adds the nodes from `node` up to, but without, `until` to the `count` in `path`; returns the sum."""
    while node != until:
        path[count] = node
        count += 1
        node = nodes[node].next if forward else nodes[node].previous
    return count
