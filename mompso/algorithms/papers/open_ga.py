"""The genetic algorithm for open routes of Singamsetty and Thenepalle (2021)."""

from typing import Any, NamedTuple

import numpy as np

from mompso.algorithms.budget import evaluations_left
from mompso.algorithms.papers.blocks import BlockAlgorithm
from mompso.algorithms.papers.pool import Pool, admit, new_pool, new_record, put, score_at
from mompso.algorithms.papers.survival import SURVIVALS, brood_size, survive
from mompso.checks import switch, whole_number
from mompso.compiled import kernel
from mompso.compiled.chance import Stream, below, uniform
from mompso.errors import InputError
from mompso.operators.base import Context, one_of, probability
from mompso.operators.end_exchange import exchange_ends
from mompso.operators.fitness import Goal, better, score_of
from mompso.operators.genes import copy_into
from mompso.operators.mutation import random_reversal, random_slide, random_swap
from mompso.operators.random_sampling import RandomSampling
from mompso.operators.selection import spin, wheel_of
from mompso.problems.chromosome import GENE
from mompso.problems.mtsp import MTSP
from mompso.problems.network import Network

_PAPERS_RATE = 0.01


class _Settings(NamedTuple):
    crossover_rate: float
    mutation_rate: float
    undo_worse: bool
    per_gene: bool  # the mutation rate is a chance for each gene, not for each solution


class OpenGA(BlockAlgorithm):
    """Roulette, the end-exchange crossover, and now and then a swap, a flip or a slide.

    From Singamsetty and Thenepalle (2021). The paper's problem is `OpenMTSP(..., max_stops="even")`, but
    any other will do. The result is the best solution ever seen.

    Args:
        sampling: By default `RandomSampling`.
        gene_rate: The chance of a mutation for each stop of a child; by default the paper's 0.01.
        mutation_rate: In place of that, the chance of one mutation for the whole child.
        survival: `best` of parents and children, the children and one `elite`, or the `children` alone.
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
        gene_rate: float | None = None,
        mutation_rate: float | None = None,
        survival: str = "best",
        undo_worse: bool = False,
        max_generations: int = 10_000,
    ) -> None:
        super().__init__(pop_size, sampling)
        if gene_rate is not None and mutation_rate is not None:
            raise InputError("open-ga takes gene_rate or mutation_rate, not both; leave one out.")
        self.per_gene = mutation_rate is None
        option, rate = ("gene_rate", gene_rate) if self.per_gene else ("mutation_rate", mutation_rate)
        self._settings = _Settings(
            probability("crossover_rate", crossover_rate),
            probability(option, _PAPERS_RATE if rate is None else rate),
            switch("undo_worse", undo_worse),
            self.per_gene,
        )
        self.survival = one_of("survival", survival, SURVIVALS)
        self.max_generations = whole_number("max_generations", max_generations, 1)

    def _default_sampling(self, has_coordinates: bool) -> RandomSampling:
        return RandomSampling()

    def _chosen(self, problem: MTSP) -> dict[str, Any]:
        option = "gene_rate" if self.per_gene else "mutation_rate"
        return {**super()._chosen(problem), option: self._settings.mutation_rate}

    def _begin(self, context: Context) -> None:
        self._brood = new_pool(context.network, self._goal, self._pool.genes)
        self._record = new_record(self._pool)

    def _generation(self, context: Context) -> int:
        children = evaluations_left(self, brood_size(self.survival, len(self._pool.genes)))
        pools = self._pool, self._brood, self._record
        _breed(context.network, self._goal, self._settings, pools, children, context.stream)
        survive(self._pool, self._goal, self._brood, children, SURVIVALS.index(self.survival))
        return children

    def _leaders(self) -> Pool:
        return self._record

    def _has_ended(self) -> bool:
        return self.n_iter >= self.max_generations


@kernel
def _breed(
    network: Network,
    goal: Goal,
    settings: _Settings,
    pools: tuple[Pool, Pool, Pool],
    children: int,
    stream: Stream,
) -> None:
    """Fills the first rows of the brood. A child owes nothing to a second parent, so it is made from one."""
    old, new, record = pools
    wheel, trial = wheel_of(old.scores), np.empty(old.genes.shape[1], GENE)
    for row in range(children):
        parent, child = spin(wheel, stream), new.genes[row]
        put(new, row, old.genes[parent], score_at(old, parent))
        if uniform(stream) < settings.crossover_rate:
            exchange_ends(network, child, trial)
            score = score_of(network, goal, trial)
            if better(goal, score, score_at(new, row)):
                put(new, row, trial, score)
                admit(record, goal, trial, score)
        mutations = 0
        for _ in range(network.stops if settings.per_gene else 1):
            mutations += uniform(stream) < settings.mutation_rate
        if mutations:
            copy_into(child, trial)
            for _ in range(mutations):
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
