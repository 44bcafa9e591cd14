"""Putting one route in good order under time windows: least late first, and then shortest.

No 2-opt or Or-opt move improves the result, and a short route gets its best order by branch and bound.
"""

import math
from typing import NamedTuple

import numpy as np

from mompso.compiled import inline, step
from mompso.problems.network import Network, own_arc
from mompso.problems.segments import Segment, joined, length_of, visit
from mompso.search.polishing.held_karp import MOST_STOPS
from mompso.search.polishing.workspace import LONGEST_SHIFT, NOISE, PolishingWorkspace
from mompso.search.state.timing import put, segment_at

# How many positions a stop may move; anything further would take quadratic time on long routes.
_THOROUGH_REACH, _QUICK_REACH = 300, 20


class _Route(NamedTuple):
    salesman: int
    last: int  # the position of the end
    reach: int
    slack: float


@step
def polish_timed_path(network: Network, workspace: PolishingWorkspace, count: int, thorough: bool) -> None:
    """Reorders the stops among the first `count` nodes of the path."""
    salesman, reach = workspace.path[0] - network.stops, _THOROUGH_REACH if thorough else _QUICK_REACH
    route, improved = _Route(salesman, count - 1, reach, network.fleet[salesman].slack), True
    _time_path(network, workspace, route)
    while improved:
        improved = False
        for first in range(1, route.last):
            while _move_from(network, workspace, route, first):
                _time_path(network, workspace, route)
                improved = True
    if thorough and 3 < count - 2 <= MOST_STOPS:
        _branch_and_bound(network, workspace, route)


@step
def _then(network: Network, route: _Route, first: Segment, a: int, b: int, second: Segment) -> Segment:
    """A segment that ends at node `a`, and then one that begins at `b`."""
    return joined(first, own_arc(network, route.salesman, a, b), second)


@step
def _is_better(network: Network, route: _Route, new: Segment, old: Segment) -> bool:
    shorter = length_of(network, new) < length_of(network, old) * (1 - NOISE)
    return new.warp < old.warp - 2 * route.slack or (shorter and new.warp <= max(old.warp, route.slack))


@step
def _time_path(network: Network, workspace: PolishingWorkspace, route: _Route) -> None:
    path, last = workspace.path, route.last
    head, tail = visit(network.windows, path[0]), visit(network.windows, path[last])
    for index in range(last):
        put(workspace.heads[index], head)
        put(workspace.tails[last - index], tail)
        a, b = path[index + 1], path[last - index - 1]
        head = _then(network, route, head, path[index], a, visit(network.windows, a))
        tail = _then(network, route, visit(network.windows, b), b, path[last - index], tail)
    put(workspace.heads[last], head)


@step
def _move_from(network: Network, workspace: PolishingWorkspace, route: _Route, first: int) -> bool:
    """Makes an improving move, if there is one, of a run of stops that begins at the position `first`."""
    path, now = workspace.path, segment_at(workspace.heads, route.last)
    forwards = backwards = visit(network.windows, path[first])
    for last in range(first, min(first + route.reach, route.last)):
        if last > first:
            stop = visit(network.windows, path[last])
            forwards = _then(network, route, forwards, path[last - 1], path[last], stop)
            backwards = _then(network, route, stop, path[last], path[last - 1], backwards)
        is_short = last - first < LONGEST_SHIFT
        if is_short and _shift(network, workspace, route, first, last, forwards, False):
            return True
        if last > first and backwards.warp <= now.warp + route.slack:
            head, tail = segment_at(workspace.heads, first - 1), segment_at(workspace.tails, last + 1)
            head = _then(network, route, head, path[first - 1], path[last], backwards)
            if _is_better(
                network, route, _then(network, route, head, path[first], path[last + 1], tail), now
            ):
                _reverse(path, first, last)
                return True
            if is_short and _shift(network, workspace, route, first, last, backwards, True):
                return True
        elif not is_short:
            break
    return False


@step
def _shift(
    network: Network,
    workspace: PolishingWorkspace,
    route: _Route,
    first: int,
    last: int,
    run: Segment,
    turned: bool,
) -> bool:
    """Moves the stops at `first` to `last`, whose segment is `run`, to a better place if there is one."""
    path, now = workspace.path, segment_at(workspace.heads, route.last)
    enter, leave = (path[last], path[first]) if turned else (path[first], path[last])
    for direction in range(-1, 2, 2):
        head, tail = segment_at(workspace.heads, first - 1), segment_at(workspace.tails, last + 1)
        left, right, passed = path[first - 1], path[last + 1], last + 1 if direction > 0 else first - 1
        while 0 < passed < route.last and abs(passed - first) <= route.reach:
            stop = path[passed]
            if direction > 0:
                head = _then(network, route, head, left, stop, visit(network.windows, stop))
                left, right, tail = stop, path[passed + 1], segment_at(workspace.tails, passed + 1)
                late = head.earliest + head.duration - head.warp - run.latest
            else:
                tail = _then(network, route, visit(network.windows, stop), stop, right, tail)
                left, right, head = path[passed - 1], stop, segment_at(workspace.heads, passed - 1)
                late = run.earliest + run.duration - run.warp - tail.latest
            if late > now.warp + route.slack:
                break  # and further on it would be later still
            moved = _then(network, route, _then(network, route, head, left, enter, run), leave, right, tail)
            if _is_better(network, route, moved, now):
                # Two pieces change places when each is reversed, and then both together.
                _reverse(path, first, first if turned else last)
                _reverse(path, min(passed, last + 1), max(passed, first - 1))
                _reverse(path, min(passed, first), max(passed, last))
                return True
            passed += direction
    return False


@step
def _reverse(path: np.ndarray, first: int, last: int) -> None:
    while first < last:
        path[first], path[last] = path[last], path[first]
        first, last = first + 1, last - 1


@inline
def _branch_and_bound(network: Network, workspace: PolishingWorkspace, route: _Route) -> None:
    """Tries every order, but for those whose beginning is already too late or too long."""
    path, nodes, chosen, least_in = workspace.path, workspace.found, workspace.position, workspace.skew
    best, last, to_come = segment_at(workspace.heads, route.last), route.last, 0.0
    for index in range(last + 1):
        nodes[index], least_in[index] = path[index], math.inf
    for index in range(1, last + 1):
        for other in range(index == last, last):
            if other != index:
                way = own_arc(network, route.salesman, nodes[other], nodes[index])
                least_in[index] = min(least_in[index], way)
        to_come += least_in[index]
    # `chosen` holds, for each depth, an index into `nodes`; `used` has a bit for each of those above.
    depth, used, chosen[0], chosen[1] = 1, 0, 0, 0
    while depth:
        chosen[depth] += 1
        index = chosen[depth]
        if index == last:
            depth -= 1
            used, to_come = used ^ (1 << chosen[depth]), to_come + least_in[chosen[depth]]
        elif not used & (1 << index):
            stop, head = nodes[index], segment_at(workspace.heads, depth - 1)
            head = _then(network, route, head, nodes[chosen[depth - 1]], stop, visit(network.windows, stop))
            too_long = length_of(network, head) + to_come - least_in[index] >= length_of(network, best)
            if head.warp > route.slack or (too_long and best.warp <= route.slack):
                continue
            if depth + 1 < last:
                put(workspace.heads[depth], head)
                depth, used, to_come = depth + 1, used | (1 << index), to_come - least_in[index]
                chosen[depth] = 0
                continue
            head = _then(network, route, head, stop, nodes[last], visit(network.windows, nodes[last]))
            if _is_better(network, route, head, best):
                best = head
                for position in range(1, last):
                    path[position] = nodes[chosen[position]]
