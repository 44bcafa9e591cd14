"""Lo's branch and bound on short pieces of a route."""

import numpy as np

from mompso.checks import whole_number
from mompso.compiled import kernel, step
from mompso.compiled.chance import Stream, below
from mompso.operators.base import Context, RouteMutation, probability
from mompso.operators.fitness import undone_if_worse
from mompso.operators.genes import copy_into, gene_at, walk_of
from mompso.problems.network import Network, arc
from mompso.problems.objectives import TOLERANCE

_LARGEST_PIECE = 9


class BranchAndBound(RouteMutation):
    """Puts random short pieces of the routes in their shortest order.

    The BaB operator of Lo et al. (2018), section 3.2.4. The nodes on either side of a piece stay put.

    Args:
        piece: The most stops in a piece, up to 9.
        share: Pieces are drawn until they add up to this share of the stops.
    """

    def __init__(self, *, prob: float = 1.0, piece: int = 5, share: float = 0.1) -> None:
        super().__init__(prob=prob)
        self.piece = whole_number("piece", piece, 2, _LARGEST_PIECE)
        self.share = probability("share", share)

    def _mutate(self, context: Context, x: np.ndarray) -> None:
        stops = self.share * context.problem.n_stops
        with undone_if_worse(context.problem, x):
            _order_pieces(context.network, x, self.piece, stops, context.stream, context.halt)


@kernel
def _order_pieces(
    network: Network, x: np.ndarray, piece: int, stops: float, stream: Stream, halt: np.ndarray
) -> None:
    walk = walk_of(network, x)
    while stops > 0 and not halt[0]:
        position = below(stream, len(walk.nodes))
        if walk.nodes[position] >= network.stops:
            continue
        start, end = walk.starts[walk.owners[position]], walk.starts[walk.owners[position] + 1] - 1
        size = min(piece, end - start - 1)
        first = min(max(position - size // 2, start + 1), end - size)
        order_exactly(network, walk.nodes[first - 1 : first + size + 1])
        for moved in range(first, first + size):
            x[gene_at(walk, moved)] = walk.nodes[moved]
        stops -= size


@kernel
def order_exactly(network: Network, path: np.ndarray) -> None:
    """Puts the inner nodes of a path in their shortest order, by depth-first search.

    A branch is cut once its length, plus the cheapest way into each node that is left, is no better
    than the best path so far.
    """
    last = len(path) - 1
    nodes, order = np.empty(len(path), np.int64), np.empty(len(path), np.int64)
    choice = np.empty(len(path), np.int64)  # at each depth, the index of `order` that is being tried there
    bound, cheapest_entry = np.empty(len(path)), np.empty(len(path))
    copy_into(path, nodes)
    best, bound[0], order[0] = 0.0, 0.0, 0
    for index in range(1, last + 1):
        order[index], cheapest_entry[index] = index, _cheapest_entry(network, nodes, index)
        best += arc(network, nodes[index - 1], nodes[index])
        bound[0] += cheapest_entry[index]
    depth, choice[1] = 1, 1
    while depth > 0:
        if choice[depth] >= max(last, depth + 1):  # every branch at this depth is done
            depth -= 1
        else:
            order[depth], order[choice[depth]] = order[choice[depth]], order[depth]
            cost = arc(network, nodes[order[depth - 1]], nodes[order[depth]])
            bound[depth] = bound[depth - 1] + cost - cheapest_entry[order[depth]]
            if bound[depth] < best * (1 - TOLERANCE):
                if depth < last:
                    depth += 1
                    choice[depth] = depth
                    continue
                best = bound[depth]
                for index in range(1, last):
                    path[index] = nodes[order[index]]
        if depth > 0:
            order[depth], order[choice[depth]] = order[choice[depth]], order[depth]
            choice[depth] += 1


@step
def _cheapest_entry(network: Network, nodes: np.ndarray, target: int) -> float:
    least = np.inf
    for source in range(len(nodes) - 1):
        if source != target:
            least = min(least, arc(network, nodes[source], nodes[target]))
    return least
