"""VNS-GA: the genetic algorithm with variable neighbourhood descent of Wang, Lu and Shen (2021)."""

from typing import Any, NamedTuple

import numpy as np

from mompso.algorithms.budget import evaluations_left
from mompso.algorithms.papers.blocks import BlockAlgorithm
from mompso.algorithms.papers.pool import Pool, admit, new_pool, new_record, put, rerank, score_at
from mompso.checks import switch, whole_number
from mompso.compiled import inline, kernel
from mompso.compiled.chance import Stream, uniform
from mompso.operators.base import Context, RouteSampling, probability
from mompso.operators.between_routes import balancing_insertion, forget, nearest_exchange
from mompso.operators.fitness import Goal, Score, better, score_of
from mompso.operators.genes import copy_into
from mompso.operators.polar import PolarSampling
from mompso.operators.random_sampling import RandomSampling
from mompso.operators.selection import spin, wheel_of
from mompso.operators.virtual_nodes import order_crossover, shake
from mompso.problems.chromosome import GENE
from mompso.problems.network import Network

_INSERTION, _CROSSOVER, _EXCHANGE, _DONE = range(4)


class _Settings(NamedTuple):
    crossover_rate: float
    mutation_rate: float
    shake: bool
    tries: int
    draws: int


class _Generation(NamedTuple):
    pool: Pool
    failures: np.ndarray  # a row for each solution: the memory of the insertion, then that of the exchange


class VNSGA(BlockAlgorithm):
    """Roulette, one elite, and a descent through insertion, order crossover and nearest exchange.

    From Wang, Lu and Shen (2021); the defaults are its Table 2 for 100 and 150 cities. The paper
    minimises w1 total + w2 spread, but any one objective or weighted sum will do. After a generation
    that improves nothing, a new run begins from the first population; the result is the best of all.

    Args:
        sampling: By default `PolarSampling`, or `RandomSampling` where there are no coordinates.
        crossover_rate, mutation_rate: How often a descent that comes to crossover or exchange tries it.
        shake: Where a descent finds nothing, descend from a shaken copy too. This departs from the paper.
        tries: The neighbours that an action looks at before the descent moves on.
        draws: Only improved solutions enter the next generation, unless so many draws in a row give none.
        max_generations: The run ends by itself after so many generations.
    """

    _name = "vns-ga"

    def __init__(
        self,
        *,
        pop_size: int = 80,
        sampling: Any = None,
        crossover_rate: float = 0.8,
        mutation_rate: float = 0.2,
        shake: bool = False,
        tries: int = 30,
        draws: int = 20,
        max_generations: int = 1000,
    ) -> None:
        super().__init__(pop_size, sampling)
        self._settings = _Settings(
            probability("crossover_rate", crossover_rate),
            probability("mutation_rate", mutation_rate),
            switch("shake", shake),
            whole_number("tries", tries, 1, 10**6),
            whole_number("draws", draws, 1, 10**6),
        )
        self.max_generations = whole_number("max_generations", max_generations, 1)

    def _default_sampling(self, has_coordinates: bool) -> RouteSampling:
        return PolarSampling() if has_coordinates else RandomSampling()

    def _begin(self, context: Context) -> None:
        self._first = self._pool.genes.copy()
        self._record = new_record(self._pool)
        self._now, self._next = self._first_generation(context), self._first_generation(context)

    def _first_generation(self, context: Context) -> _Generation:
        failures = np.zeros((len(self._first), 2 * context.problem.n_stops), bool)
        return _Generation(new_pool(context.network, self._goal, self._first), failures)

    def _generation(self, context: Context) -> int:
        network, stream, halt = context.network, context.stream, context.halt
        generations, most = (self._now, self._next), evaluations_left(self)
        made, improved = _breed(network, self._goal, self._settings, generations, most, stream, halt)
        self._now, self._next = self._next, self._now
        self._pool = self._now.pool
        best = self._pool.ranking[0]
        admit(self._record, self._goal, self._pool.genes[best], self._pool.score(best))
        if not improved and not self._settings.shake:  # here the paper's loop would never end
            self._now = self._first_generation(context)
        return made

    def _leaders(self) -> Pool:
        return self._record

    def _has_ended(self) -> bool:
        return self.n_iter >= self.max_generations


