"""The classic way to a front: `weighted-ga` for a range of weights."""

from itertools import product
from typing import Any

import numpy as np
from pymoo.algorithms.base.genetic import GeneticAlgorithm
from pymoo.algorithms.soo.nonconvex.ga import FitnessSurvival, comp_by_cv_and_fitness
from pymoo.core.individual import Individual
from pymoo.core.population import Population
from pymoo.operators.selection.tournament import TournamentSelection
from pymoo.util.display.multi import MultiObjectiveOutput

from mompso.algorithms.by_name import OperatorsByName
from mompso.checks import whole_number
from mompso.errors import InputError
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import MEASURES
from mompso.problems.own import goal_of
from mompso.problems.restating import restated

# By the number of objectives: 11 sums of two, and 15 of three.
_STEPS = {2: 11, 3: 5}
_MOST_STEPS = 101
# By then the runs have moved far enough apart to show each objective's range.
_SCALING_ROUND = 10


class _Run:
    """The population of one weighted sum, best first."""

    def __init__(self, problem: MTSP, weights: tuple[float, ...], first: Population, size: int) -> None:
        self.problem = restated(problem, objectives=goal_of(problem)[0], weights=weights)
        self.weights, self.size, self.pop = weights, size, Population.empty()
        self.admit(first)

    def admit(self, evaluated: Population) -> None:
        """Keeps the best of the population and of these solutions, which hold every objective's value."""
        if not len(evaluated):
            return
        X, F, CV = evaluated.get("X", "F", "CV")
        weighted = Population.new(X=X, F=(F * self.weights).sum(axis=1, keepdims=True), CV=CV)
        for one, source in zip(weighted, evaluated):
            one.set("source", source)
        self.pop = FitnessSurvival().do(
            self.problem, Population.merge(self.pop, weighted), n_survive=self.size
        )

    def members(self) -> Population:
        return Population([one.get("source") for one in self.pop])

    def best(self) -> Individual:
        return self.pop[0].get("source").copy().set("weights", self.weights)


class WeightedSweep(OperatorsByName, GeneticAlgorithm):
    """One `weighted-ga` for each of a range of weights. The front is made of each one's best solution.

    The runs start from one population and then share nothing. They take turns, a generation each, so any
    limit is divided evenly and a generation costs what one of `nsga2` does. Each solution of the result
    has the `weights` that found it, in raw units.

    Args:
        steps: The values that a weight takes, evenly from 0 to 1; by default 11, or 5 for three objectives.
        pop_size: The solutions that each run keeps, and the children of a generation.
        sampling, selection, crossover, mutation: Each a name from docs/operators.md or a pymoo operator.
        crossover_rate, mutation_rate: In place of the operator's own `prob`.
    """

    def __init__(
        self,
        *,
        steps: int | None = None,
        pop_size: int = 100,
        sampling: Any = None,
        selection: Any = "tournament",
        crossover: Any = None,
        mutation: Any = None,
        crossover_rate: float | None = None,
        mutation_rate: float | None = None,
    ) -> None:
        super().__init__(
            pop_size=pop_size,
            sampling=sampling,
            selection=selection,
            crossover=crossover,
            mutation=mutation,
            crossover_rate=crossover_rate,
            mutation_rate=mutation_rate,
        )
        self.steps = None if steps is None else whole_number("steps", steps, 2, _MOST_STEPS)
        self.mating.selection = TournamentSelection(func_comp=comp_by_cv_and_fitness)
        self.output = MultiObjectiveOutput()
        self._runs: list[_Run] = []
        self._turns = 0

    def _check(self, problem: MTSP) -> None:
        super()._check(problem)
        goal_of(problem)  # refuses a subclass with more objectives than a front holds
        if problem.n_obj == 1:
            raise InputError(
                "weighted-sweep tries its own weights on two or three objectives; leave out --weights and "
                "give several --objectives, or use weighted-ga for one value."
            )

    def _chosen(self, problem: MTSP) -> dict[str, Any]:
        return {**super()._chosen(problem), "steps": self.steps or _STEPS[problem.n_obj]}

    def _setup(self, problem: MTSP, **options: Any) -> None:
        super()._setup(problem, **options)
        self._shares = _even_shares(problem.n_obj, self._chosen(problem)["steps"])
        self._in_one_unit = set(goal_of(problem)[0]) <= set(MEASURES)

    def _initialize_advance(self, infills: Any = None, **_: Any) -> None:
        self._weigh([infills] * len(self._shares), infills.get("F"))

    def _weigh(self, populations: list[Population], F: np.ndarray) -> None:
        """Sets up the runs. Unless all objectives are lengths, the shares apply to their ranges in `F`."""
        weights = self._shares if self._in_one_unit else _for_ranges(self._shares, F)
        self._runs = [
            _Run(self.problem, tuple(row), first, self.pop_size)
            for row, first in zip(weights.tolist(), populations)
        ]
        self.pop = Population([run.best() for run in self._runs])

    def _infill(self) -> Population:
        run = self._runs[self._turns % len(self._runs)]
        return self._children(run.problem, run.pop)

    def _advance(self, infills: Any = None, **_: Any) -> None:
        turn = self._turns % len(self._runs)
        self._runs[turn].admit(infills)
        self.pop = self.pop.copy()  # a callback may hold the last one
        self.pop[turn] = self._runs[turn].best()
        self._turns += 1
        if not self._in_one_unit and self._turns == _SCALING_ROUND * len(self._runs):
            self._weigh([run.members() for run in self._runs], self.pop.get("F"))


def _even_shares(objectives: int, steps: int) -> np.ndarray:
    """All rows of shares that add up to 1.

    >>> _even_shares(2, 3).tolist()
    [[0.0, 1.0], [0.5, 0.5], [1.0, 0.0]]
    """
    rows = np.array(list(product(range(steps), repeat=objectives - 1)))
    rows = rows[rows.sum(axis=1) < steps]
    return np.column_stack([rows, steps - 1 - rows.sum(axis=1)]) / (steps - 1)


def _for_ranges(shares: np.ndarray, F: np.ndarray) -> np.ndarray:
    """Weights in raw units, with three digits, that give each objective its share of a range."""
    ranges, sizes = np.ptp(F, axis=0), np.abs(F).max(axis=0)
    ranges = np.where(ranges > 1e-9 * sizes, ranges, sizes)
    weights = shares / np.where(np.isfinite(ranges) & (ranges > 0), ranges, 1.0)
    return np.array([[float(f"{one:.3g}") for one in row / row.sum()] for row in weights])
