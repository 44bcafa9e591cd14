"""The front so far: every solution met that no other matches or beats."""

import numpy as np

from mompso.problems.objectives import ALL_MEASURES, HEAVIEST, LONGEST, SPREAD, TOTAL, measures
from mompso.search.state.candidates import POINT_WIDTH, uncovered
from mompso.search.state.linked_routes import SUCCESSOR
from mompso.search.state.offers import Offers

_MOST_SOLUTIONS = 2000
_FEWEST_SOLUTIONS = 30
# Large instances keep fewer solutions, so that the result file stays at some tens of megabytes.
_MOST_NODES = 1_500_000


class Archive:
    """Polished solutions that keep all rules, by rising cap.

    Its lists and arrays are replaced and never changed, so a job can go on reading those it began with.

    Attributes:
        measures: Total, longest, spread and heaviest of each solution.
        points: The same as the kernels compare them.
        axis: The measure on which a cap marks a place along the front: longest, or else heaviest.
        burdens: Each solution's route lengths, or loads, whichever the axis is about.
    """

    def __init__(self, objectives: np.ndarray, stops: int, salesmen: int) -> None:
        self.dimensions = len(objectives)
        self.coefficients = np.zeros((POINT_WIDTH, len(ALL_MEASURES)))
        self.coefficients[: self.dimensions] = objectives / objectives.max()
        self.coefficients[-1, TOTAL] = 1
        balances_loads = objectives[:, HEAVIEST].any() and not objectives[:, [LONGEST, SPREAD]].any()
        self.axis = HEAVIEST if balances_loads else LONGEST
        self.capacity = int(np.clip(_MOST_NODES // stops, _FEWEST_SOLUTIONS, _MOST_SOLUTIONS))
        self.solutions: list[np.ndarray] = []
        self.measures = np.empty((0, len(ALL_MEASURES)))
        self.burdens = np.empty((0, salesmen))
        self.points = np.empty((0, POINT_WIDTH))
        self._protected = np.empty((0, self.dimensions))

    @property
    def caps(self) -> np.ndarray:
        """Each solution's place on the axis."""
        return self.measures[:, self.axis]

    def __len__(self) -> int:
        return len(self.solutions)

    def take(self, rows: np.ndarray) -> np.ndarray:
        """A copy of some solutions, as one array."""
        return stacked(self.solutions, rows)

    def add(self, offers: Offers) -> None:
        """Takes in those of some feasible solutions that add to the front."""
        known, solutions = len(self), offers.solutions
        burdens = np.concatenate([self.burdens, offers.loads if self.axis == HEAVIEST else offers.lengths])
        figures = np.concatenate([self.measures, _measures(offers)])
        points = weighted(figures, self.coefficients)
        kept = np.ones(len(points), dtype=bool)
        uncovered(points, known, kept)
        rows = np.flatnonzero(kept)
        if len(rows) > self.capacity:
            rows = self._thinned(points[rows], rows)
        rows = rows[np.argsort(figures[rows, self.axis], kind="stable")]
        self.solutions = [
            self.solutions[row] if row < known else solutions[row - known].copy() for row in rows.tolist()
        ]
        self.burdens, self.measures, self.points = burdens[rows], figures[rows], points[rows]

    def protect(self, offers: Offers) -> None:
        """Adds solutions that will always be matched or beaten, however full the archive gets."""
        self._protected = weighted(_measures(offers), self.coefficients[: self.dimensions])
        self.capacity += len(offers.solutions)
        self.add(offers)

    def _thinned(self, points: np.ndarray, rows: np.ndarray) -> np.ndarray:
        values = points[:, : self.dimensions]
        needed = [(values - promised).max(axis=1).argmin() for promised in self._protected]
        # Thinning a little more than needed makes it rare.
        return rows[
            np.union1d(_spread_out(values, (self.capacity - len(needed)) * 9 // 10), needed).astype(int)
        ]


def _measures(offers: Offers) -> np.ndarray:
    return np.column_stack([measures(offers.lengths), offers.loads.max(axis=1, initial=0)])


def stacked(solutions: list[np.ndarray], rows: np.ndarray) -> np.ndarray:
    """A copy of some of `solutions`, of which there is at least one, as one array."""
    return np.array([solutions[row] for row in rows.tolist()], SUCCESSOR).reshape(-1, len(solutions[0]))


def weighted(figures: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """`figures @ weights.T`, whose last digits would depend on the processor."""
    return (figures.T[:, :, None] * weights.T[:, None]).sum(axis=0)


def _spread_out(points: np.ndarray, count: int) -> np.ndarray:
    """The indices of the `count` points that NSGA-II's crowding distance, renewed as points go, keeps."""
    kept = np.arange(len(points))
    while len(kept) > count:
        crowding = np.zeros(len(kept))
        for column in points[kept].T:
            order = np.argsort(column, kind="stable")
            crowding[order[1:-1]] += (column[order[2:]] - column[order[:-2]]) / (np.ptp(column) or 1.0)
            crowding[order[[0, -1]]] = np.inf
        kept = np.delete(kept, np.argsort(crowding, kind="stable")[: 1 + (len(kept) - count) // 4])
    return kept
