"""A child of edge assembly: the first parent cut into pieces, and the pieces joined in another way.

Only the cuts are looked at, so a child is made and measured without walking its stops.
"""

import math
from typing import NamedTuple

import numpy as np

from mompso.compiled import inline, step
from mompso.problems.network import Network, arc
from mompso.search.eax.ab_cycles import GiantTour, opposite
from mompso.search.state.linked_routes import NONE, new_nodes

_NEIGHBOURS_TRIED = 24


class Child(NamedTuple):
    """A port is `outer` if it is the unused side of a start or an end; those are always cut."""

    mate: np.ndarray  # the port to which each is joined
    cuts: np.ndarray  # ports at which pieces end, in order; the last entry is their number
    across: np.ndarray  # the port at the other end of a piece
    traced: np.ndarray
    in_loop: np.ndarray
    members: np.ndarray
    routes: np.ndarray  # `next` is the outer port at which a route begins
    taken: np.ndarray  # whether each salesman has been given a route


def new_child(network: Network) -> Child:
    nodes = len(network.points)
    ports = np.arange(2 * nodes)
    return Child(
        mate=ports + np.where(ports & 1, 1, -1),
        cuts=np.zeros(nodes + 1, np.int64),
        across=np.zeros(2 * nodes, np.int64),
        traced=np.zeros(2 * nodes, bool),
        in_loop=np.zeros(nodes, bool),
        members=np.zeros(nodes, np.int64),
        routes=new_nodes(network, network.salesmen),
        taken=np.zeros(network.salesmen, bool),
    )


@step
def reset(network: Network, tour: GiantTour, child: Child) -> None:
    """Makes the child the first parent again."""
    for entry in range(child.cuts[-1]):
        port = child.cuts[entry]
        child.mate[port] = port + 1
        if port + 1 < len(child.mate):
            child.mate[port + 1] = port
    for salesman in range(network.salesmen):
        child.cuts[salesman] = 2 * tour.position[network.stops + network.salesmen + salesman] + 1
    child.cuts[-1] = network.salesmen


@step
def join(child: Child, a: int, b: int) -> None:
    """Joins two ports, cutting the first parent's arc at `a`; that at `b` must be cut by another call."""
    child.mate[a], child.mate[b] = b, a
    cut = min(a, opposite(a))
    slot = child.cuts[-1]
    while slot and child.cuts[slot - 1] >= cut:
        slot -= 1
    if child.cuts[slot] != cut:
        for entry in range(child.cuts[-1], slot, -1):
            child.cuts[entry] = child.cuts[entry - 1]
        child.cuts[slot] = cut
        child.cuts[-1] += 1


@step
def complete(network: Network, near: np.ndarray, tour: GiantTour, child: Child) -> bool:
    """Merges every closed loop into a route, and sums the routes. Fails if one ends at a wrong depot."""
    while True:
        first = 0
        for entry in range(child.cuts[-1]):
            last = child.cuts[entry]
            child.across[first], child.across[last] = last, first
            child.traced[first] = child.traced[last] = False
            first = last + 1
        sound = _trace_routes(network, tour, child)
        loop, fewest = NONE, len(tour.order)
        for entry in range(child.cuts[-1]):
            if not child.traced[child.cuts[entry]]:
                size = _trace(network, tour, child, child.cuts[entry])[1]
                if size < fewest:
                    loop, fewest = child.cuts[entry], size
        if loop == NONE:
            return sound
        _merge_loop(network, near, tour, child, loop)


@inline
def _trace_routes(network: Network, tour: GiantTour, child: Child) -> bool:
    found, sound = 0, True
    first_end = network.stops + network.salesmen
    for depot in range(network.stops, first_end + network.salesmen):
        port = 2 * tour.position[depot] + (depot >= first_end)
        if not child.traced[port]:
            length, size, last = _trace(network, tour, child, port)
            route = child.routes[found]
            route.next, route.length, route.count = port, length, size - 2
            found += 1
            # It must end where a salesman who starts here would.
            sound &= tour.site[tour.order[last >> 1], 0] == tour.site[_end_for(network, depot), 0]
            sound &= tour.site[depot, 0] == tour.site[_end_for(network, depot) - network.salesmen, 0]
    return sound


@inline
def _end_for(network: Network, depot: int) -> int:
    return depot if depot >= network.stops + network.salesmen else depot + network.salesmen


