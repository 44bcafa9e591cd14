"""Checks and measures answers. It reads the files itself, so that a fault in mompso cannot hide here."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from benchmarks.cases import Case

Routes = Sequence[Sequence[int]]
"""Each salesman's stops. Places count from 0."""

_ROUNDING = 1e-6  # of a sum of times


class Invalid(Exception):
    """An answer breaks a rule of its case, or misstates a value."""


class Checker:
    """The distances and rules of one case."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self._metric, self._table = _read(case)
        self.places = len(self._table)
        self._depots = [depot - 1 for depot in case.depots] or [0] * case.salesmen
        self._stops = np.setdiff1d(np.arange(self.places), self._depots)
        self._service, self._capacity = case.service, math.inf
        self._demand, self._windows = np.ones(self.places), None
        text = case.path.read_text("utf-8") if case.rules else ""
        if "capacity" in case.rules:
            self._capacity = float(_keyword(text, "CAPACITY"))
            self._demand = _section(text, "DEMAND", self.places, 2)[:, 1]
        if "windows" in case.rules:
            self._service = float(_keyword(text, "SERVICE_TIME"))
            self._windows = _section(text, "TIME_WINDOW", self.places, 3)[:, 1:]

    def distances(self, origins: np.ndarray, targets: np.ndarray) -> np.ndarray:
        if self._metric == "EXPLICIT":
            return np.where(origins == targets, 0, self._table[origins, targets])
        squared = np.square(self._table[origins, 1:] - self._table[targets, 1:]).sum(axis=-1)
        match self._metric:
            case "euclidean":
                return np.sqrt(squared)
            case "dimacs":
                return np.floor(np.sqrt(100 * squared)) / 10
            case "EUC_2D":
                return np.floor(np.sqrt(squared) + 0.5)
            case "CEIL_2D":
                return np.ceil(np.sqrt(squared))
            case "ATT":
                return np.ceil(np.sqrt(squared / 10))
        raise ValueError(f"The checker has no metric {self._metric}.")

    def measure(self, routes: Routes) -> dict[str, float]:
        """The total, longest and spread of a solution that keeps the rules."""
        case = self._case
        if len(routes) != case.salesmen:
            raise Invalid(f"{len(routes)} routes for {case.salesmen} salesmen")
        if not np.array_equal(np.sort(np.concatenate(routes)), self._stops):
            raise Invalid("the routes do not hold each stop once")
        even = math.ceil(len(self._stops) / case.salesmen)
        most = even if case.max_stops == "even" else int(case.max_stops or self.places)
        lengths = []
        for depot, route in zip(self._depots, routes):
            if not case.min_stops <= len(route) <= most:
                raise Invalid(f"a route of {len(route)} stops is outside the limits")
            if (load := self._demand[list(route)].sum()) > self._capacity:
                raise Invalid(f"a load of {load:g} is over the capacity of {self._capacity:g}")
            lengths.append(self._length(depot, route))
        return {"total": sum(lengths), "longest": max(lengths), "spread": max(lengths) - min(lengths)}

    def _length(self, depot: int, route: Sequence[int]) -> float:
        walk = np.array([depot, *route] if self._case.open else [depot, *route, depot])
        ways = self.distances(walk[:-1], walk[1:])
        length = float(ways.sum()) + self._service * len(route)
        if self._windows is None:
            return length
        waited = _least_waiting(ways + self._service * (walk[:-1] != depot), self._windows[walk])
        return length if "ignore-waiting" in self._case.rules else length + waited

    def cover_gaps(self, found: np.ndarray, reference: np.ndarray) -> np.ndarray:
        """For each reference point, the percentage by which the nearest found point is worse, at its worst.

        The gap is negative where a found point is better in each objective. `spread` comes close to 0, so its
        percentage is of the reference point's mean route. Without waiting, that of `total` is of the distance
        alone, as published gaps on Solomon's instances are.
        """
        case = self._case
        scales = dict(zip(case.objectives, reference.T))
        if "spread" in scales:
            scales["spread"] = scales["total"] / case.salesmen
        if "ignore-waiting" in case.rules:
            scales["total"] = scales["total"] - self._service * len(self._stops)
        excess = (found[None] - reference[:, None]) / np.column_stack(list(scales.values()))[:, None]
        return 100 * excess.max(axis=2).min(axis=1)

    def values(self, result: dict[str, Any]) -> np.ndarray:
        """The true objective values in a result file's content, a row for each solution."""
        allowed, taken = self._case.seconds, result["run"]["seconds"]
        if taken > 1.05 * allowed + 0.3:
            raise Invalid(f"it took {taken:.2f} s of {allowed:g} s")
        rows = []
        for solution in result["solutions"]:
            true = self.measure([[int(name) - 1 for name in route] for route in solution["routes"]])
            for name, value in true.items():
                if not abs(solution[name] - value) <= 1e-7 * true["total"]:
                    raise Invalid(f"{name} is {value}, not {solution[name]}")
            rows.append([true[name] for name in self._case.objectives])
        if not rows:
            raise Invalid("there is no solution")
        values = np.array(rows)
        if (values[:, None] <= values).all(axis=2).sum() > len(values):
            raise Invalid("a solution is dominated or repeated")
        return values


def _least_waiting(legs: np.ndarray, windows: np.ndarray) -> float:
    """Drives a walk from the latest departure that could be in time, which waits least."""
    now = windows[-1, 1]
    for leg, closes in zip(legs[::-1], windows[-2::-1, 1]):
        now = min(now - leg, closes)
    now, waited = max(now, windows[0, 0]), 0.0
    for leg, (opens, closes) in zip(legs, windows[1:]):
        waited += max(0.0, opens - now - leg)
        now = max(now + leg, opens)
        if now > closes + _ROUNDING:
            raise Invalid(f"a place that closes at {closes:g} is reached at {now:g}")
    return float(waited)


def _read(case: Case) -> tuple[str, np.ndarray]:
    """The metric, and a row for each place: its distances, or its number and coordinates."""
    if case.path.suffix == ".csv":
        return case.metric, np.loadtxt(case.path, delimiter=",", skiprows=1)
    text = case.path.read_text("utf-8")
    places = int(_keyword(text, "DIMENSION"))
    metric = _keyword(text, "EDGE_WEIGHT_TYPE") if case.metric == "tsplib" else case.metric
    name, columns = ("EDGE_WEIGHT", places) if "FULL_MATRIX" in text else ("NODE_COORD", 3)
    return metric, _section(text, name, places, columns)


def _keyword(text: str, name: str) -> str:
    words = text.partition("_SECTION")[0].replace(":", " ").split()
    return words[words.index(name) + 1]


def _section(text: str, name: str, rows: int, columns: int) -> np.ndarray:
    return np.array(text.partition(f"{name}_SECTION")[2].split()[: rows * columns], float).reshape(
        rows, columns
    )
