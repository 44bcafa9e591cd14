"""Putting one route in good order: its best if it is short, else one that no 2-opt or Or-opt move improves.

An improving move has a new arc that is shorter than what it replaces, so only nodes within that radius are
tried: from the neighbour list where it reaches so far, else from the whole route. Stops whose arcs have
not changed sleep ("don't-look bits") until a last pass over all of them finds nothing.
"""

from typing import NamedTuple

import numpy as np

from mompso.compiled import inline, step
from mompso.problems.network import Network, travel
from mompso.search.polishing.held_karp import MOST_STOPS, put_in_best_order
from mompso.search.polishing.workspace import LONGEST_SHIFT, NOISE, PolishingWorkspace

# Longer routes are searched by neighbour lists alone, since the whole route would take quadratic time.
MOST_STOPS_PROVEN = 5000


class _Route(NamedTuple):
    last: int  # the position of the end
    least_gain: float
    thorough: bool


@step
def polish_path(
    network: Network,
    workspace: PolishingWorkspace,
    count: int,
    length: float,
    thorough: bool,
) -> None:
    """Reorders the stops among the first `count` nodes of the path, whose length is about `length`."""
    if count - 2 <= MOST_STOPS:
        put_in_best_order(network, workspace.path[:count], workspace.table, workspace.found)
        return
    route = _Route(count - 1, NOISE * length, thorough and count - 2 <= MOST_STOPS_PROVEN)
    for index in range(count):
        workspace.position[workspace.path[index]] = index
    _measure_skew(network, workspace, route)
    while True:
        for index in range(count):
            workspace.awake[workspace.path[index]] = True
        if not _sweep(network, workspace, route) and not _reverse_one_way(network, workspace, route):
            return
        while _sweep(network, workspace, route):
            pass


@step
def _sweep(network: Network, workspace: PolishingWorkspace, route: _Route) -> bool:
    """Tries the moves around each node that is awake, and tells whether it made any."""
    improved = False
    for index in range(route.last + 1):
        while workspace.awake[workspace.path[index]]:
            workspace.awake[workspace.path[index]] = False
            if _replace_arcs(network, workspace, route, index) or _move_on(network, workspace, route, index):
                improved = True
    return improved


@inline
def _replace_arcs(network: Network, workspace: PolishingWorkspace, route: _Route, index: int) -> bool:
    """Makes an improving move that replaces one of a node's two arcs with a shorter one."""
    for gap in range(max(0, index - 1), min(index + 1, route.last)):
        radius = travel(network, workspace.path[gap], workspace.path[gap + 1])
        for entry in range(_find_within(network, workspace, route, index, radius)):
            other = workspace.found[entry]
            other_gap = other + gap - index
            if _try_reversal(network, workspace, route, min(gap, other_gap) + 1, max(gap, other_gap)):
                return True
            for extent in range(1 - LONGEST_SHIFT, LONGEST_SHIFT):
                if _try_shift(network, workspace, route, other + min(0, extent), other + max(0, extent), gap):
                    return True
    return False


@inline
def _move_on(network: Network, workspace: PolishingWorkspace, route: _Route, first: int) -> bool:
    """Makes an improving move that puts the stops from `first` on beside a node near the first."""
    for last in range(first, min(first + LONGEST_SHIFT, route.last) if first else 0):
        radius = _removal_gain(network, workspace.path, first, last) + max(
            0.0, workspace.skew[first] - workspace.skew[last]
        )
        for entry in range(_find_within(network, workspace, route, first, radius)):
            for gap in range(workspace.found[entry] - 1, workspace.found[entry] + 1):
                if _try_shift(network, workspace, route, first, last, gap):
                    return True
    return False


@step
def _reverse_one_way(network: Network, workspace: PolishingWorkspace, route: _Route) -> bool:
    """With one-way costs a reversal can gain without any shorter arc, so all have to be tried."""
    improved = False
    if route.thorough and not network.symmetric:
        for first in range(1, route.last):
            for last in range(first + 1, route.last):
                improved |= _try_reversal(network, workspace, route, first, last)
    return improved