@inline
def _is_outer(network: Network, tour: GiantTour, port: int) -> bool:
    node = tour.order[port >> 1]
    return node >= network.stops and (node >= network.stops + network.salesmen) == (port & 1)


@inline
def joint(network: Network, tour: GiantTour, a: int, b: int) -> float:
    """The arc between two ports, from the leaving one."""
    here, there = tour.order[a >> 1], tour.order[b >> 1]
    return arc(network, here, there) if a & 1 else arc(network, there, here)


@step
def _trace(network: Network, tour: GiantTour, child: Child, first: int) -> tuple[float, int, int]:
    """Follows the pieces from a port to a depot, or round a loop; returns length, nodes and last port."""
    length, size, port = 0.0, 0, first
    while True:
        far = child.across[port]
        child.traced[port] = child.traced[far] = True
        length += abs(tour.reach[far >> 1] - tour.reach[port >> 1])
        size += abs((far >> 1) - (port >> 1)) + 1
        if _is_outer(network, tour, far) or child.mate[far] == first:
            return length, size, far
        port = child.mate[far]
        length += joint(network, tour, far, port)


@step
def list_members(network: Network, tour: GiantTour, child: Child, first: int) -> int:
    """Lists the positions along a route or round a loop, from a port, and returns how many."""
    count, port = 0, first
    while True:
        child.members[count] = port >> 1
        count += 1
        if _is_outer(network, tour, port ^ 1) or child.mate[port ^ 1] == first:
            return count
        port = child.mate[port ^ 1]


@step
def _merge_loop(network: Network, near: np.ndarray, tour: GiantTour, child: Child, loop: int) -> None:
    """Trades an arc of the loop and one outside it for the cheapest two that connect them."""
    count = list_members(network, tour, child, loop)
    for index in range(count):
        child.in_loop[child.members[index]] = True
    # A start is always there to join, even if all of the loop's neighbours are its own.
    least, inner, outer = math.inf, loop | 1, child.mate[1]
    for index in range(count):
        position = child.members[index]
        stop = tour.order[position]
        left, right = 2 * position, 2 * position + 1
        longer = max(
            joint(network, tour, left, child.mate[left]), joint(network, tour, right, child.mate[right])
        )
        for rank in range(min(_NEIGHBOURS_TRIED, near.shape[1])):
            neighbour = tour.position[near[stop, rank]]
            if child.in_loop[neighbour]:
                continue
            # One of the two new arcs bears at most half of the cost, and is tried from its own stop.
            if tour.reversible and 2 * (arc(network, stop, near[stop, rank]) - longer) >= least:
                break
            for pair in range(4):
                a, b = left + (pair & 1), 2 * neighbour + (pair >> 1)
                if tour.reversible or (a ^ b) & 1:
                    a_mate, b_mate = child.mate[a], child.mate[b]
                    cost = joint(network, tour, a, b) + joint(network, tour, a_mate, b_mate)
                    cost -= joint(network, tour, a, a_mate) + joint(network, tour, b, b_mate)
                    if cost < least:
                        least, inner, outer = cost, a, b
    for index in range(count):
        child.in_loop[child.members[index]] = False
    inner_mate, outer_mate = child.mate[inner], child.mate[outer]
    join(child, inner, outer)
    join(child, outer, inner)
    join(child, inner_mate, outer_mate)


@step
def assign_routes(network: Network, tour: GiantTour, child: Child) -> None:
    """Gives each route of a completed child to a salesman of its depot: if he is free, to its node's own."""
    stops, salesmen = network.stops, network.salesmen
    for salesman in range(salesmen):
        child.taken[salesman] = False
    for route in range(salesmen):
        depot = tour.order[child.routes[route].next >> 1]
        start = _end_for(network, depot) - salesmen
        while child.taken[start - stops] or tour.site[start, 0] != tour.site[depot, 0]:
            start = start + 1 if start + 1 < stops + salesmen else stops
        child.routes[route].route, child.taken[start - stops] = start, True


@step
def write_child(network: Network, tour: GiantTour, child: Child, successors: np.ndarray) -> None:
    """Writes a completed child down."""
    assign_routes(network, tour, child)
    for route in range(network.salesmen):
        node = start = int(child.routes[route].route)
        for index in range(1, list_members(network, tour, child, child.routes[route].next) - 1):
            successors[node] = tour.order[child.members[index]]
            node = tour.order[child.members[index]]
        successors[node], successors[start + network.salesmen] = start + network.salesmen, NONE
