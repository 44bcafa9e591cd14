"""A result: the solutions of a run, with all that is needed to choose among them, as plain data."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from mompso.errors import InfeasibleError, InputError
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import checked_objectives, coefficients
from mompso.problems.own import spelt_out
from mompso.results.building import FoundBy, front_among
from mompso.results.given import Routes, checked_plans, measured
from mompso.results.run import Baseline, HistoryRow, Run
from mompso.results.setting import Setting
from mompso.results.shape import thinned
from mompso.results.solution import Solution
from mompso.version import __version__

Objectives = str | Iterable[str] | None


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """The data of a `Front`. Its names with an underscore are for the package, and not for users.

    Attributes:
        solutions: Sorted by the first objective.
        objectives: The names of the columns of `F`.
        given_weights: The weights of the sum that was minimised, if any.
        run: How the solutions were found.
        history: The progress of the search.
        baselines: The solutions of single-objective runs, if they were asked for.
        current: Today's plan, if it was given. It may break rules, lack stops or have more routes.
        constraints: The names of the problem's own constraints, which all solutions meet.
    """

    solutions: tuple[Solution, ...]
    objectives: tuple[str, ...]
    given_weights: tuple[float, ...] | None
    run: Run
    history: tuple[HistoryRow, ...]
    baselines: tuple[Baseline, ...]
    current: Solution | None = None
    constraints: tuple[str, ...] = ()
    _setting: Setting

    @property
    def F(self) -> np.ndarray:
        """The objective values: a row for each solution, a column for each objective."""
        return self._values(self.objectives)

    @property
    def name(self) -> str:
        """The instance's name."""
        return self._setting.name

    @property
    def metric(self) -> str:
        """How distances were measured."""
        return self._setting.metric

    @property
    def unit(self) -> str:
        """The unit of route lengths; empty where it is not known."""
        return self._setting.rules.unit

    @property
    def depots(self) -> tuple[str, ...]:
        """The name of each salesman's depot."""
        return tuple(self._setting.names[place] for place in self._setting.rules.depots)

    def __len__(self) -> int:
        return len(self.solutions)

    def __iter__(self) -> Iterator[Solution]:
        return iter(self.solutions)

    def __getitem__(self, index: int) -> Solution:
        return self.solutions[index]

    @classmethod
    def _from_chromosomes(
        cls,
        problem: MTSP,
        X: np.ndarray,
        run: Run,
        history: Iterable[HistoryRow] = (),
        baselines: Iterable[Baseline] = (),
        *,
        current: Solution | None = None,
        found_by: FoundBy = (),
    ) -> Self:
        """The front among these chromosomes, by values that are computed afresh."""
        if not np.size(X):
            raise InfeasibleError("The search ended before it had a solution; give it more time.")
        problem = spelt_out(problem, problem.formulation.checked(np.atleast_2d(X)))
        solutions = front_among(problem, X, found_by)

        def valued(solution: Solution) -> Solution:
            again = measured(problem, solution._places)
            return replace(solution, loads=again.loads, _load_unit=again._load_unit, _own=again._own)

        baselines = tuple(replace(baseline, solution=valued(baseline.solution)) for baseline in baselines)
        current = current and valued(current)
        beside = [*(baseline.solution for baseline in baselines), *([current] if current else [])]
        return cls(
            solutions=solutions,
            objectives=problem.formulation.objectives,
            given_weights=problem.formulation.weights,
            constraints=tuple(problem.formulation.constraints),
            run=run,
            history=tuple(history),
            baselines=baselines,
            current=current,
            _setting=Setting.of(problem, [*solutions, *beside]),
        )

    @classmethod
    def _from_routes(cls, problem: MTSP, plans: Iterable[Routes], run: Run | None = None) -> Self:
        """The front among plans from outside, all of which must keep the problem's rules."""
        if not isinstance(problem, MTSP):
            raise InputError(f"from_routes needs an MTSP or an OpenMTSP first, not {type(problem).__name__}.")
        run = run or Run("outside", None, 0.0, 0, {"mompso": __version__}, stopped="given")
        return cls._from_chromosomes(problem, checked_plans(problem, plans), run)

    @property
    def _load_unit(self) -> str:
        return self._setting.load_unit

    @property
    def _columns(self) -> tuple[str, ...]:
        """The names of the columns of `_measured`: the measures, then the own objectives."""
        return tuple(self.solutions[0].values)

    @cached_property
    def _measured(self) -> np.ndarray:
        return np.array([list(solution.values.values()) for solution in self])

    def _values(self, objectives: Iterable[str]) -> np.ndarray:
        return self._measured[:, [self._columns.index(name) for name in objectives]]

    def _coefficients(self, objectives: Sequence[str], weights: Sequence[float] | None = None) -> np.ndarray:
        """The rows that turn `_measured` into these objectives, or into their weighted sum."""
        return coefficients(objectives, weights, self._columns)

    def _thinned(self, k: int) -> list[int]:
        """The indices of up to `k` solutions spread along the front, its ends among them."""
        return thinned(self.F, k)

    def _among(self, objectives: Objectives) -> tuple[str, ...]:
        if objectives is None:
            return self.objectives
        names = checked_objectives(objectives, self.solutions[0]._own)
        if not set(names) <= set(self._columns):
            raise InputError(
                "This result holds no loads, and so no heaviest; solve with --capacity, or with heaviest "
                "among --objectives."
            )
        return names
