"""The crossover of Shaturia et al.: inherit the best route, and insert the other stops greedily."""

from typing import NamedTuple

import numpy as np

from mompso.compiled import kernel, step
from mompso.compiled.chance import Stream, shuffle
from mompso.operators.base import Context, RouteCrossover, one_of
from mompso.operators.fitness import Goal, Score, better, goal_of, score_of_measures
from mompso.operators.genes import copy_into
from mompso.problems.chromosome import GENE
from mompso.problems.network import Network, arc, end_of, start_of
from mompso.problems.routes import route_length

# The best route is the one of least length, or of least length a stop.
INHERITANCES = ("shortest", "per-stop")


class BestRouteCrossover(RouteCrossover):
    """One child: the parents' best route, and all other stops inserted greedily.

    From Shaturia et al., section III.E. The other stops come in random order. Each goes to the position
    that adds least distance, in the route where that leaves the best fitness. It takes O(n^2) time.

    Args:
        inherit: Which route is the best: that of least length a stop, `per-stop`, or the `shortest`.
    """

    def __init__(self, *, prob: float = 1.0, inherit: str = "per-stop") -> None:
        super().__init__(1, prob)
        self.inherit = one_of("inherit", inherit, INHERITANCES)

    def _cross(self, context: Context, first: np.ndarray, second: np.ndarray, child: np.ndarray) -> None:
        goal = goal_of(context.problem, context.random_state)
        per_stop = self.inherit == "per-stop"
        inherit_best_route(
            context.network, goal, per_stop, (first, second), child, context.stream, context.halt
        )


class _Route(NamedTuple):
    """A route that may be inherited, and its slice of the chromosome."""

    cost: float
    salesman: int
    begin: int
    end: int


class _Draft(NamedTuple):
    """Routes that are being built, as linked lists."""

    following: np.ndarray  # by node
    legs: np.ndarray  # the cost from each node to the following one
    counts: np.ndarray  # by salesman, as are the rest
    lengths: np.ndarray
    cheapest_after: np.ndarray  # the node after which the stop in hand costs least
    cheapest: np.ndarray


@kernel
def inherit_best_route(
    network: Network,
    goal: Goal,
    per_stop: bool,
    parents: tuple[np.ndarray, np.ndarray],
    child: np.ndarray,
    stream: Stream,
    halt: np.ndarray,
) -> None:
    """The kernel of `BestRouteCrossover`. If it is halted, the child is a copy of a parent."""
    first, second = parents
    best, rival = _best_route(network, first, per_stop), _best_route(network, second, per_stop)
    parent = first if best.cost <= rival.cost else second
    _, heir, begin, end = best if best.cost <= rival.cost else rival
    draft = _empty_draft(network)
    for index in range(end - 1, begin - 1, -1):
        _insert(network, draft, heir, start_of(network, heir), parent[index])
    waiting = np.empty(network.stops - (end - begin), GENE)
    for index in range(len(waiting)):
        waiting[index] = parent[index if index < begin else index + end - begin]
    shuffle(stream, waiting)
    for index in range(len(waiting)):
        if halt[0]:
            copy_into(parent, child)
            return
        _price(network, draft, waiting[index], len(waiting) - index)
        salesman = _best_taker(network, goal, draft)
        _insert(network, draft, salesman, draft.cheapest_after[salesman], waiting[index])
    _write(network, draft, child)


@step
def _best_route(network: Network, x: np.ndarray, per_stop: bool) -> _Route:
    """Of the routes that have stops, the one with the least length, or the least length a stop."""
    best, begin = _Route(np.inf, 0, 0, 0), 0
    for salesman in range(network.salesmen):
        end = begin + x[network.stops + salesman]
        if end > begin:
            cost = route_length(network, salesman, x[begin:end]) / (end - begin if per_stop else 1)
            if cost < best.cost:
                best = _Route(cost, salesman, begin, end)
        begin = end
    return best


@kernel
def _empty_draft(network: Network) -> _Draft:
    nodes, salesmen = network.stops + network.salesmen, network.salesmen
    following, counts, after = np.empty(nodes, GENE), np.empty(salesmen, GENE), np.empty(salesmen, np.int64)
    draft = _Draft(following, np.empty(nodes), counts, np.empty(salesmen), after, np.empty(salesmen))
    for salesman in range(salesmen):
        start = start_of(network, salesman)
        following[start] = end_of(network, salesman)
        draft.legs[start], draft.lengths[salesman], counts[salesman] = 0.0, 0.0, 0
    return draft


@step
def _price(network: Network, draft: _Draft, stop: int, waiting: int) -> None:
    """Finds the stop's cheapest position in each route; infinitely dear where a stop limit forbids it."""
    owed = 0
    for salesman in range(network.salesmen):
        owed += max(0, network.min_stops - draft.counts[salesman])
    full = network.max_stops if waiting > owed else network.min_stops
    for salesman in range(network.salesmen):
        node = start_of(network, salesman)
        least, after = np.inf, node
        for _ in range(draft.counts[salesman] + 1 if draft.counts[salesman] < full else 0):
            following = draft.following[node]
            added = arc(network, node, stop) + arc(network, stop, following) - draft.legs[node]
            if added < least:
                least, after = added, node
            node = following
        draft.cheapest[salesman], draft.cheapest_after[salesman] = least, after


@step
def _best_taker(network: Network, goal: Goal, draft: _Draft) -> int:
    total, longest, shortest, next_shortest = 0.0, 0.0, np.inf, np.inf
    for salesman in range(network.salesmen):
        length = draft.lengths[salesman]
        total, longest = total + length, max(longest, length)
        shortest, next_shortest = min(shortest, length), min(next_shortest, max(shortest, length))
    taker, best = -1, Score(0.0, 0.0, 0.0)
    for salesman in range(network.salesmen):
        added, length = draft.cheapest[salesman], draft.lengths[salesman]
        if added < np.inf:
            least = min(length + added, next_shortest if length == shortest else shortest)
            score = score_of_measures(network, goal, total + added, max(longest, length + added), least)
            if taker < 0 or better(goal, score, best):
                taker, best = salesman, score
    return taker


@step
def _insert(network: Network, draft: _Draft, salesman: int, after: int, stop: int) -> None:
    before = draft.following[after]
    there, onward = arc(network, after, stop), arc(network, stop, before)
    draft.lengths[salesman] += there + onward - draft.legs[after]
    draft.counts[salesman] += 1
    draft.following[after], draft.following[stop] = stop, before
    draft.legs[after], draft.legs[stop] = there, onward


@step
def _write(network: Network, draft: _Draft, child: np.ndarray) -> None:
    written = 0
    for salesman in range(network.salesmen):
        node = start_of(network, salesman)
        for _ in range(draft.counts[salesman]):
            node = draft.following[node]
            child[written] = node
            written += 1
        child[network.stops + salesman] = draft.counts[salesman]
