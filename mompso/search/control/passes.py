"""A whole run: passes, each of which attacks the ends, then the middle, and then refines."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from mompso.problems.objectives import LONGEST, TOTAL
from mompso.search.control.budget import Steps, WorkBudget
from mompso.search.control.evolution import Evolution
from mompso.search.control.islands import along_front, one_end
from mompso.search.control.parameters import BALANCING, FILLING, SAVING
from mompso.search.control.refining import refine
from mompso.search.control.scalariser import CHEAPEST, SHORTEST_LONGEST, Scalariser
from mompso.search.control.thread_pool import ThreadPool

# Shares of what is left of a pass; refining takes the rest.
_ONLY_END, _CHEAP_END, _BALANCED_END, _MIDDLE = 0.8, 0.05, 0.14, 0.45
_WORK_PER_ISLAND = 100  # for each stop
_MOST_ISLANDS = 24
_MOST_SKETCHES = 8
_LEAST_WORK = 10_000
_FRONT_GROWTH = 1.2
_PATIENCE = 3000  # work for each stop
_TRIFLE = 2e-4  # of the mean route


class Passes:
    """Steers the pool.

    Args:
        objectives: A row of weights on total, longest and spread for each objective.
        is_optimal: Tells whether no solution can have a lower `longest` than the one given.

    Attributes:
        has_stalled: Whether there has been no progress for longer than it took to get this far.
        optimal: Whether `longest` is the only objective and has met its lower bound.
    """

    def __init__(
        self,
        pool: ThreadPool,
        scalariser: Scalariser,
        objectives: np.ndarray,
        is_optimal: Callable[[float], bool],
    ) -> None:
        self._pool, self._scalariser, self._objectives, self._is_optimal = (
            pool,
            scalariser,
            objectives,
            is_optimal,
        )
        self._done, self._work_at_progress = 0, 0.0
        self.has_stalled = False
        self.optimal = False

    def run(self, budget: WorkBudget) -> Steps:
        """Goes on for ever, unless the best possible is reached."""
        yield from self._sketch()
        budget.enough = self._meets_bound
        for effort in efforts(self._pool.network.stops, len(self._objectives)):
            if self._meets_bound():
                break
            before = (self._pool.archive or self._pool.misses).points
            # A last pass that is short would be wasted, so the one before takes all that is left.
            last = 0 < budget.work_left() < 1.7 * effort
            yield from self._one_pass(budget.part(1.0, math.inf if last else effort))
            self._done += 1
            if self._has_progressed(before):
                self._work_at_progress = self._pool.work
            self.has_stalled = (
                self._pool.work > 2 * self._work_at_progress + _PATIENCE * self._pool.network.stops
            )
            yield
        budget.enough = bool
        yield from self._save_within_bound(budget)

    def _sketch(self) -> Steps:
        """Gets a first front at once, by splitting one tour in several ways."""
        pool = self._pool
        cheapest = pool.construct([None], np.array([self._scalariser.max_length]), noise=0.0)
        yield
        if not len(cheapest):
            return
        caps = np.zeros(1)
        if len(self._objectives) > 1:
            salesmen, longest = (
                pool.network.salesmen,
                (pool.archive or pool.misses).measures[:, LONGEST].max(),
            )
            caps = np.r_[0, longest / np.geomspace(1, salesmen, min(salesmen, _MOST_SKETCHES))[1:]]
        pool.construct([cheapest[0]] * len(caps), caps, noise=0.0)
        yield

    def _one_pass(self, budget: WorkBudget) -> Steps:
        pool, objectives = self._pool, self._objectives
        if not pool.archive:  # nothing keeps the length limit yet
            yield from self._attack_end(SHORTEST_LONGEST, budget.part(0.5))
        if len(objectives) == 1:
            yield from self._attack_end(objectives[0], budget.part(_ONLY_END))
        else:
            for weights in sorted(objectives, key=lambda row: -row[TOTAL]):
                yield from self._attack_end(
                    weights, budget.part(_CHEAP_END if weights[TOTAL] else _BALANCED_END)
                )
            yield from self._attack_middle(budget.part(_MIDDLE))
        yield from refine(pool, self._scalariser, objectives, budget)

    def _attack_end(self, weights: np.ndarray, budget: WorkBudget) -> Steps:
        network = self._pool.network
        unbound = network.max_stops > network.stops - network.salesmen and network.min_stops <= 1
        plain = weights.sum() == weights[TOTAL] and unbound and network.max_length == math.inf
        parameters = SAVING if plain else BALANCING
        if self._done:
            parameters = parameters.varied(self._pool.random)
        if budget.spent() < 1:
            yield from Evolution(self._pool, self._scalariser, parameters, one_end(weights), budget).run()

    def _attack_middle(self, budget: WorkBudget) -> Steps:
        pool = self._pool
        if pool.archive and budget.spent() < 1:
            pairs = np.clip(budget.work_left() / pool.network.stops / _WORK_PER_ISLAND, 2, _MOST_ISLANDS) // 2
            islands = along_front(pool.archive, self._objectives, 2 * int(pairs), pool.random)
            yield from Evolution(pool, self._scalariser, FILLING, islands, budget).run()

    def _save_within_bound(self, budget: WorkBudget) -> Steps:
        """With `longest` at its bound, lowers `total` until that stops too."""
        pool = self._pool
        scalariser = replace(self._scalariser, max_length=float(pool.archive.measures[0, LONGEST]))
        total = math.inf
        while pool.archive.measures[0, TOTAL] < total * (1 - 1e-4):
            total = pool.archive.measures[0, TOTAL]
            yield from refine(pool, scalariser, CHEAPEST[None], budget.part(1.0, 500 * pool.network.stops))

    def _meets_bound(self) -> bool:
        if self._pool.archive and np.array_equal(self._objectives > 0, [SHORTEST_LONGEST]):
            self.optimal = self.optimal or self._is_optimal(float(self._pool.archive.measures[0, LONGEST]))
        return self.optimal

    def _has_progressed(self, points: np.ndarray) -> bool:
        """Whether some solution is now better than all of `points` by more than a trifle."""
        now = (self._pool.archive or self._pool.misses).points
        trifle = _TRIFLE * now[:, -1:] / self._scalariser.salesmen
        return not all((points <= point).all(axis=1).any() for point in now + trifle)


def efforts(stops: int, objectives: int) -> Iterator[float]:
    """A front builds on its earlier passes, so those grow steadily.

    For one objective each pass is a fresh try. Some instances yield to many short tries and some to a long
    one, so the lengths go 1, 1, 3, 1, 1, 3, 1, 1, 9, ..., which gives each length the same share in all.
    """
    if objectives > 1:
        effort: float = stops * min(5 * stops, 1200) * (objectives - 1) + _LEAST_WORK
        while True:
            yield effort
            effort *= _FRONT_GROWTH
    for count in itertools.count(1):
        length = 1
        while count % (3 * length) == 0:
            length *= 3
        yield (stops * min(stops**2 / 100, 20_000) + _LEAST_WORK) * length
