"""Routes that are being built by greedy insertion, under all rules."""

from typing import NamedTuple

import numpy as np

from mompso.compiled import has, inline, kernel, step
from mompso.compiled.chance import Stream, shuffle, uniform
from mompso.operators.crossings import sort_by
from mompso.operators.fitness import Goal, Score, better, fault_of, score_of_measures, with_fleet
from mompso.operators.genes import stop_limits
from mompso.problems.chromosome import GENE
from mompso.problems.network import Network, end_of, is_stray, own_arc, start_of
from mompso.problems.routes import Figures
from mompso.problems.segments import Segment, joined, length_of, visit

# The columns of `Draft.routes`: what a route is, and what the stop in hand would add to it.
_LENGTH, _DRIVEN, _LOAD, _STRAYS, _FAULT, _ADDED, _ADDED_FAULT = range(7)
_TIMING_FIELDS = len(Segment._fields)


class Draft(NamedTuple):
    """Linked lists. Only a fleet needs more of `routes` than the lengths, and only hours the timings."""

    following: np.ndarray  # by node
    preceding: np.ndarray
    legs: np.ndarray  # the cost from each node to the following one
    heads: np.ndarray  # the timing of a route up to each node
    tails: np.ndarray  # and from it on
    counts: np.ndarray  # by salesman, as are the rest
    routes: np.ndarray
    cheapest_after: np.ndarray  # the node after which the stop in hand costs least


@kernel
def empty_draft(network: Network) -> Draft:
    """A draft in which everyone is idle."""
    nodes, salesmen = network.stops + 2 * network.salesmen, network.salesmen
    timed = nodes if has(network.windows) else 0
    draft = Draft(
        np.empty(nodes, GENE),
        np.empty(nodes, GENE),
        np.empty(nodes),
        np.empty((timed, _TIMING_FIELDS)),
        np.empty((timed, _TIMING_FIELDS)),
        np.empty(salesmen, GENE),
        np.empty((salesmen, _ADDED_FAULT + 1)),
        np.empty(salesmen, np.int64),
    )
    for salesman in range(salesmen):
        start, end = start_of(network, salesman), end_of(network, salesman)
        draft.following[start], draft.preceding[end] = end, start
        draft.legs[start], draft.counts[salesman] = 0.0, 0
        for column in range(_ADDED):
            draft.routes[salesman, column] = 0.0
        if has(network.windows):
            _keep(draft.heads, start, visit(network.windows, start))
            _keep(draft.tails, end, visit(network.windows, end))
    return draft


@step
def set_route(network: Network, draft: Draft, salesman: int, stops: np.ndarray) -> None:
    """Gives an idle salesman these stops."""
    for index in range(len(stops) - 1, -1, -1):
        _link(network, draft, salesman, start_of(network, salesman), stops[index])
    if len(stops):
        _measure(network, draft, salesman)


@kernel
def complete(
    network: Network,
    goal: Goal,
    draft: Draft,
    waiting: np.ndarray,
    x: np.ndarray,
    stream: Stream,
    halt: np.ndarray,
) -> bool:
    """Inserts the waiting stops in random order, and writes the chromosome; false if it was halted first.

    The draft must come from a solution that keeps each salesman's stop limits.
    """
    shuffle(stream, waiting)
    if has(network.fleet):
        _hardest_first(network, waiting, stream)
    for index in range(len(waiting)):
        if halt[0]:
            return False
        _price(network, draft, waiting[index], len(waiting) - index)
        salesman = _best_taker(network, goal, draft, waiting[index])
        _link(network, draft, salesman, draft.cheapest_after[salesman], waiting[index])
        _measure(network, draft, salesman)
    written = 0
    for salesman in range(network.salesmen):
        node = start_of(network, salesman)
        for _ in range(draft.counts[salesman]):
            node = draft.following[node]
            x[written] = node
            written += 1
        x[network.stops + salesman] = draft.counts[salesman]
    return True


@kernel
def _hardest_first(network: Network, waiting: np.ndarray, stream: Stream) -> None:
    """Now and then the heavy or the urgent stops lead, and nearly always the pinned ones."""
    keys, choice, pinned_first = np.empty(network.stops), uniform(stream), uniform(stream) < 0.8
    for index in range(len(waiting)):
        stop = waiting[index]
        keys[stop] = -network.orders[stop].demand * (1 + uniform(stream)) if choice < 0.3 else index
        if has(network.windows):
            width = network.windows[stop, 1] - network.windows[stop, 0]
            keys[stop] = width if choice > 0.7 else keys[stop]
        if pinned_first and network.orders[stop].pin:
            keys[stop] = -np.inf
    sort_by(keys, waiting)


