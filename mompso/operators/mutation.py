"""The mutations that change a chromosome without looking at its fitness."""

import numpy as np

from mompso.compiled import kernel
from mompso.compiled.chance import Stream, below
from mompso.operators.base import Context, RouteMutation, probability
from mompso.operators.genes import can_pass_a_stop, reverse, slide, two_of
from mompso.problems.mtsp import MTSP
from mompso.problems.network import Network, arc


class SwapMutation(RouteMutation):
    """Exchanges two random stops.

    The random swap of Lo et al. (2018), Fig. 4, the swap of Singamsetty and Thenepalle (2021), Fig. 6,
    and the random mutation of Shaturia et al.
    """

    def _mutate(self, context: Context, x: np.ndarray) -> None:
        random_swap(context.network, x, context.stream)


class ReverseMutation(RouteMutation):
    """Reverses a random segment of the stops, which may span several routes.

    The reverse swap of Lo et al. (2018), Fig. 5, and the flip of Singamsetty and Thenepalle (2021), Fig. 7.
    """

    def _mutate(self, context: Context, x: np.ndarray) -> None:
        random_reversal(context.network, x, context.stream)


class SlideMutation(RouteMutation):
    """Moves a random stop to a random position; the stops in between close up.

    From Singamsetty and Thenepalle (2021), Fig. 8.
    """

    def _mutate(self, context: Context, x: np.ndarray) -> None:
        random_slide(context.network, x, context.stream)


class DistributionMutation(RouteMutation):
    """Raises one random salesman's stop count by one and lowers another's, if the limits allow it.

    The random distribution mutation of Lo et al. (2018), Fig. 6.
    """

    def _mutate(self, context: Context, x: np.ndarray) -> None:
        random_distribution(context.network, x, context.stream)


class NearestNeighbourMutation(RouteMutation):
    """Reorders a random segment: from a random stop of it, always on to the nearest one left.

    From Lo et al. (2018), section 3.2.2, where it is part of the sampling.

    Args:
        segment: The share of the stops that is reordered; at least two are.
    """

    def __init__(self, *, prob: float = 1.0, segment: float = 0.01) -> None:
        super().__init__(prob=prob)
        self.segment = probability("segment", segment)

    def _mutate(self, context: Context, x: np.ndarray) -> None:
        reorder_by_nearest(context.network, x, segment_size(context.problem, self.segment), context.stream)


def segment_size(problem: MTSP, share: float) -> int:
    """A share of the stops, but two if any: one stop has no other order."""
    return min(problem.n_stops, max(2, round(share * problem.n_stops))) if share else 1


@kernel
def random_swap(network: Network, x: np.ndarray, stream: Stream) -> None:
    """The kernel of `SwapMutation`."""
    one, other = two_of(stream, network.stops)
    x[one], x[other] = x[other], x[one]


@kernel
def random_reversal(network: Network, x: np.ndarray, stream: Stream) -> None:
    """The kernel of `ReverseMutation`."""
    one, other = two_of(stream, network.stops)
    reverse(x[min(one, other) : max(one, other) + 1])


@kernel
def random_slide(network: Network, x: np.ndarray, stream: Stream) -> None:
    """The kernel of `SlideMutation`."""
    origin, target = two_of(stream, network.stops)
    slide(x, origin, target)


@kernel
def random_distribution(network: Network, x: np.ndarray, stream: Stream) -> None:
    """The kernel of `DistributionMutation`."""
    taker, giver = two_of(stream, network.salesmen)
    if can_pass_a_stop(network, x, giver, taker):
        x[network.stops + taker] += 1
        x[network.stops + giver] -= 1


@kernel
def reorder_by_nearest(network: Network, x: np.ndarray, size: int, stream: Stream) -> None:
    """The kernel of `NearestNeighbourMutation`."""
    first = below(stream, network.stops - size + 1)
    chosen = first + below(stream, size)
    for index in range(first, first + size):
        x[index], x[chosen] = x[chosen], x[index]
        least = np.inf
        for candidate in range(index + 1, first + size):
            cost = arc(network, x[index], x[candidate])
            if cost < least:
                chosen, least = candidate, cost
