"""Lo's initial population: sweep lines and random solutions, of which the best few are kept."""

import numpy as np

from mompso.checks import whole_number
from mompso.compiled import has, kernel
from mompso.compiled.chance import Stream, below
from mompso.operators.base import Context, RouteSampling, probability
from mompso.operators.fitness import goal_of, score_of
from mompso.operators.geometry import clockwise
from mompso.operators.mutation import reorder_by_nearest, segment_size
from mompso.operators.random_sampling import first_distinct, random_chromosome
from mompso.operators.repair import keep_stop_limits
from mompso.problems.chromosome import GENE
from mompso.problems.network import Network


class SweepSampling(RouteSampling):
    """The best distinct solutions of a large pool, half of it swept around the depot and half random.

    From Lo et al. (2018), section 3.2.2. A sweep takes the stops clockwise from a random one, and one
    segment of it is put in nearest-neighbour order. Every route gets an even share of the stops.

    Args:
        pool: How many solutions are drawn, if more than are asked for.
        swept: The share of the pool that is swept; with 0, no coordinates are needed.
        segment: The share of the stops that is reordered.
    """

    def __init__(self, *, pool: int = 3000, swept: float = 0.5, segment: float = 0.01) -> None:
        super().__init__()
        self.pool = whole_number("pool", pool, 1, 10**7)
        self.swept = probability("swept", swept)
        self.segment = probability("segment", segment)
        self._needs_coordinates = self.swept > 0

    def _sample(self, context: Context, count: int) -> list[np.ndarray]:
        # Only each candidate's seed is kept, since the pool itself could take gigabytes.
        seeds = context.random_state.integers(0, 2**64, max(self.pool, count), dtype=np.uint64)
        goal = goal_of(context.problem, context.random_state)
        scores = []
        for index in range(len(seeds)):
            scores.append(score_of(context.network, goal, self._candidate(context, seeds, index)))
            if context.halt[0]:
                break
        best_first = sorted(range(len(scores)), key=scores.__getitem__)
        return first_distinct(
            context, count, (self._candidate(context, seeds, index) for index in best_first)
        )

    def _candidate(self, context: Context, seeds: np.ndarray, index: int) -> np.ndarray:
        problem, network, stream = context.problem, context.network, seeds[index : index + 1].copy()
        if index < self.swept * len(seeds):
            return _swept(network, clockwise(problem), segment_size(problem, self.segment), stream)
        x = random_chromosome(network, stream)
        share_evenly(network, x)
        return x


@kernel
def share_evenly(network: Network, x: np.ndarray) -> None:
    """Sets stop counts that differ by one at the most, as far as the salesmen's own limits allow."""
    for salesman in range(network.salesmen):
        x[network.stops + salesman] = (network.stops + network.salesmen - 1 - salesman) // network.salesmen
    if has(network.fleet):
        keep_stop_limits(network, x)


@kernel
def _swept(network: Network, order: np.ndarray, segment: int, stream: Stream) -> np.ndarray:
    x = np.empty(network.stops + network.salesmen, GENE)
    first = below(stream, network.stops)
    for index in range(network.stops):
        x[index] = order[(first + index) % network.stops]
    reorder_by_nearest(network, x, segment, stream)
    share_evenly(network, x)
    return x
