"""What a result keeps of its instance and rules: enough for plots, picks and exports, and no matrix."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from mompso.instance.metrics import RULES, pair_distances, points_for
from mompso.problems.mtsp import MTSP
from mompso.problems.rules import Rules
from mompso.results.layout import scaled_layout
from mompso.results.solution import Solution


class Arcs(NamedTuple):
    """The entries of a matrix that the solutions drive along. Solutions share most, so there are few."""

    keys: np.ndarray  # origin * places + target, in rising order
    distances: np.ndarray


@dataclass(frozen=True, eq=False, kw_only=True)
class Setting:
    """The places and the rules. Fields with an `Instance`'s names mean the same.

    Attributes:
        distance_unit: The unit of travel alone; `rules.unit` is that of route lengths.
        layout: Positions to draw the places at, if they have no coordinates.
        arcs: The distances that are needed, if they came from a matrix.
    """

    name: str
    names: tuple[str, ...]
    metric: str
    distance_unit: str
    coordinates: np.ndarray | None
    geographic: bool
    layout: np.ndarray | None
    arcs: Arcs | None
    rules: Rules
    other_columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    @classmethod
    def of(cls, problem: MTSP, solutions: Iterable[Solution]) -> Self:
        """The setting that these solutions of a problem need."""
        instance, layout, arcs = problem.instance, None, None
        if instance.matrix is not None:
            keys = np.sort(
                np.concatenate([arc_keys(solution, problem.formulation.rules) for solution in solutions])
            )
            keys = keys[np.diff(keys, prepend=-1) > 0]
            arcs = Arcs(keys, instance.distances(*np.divmod(keys, len(instance))))
            if instance.coordinates is None:
                layout = scaled_layout(instance.matrix)
        return cls(
            name=instance.name,
            names=instance.names,
            metric=instance.metric,
            distance_unit=instance.unit,
            coordinates=instance.coordinates,
            geographic=instance.geographic,
            layout=layout,
            arcs=arcs,
            rules=problem.formulation.rules,
            other_columns=instance.other_columns,
        )

    @property
    def timed(self) -> bool:
        """Whether a route's length is a time, and so differs from the distance driven."""
        return self.rules.speed is not None or bool(self.rules.service.any())

    def distances(self, keys: np.ndarray) -> np.ndarray:
        """The distances of arcs that the solutions drive; NaN for any other entry of a matrix."""
        if self.arcs is None:
            return pair_distances(RULES[self.metric], self._points, *np.divmod(keys, len(self.names)))
        found = np.searchsorted(self.arcs.keys, keys).clip(max=len(self.arcs.keys) - 1)
        return np.where(self.arcs.keys[found] == keys, self.arcs.distances[found], np.nan)

    @cached_property
    def _points(self) -> np.ndarray:
        assert self.coordinates is not None
        return points_for(self.metric, self.coordinates)


def paths(solution: Solution, rules: Rules) -> list[np.ndarray]:
    """The places that each salesman passes: the depot, the stops, and the depot again on a way back."""
    return [
        np.concatenate([depot, route, depot] if len(route) and not rules.open else [depot, route])
        for depot, route in zip(rules.homes(len(solution._places))[:, None], solution._places)
    ]


def arc_keys(solution: Solution, rules: Rules) -> np.ndarray:
    """The key of every arc of a solution, in driving order and salesman by salesman."""
    return np.concatenate([path[:-1] * len(solution._names) + path[1:] for path in paths(solution, rules)])