@inline
def _find_within(
    network: Network,
    workspace: PolishingWorkspace,
    route: _Route,
    index: int,
    radius: float,
) -> int:
    """Lists in `workspace.found` the positions of the nodes within `radius` of one, and returns how many."""
    node, count = workspace.path[index], 0
    if node < network.stops:
        complete = False
        for rank in range(workspace.nearest.shape[1]):
            neighbour = workspace.nearest[node, rank]
            if _apart(network, node, neighbour) >= radius:
                complete = True
                break
            other = workspace.position[neighbour]
            if other < route.last and workspace.path[other] == neighbour:
                workspace.found[count] = other
                count += 1
        if complete or not route.thorough:
            for other in range(0, route.last + 1, route.last):
                workspace.found[count] = other
                count += _apart(network, node, workspace.path[other]) < radius
            return count
    count = 0
    for other in range(route.last + 1):
        workspace.found[count] = other
        count += other != index and _apart(network, node, workspace.path[other]) < radius
    return count


@inline
def _apart(network: Network, a: int, b: int) -> float:
    there = travel(network, a, b)
    return there if network.symmetric else min(there, travel(network, b, a))


@inline
def _removal_gain(network: Network, path: np.ndarray, first: int, last: int) -> float:
    before, after = path[first - 1], path[last + 1]
    saved = travel(network, before, path[first]) + travel(network, path[last], after)
    return saved - travel(network, before, after)


@step
def _try_reversal(
    network: Network, workspace: PolishingWorkspace, route: _Route, first: int, last: int
) -> bool:
    """Reverses the stops at the positions `first` to `last`, if that is shorter."""
    if not 0 < first < last < route.last:
        return False
    before, head, tail, after = (
        workspace.path[first - 1],
        workspace.path[first],
        workspace.path[last],
        workspace.path[last + 1],
    )
    gain = (
        travel(network, before, head)
        + travel(network, tail, after)
        - workspace.skew[last]
        + workspace.skew[first]
    )
    if gain - travel(network, before, tail) - travel(network, head, after) <= route.least_gain:
        return False
    _reverse(workspace, first, last)
    _measure_skew(network, workspace, route)
    return True


@step
def _try_shift(
    network: Network, workspace: PolishingWorkspace, route: _Route, first: int, last: int, gap: int
) -> bool:
    """Moves the stops at `first` to `last`, either way round, behind position `gap`, if that is shorter."""
    if first < 1 or last >= route.last or not 0 <= gap < route.last or first - 1 <= gap <= last:
        return False
    left, head, tail, right = (
        workspace.path[gap],
        workspace.path[first],
        workspace.path[last],
        workspace.path[gap + 1],
    )
    forwards = travel(network, left, head) + travel(network, tail, right)
    backwards = (
        travel(network, left, tail)
        + travel(network, head, right)
        + workspace.skew[last]
        - workspace.skew[first]
    )
    gain = _removal_gain(network, workspace.path, first, last) + travel(network, left, right)
    if gain - min(forwards, backwards) <= route.least_gain:
        return False
    # Two pieces change places when each is reversed, and then both together.
    if forwards <= backwards:
        _reverse(workspace, first, last)
    _reverse(workspace, last + 1 if gap > last else gap + 1, gap if gap > last else first - 1)
    _reverse(workspace, min(first, gap + 1), max(last, gap))
    _measure_skew(network, workspace, route)
    return True


@step
def _reverse(workspace: PolishingWorkspace, first: int, last: int) -> None:
    path = workspace.path
    for index in (first - 1, first, last, last + 1):
        workspace.awake[path[index]] = True
    while first < last:
        path[first], path[last] = path[last], path[first]
        workspace.position[path[first]], workspace.position[path[last]] = first, last
        first, last = first + 1, last - 1


@step
def _measure_skew(network: Network, workspace: PolishingWorkspace, route: _Route) -> None:
    if not network.symmetric:
        for index in range(2, route.last):
            a, b = workspace.path[index - 1], workspace.path[index]
            workspace.skew[index] = workspace.skew[index - 1] + travel(network, b, a) - travel(network, a, b)