@kernel
def _breed(
    network: Network,
    goal: Goal,
    settings: _Settings,
    generations: tuple[_Generation, _Generation],
    most_descents: int,
    stream: Stream,
    halt: np.ndarray,
) -> tuple[int, bool]:
    """Algorithm 2 of the paper. Returns the number of descents, and whether any improved its solution."""
    old, new = generations
    wheel, descents, improved = wheel_of(old.pool.scores), 0, False
    for row in range(len(wheel)):
        x, failures, mates = new.pool.genes[row], new.failures[row], (old.pool.genes, wheel)
        for _ in range(settings.draws):
            parent = spin(wheel, stream) if row > 0 else old.pool.ranking[0]
            before = score_at(old.pool, parent)
            put(new.pool, row, old.pool.genes[parent], before)
            copy_into(old.failures[parent], failures)
            if row == 0 or halt[0] or descents == most_descents:
                break
            score = _descend(network, goal, settings, x, failures, mates, stream, halt)
            descents += 1
            if not better(goal, score, before):
                copy_into(failures, old.failures[parent])
                if settings.shake and descents < most_descents:
                    shake(network, x, stream)
                    forget(failures)
                    score = _descend(network, goal, settings, x, failures, mates, stream, halt)
                    descents += 1
            if better(goal, score, before):
                put(new.pool, row, x, score)
                improved = True
                break
            copy_into(old.pool.genes[parent], x)
            copy_into(old.failures[parent], failures)
    rerank(new.pool, goal)
    return descents, improved


@kernel
def _descend(
    network: Network,
    goal: Goal,
    settings: _Settings,
    x: np.ndarray,
    failures: np.ndarray,
    mates: tuple[np.ndarray, np.ndarray],
    stream: Stream,
    halt: np.ndarray,
) -> Score:
    """Tries the three actions in turn, and starts over whenever one improves `x`."""
    score, action = score_of(network, goal, x), _INSERTION
    while action != _DONE and not halt[0]:
        improved = False
        if action == _INSERTION:
            improved = balancing_insertion(
                network, goal, x, failures[: network.stops], settings.tries, stream
            )
        elif action == _CROSSOVER and uniform(stream) < settings.crossover_rate:
            improved = _best_child(network, goal, x, mates, settings.tries, stream)
        elif action == _EXCHANGE and uniform(stream) < settings.mutation_rate:
            improved = nearest_exchange(network, goal, x, failures[network.stops :], settings.tries, stream)
        if improved:
            score = score_of(network, goal, x)
            forget(failures)
        action = _INSERTION if improved else action + 1
    return score


@kernel
def _best_child(
    network: Network,
    goal: Goal,
    x: np.ndarray,
    mates: tuple[np.ndarray, np.ndarray],
    tries: int,
    stream: Stream,
) -> bool:
    """Crosses `x` with mates from the roulette; the best child replaces it if that is better."""
    genes, wheel = mates
    parent, child = np.empty(len(x), GENE), np.empty(len(x), GENE)
    copy_into(x, parent)
    best, improved = score_of(network, goal, x), False
    for _ in range(tries):
        mate = genes[spin(wheel, stream)]
        if _same(parent, mate):  # so is the child, and late in a run most mates are
            continue
        order_crossover(network, parent, mate, child, stream)
        score = score_of(network, goal, child)
        if better(goal, score, best):
            copy_into(child, x)
            best, improved = score, True
    return improved


@inline
def _same(one: np.ndarray, other: np.ndarray) -> bool:
    differences = 0
    for index in range(len(one)):
        differences |= one[index] ^ other[index]
    return differences == 0
