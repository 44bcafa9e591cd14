"""The alternating cycles of two parents, from which edge assembly makes children.

The first parent is laid out in one row, route after route. Each position has two ports, 2 * position for
the arc that arrives and 2 * position + 1 for the one that leaves. A cycle is a list of ports: cut the arc
at each, and join its far side to the next port of the list, by an arc that the second parent has.

Ports that can stand in for one another share a site: with symmetric costs both ports of a stop, and all
ports of one depot; with one-way costs or windows only those that face the same way.
"""

from typing import NamedTuple

import numpy as np

from mompso.compiled import inline, step
from mompso.compiled.chance import Stream, below
from mompso.problems.fleet import OPEN
from mompso.problems.network import Network, arc, is_present, places_of

_OWN, _OTHER = 0, 1


class GiantTour(NamedTuple):
    """The first parent in one row."""

    order: np.ndarray  # the node at each position
    position: np.ndarray
    reach: np.ndarray  # the length from the route's start to each position
    site: np.ndarray  # for each node, the site of its arriving and of its leaving port
    reversible: bool


class Cycles(NamedTuple):
    """The search for cycles, and those found: cycle `c` is `ports[bounds[c]:bounds[c + 1]]`."""

    first_slot: np.ndarray  # where each site's entries begin in `unused`
    unused: np.ndarray  # arcs of one parent only: own ones by port, the other's by the site they lead to
    unused_count: np.ndarray
    trail: np.ndarray  # for each step of the walk, the site it left and the port it left by
    left_at: np.ndarray  # the step at which the walk left each site by either parent's arc, or -1
    ports: np.ndarray
    bounds: np.ndarray


def is_reversible(network: Network) -> bool:
    """Whether a piece of a route may as well be driven backwards."""
    starts, ends = places_of(network)[network.stops :].reshape(2, -1)
    ends_alike = (ends == starts).all() or (ends == OPEN).all()
    return bool(network.symmetric and ends_alike and not is_present(network.windows))


def sites_of(network: Network) -> np.ndarray:
    """For each node, the sites of its two ports."""
    _, first, same = np.unique(places_of(network), return_index=True, return_inverse=True)
    twin = first[same].astype(np.int64)
    return np.column_stack([2 * twin, 2 * twin + (not is_reversible(network))])


def new_giant_tour(network: Network) -> GiantTour:
    nodes = len(network.points)
    order, position = np.zeros((2, nodes), np.int64)
    return GiantTour(order, position, np.zeros(nodes), sites_of(network), is_reversible(network))


def new_cycles(tour: GiantTour) -> Cycles:
    ports = tour.site.size
    return Cycles(
        first_slot=np.cumsum([0, *np.bincount(tour.site.ravel(), minlength=ports)]),
        unused=np.zeros((2, ports), np.int64),
        unused_count=np.zeros((2, ports), np.int64),
        trail=np.zeros((ports + 1, 2), np.int64),
        left_at=np.full((2, ports), -1),
        ports=np.zeros(ports, np.int64),
        bounds=np.zeros(ports, np.int64),
    )


@inline
def opposite(port: int) -> int:
    """The port at the other end of the first parent's arc."""
    return port + 1 if port & 1 else port - 1


@inline
def site_at(tour: GiantTour, port: int) -> int:
    return tour.site[tour.order[port >> 1], port & 1]


@step
def lay_out(network: Network, tour: GiantTour, parent: np.ndarray) -> None:
    position = 0
    for start in range(network.stops, network.stops + network.salesmen):
        node, reach = start, 0.0
        while True:
            tour.order[position], tour.position[node], tour.reach[position] = node, position, reach
            position += 1
            if node == start + network.salesmen:
                break
            following = int(parent[node])
            reach += arc(network, node, following)
            node = following


@step
def find_cycles(
    network: Network, tour: GiantTour, cycles: Cycles, own: np.ndarray, other: np.ndarray, stream: Stream
) -> int:
    """Splits the arcs in which the parents differ into cycles, and returns how many."""
    _list_differences(network, tour, cycles, own, other)
    found = 0
    sites = cycles.unused_count.shape[1]
    site = below(stream, sites)
    for _ in range(sites):
        site = site + 1 if site + 1 < sites else 0
        while cycles.unused_count[_OWN, site]:
            found = _walk(tour, cycles, site, found, stream)
    return found


@inline
def _list_differences(
    network: Network, tour: GiantTour, cycles: Cycles, own: np.ndarray, other: np.ndarray
) -> None:
    for node in range(network.stops + network.salesmen):
        if not _plainly_shared(tour, other, own, node):
            here, there = tour.site[node, 1], tour.site[other[node], 0]
            _add(cycles, _OTHER, here, there)
            _add(cycles, _OTHER, there, here)
    for node in range(network.stops + network.salesmen):
        if not _plainly_shared(tour, own, other, node):
            here, there = tour.site[node, 1], tour.site[own[node], 0]
            if _drop(cycles, _OTHER, here, there):
                _drop(cycles, _OTHER, there, here)
            else:
                _add(cycles, _OWN, here, 2 * tour.position[node] + 1)
                _add(cycles, _OWN, there, 2 * tour.position[node] + 2)


@inline
def _plainly_shared(tour: GiantTour, one: np.ndarray, two: np.ndarray, node: int) -> bool:
    """Whether the arc that leaves `node` in one parent joins the very same nodes in the other."""
    return two[node] == one[node] or (tour.reversible and two[one[node]] == node)


@inline
def _walk(tour: GiantTour, cycles: Cycles, site: int, found: int, stream: Stream) -> int:
    """Follows each parent's arcs in turn until it is back, cutting off every cycle that closes."""
    steps = 0
    while True:
        parent = steps & 1
        entry = cycles.unused[
            parent, cycles.first_slot[site] + below(stream, cycles.unused_count[parent, site])
        ]
        cycles.left_at[parent, site] = steps
        cycles.trail[steps, 0], cycles.trail[steps, 1] = site, entry
        there = site_at(tour, opposite(entry)) if parent == _OWN else entry
        _drop(cycles, parent, site, entry)
        _drop(cycles, parent, there, opposite(entry) if parent == _OWN else site)
        site, steps = there, steps + 1
        began = cycles.left_at[steps & 1, site]
        if began >= 0:
            end = cycles.bounds[found]
            for taken in range(began, steps):
                cycles.left_at[taken & 1, cycles.trail[taken, 0]] = -1
                if taken & 1 == _OWN:
                    cycles.ports[end] = cycles.trail[taken, 1]
                    end += 1
            found, steps = found + 1, began
            cycles.bounds[found] = end
            if steps == 0:
                return found


@inline
def _add(cycles: Cycles, parent: int, site: int, entry: int) -> None:
    cycles.unused[parent, cycles.first_slot[site] + cycles.unused_count[parent, site]] = entry
    cycles.unused_count[parent, site] += 1


@inline
def _drop(cycles: Cycles, parent: int, site: int, entry: int) -> bool:
    first = cycles.first_slot[site]
    last = first + cycles.unused_count[parent, site] - 1
    for slot in range(first, last + 1):
        if cycles.unused[parent, slot] == entry:
            cycles.unused[parent, slot] = cycles.unused[parent, last]
            cycles.unused_count[parent, site] -= 1
            return True
    return False
