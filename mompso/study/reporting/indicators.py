"""How good a front is beside others of the same problem."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self

import moocore
import numpy as np

from mompso.results.shape import spans

REFERENCE_POINT = 1.1


class Indicators(NamedTuple):
    """More hypervolume is better; less of the other two is better."""

    hypervolume: float
    igd_plus: float
    epsilon: float


@dataclass(frozen=True, eq=False)
class Yardstick:
    """One normalisation, reference point and reference front for all fronts of a problem.

    Each objective is scaled so that 0 is its least value on any of the fronts and 1 its greatest. The
    reference point is 1.1 in each, so that every front has some hypervolume, and the reference front is
    the non-dominated union of the fronts.

    >>> corners, middle = np.array([[10, 8], [20, 4]]), np.array([[15, 6]])
    >>> [round(value, 3) for value in Yardstick.of([corners, middle]).measure(middle)]
    [0.36, 0.333, 0.5]
    """

    least: np.ndarray
    greatest: np.ndarray
    reference_front: np.ndarray

    @classmethod
    def of(cls, fronts: Iterable[np.ndarray]) -> Self | None:
        """Takes the fronts one at a time, and keeps only their union. None if there is no front."""
        union = greatest = None
        for front in fronts:
            points = np.vstack([front] if union is None else [union, front]).astype(float)
            greatest = np.max(points if greatest is None else [greatest, points.max(axis=0)], axis=0)
            union = points[moocore.is_nondominated(points)]
        if union is None or greatest is None:
            return None
        return cls(union.min(axis=0), greatest, union[np.lexsort(union.T[::-1])])

    def normalised(self, front: np.ndarray) -> np.ndarray:
        """The points on the common scale; an objective that never varies is 0."""
        extent = spans(np.array([self.least, self.greatest]))
        return (front - self.least) / np.where(extent > 0, extent, np.inf)

    def hypervolume(self, front: np.ndarray) -> float:
        """The volume between the front and the reference point."""
        return float(
            moocore.hypervolume(self.normalised(front), ref=np.full(len(self.least), REFERENCE_POINT))
        )

    def measure(self, front: np.ndarray) -> Indicators:
        """The hypervolume; and the mean and the greatest shortfall against a point of the reference front."""
        points, reference = self.normalised(front), self.normalised(self.reference_front)
        return Indicators(
            self.hypervolume(front),
            float(moocore.igd_plus(points, ref=reference)),
            float(moocore.epsilon_additive(points, ref=reference)),
        )
