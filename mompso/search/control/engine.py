"""The engine as one object: a problem goes in, generations are run, chromosomes come out."""

import copy
import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from mompso.problems.bounds import direct_trips, shortest_trips
from mompso.problems.formulation import Formulation
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import ALL_MEASURES, HEAVIEST, SPREAD, TOLERANCE, coefficients
from mompso.search.control.passes import Passes
from mompso.search.control.scalariser import Scalariser
from mompso.search.control.threads.budget import WorkBudget
from mompso.search.control.threads.thread_pool import ThreadPool
from mompso.search.state.archive import Archive
from mompso.search.state.problem_data import prepare
from mompso.search.state.successors import from_chromosome, to_chromosome


class Engine:
    """One run on one problem.

    Args:
        seconds: The time on `clock` to which the search is fitted; the caller ends the run.
        generations: The number of generations to which the search is fitted.
        evaluations: The work, in moves, to which the search is fitted.
        halt: Ends the work in hand as soon as its one entry is set.
        starts: Chromosomes that the result has to match or beat.
    """

    def __init__(
        self,
        problem: MTSP,
        random: np.random.Generator,
        *,
        workers: int,
        allow_detours: bool,
        seconds: float,
        generations: float,
        evaluations: float,
        clock: Callable[[], float],
        halt: np.ndarray,
        starts: np.ndarray | None,
    ) -> None:
        self._problem = problem
        self._data = data = prepare(problem.instance, problem.formulation.rules)
        objectives = _objectives(problem.formulation, data.load_scale)
        detours_pay = bool(objectives[:, SPREAD].any())
        self._archive = Archive(objectives, problem.n_stops, problem.salesmen)
        self._pool = ThreadPool(data, self._archive, workers, detours_pay and allow_detours, halt, random)
        scalariser = Scalariser(
            problem.salesmen,
            data.spacing,
            data.network.max_length,
            detours_pay and not allow_detours,
            self._archive.axis,
        )
        self._passes = Passes(self._pool, scalariser, objectives, self._is_least_longest)
        self._generation_work = min(3000 + 500 * problem.n_stops, 25_000 + 10 * problem.n_stops)
        self._work_due, self.is_closed = 0.0, False
        if starts is not None:
            self.take_in(starts, protected=True)
        work = min(generations * self._generation_work, evaluations)
        self._budget = WorkBudget(self._pool, clock, seconds - clock(), work)
        self._batches = self._passes.run(self._budget)

    def advance(self) -> bool:
        """Does one generation's work, and tells whether a better result may still exist."""
        self._work_due += self._generation_work
        # Once the budget is spent, all that is under way is collected.
        while self._pool.work < self._work_due or self._budget.spent() >= 1:
            batch = next(self._batches, None)
            if batch is None:
                return not self.optimal
            self._pool.collect(batch)
        return True

    def take_in(self, chromosomes: np.ndarray, protected: bool = False) -> None:
        """Offers solutions to the archive, which will always match or beat the `protected`."""
        solutions = np.array([from_chromosome(row, self._data.genes) for row in chromosomes])
        (self._archive.protect if protected else self._archive.add)(self._pool.finished(solutions))

    @property
    def work(self) -> int:
        """About how many moves have been tried."""
        return int(self._pool.work)

    @property
    def has_stalled(self) -> bool:
        return self._passes.has_stalled

    @property
    def optimal(self) -> bool:
        return self._passes.optimal

    def values(self) -> np.ndarray:
        """The objective values of the front so far."""
        return self._values_of(self._archive)

    def result(self) -> tuple[np.ndarray, np.ndarray]:
        """The front's chromosomes and values; if nothing keeps the rules, the nearest miss and no values."""
        archive = self._archive
        if archive and self._passes.owes_polishing:
            archive = copy.copy(archive)  # looking at the front must not change the run
            archive.add(self._pool.finished(np.array(archive.solutions)))
        miss = self._pool.nearest_miss
        solutions = archive.solutions or [miss.solution] * (miss.by < math.inf)
        return np.array([to_chromosome(row, self._data.genes) for row in solutions]), self._values_of(archive)

    def halt(self) -> None:
        self._pool.halt[0] = 1

    def close(self) -> None:
        self._pool.close()
        self.is_closed = True

    def _values_of(self, archive: Archive) -> np.ndarray:
        formulation, measures = self._problem.formulation, archive.measures.copy()
        measures[:, HEAVIEST] /= self._data.load_scale
        return measures @ coefficients(formulation.objectives, formulation.weights, ALL_MEASURES).T

    def _is_least_longest(self, longest: float) -> bool:
        # Shortest paths are dear, and can only lower the bound that direct trips suggest.
        least = longest * (1 - TOLERANCE)
        return least <= self._direct_bound and least <= self._proven_bound

    @cached_property
    def _direct_bound(self) -> float:
        return float(direct_trips(self._problem.instance, self._problem.formulation.rules).max())

    @cached_property
    def _proven_bound(self) -> float:
        return float(shortest_trips(self._problem.instance, self._problem.formulation.rules).max())


def _objectives(formulation: Formulation, load_scale: float) -> np.ndarray:
    """A row of weights on all measures for each objective. Only a sum has to undo the scale of loads."""
    objectives = coefficients(formulation.objectives, formulation.weights, ALL_MEASURES)
    objectives[:, HEAVIEST] /= load_scale if formulation.weights else 1
    return objectives
