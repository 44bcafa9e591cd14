"""A solution: one route for each salesman."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import ALL_MEASURES, MEASURES
from mompso.results.figures import Figures, figures_of_genes


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Solution:
    """One route for each salesman. Solutions come from a `Result`.

    Attributes:
        lengths: Each route's length; 0 for a salesman who stays home.
        loads: Each route's sum of demands; None without a capacity or the objective `heaviest`.
        weights: The weights under which a sweep found it, if one did.
        breaches: The rules that today's plan breaks, in words. No other solution breaks any.
    """

    lengths: tuple[float, ...]
    loads: tuple[float, ...] | None = None
    weights: tuple[float, ...] | None = None
    breaches: tuple[str, ...] = ()
    _own: Mapping[str, float] = field(default_factory=dict)
    # A large front holds millions of visits, so they stay indices until someone asks for the names.
    _places: tuple[np.ndarray, ...]
    _names: tuple[str, ...]
    _load_unit: str = ""

    @cached_property
    def routes(self) -> tuple[tuple[str, ...], ...]:
        """Each salesman's stops by name, in driving order and without the depot."""
        return tuple(tuple(map(self._names.__getitem__, route.tolist())) for route in self._places)

    @property
    def values(self) -> dict[str, float]:
        """`total`, `longest`, `spread`, any `heaviest` and the problem's own objectives, by name."""
        measures = MEASURES if self.loads is None else ALL_MEASURES
        return {**{name: getattr(self, name) for name in measures}, **self._own}

    @property
    def total(self) -> float:
        """The sum of the route lengths."""
        return math.fsum(self.lengths)

    @property
    def longest(self) -> float:
        """The greatest route length."""
        return max(self.lengths)

    @property
    def spread(self) -> float:
        """The greatest route length minus the least."""
        return max(self.lengths) - min(self.lengths)

    @property
    def heaviest(self) -> float | None:
        """The greatest load, where there are `loads`."""
        return None if self.loads is None else max(self.loads)

    @property
    def balance_ratio(self) -> float:
        """R of Wang et al. (2021): the spread as a percentage of the mean route length."""
        return 100 * self.spread * len(self.lengths) / self.total if self.total else 0.0

    @property
    def variance(self) -> float:
        """The mean squared difference between a route's length and the mean length."""
        return float(np.var(self.lengths))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Solution) and self.lengths == other.lengths and self.routes == other.routes

    def __hash__(self) -> int:
        return hash(self.lengths)

    def __repr__(self) -> str:
        values = ", ".join(f"{name} {value:.10g}" for name, value in self.values.items())
        return f"<Solution: {len(self.routes)} routes, {values}>"

    @classmethod
    def _from_chromosome(cls, problem: MTSP, x: np.ndarray) -> Self:
        genes = problem.formulation.checked(np.atleast_2d(x))[0]
        return cls._measured(problem, figures_of_genes(problem, genes))

    @classmethod
    def _measured(cls, problem: MTSP, figures: Figures) -> Self:
        return cls(
            lengths=tuple(figures.lengths.tolist()),
            loads=None if figures.loads is None else tuple(figures.loads.tolist()),
            _places=tuple(np.split(figures.stops, figures.counts.cumsum()[:-1])),
            _names=problem.instance.names,
            _load_unit="" if figures.loads is None else problem.instance.demand_unit,
        )

    def _reordered(self, order: list[int]) -> Self:
        """The same routes, handed to other salesmen."""
        lengths = tuple(self.lengths[old] for old in order)
        loads = self.loads and tuple(self.loads[old] for old in order)
        places = tuple(self._places[old] for old in order)
        return replace(self, lengths=lengths, loads=loads, _places=places)
