"""The genetic algorithm for open routes of Singamsetty and Thenepalle (2021)."""

from typing import Any, NamedTuple

import numpy as np

from mompso.algorithms.papers.blocks import BlockAlgorithm
from mompso.algorithms.papers.pool import Pool, admit, new_pool, new_record, put, score_at
from mompso.checks import switch, whole_number
from mompso.compiled import kernel
from mompso.compiled.chance import Stream, below, uniform
from mompso.operators.base import Context, probability
from mompso.operators.end_exchange import exchange_ends
from mompso.operators.fitness import Goal, better, score_of
from mompso.operators.genes import copy_into
from mompso.operators.mutation import random_reversal, random_slide, random_swap
from mompso.operators.random_sampling import RandomSampling
from mompso.operators.selection import spin, wheel_of
from mompso.problems.chromosome import GENE
from mompso.problems.network import Network


class _Settings(NamedTuple):
    crossover_rate: float
    mutation_rate: float
    undo_worse: bool


class OpenGA(BlockAlgorithm):
    """Roulette, the end-exchange crossover, and now and then a swap, a flip or a slide.

    From Singamsetty and Thenepalle (2021), as printed, which hardly searches. The paper's problem is
    `OpenMTSP(..., max_stops="even")`, but any other will do. The result is the best solution ever seen.

    Args:
        sampling: By default `RandomSampling`.
        undo_worse: Undo a mutation that makes a solution worse. This departs from the paper.
        max_generations: The run ends by itself after so many generations.
    """

    _name = "open-ga"

    def __init__(
        self,
        *,
        pop_size: int = 100,
        sampling: Any = None,
        crossover_rate: float = 0.85,
        mutation_rate: float = 0.01,
        undo_worse: bool = False,
        max_generations: int = 10_000,
    ) -> None:
        super().__init__(pop_size, sampling)
        self._settings = _Settings(
            probability("crossover_rate", crossover_rate),
            probability("mutation_rate", mutation_rate),
            switch("undo_worse", undo_worse),
        )
        self.max_generations = whole_number("max_generations", max_generations, 1)

    def _default_sampling(self, has_coordinates: bool) -> RandomSampling:
        return RandomSampling()

    def _begin(self, context: Context) -> None:
        self._spare = new_pool(context.network, self._goal, self._pool.genes)
        self._record = new_record(self._pool)

    def _generation(self, context: Context) -> int:
        _breed(
            context.network, self._goal, self._settings, self._pool, self._spare, self._record, context.stream
        )
        self._pool, self._spare = self._spare, self._pool
        return len(self._pool.genes)

    def _leaders(self) -> Pool:
        return self._record

    def _has_ended(self) -> bool:
        return self.n_iter >= self.max_generations


@kernel
def _breed(
    network: Network, goal: Goal, settings: _Settings, old: Pool, new: Pool, record: Pool, stream: Stream
) -> None:
    """One generation. Since a child owes nothing to its second parent, each is made from one."""
    wheel, trial = wheel_of(old.scores), np.empty(old.genes.shape[1], GENE)
    for row in range(len(new.genes)):
        parent, child = spin(wheel, stream), new.genes[row]
        put(new, row, old.genes[parent], score_at(old, parent))
        if uniform(stream) < settings.crossover_rate:
            exchange_ends(network, child, trial)
            score = score_of(network, goal, trial)
            if better(goal, score, score_at(new, row)):
                put(new, row, trial, score)
                admit(record, goal, trial, score)
        if uniform(stream) < settings.mutation_rate:
            copy_into(child, trial)
            _mutate(network, trial, stream)
            score = score_of(network, goal, trial)
            if not (settings.undo_worse and better(goal, score_at(new, row), score)):
                put(new, row, trial, score)
                admit(record, goal, trial, score)


@kernel
def _mutate(network: Network, x: np.ndarray, stream: Stream) -> None:
    kind = below(stream, 3)
    if kind == 0:
        random_swap(network, x, stream)
    elif kind == 1:
        random_reversal(network, x, stream)
    else:
        random_slide(network, x, stream)
