"""Checks and measures answers. It reads the files itself, so that a fault in mompso cannot hide here."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from benchmarks.cases import Case

Routes = Sequence[Sequence[int]]
"""Each salesman's stops. Places count from 0."""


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

    def distances(self, origins: np.ndarray, targets: np.ndarray) -> np.ndarray:
        if self._metric == "EXPLICIT":
            return np.where(origins == targets, 0, self._table[origins, targets])
        squared = np.square(self._table[origins, 1:] - self._table[targets, 1:]).sum(axis=-1)
        match self._metric:
            case "euclidean":
                return np.sqrt(squared)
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
            walk = np.array([depot, *route] if case.open else [depot, *route, depot])
            lengths.append(float(self.distances(walk[:-1], walk[1:]).sum()) + case.service * len(route))
        return {"total": sum(lengths), "longest": max(lengths), "spread": max(lengths) - min(lengths)}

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


def _read(case: Case) -> tuple[str, np.ndarray]:
    """The metric, and a row for each place: its distances, or its number and coordinates."""
    if case.path.suffix == ".csv":
        return case.metric, np.loadtxt(case.path, delimiter=",", skiprows=1)
    head, _, body = case.path.read_text("utf-8").partition("_SECTION")
    words = head.replace(":", " ").split()
    places = int(words[words.index("DIMENSION") + 1])
    metric = words[words.index("EDGE_WEIGHT_TYPE") + 1] if case.metric == "tsplib" else case.metric
    columns = places if "FULL_MATRIX" in words else 3
    return metric, np.array(body.split()[: places * columns], float).reshape(places, columns)


def cover_gaps(found: np.ndarray, reference: np.ndarray, case: Case) -> np.ndarray:
    """For each reference point, the percentage by which the nearest found point is worse, at its worst.

    The gap is negative where a found point is better in each objective. `spread` comes close to 0, so its
    percentage is of the reference point's mean route.
    """
    scales = dict(zip(case.objectives, reference.T))
    if "spread" in scales:
        scales["spread"] = scales["total"] / case.salesmen
    excess = (found[None] - reference[:, None]) / np.column_stack(list(scales.values()))[:, None]
    return 100 * excess.max(axis=2).min(axis=1)
