"""GAL: the genetic algorithm with local operators of Lo et al. (2018)."""

from typing import Any

import numpy as np

from mompso.algorithms.budget import evaluations_left
from mompso.algorithms.papers.blocks import BlockAlgorithm
from mompso.algorithms.papers.pool import Pool, admit, new_pool, new_record, put, rerank
from mompso.algorithms.papers.survival import SURVIVALS, brood_size, survive
from mompso.checks import whole_number
from mompso.compiled import inline, kernel
from mompso.compiled.chance import Stream, below
from mompso.errors import InputError
from mompso.operators.base import Context, RouteMutation, one_of, probability
from mompso.operators.branch_and_bound import BranchAndBound
from mompso.operators.cross_elimination import CrossElimination
from mompso.operators.edge_recombination import recombine_edges
from mompso.operators.fitness import Goal, Score, better, score_of
from mompso.operators.genes import copy_into
from mompso.operators.geometry import nearest_stops
from mompso.operators.mutation import random_distribution, random_reversal, random_swap
from mompso.operators.selection import spin
from mompso.operators.sweep import SweepSampling
from mompso.problems.mtsp import MTSP
from mompso.problems.network import Network

_RATES = ("crossover_rate", "swap_rate", "reverse_rate", "distribution_rate")
_CROSSOVER, _SWAP, _REVERSE, _DISTRIBUTION = range(len(_RATES))
_LOCAL_CHOICES = ("both", "ce", "bab", "none")
_LOCAL_RANKS = (1, 2, 4)


