"""The steady-state genetic algorithm of Shaturia et al."""

from typing import Any, NamedTuple

import numpy as np

from mompso.algorithms.budget import evaluations_left
from mompso.algorithms.papers.blocks import BlockAlgorithm
from mompso.algorithms.papers.pool import Pool, admit
from mompso.checks import whole_number
from mompso.compiled import kernel
from mompso.compiled.chance import Stream, uniform
from mompso.operators.base import Context, one_of, probability
from mompso.operators.best_route import INHERITANCES, inherit_best_route
from mompso.operators.best_swap import best_swap
from mompso.operators.fitness import LEAST_TOTAL, Goal, score_of
from mompso.operators.genes import two_of
from mompso.operators.mutation import random_swap
from mompso.operators.random_sampling import RandomSampling
from mompso.problems.chromosome import GENE
from mompso.problems.network import Network

# About a hundredth of a second's worth of pairs of stops, so that Ctrl-C is seen soon.
_PAIRS_PER_CALL = 2_000_000


class _Settings(NamedTuple):
    insertion: Goal
    per_stop: bool
    random_rate: float


class SSGA(BlockAlgorithm):
    """One child at a time: best-route inheritance, a random or the best swap, and out goes the worst.

    From Shaturia et al. A generation is as many children as the population has members.

    Args:
        sampling: By default `RandomSampling`.
        random_rate: The share of children that get a random swap; the rest get the best swap.
        inherit: Which route is the best: the `shortest`, or that of least length a stop, `per-stop`.
        insertion: What the greedy insertion minimises: the `fitness`, or the `total` alone.
        max_generations: The run ends by itself after so many generations, or...
        stall: ...after so many in which the best has improved by no more than...
        threshold: ...this share.
    """

    _name = "ssga"

    def __init__(
        self,
        *,
        pop_size: int = 200,
        sampling: Any = None,
        random_rate: float = 0.3,
        inherit: str = "shortest",
        insertion: str = "fitness",
        max_generations: int = 1000,
        stall: int = 100,
        threshold: float = 1e-4,
    ) -> None:
        super().__init__(pop_size, sampling)
        self.random_rate = probability("random_rate", random_rate)
        self.inherit = one_of("inherit", inherit, INHERITANCES)
        self.insertion = one_of("insertion", insertion, ("fitness", "total"))
        self.max_generations = whole_number("max_generations", max_generations, 1)
        self.stall = whole_number("stall", stall, 1)
        self._threshold = probability("threshold", threshold)

    def _default_sampling(self, has_coordinates: bool) -> RandomSampling:
        return RandomSampling()

    def _generation(self, context: Context) -> int:
        insertion = self._goal if self.insertion == "fitness" else LEAST_TOTAL
        settings = _Settings(insertion, self.inherit == "per-stop", self.random_rate)
        wanted, made = evaluations_left(self, self.pop_size), 0
        batch = 1 + _PAIRS_PER_CALL // context.problem.n_stops**2
        while made < wanted and not context.halt[0]:
            children = min(batch, wanted - made)
            _breed(context.network, self._goal, settings, self._pool, children, context.stream, context.halt)
            made += children
        return made

    def _has_ended(self) -> bool:
        return self.n_iter >= self.max_generations or self.n_iter - self._improved_in >= self.stall


@kernel
def _breed(
    network: Network,
    goal: Goal,
    settings: _Settings,
    pool: Pool,
    children: int,
    stream: Stream,
    halt: np.ndarray,
) -> None:
    child = np.empty(pool.genes.shape[1], GENE)
    for _ in range(children):
        if halt[0]:
            return
        first, second = two_of(stream, len(pool.genes))
        parents = pool.genes[first], pool.genes[second]
        inherit_best_route(network, settings.insertion, settings.per_stop, parents, child, stream, halt)
        if uniform(stream) < settings.random_rate:
            random_swap(network, child, stream)
        else:
            best_swap(network, child, halt)
        admit(pool, goal, child, score_of(network, goal, child))
