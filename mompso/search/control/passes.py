"""A whole run: passes, each of which attacks the ends, then the middle, and then refines."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from mompso.problems.network import is_present
from mompso.problems.objectives import LONGEST, SPREAD, TOTAL
from mompso.search.control.evolution import Evolution
from mompso.search.control.islands import Islands, along_front, one_end
from mompso.search.control.parameters import EvolutionParameters, parameters_for
from mompso.search.control.refining import refine
from mompso.search.control.scalariser import CHEAPEST, SHORTEST_LONGEST, Scalariser, coarse
from mompso.search.control.threads.budget import WorkBudget
from mompso.search.control.threads.strands import Strand, together
from mompso.search.control.threads.tasks import constructing, polishing, strict_cost
from mompso.search.control.threads.thread_pool import ThreadPool
from mompso.search.state.linked_routes import SUCCESSOR

_ONLY_END = 0.8  # the share of a pass for one objective; refining has the rest
# With more stops, polishing would take a quarter of the time, for solutions that are soon beaten.
_MOST_STOPS_POLISHED_AT_ONCE = 500
_BEFORE_POLISHING = 0.95  # of the run
_SEEKING = 0.9  # the share of a pass for finding a first solution for a fleet
_EASY_WORK = 150  # for each stop
_MOST_ISLANDS = 24
_MOST_SKETCHES = 8
_LEAST_WORK = 10_000
_FRONT_GROWTH = 1.2
_PATIENCE = 3000  # work for each stop
_TRIFLE = 2e-4  # of the mean route

_Stage = list[tuple[float, Callable[[WorkBudget], Strand]]]  # strands, each with its share of a pass


class Passes:
    """Decides which methods get how much of a run's work.

    Args:
        objectives: A row of weights on the measures for each objective.
        is_optimal: Tells whether no solution can have a lower `longest` than the one given.

    Attributes:
        has_stalled: Whether there has been no progress for longer than it took to get this far.
        optimal: Whether `longest` is the only objective and has met its lower bound.
        owes_polishing: Whether the archive may hold unpolished solutions.
    """

    def __init__(
        self,
        pool: ThreadPool,
        scalariser: Scalariser,
        objectives: np.ndarray,
        is_optimal: Callable[[float], bool],
    ) -> None:
        self._pool, self._scalariser = pool, scalariser
        self._objectives, self._is_optimal = objectives, is_optimal
        self._parameters = parameters_for(pool.network)
        self._done, self._work_at_progress = 0, 0.0
        self._founds_anew = True
        self.has_stalled = False
        self.optimal = False
        self.owes_polishing = False

    def run(self, budget: WorkBudget) -> Strand:
        """Goes on until the budget is spent, or the best possible is reached."""
        pool = self._pool
        yield from self._sketch(budget)
        # With `spread`, polishing may make a solution worse, and so has to come before the archive judges it.
        defers = pool.network.stops > _MOST_STOPS_POLISHED_AT_ONCE and not self._objectives[:, SPREAD].any()
        pool.defers_polishing = self.owes_polishing = defers
        yield from self._make_passes(
            replace(budget.part(_BEFORE_POLISHING if defers else 1), enough=self._meets_bound)
        )
        pool.defers_polishing = False
        if defers and pool.archive:
            yield budget.submit(polishing(pool.network, pool.archive.solutions))
            self.owes_polishing = bool(pool.halt[0])
        if self._meets_bound():
            yield from self._save_within_bound(budget)
        else:
            yield from self._make_passes(budget) if not pool.archive else self._refine(budget)

    def _make_passes(self, budget: WorkBudget) -> Strand:
        pool = self._pool
        for effort in efforts(pool.network.stops, len(self._objectives), self._parameters.passes.effort):
            if budget.spent() >= 1:
                return
            before = pool.archive.points, pool.nearest_miss.by
            # A last pass that is short would be wasted, so the one before takes all that is left.
            last = 0 < budget.work_left() < 1.7 * effort
            yield from self._one_pass(budget.part(1.0, math.inf if last else effort))
            self._done += 1
            if self._has_progressed(*before):
                self._work_at_progress = pool.work
            self.has_stalled = pool.work > 2 * self._work_at_progress + _PATIENCE * pool.network.stops

    def _sketch(self, budget: WorkBudget) -> Strand:
        """Gets a first front at once, by splitting one tour in several ways."""
        pool, network = self._pool, self._pool.network
        cheapest = np.empty((1, len(network.points)), SUCCESSOR)
        yield budget.submit(
            constructing(network, cheapest, np.array([network.max_length]), {0: None}, noise=0)
        )
        if pool.halt[0]:
            return
        caps = np.zeros(1)
        if len(self._objectives) > 1 and pool.archive and not is_present(network.fleet):
            longest = pool.archive.measures[-1, LONGEST]
            parts = np.geomspace(1, network.salesmen, min(network.salesmen, _MOST_SKETCHES))
            caps = np.append(0, longest / coarse(parts[1:]))
        models = dict.fromkeys(range(len(caps)), cheapest[0])
        yield budget.submit(constructing(network, cheapest.repeat(len(caps), axis=0), caps, models, noise=0))

    def _one_pass(self, budget: WorkBudget) -> Strand:
        objectives = self._objectives
        if not self._pool.archive:
            yield from self._seek_feasibility(budget)
        if len(objectives) == 1:
            yield from self._attack_end(objectives[0], budget.part(_ONLY_END))
            yield from self._refine(budget)
            return
        shares = self._parameters.passes
        ends: _Stage = [
            (shares.cheap_end if row[TOTAL] else shares.balanced_end, partial(self._attack_end, row))
            for row in objectives
        ]
        inner: _Stage = [(shares.middle, self._attack_middle), (shares.refining_beside, self._refine)]
        # The middle leans on the front, so in the first pass it waits for the ends.
        stages = [ends + inner] if self._done else [ends, inner]
        yield from _in_stages([*stages, [(shares.refining_last, self._refine)]], budget)

    def _seek_feasibility(self, budget: WorkBudget) -> Strand:
        pool = self._pool
        if not is_present(pool.network.fleet):  # so it is the length limit that nothing keeps
            yield from self._attack_end(SHORTEST_LONGEST, budget.part(0.5))
            return
        # Short routes leave the most room. All work goes into the fewest members that can be crossed.
        parameters = replace(self._parameters.balancing, most_members=2, moves=60, cooling=0.15, lenient=1)
        budget = replace(budget.part(_SEEKING), enough=lambda: bool(pool.archive))
        yield from Evolution(self._scalariser, parameters, one_end(CHEAPEST, False), budget).run()
        # Where that was hard, new founders would stay infeasible.
        self._founds_anew = pool.work < _EASY_WORK * pool.network.stops + _LEAST_WORK or not pool.archive

    def _evolve(self, parameters: EvolutionParameters, islands: Islands, budget: WorkBudget) -> Strand:
        parameters = parameters if self._founds_anew else replace(parameters, borrowing=1.0, lenient=1)
        return Evolution(self._scalariser, parameters, islands, budget).run()

    def _attack_end(self, weights: np.ndarray, budget: WorkBudget) -> Strand:
        network, random = self._pool.network, self._pool.random
        unbound = network.max_stops > network.stops - network.salesmen and network.min_stops <= 1
        plain = weights.sum() == weights[TOTAL] and unbound and network.max_length == math.inf
        parameters, strict = self._parameters.saving if plain else self._parameters.balancing, False
        if len(self._objectives) > 1 and self._objectives[:, TOTAL].any():
            least_total = self._parameters.passes.total_at_ends * parameters.least_total
            parameters = replace(parameters, least_total=least_total)
        if self._done:
            parameters = parameters.varied(random)
            strict = weights[SPREAD] > weights[TOTAL] and random.random() < 1 / strict_cost(network)
        if budget.spent() < 1:
            yield from self._evolve(parameters, one_end(weights, strict), budget)

    def _attack_middle(self, budget: WorkBudget) -> Strand:
        pool = self._pool
        if pool.archive and budget.spent() < 1:
            count = budget.work_left() / pool.network.stops / self._parameters.passes.work_per_island
            islands = along_front(
                pool.archive, self._objectives, 2 * int(np.clip(count, 2, _MOST_ISLANDS) / 2), pool.random
            )
            yield from self._evolve(self._parameters.filling, islands, budget)

    def _refine(self, budget: WorkBudget) -> Strand:
        return refine(self._scalariser, self._objectives, round(self._parameters.passes.migrations), budget)

    def _save_within_bound(self, budget: WorkBudget) -> Strand:
        """With `longest` at its bound, lowers `total` until that stops too."""
        pool = self._pool
        scalariser = replace(self._scalariser, max_length=float(pool.archive.measures[0, LONGEST]))
        total = math.inf
        while pool.archive.measures[0, TOTAL] < total * (1 - 1e-4):
            total = pool.archive.measures[0, TOTAL]
            yield from refine(scalariser, CHEAPEST[None], 1, budget.part(1.0, 500 * pool.network.stops))

    def _meets_bound(self) -> bool:
        if self._pool.archive and np.array_equal(self._objectives > 0, [SHORTEST_LONGEST]):
            self.optimal = self.optimal or self._is_optimal(float(self._pool.archive.measures[0, LONGEST]))
        return self.optimal

    def _has_progressed(self, points: np.ndarray, miss: float) -> bool:
        """Whether some solution now beats all of `points` by more than a trifle, or misses by less."""
        if not self._pool.archive:
            return self._pool.nearest_miss.by < miss
        now = self._pool.archive.points
        trifle = _TRIFLE * now[:, -1:] / self._scalariser.salesmen
        return not all((points <= point).all(axis=1).any() for point in now + trifle)


def _in_stages(stages: list[_Stage], budget: WorkBudget) -> Strand:
    """Runs one stage after another, and a stage's strands side by side, each with its share of `budget`."""
    sizes = [sum(share for share, _ in stage) for stage in stages]
    for turn, stage in enumerate(stages):
        part = budget.part(sizes[turn] / sum(sizes[turn:]))
        yield from together(*[strand(part.beside(share / sizes[turn])) for share, strand in stage])


def efforts(stops: int, objectives: int, factor: float) -> Iterator[float]:
    """A front builds on its earlier passes, so those grow steadily.

    For one objective each pass is a fresh try. Some instances yield to many short tries and some to a long
    one, so the lengths go 1, 1, 3, 1, 1, 3, 1, 1, 9, ..., which gives each length the same share in all.
    """
    if objectives > 1:
        effort: float = stops * min(5 * stops, 1200) * (objectives - 1) + _LEAST_WORK
        while True:
            yield factor * effort
            effort *= _FRONT_GROWTH
    for count in itertools.count(1):
        length = 1
        while count % (3 * length) == 0:
            length *= 3
        yield (stops * min(stops**2 / 100, 20_000) + _LEAST_WORK) * length
