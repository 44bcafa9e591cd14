"""What a result keeps of its instance and rules: enough for plots, picks and exports, and no matrix."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from mompso.instance.metrics import RULES, pair_distances, points_for
from mompso.problems.fleet import OPEN
from mompso.problems.mtsp import MTSP
from mompso.problems.rules import Rules
from mompso.results.layout import scaled_layout
from mompso.results.legs import Legs, drivers, legs_through
from mompso.results.solution import Solution
from mompso.results.timetable import Timetable


class Arcs(NamedTuple):
    """The entries of a matrix that the solutions drive along. Solutions share most, so there are few."""

    keys: np.ndarray  # origin * places + target, in rising order
    distances: np.ndarray


@dataclass(frozen=True, eq=False, kw_only=True)
class Setting:
    """The places and the rules. Fields with an `Instance`'s names mean the same.

    Attributes:
        distance_unit: The unit of travel alone; `rules.unit` is that of route lengths.
        load_unit: The unit of demands, where they count and the input states one.
        rule_columns: Those of `other_columns` that state demands or windows which are in force.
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
    load_unit: str = ""
    rule_columns: tuple[str, ...] = ()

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
        rules = problem.formulation.rules
        in_force = [rule for rule in ("demand", "windows") if getattr(rules, rule) is not None]
        sources = " ".join(instance.sources.get(rule, "") for rule in in_force)
        return cls(
            name=instance.name,
            names=instance.names,
            metric=instance.metric,
            distance_unit=instance.unit,
            coordinates=instance.coordinates,
            geographic=instance.geographic,
            layout=layout,
            arcs=arcs,
            rules=rules,
            other_columns=instance.other_columns,
            load_unit=instance.demand_unit if "demand" in in_force else "",
            rule_columns=tuple(header for header in instance.other_columns if repr(header) in sources),
        )

    @property
    def timed(self) -> bool:
        """Whether a route's length is a time, and so differs from the distance driven."""
        rules = self.rules
        return bool(np.isfinite(rules.fleet.speeds).any() or rules.service.any() or rules.has_hours)

    def distances(self, keys: np.ndarray) -> np.ndarray:
        """The distances of arcs that the solutions drive; NaN for any other entry of a matrix."""
        if self.arcs is None:
            return pair_distances(RULES[self.metric], self._points, *np.divmod(keys, len(self.names)))
        found = np.searchsorted(self.arcs.keys, keys).clip(max=len(self.arcs.keys) - 1)
        return np.where(self.arcs.keys[found] == keys, self.arcs.distances[found], np.nan)

    def distances_of(self, legs: Legs) -> np.ndarray:
        """The distance of each leg of a solution."""
        return self.distances(_keys(legs, len(self.names)))

    def timetable(self, solution: Solution) -> Timetable:
        """A solution's times."""
        legs = _legs(solution, self.rules)
        return Timetable.of(self.rules, legs, self.distances_of(legs), len(solution.lengths))

    @cached_property
    def _points(self) -> np.ndarray:
        assert self.coordinates is not None
        return points_for(self.metric, self.coordinates)


def paths(solution: Solution, rules: Rules) -> list[np.ndarray]:
    """The places that each salesman passes: the depot, the stops, and any end unless he is idle."""
    salesmen = drivers(rules, len(solution._places))
    starts, ends = rules.depots[salesmen, None], rules.fleet.ends[salesmen, None]
    return [
        np.concatenate([start, route, end] if len(route) and end[0] != OPEN else [start, route])
        for start, route, end in zip(starts, solution._places, ends)
    ]


def other_ends(rules: Rules) -> np.ndarray:
    """The places where routes end and none begins."""
    return np.setdiff1d(rules.fleet.ends, np.append(rules.depots, OPEN))


def ends_differ(rules: Rules) -> bool:
    """Whether it takes more than "closed" or "open" to tell where the routes end."""
    return not (rules.open or np.array_equal(rules.fleet.ends, rules.depots))


def arc_keys(solution: Solution, rules: Rules) -> np.ndarray:
    """The key of every arc of a solution, in driving order and salesman by salesman."""
    return _keys(_legs(solution, rules), len(solution._names))


def _legs(solution: Solution, rules: Rules) -> Legs:
    return legs_through(rules, np.concatenate(solution._places), np.array(list(map(len, solution._places))))


def _keys(legs: Legs, places: int) -> np.ndarray:
    return legs.origins.astype(np.int64) * places + legs.targets
