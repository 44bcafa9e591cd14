"""Ruin and recreate: take out a few strings of stops near one another, and put each stop back greedily.

After Christiaens and Vanden Berghe's slack induction by string removals, but with several strings from one
route, and with insertion beside near stops only, so that a move costs the same at any size.
"""

import math
from typing import NamedTuple

import numpy as np

from mompso.compiled import inline, record, step
from mompso.compiled.chance import Stream, below, shuffle, uniform
from mompso.problems.network import Network, arc, computed_arc
from mompso.search.state.linked_routes import OUT, State, insert, remove_string
from mompso.search.state.memory import unshared
from mompso.search.state.scalarisation import Scalarisation, route_cost, update_cost

_MOST_STRINGS = 5
_LONGEST_STRING = 15
_NEIGHBOURS_TRIED = 10
_ROUTES_TRIED = 3

# A place for a stop: after `node`, at a `rise` in cost that is a lower bound until it is `exact`.
_PLACE = record(node="u4", exact="u4", detour="f8", rise="f8")


class RuinWorkspace(NamedTuple):
    """The stops that are out, and the places in question for one of them."""

    removed: np.ndarray
    places: np.ndarray


def new_ruin_workspace() -> RuinWorkspace:
    places = _MOST_STRINGS + 2 * (_NEIGHBOURS_TRIED + _ROUTES_TRIED)
    return RuinWorkspace(
        unshared(np.zeros(_MOST_STRINGS * _LONGEST_STRING, np.uint32)), unshared(np.zeros(places, _PLACE))
    )


@step
def ruin_and_recreate(
    network: Network,
    near: np.ndarray,
    state: State,
    scalarisation: Scalarisation,
    seed: int,
    most: float,
    blink: float,
    workspace: RuinWorkspace,
    stream: Stream,
) -> bool:
    """Rebuilds the routes around the stop `seed`, overlooking each best place with chance `blink`.

    Gives up, with stops still out of the solution, as soon as the cost has risen by more than `most`.
    """
    nodes = state.nodes
    count, gaps, rise = _ruin(network, near, state, scalarisation, seed, workspace, stream)
    shuffle(stream, workspace.removed[:count])
    for index in range(count):
        if rise > most:
            return False
        stop = workspace.removed[index]
        places = workspace.places[: _list_places(network, near, nodes, stop, workspace, gaps, stream)]
        _estimate_rises(network, nodes, stop, places)
        insert(network, state, stop, _choose_place(network, nodes, scalarisation, places, blink, stream))
        rise += update_cost(network, scalarisation, nodes[nodes[stop].route])
    return True


@inline
def _ruin(
    network: Network,
    near: np.ndarray,
    state: State,
    scalarisation: Scalarisation,
    seed: int,
    workspace: RuinWorkspace,
    stream: Stream,
) -> tuple[int, int, float]:
    """Lists the stops it removes, and the gaps it leaves as the first places.

    Returns both numbers, and the change in cost without the penalties that putting stops back may lift.
    """
    nodes = state.nodes
    wanted, longest = 1 + below(stream, _MOST_STRINGS), 1 + below(stream, _LONGEST_STRING)
    count, strings, rise = 0, 0, 0.0
    for rank in range(-1, near.shape[1]):
        anchor = seed if rank < 0 else near[seed, rank]
        if nodes[anchor].route == OUT:
            continue
        size = 1 + below(stream, longest)
        after = nodes[anchor].previous
        for _ in range(below(stream, size)):
            if after < network.stops:
                after = nodes[after].previous
        count += remove_string(network, state, after, size, workspace.removed[count:])
        rise += min(0.0, update_cost(network, scalarisation, nodes[nodes[after].route]))
        workspace.places[strings].node = after
        strings += 1
        if strings == wanted:
            break
    gaps = 0
    for string in range(strings):
        workspace.places[gaps].node = workspace.places[string].node
        gaps += nodes[workspace.places[gaps].node].route != OUT
    return count, gaps, rise


@inline
def _list_places(
    network: Network,
    near: np.ndarray,
    nodes: np.ndarray,
    stop: int,
    workspace: RuinWorkspace,
    gaps: int,
    stream: Stream,
) -> int:
    """Lists, behind the gaps, the places by a stop's neighbours and by depots; returns how many in all."""
    places, listed = workspace.places, gaps
    full = gaps + 2 * _NEIGHBOURS_TRIED
    for rank in range(near.shape[1]):
        neighbour = near[stop, rank]
        places[listed].node, places[listed + 1].node = neighbour, nodes[neighbour].previous
        listed += 2 * (nodes[neighbour].route != OUT)
        if listed == full:
            break
    # The arcs from and to a depot are long, and pass stops that are near neither of their ends.
    salesman = below(stream, network.salesmen)
    for _ in range(min(network.salesmen, _ROUTES_TRIED)):
        salesman = salesman + 1 if salesman + 1 < network.salesmen else 0
        start = network.stops + salesman
        places[listed].node, places[listed + 1].node = start, nodes[start + network.salesmen].previous
        listed += 2
    return listed


@inline
def _estimate_rises(network: Network, nodes: np.ndarray, stop: int, places: np.ndarray) -> None:
    """A cost is convex in the length, so its tangent is a lower bound, and much quicker to compute."""
    for index in range(len(places)):
        place = places[index]
        node = nodes[place.node]
        place.detour = _arcs_through(network, place.node, stop, node.next) - node.onward
        place.rise = nodes[node.route].toll + nodes[node.route].slope * place.detour
        place.exact = False


@inline
def _arcs_through(network: Network, before: int, stop: int, after: int) -> float:
    if len(network.matrix):
        # The stop's own row of the matrix is in the cache.
        inward = arc(network, stop, before) if network.symmetric else arc(network, before, stop)
        return inward + arc(network, stop, after)
    points, rule, pace = network.points, network.rule, network.pace
    return computed_arc(points, rule, pace, stop, before) + computed_arc(points, rule, pace, stop, after)


@inline
def _choose_place(
    network: Network,
    nodes: np.ndarray,
    scalarisation: Scalarisation,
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
            route = nodes[nodes[place.node].route]
            place.rise = (
                route_cost(network, scalarisation, route.length + place.detour, route.count + 1) - route.cost
            )
            place.exact = True
        if place.rise <= runner_up:
            if uniform(stream) >= blink:
                return place.node
            place.rise = math.inf
