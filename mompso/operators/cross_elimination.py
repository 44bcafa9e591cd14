"""Lo's cross elimination, within a route and between two."""

from typing import NamedTuple

import numpy as np

from mompso.checks import whole_number
from mompso.compiled import inline, kernel, step
from mompso.operators.base import Context, RouteMutation, probability
from mompso.operators.crossings import find_crossings, sort_by
from mompso.operators.fitness import Goal, better, goal_of, score_of
from mompso.operators.genes import Walk, allows_count, copy_into, gene_at, lay_out, reverse, walk_of
from mompso.operators.geometry import plane
from mompso.problems.chromosome import GENE
from mompso.problems.network import Network, arc


class CrossElimination(RouteMutation):
    """Finds the edges that cross, and uncrosses them in order of their estimated saving.

    The CE operator of Lo et al. (2018), section 3.2.4. Within a route it reverses the part between the
    two edges. Two routes can be joined anew in two ways, and it takes the better that keeps the stop
    limits. A change is kept only if the true costs make it better, so one-way costs are safe.

    Args:
        cycles: The most times that crossings are looked for.
        least_gain: A cycle that improves the fitness by less than this share is the last.
    """

    _needs_coordinates = True

    def __init__(self, *, prob: float = 1.0, cycles: int = 5, least_gain: float = 0.01) -> None:
        super().__init__(prob=prob)
        self.cycles = whole_number("cycles", cycles, 1)
        self.least_gain = probability("least_gain", least_gain)

    def _mutate(self, context: Context, x: np.ndarray) -> None:
        goal = goal_of(context.problem, context.random_state)
        for _ in range(self.cycles):
            before, after = _uncross(context.network, plane(context.problem), goal, x, context.halt)
            if after == before or (before.excess == 0 and after.value > before.value * (1 - self.least_gain)):
                break


class _Cuts(NamedTuple):
    """Two edges, the earlier first, as their salesmen and the indices of the genes that follow them."""

    one: int
    other: int
    first: int
    second: int


@kernel
def _uncross(network: Network, points: np.ndarray, goal: Goal, x: np.ndarray, halt: np.ndarray) -> tuple:
    """One cycle. Returns the score before it and after it."""
    walk = walk_of(network, x)
    crossings = find_crossings(points, walk, halt)
    order = _by_saving(network, walk, crossings)
    found_in, position_of = np.empty(len(walk.nodes), np.int64), np.empty(len(walk.nodes), np.int64)
    copy_into(walk.nodes, found_in)
    _locate(walk, position_of)
    trial = np.empty(len(x), GENE)
    before = score = score_of(network, goal, x)
    for rank in range(len(order)):
        one = _edge_now(found_in, position_of, crossings[order[rank], 0])
        other = _edge_now(found_in, position_of, crossings[order[rank], 1])
        if one < 0 or other < 0 or halt[0]:
            continue
        one, other = min(one, other), max(one, other)
        cuts = _Cuts(walk.owners[one], walk.owners[other], gene_at(walk, one) + 1, gene_at(walk, other) + 1)
        best_way = -1
        for way in range(1 if cuts.one == cuts.other else 2):
            copy_into(x, trial)
            if _rejoin(network, walk, cuts, way == 1, trial):
                reached = score_of(network, goal, trial)
                if better(goal, reached, score):
                    best_way, score = way, reached
        if best_way >= 0:
            _rejoin(network, walk, cuts, best_way == 1, x)
            lay_out(network, x, walk)
            _locate(walk, position_of)
    return before, score


@kernel
def _by_saving(network: Network, walk: Walk, crossings: np.ndarray) -> np.ndarray:
    """The crossings' order, from the change in the four edges alone."""
    changes, order = np.empty(len(crossings)), np.empty(len(crossings), np.int64)
    for row in range(len(crossings)):
        one, other = crossings[row, 0], crossings[row, 1]
        a, b, c, d = walk.nodes[one], walk.nodes[one + 1], walk.nodes[other], walk.nodes[other + 1]
        joined = arc(network, a, c) + arc(network, b, d)
        if walk.owners[one] != walk.owners[other]:
            joined = min(joined, arc(network, a, d) + arc(network, c, b))
        changes[row], order[row] = joined - arc(network, a, b) - arc(network, c, d), row
    sort_by(changes, order)
    return order


@inline
def _locate(walk: Walk, position_of: np.ndarray) -> None:
    for position in range(len(walk.nodes)):
        position_of[walk.nodes[position]] = position


@inline
def _edge_now(found_in: np.ndarray, position_of: np.ndarray, found_at: int) -> int:
    """Where an edge begins now, in either direction, or -1 if an earlier change removed it."""
    here, there = position_of[found_in[found_at]], position_of[found_in[found_at + 1]]
    return min(here, there) if abs(here - there) == 1 else -1


@step
def _rejoin(network: Network, walk: Walk, cuts: _Cuts, exchange_tails: bool, x: np.ndarray) -> bool:
    """Joins head to head and tail to tail, or each head to the other's tail; false if a limit forbids it."""
    if cuts.one == cuts.other:
        reverse(x[cuts.first : cuts.second])
        return True
    counts = x[network.stops :]
    head = cuts.first - (walk.starts[cuts.one] - 2 * cuts.one)
    other_head = cuts.second - (walk.starts[cuts.other] - 2 * cuts.other)
    tail, other_tail = counts[cuts.one] - head, counts[cuts.other] - other_head
    gained = other_tail if exchange_tails else other_head
    count, other_count = head + gained, tail + other_head + other_tail - gained
    if not (allows_count(network, cuts.one, count) and allows_count(network, cuts.other, other_count)):
        return False
    counts[cuts.one], counts[cuts.other] = count, other_count
    # Reversing the whole stretch exchanges its ends; then each block that keeps its direction is turned back.
    stretch = x[cuts.first : cuts.second + (other_tail if exchange_tails else 0)]
    between = cuts.second - other_head - cuts.first - tail
    reverse(stretch)
    if exchange_tails:
        reverse(stretch[:gained])
        reverse(stretch[gained : gained + other_head + between])
        reverse(stretch[len(stretch) - tail :])
    else:
        reverse(stretch[gained : gained + between])
    return True
