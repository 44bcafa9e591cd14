"""A solution: one route for each salesman."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from mompso.problems.chromosome import GENE, split
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import MEASURES
from mompso.results.legs import legs_of, lengths_of


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Solution:
    """One route for each salesman. Solutions come from a `Result`.

    Attributes:
        lengths: Each route's length; 0 for a salesman who stays home.
        weights: The weights under which a sweep found it, if one did.
        breaches: The rules that today's plan breaks, in words. No other solution breaks any.
    """

    lengths: tuple[float, ...]
    weights: tuple[float, ...] | None = None
    breaches: tuple[str, ...] = ()
    _own: Mapping[str, float] = field(default_factory=dict)
    # A large front holds millions of visits, so they stay indices until someone asks for the names.
    _places: tuple[np.ndarray, ...]
    _names: tuple[str, ...]

    @cached_property
    def routes(self) -> tuple[tuple[str, ...], ...]:
        """Each salesman's stops by name, in driving order and without the depot."""
        return tuple(tuple(map(self._names.__getitem__, route.tolist())) for route in self._places)

    @property
    def values(self) -> dict[str, float]:
        """`total`, `longest`, `spread` and the problem's own objectives, by name."""
        return {**{name: getattr(self, name) for name in MEASURES}, **self._own}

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
        return cls._measured(problem, genes, lengths_of(problem, legs_of(problem, genes)))

    @classmethod
    def _measured(cls, problem: MTSP, genes: np.ndarray, lengths: np.ndarray) -> Self:
        places = problem.formulation.rules.stops[genes[: problem.n_stops]].astype(GENE)
        routes = split(np.concatenate([places, genes[problem.n_stops :]]), problem.salesmen)
        return cls(lengths=tuple(lengths.tolist()), _places=tuple(routes), _names=problem.instance.names)

    def _reordered(self, order: list[int]) -> Self:
        """The same routes, handed to other salesmen."""
        lengths = tuple(self.lengths[old] for old in order)
        places = tuple(self._places[old] for old in order)
        return replace(self, lengths=lengths, _places=places)