class GAL(BlockAlgorithm):
    """Edge recombination and three mutations, with cross elimination and branch and bound on the best.

    From Lo et al. (2018); the defaults are its Table 2. Each child is made by one operator, drawn in
    proportion to the four rates, from parents that won a binary tournament.

    Args:
        sampling: By default `SweepSampling`, without its swept half where there are no coordinates.
        survival: `best` of parents and children, the children and one `elite`, or the `children` alone.
        local: `both`, `ce`, `bab` or `none`; by default both, or `bab` where there are no coordinates.
        local_every: The generations between two rounds of the local operators.
        bab_threshold: A round in which branch and bound gains less than this share switches it off...
        bab_pause: ...for this many rounds.
        stall: A run ends by itself after this many generations without improvement.
        runs: So many follow one another, each from a new sample, and the result is the best of all.
    """

    _name = "gal"

    def __init__(
        self,
        *,
        pop_size: int = 50,
        sampling: Any = None,
        crossover_rate: float = 0.4,
        swap_rate: float = 0.3,
        reverse_rate: float = 0.1,
        distribution_rate: float = 0.2,
        survival: str = "best",
        local: str | None = None,
        local_every: int = 100,
        bab_threshold: float = 0.0,
        bab_pause: int = 5,
        stall: int = 10_000,
        runs: int = 1,
    ) -> None:
        super().__init__(pop_size, sampling)
        rates = crossover_rate, swap_rate, reverse_rate, distribution_rate
        self._wheel = np.cumsum([probability(name, rate) for name, rate in zip(_RATES, rates)])
        if not self._wheel.any():
            raise InputError("gal's four rates are all 0; make at least one of them positive.")
        self.survival = one_of("survival", survival, SURVIVALS)
        self.local = None if local is None else one_of("local", local, _LOCAL_CHOICES)
        self.local_every = whole_number("local_every", local_every, 1)
        self.bab_threshold = probability("bab_threshold", bab_threshold)
        self.bab_pause = whole_number("bab_pause", bab_pause)
        self.stall = whole_number("stall", stall, 1)
        self.runs = whole_number("runs", runs, 1)

    def _check(self, problem: MTSP) -> None:
        super()._check(problem)
        if self.local in ("both", "ce"):
            CrossElimination()._check(problem)

    def _default_sampling(self, has_coordinates: bool) -> SweepSampling:
        return SweepSampling() if has_coordinates else SweepSampling(swept=0)

    def _chosen(self, problem: MTSP) -> dict[str, Any]:
        local = self.local or ("bab" if problem.instance.coordinates is None else "both")
        rates = dict(zip(_RATES, np.diff(self._wheel, prepend=0).round(12).tolist()))
        return {**super()._chosen(problem), **rates, "local": local}

    def _begin(self, context: Context) -> None:
        self._local = self._chosen(self.problem)["local"]
        self._brood = new_pool(context.network, self._goal, self._pool.genes)
        self._record = new_record(self._pool)
        self._paused_rounds, self._runs_left = 0, self.runs - 1

    def _generation(self, context: Context) -> int:
        if self._runs_left and self._has_stalled() and evaluations_left(self) >= self.pop_size:
            return self._start_anew(context)
        network, stream, halt = context.network, context.stream, context.halt
        children = evaluations_left(self, brood_size(self.survival, len(self._pool.genes)))
        operators = self._wheel, nearest_stops(context.problem)
        _breed(network, self._goal, operators, self._pool, self._brood, children, stream, halt)
        survive(self._pool, self._goal, self._brood, children, SURVIVALS.index(self.survival))
        if self.n_iter % self.local_every == 0:
            if self._local in ("both", "ce"):
                self._improve_leaders(context, CrossElimination())
            if self._local in ("both", "bab"):
                self._branch_and_bound(context)
        return children

    def _start_anew(self, context: Context) -> int:
        genes = self.problem.formulation.checked(self._initialize_infill().get("X"))
        self._pool, self._brood = (new_pool(context.network, self._goal, genes) for _ in range(2))
        self._best_score, self._improved_in = self._leading_score(), self.n_iter
        self._paused_rounds, self._runs_left = 0, self._runs_left - 1
        return len(genes)

    def _branch_and_bound(self, context: Context) -> None:
        if self._paused_rounds:
            self._paused_rounds -= 1
        elif self._improve_leaders(context, BranchAndBound()) < self.bab_threshold:
            self._paused_rounds = self.bab_pause

    def _improve_leaders(self, context: Context, local: RouteMutation) -> float:
        """Applies a local operator to the best, second and fourth; returns the greatest share gained."""
        pool, gain = self._pool, 0.0
        for row in [pool.ranking[rank - 1] for rank in _LOCAL_RANKS if rank <= len(pool.ranking)]:
            x, before = pool.genes[row].copy(), pool.score(row)
            local._mutate(context, x)
            after = score_of(context.network, self._goal, x)
            if better(self._goal, after, before):
                pool.genes[row], pool.scores[row] = x, after
                gain = max(gain, 1 - after.value / before.value if before.value else 0.0)
        rerank(pool, self._goal)
        return gain

    def _leading_score(self) -> Score:
        """That of the run in hand, whose stall owes nothing to earlier runs."""
        return self._pool.score(self._pool.ranking[0])

    def _note_improvement(self) -> None:
        super()._note_improvement()
        if self._improved_in == self.n_iter:
            admit(self._record, self._goal, self._pool.genes[self._pool.ranking[0]], self._best_score)

    def _leaders(self) -> Pool:
        return self._record

    def _has_stalled(self) -> bool:
        return self.n_iter - self._improved_in >= self.stall

    def _has_ended(self) -> bool:
        return not self._runs_left and self._has_stalled()


@kernel
def _breed(
    network: Network,
    goal: Goal,
    operators: tuple[np.ndarray, np.ndarray],
    pool: Pool,
    brood: Pool,
    children: int,
    stream: Stream,
    halt: np.ndarray,
) -> None:
    """Fills the first rows of the brood, each by one operator."""
    wheel, nearest = operators
    for row in range(children):
        child, parent = brood.genes[row], pool.genes[_tournament(pool, stream)]
        copy_into(parent, child)
        chosen = spin(wheel, stream)
        if chosen == _CROSSOVER and not halt[0]:
            recombine_edges(network, nearest, parent, pool.genes[_tournament(pool, stream)], child, stream)
        elif chosen == _SWAP:
            random_swap(network, child, stream)
        elif chosen == _REVERSE:
            random_reversal(network, child, stream)
        elif chosen == _DISTRIBUTION:
            random_distribution(network, child, stream)
        put(brood, row, child, score_of(network, goal, child))


@inline
def _tournament(pool: Pool, stream: Stream) -> int:
    """The row of the better of two random solutions."""
    return pool.ranking[min(below(stream, len(pool.ranking)), below(stream, len(pool.ranking)))]
