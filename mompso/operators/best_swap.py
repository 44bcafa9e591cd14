"""The greedy mutation of Shaturia et al."""

import numpy as np

from mompso.compiled import kernel
from mompso.operators.base import Context, RouteMutation
from mompso.operators.fitness import undone_if_worse
from mompso.operators.genes import gene_at, through, walk_of
from mompso.problems.network import Network, arc
from mompso.problems.objectives import TOLERANCE


class BestSwapMutation(RouteMutation):
    """Tries every exchange of two stops, and makes the one that shortens the total most, if any does.

    The greedy mutation of Shaturia et al., section III.F. It takes O(n^2) time.
    """

    def _mutate(self, context: Context, x: np.ndarray) -> None:
        with undone_if_worse(context.problem, x):
            best_swap(context.network, x, context.halt)


@kernel
def best_swap(network: Network, x: np.ndarray, halt: np.ndarray) -> None:
    """The kernel of `BestSwapMutation`."""
    walk = walk_of(network, x)
    nodes, around = walk.nodes, np.empty(len(walk.nodes))
    for position in range(len(nodes)):
        if nodes[position] < network.stops:
            around[position] = through(network, walk, position, nodes[position])
    best, pair = 0.0, (1, 1)
    for one in range(len(nodes)):
        a = nodes[one]
        for other in range(one + 1, len(nodes) if a < network.stops and not halt[0] else 0):
            b = nodes[other]
            if b >= network.stops:
                continue
            before = around[one] + around[other]
            after = through(network, walk, one, b) + through(network, walk, other, a)
            if other == one + 1:  # the arc between them is counted twice before, and as two loops after
                before -= arc(network, a, b)
                after += arc(network, b, a) - arc(network, a, a) - arc(network, b, b)
            if before - after > best and before - after > TOLERANCE * before:
                best, pair = before - after, (one, other)
    one, other = gene_at(walk, pair[0]), gene_at(walk, pair[1])
    if best > 0:
        x[one], x[other] = x[other], x[one]
