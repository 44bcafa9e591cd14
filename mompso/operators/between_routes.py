"""Wang's two moves between routes. Each is kept only if it improves the fitness, and remembers its failures.

The memory is a flag for each stop, true once the move has failed with it. It holds for one solution, so
whoever keeps it must wipe it when that changes.
"""

from collections.abc import Callable

import numpy as np

from mompso.checks import whole_number
from mompso.compiled import has, inline, kernel, step
from mompso.compiled.chance import Stream, below
from mompso.operators.base import Context, RouteMutation
from mompso.operators.fitness import Goal, better, goal_of, score_of, score_with
from mompso.operators.genes import Walk, can_pass_a_stop, copy_into, gene_at, slide, through, walk_of
from mompso.problems.chromosome import GENE
from mompso.problems.network import Network, arc

_NONE = -1


class _RememberingMutation(RouteMutation):
    def __init__(self, *, prob: float = 1.0, tries: int = 10) -> None:
        super().__init__(prob=prob)
        self.tries = whole_number("tries", tries, 1, 10**6)

    def _attempt(self, move: Callable[..., bool], context: Context, x: np.ndarray) -> None:
        goal, failed = goal_of(context.problem, context.random_state), np.zeros(context.problem.n_stops, bool)
        move(context.network, goal, x, failed, self.tries, context.stream)


class BalancingInsertion(_RememberingMutation):
    """Moves a random stop of the longest route to its cheapest position in the shortest, if that is better.

    The distance comparison insertion, neighbourhood action 1, of Wang, Lu and Shen (2021), Fig. 1.

    Args:
        tries: The most stops that are tried; none is tried twice.
    """

    def _mutate(self, context: Context, x: np.ndarray) -> None:
        self._attempt(balancing_insertion, context, x)


class NearestExchange(_RememberingMutation):
    """Exchanges a random stop with the nearest stop of any other route, if that is better.

    Neighbourhood action 3 of Wang, Lu and Shen (2021), Fig. 3.

    Args:
        tries: The most stops that are tried; none is tried twice.
    """

    def _mutate(self, context: Context, x: np.ndarray) -> None:
        self._attempt(nearest_exchange, context, x)


@kernel
def balancing_insertion(
    network: Network, goal: Goal, x: np.ndarray, failed: np.ndarray, tries: int, stream: Stream
) -> bool:
    """The kernel of `BalancingInsertion`. Returns whether the solution improved."""
    walk = walk_of(network, x)
    score = score_with(network, goal, walk.lengths, (0, 0), (0.0, 0.0))
    if has(network.fleet):
        score, trial = score_of(network, goal, x), np.empty(len(x), GENE)
    giver, taker = 0, 0
    for salesman in range(network.salesmen):
        giver = salesman if walk.lengths[salesman] > walk.lengths[giver] else giver
        taker = salesman if walk.lengths[salesman] < walk.lengths[taker] else taker
    if giver == taker or not can_pass_a_stop(network, x, giver, taker):
        return False
    for _ in range(tries):
        origin = _untried(network, walk.nodes[walk.starts[giver] : walk.starts[giver + 1]], failed, stream)
        if origin == _NONE:
            break
        origin += walk.starts[giver]
        stop = walk.nodes[origin]
        saved = through(network, walk, origin, stop)
        saved -= arc(network, walk.nodes[origin - 1], walk.nodes[origin + 1])
        after, added = _cheapest_position(network, walk, taker, stop)
        reached = score_with(network, goal, walk.lengths, (giver, taker), (-saved, added))
        if has(network.fleet):  # whose rules the arcs do not tell
            copy_into(x, trial)
            _move(network, walk, origin, after, trial)
            reached = score_of(network, goal, trial)
        if better(goal, reached, score):
            _move(network, walk, origin, after, x)
            return True
        failed[stop] = True
    return False


@kernel
def nearest_exchange(
    network: Network, goal: Goal, x: np.ndarray, failed: np.ndarray, tries: int, stream: Stream
) -> bool:
    """The kernel of `NearestExchange`. Returns whether the solution improved."""
    walk = walk_of(network, x)
    score = score_with(network, goal, walk.lengths, (0, 0), (0.0, 0.0))
    if has(network.fleet):
        score, trial = score_of(network, goal, x), np.empty(len(x), GENE)
    for _ in range(tries):
        one = _untried(network, walk.nodes, failed, stream)
        other = _NONE if one == _NONE else _nearest_elsewhere(network, walk, one)
        if other == _NONE:
            break
        a, b = walk.nodes[one], walk.nodes[other]
        changes = (
            through(network, walk, one, b) - through(network, walk, one, a),
            through(network, walk, other, a) - through(network, walk, other, b),
        )
        routes = walk.owners[one], walk.owners[other]
        reached = score_with(network, goal, walk.lengths, routes, changes)
        if has(network.fleet):
            copy_into(x, trial)
            trial[gene_at(walk, one)], trial[gene_at(walk, other)] = b, a
            reached = score_of(network, goal, trial)
        if better(goal, reached, score):
            x[gene_at(walk, one)], x[gene_at(walk, other)] = b, a
            return True
        failed[a] = True
    return False


@inline
def _move(network: Network, walk: Walk, origin: int, after: int, x: np.ndarray) -> None:
    """Moves the stop at one position of the walk to behind a position in another route."""
    giver, taker = walk.owners[origin], walk.owners[after]
    slide(x, gene_at(walk, origin), gene_at(walk, after) + (taker < giver))
    x[network.stops + giver] -= 1
    x[network.stops + taker] += 1


@inline
def forget(failed: np.ndarray) -> None:
    """Wipes a memory of failures."""
    for stop in range(len(failed)):
        failed[stop] = False


@step
def _untried(network: Network, nodes: np.ndarray, failed: np.ndarray, stream: Stream) -> int:
    """The index in `nodes` of a random stop that has not failed."""
    count = 0
    for index in range(len(nodes)):
        count += nodes[index] < network.stops and not failed[nodes[index]]
    to_pass = below(stream, count)
    for index in range(len(nodes)):
        if nodes[index] < network.stops and not failed[nodes[index]]:
            if to_pass == 0:
                return index
            to_pass -= 1
    return _NONE


@step
def _cheapest_position(network: Network, walk: Walk, salesman: int, stop: int) -> tuple[int, float]:
    """The position in a route after which the stop adds least, and what it adds."""
    after, least = _NONE, np.inf
    for position in range(walk.starts[salesman], walk.starts[salesman + 1] - 1):
        a, b = walk.nodes[position], walk.nodes[position + 1]
        added = arc(network, a, stop) + arc(network, stop, b) - arc(network, a, b)
        if added < least:
            after, least = position, added
    return after, least


@step
def _nearest_elsewhere(network: Network, walk: Walk, origin: int) -> int:
    nearest, least = _NONE, np.inf
    for position in range(len(walk.nodes)):
        if walk.nodes[position] < network.stops and walk.owners[position] != walk.owners[origin]:
            cost = arc(network, walk.nodes[origin], walk.nodes[position])
            if cost < least:
                nearest, least = position, cost
    return nearest
