"""A result: the solutions of a run, with all that is needed to choose among them, as plain data."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import MEASURES, checked_objectives
from mompso.results.building import front_among
from mompso.results.run import Baseline, HistoryRow, Run
from mompso.results.setting import Setting
from mompso.results.shape import thinned
from mompso.results.solution import Solution

Objectives = str | Iterable[str] | None


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """The data of a `Result`. Its names with an underscore are for the package, and not for users.

    Attributes:
        solutions: Sorted by the first objective.
        objectives: The names of the columns of `F`.
        given_weights: The weights of the sum that was minimised, if any.
        run: How the solutions were found.
        history: The progress of the search.
        baselines: The solutions of single-objective runs, if they were asked for.
    """

    solutions: tuple[Solution, ...]
    objectives: tuple[str, ...]
    given_weights: tuple[float, ...] | None
    run: Run
    history: tuple[HistoryRow, ...]
    baselines: tuple[Baseline, ...]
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
    ) -> Self:
        """The front among these chromosomes, by lengths that are computed afresh."""
        solutions, baselines = front_among(problem, X), tuple(baselines)
        return cls(
            solutions=solutions,
            objectives=problem.objectives,
            given_weights=problem.weights,
            run=run,
            history=tuple(history),
            baselines=baselines,
            _setting=Setting.of(problem, [*solutions, *(baseline.solution for baseline in baselines)]),
        )

    @cached_property
    def _measured(self) -> np.ndarray:
        return np.array([[getattr(solution, name) for name in MEASURES] for solution in self])

    def _values(self, objectives: Iterable[str]) -> np.ndarray:
        return self._measured[:, [MEASURES.index(name) for name in objectives]]

    def _thinned(self, k: int) -> list[int]:
        """The indices of up to `k` solutions spread along the front, its ends among them."""
        return thinned(self.F, k)

    def _among(self, objectives: Objectives) -> tuple[str, ...]:
        return self.objectives if objectives is None else checked_objectives(objectives)