@step
def _price(network: Network, draft: Draft, stop: int, waiting: int) -> None:
    """Finds the stop's best position in each route; infinitely dear where a stop limit forbids it."""
    owed = 0
    for salesman in range(network.salesmen):
        owed += max(0, stop_limits(network, salesman)[0] - draft.counts[salesman])
    for salesman in range(network.salesmen):
        fewest, most = stop_limits(network, salesman)
        has_room = draft.counts[salesman] < (most if waiting > owed else fewest)
        node = start_of(network, salesman)
        least, least_fault, after = np.inf, np.inf, node
        for _ in range(draft.counts[salesman] + 1 if has_room else 0):
            added, fault = _addition(network, draft, salesman, node, stop)
            if fault < least_fault or (fault == least_fault and added < least):
                least, least_fault, after = added, fault, node
            node = draft.following[node]
        draft.routes[salesman, _ADDED], draft.routes[salesman, _ADDED_FAULT] = least, least_fault
        draft.cheapest_after[salesman] = after


@inline
def _addition(network: Network, draft: Draft, salesman: int, after: int, stop: int) -> tuple[float, float]:
    """What the stop adds to a route's length, and to its fault, behind a node."""
    before, routes = draft.following[after], draft.routes
    there, onward = own_arc(network, salesman, after, stop), own_arc(network, salesman, stop, before)
    if not has(network.fleet):
        return there + onward - draft.legs[after], 0.0
    length, warp = routes[salesman, _DRIVEN] + there + onward - draft.legs[after], 0.0
    if has(network.windows):
        head = joined(_kept(draft.heads, after), there, visit(network.windows, stop))
        timing = joined(head, onward, _kept(draft.tails, before))
        length, warp = length_of(network, timing), timing.warp
    load = routes[salesman, _LOAD] + network.orders[stop].demand
    strays = int(routes[salesman, _STRAYS]) + is_stray(network, stop, salesman)
    fault = fault_of(network, salesman, Figures(length, load, warp, strays))
    return length - routes[salesman, _LENGTH], fault - routes[salesman, _FAULT]


@step
def _best_taker(network: Network, goal: Goal, draft: Draft, stop: int) -> int:
    total, longest, shortest, next_shortest, heaviest = 0.0, 0.0, np.inf, np.inf, 0.0
    for salesman in range(network.salesmen):
        length = draft.routes[salesman, _LENGTH]
        total, longest = total + length, max(longest, length)
        shortest, next_shortest = min(shortest, length), min(next_shortest, max(shortest, length))
        heaviest = max(heaviest, draft.routes[salesman, _LOAD])
    taker, best = -1, Score(0.0, 0.0, 0.0)
    for salesman in range(network.salesmen):
        added, length = draft.routes[salesman, _ADDED], draft.routes[salesman, _LENGTH]
        if added < np.inf:
            least = min(length + added, next_shortest if length == shortest else shortest)
            score = score_of_measures(network, goal, total + added, max(longest, length + added), least)
            if has(network.fleet):
                load = draft.routes[salesman, _LOAD] + network.orders[stop].demand
                score = with_fleet(goal, score, draft.routes[salesman, _ADDED_FAULT], max(heaviest, load))
            if taker < 0 or better(goal, score, best):
                taker, best = salesman, score
    return taker


@step
def _link(network: Network, draft: Draft, salesman: int, after: int, stop: int) -> None:
    before = draft.following[after]
    there, onward = own_arc(network, salesman, after, stop), own_arc(network, salesman, stop, before)
    draft.routes[salesman, _DRIVEN] += there + onward - draft.legs[after]
    draft.counts[salesman] += 1
    draft.following[after], draft.following[stop] = stop, before
    draft.preceding[before], draft.preceding[stop] = stop, after
    draft.legs[after], draft.legs[stop] = there, onward
    if has(network.fleet):
        draft.routes[salesman, _LOAD] += network.orders[stop].demand
        draft.routes[salesman, _STRAYS] += is_stray(network, stop, salesman)


@step
def _measure(network: Network, draft: Draft, salesman: int) -> None:
    """Brings a route's length, its fault and its timings up to date."""
    routes = draft.routes
    length, warp = routes[salesman, _DRIVEN], 0.0
    if has(network.windows):
        ahead, behind = start_of(network, salesman), end_of(network, salesman)
        head, tail = visit(network.windows, ahead), visit(network.windows, behind)
        for _ in range(draft.counts[salesman] + 1):
            way, ahead, behind = draft.legs[ahead], draft.following[ahead], draft.preceding[behind]
            head = joined(head, way, visit(network.windows, ahead))
            tail = joined(visit(network.windows, behind), draft.legs[behind], tail)
            _keep(draft.heads, ahead, head)
            _keep(draft.tails, behind, tail)
        length, warp = length_of(network, head), head.warp
    routes[salesman, _LENGTH] = length
    if has(network.fleet):
        figures = Figures(length, routes[salesman, _LOAD], warp, int(routes[salesman, _STRAYS]))
        routes[salesman, _FAULT] = fault_of(network, salesman, figures)


@inline
def _keep(timings: np.ndarray, node: int, timing: Segment) -> None:
    row = timings[node]
    row[0], row[1], row[2], row[3], row[4] = timing


@inline
def _kept(timings: np.ndarray, node: int) -> Segment:
    return Segment(timings[node, 0], timings[node, 1], timings[node, 2], timings[node, 3], timings[node, 4])
