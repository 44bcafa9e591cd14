"""How good a front is beside others of the same problem."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self

import moocore
import numpy as np

from mompso.problems.objectives import TOLERANCE
from mompso.results.shape import spans
from mompso.study.reporting.statistics import settled

REFERENCE_POINT = 1.1


class Indicators(NamedTuple):
    """More hypervolume is better; less of the other two is better."""

    hypervolume: float
    igd_plus: float
    epsilon: float


@dataclass(frozen=True, eq=False)
class Yardstick:
    """One normalisation, reference point and reference front for all fronts of a problem.

    The reference front is the non-dominated union of the fronts, and it alone sets the scale: 0 is its least
    value of an objective and 1 its greatest. So a dominated front changes nothing for the others. The
    reference point is 1.1 in each objective.

    Attributes:
        least: The values that are scaled to 0.
        extent: How far above those the values lie that are scaled to 1.

    >>> corners, middle = np.array([[10, 8], [20, 4]]), np.array([[15, 6]])
    >>> [round(value, 3) for value in Yardstick.of([corners, middle]).measure(middle)]
    [0.36, 0.333, 0.5]
    """

    least: np.ndarray
    extent: np.ndarray
    reference_front: np.ndarray

    @classmethod
    def of(cls, fronts: Iterable[np.ndarray]) -> Self | None:
        """Takes the fronts one at a time, and keeps only their union. None if there is no front."""
        union = rounded = None
        for front in fronts:
            # Rounded, or a poor point whose total was summed in another order could stay undominated.
            rounded = np.vstack([settled(front)] if rounded is None else [rounded, settled(front)])
            union = np.vstack([front] if union is None else [union, front]).astype(float)
            kept = moocore.is_nondominated(rounded)
            union, rounded = union[kept], rounded[kept]
        if union is None:
            return None
        return cls(union.min(axis=0), _extent(union), union[np.lexsort(union.T[::-1])])

    def normalised(self, front: np.ndarray) -> np.ndarray:
        """The points on the common scale."""
        return (front - self.least) / self.extent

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


def _extent(union: np.ndarray) -> np.ndarray:
    """Each objective's range. One without a range has its own size instead, or at 0 the largest one's."""
    ranges, sizes = spans(union), np.abs(union).max(axis=0)
    sizes = np.where(sizes > TOLERANCE * sizes.max(), sizes, sizes.max() or 1.0)
    return np.where(ranges > 0, ranges, sizes)


def cover_gaps(front: np.ndarray, best_known: np.ndarray, scales: np.ndarray) -> np.ndarray:
    """For each best-known point, the percentage by which the nearest point of the front is worse at worst.

    `scales` holds what the differences from each best-known point are percentages of.

    >>> known = np.array([[100.0, 50], [200, 20]])
    >>> cover_gaps(np.array([[101, 50], [190, 19]]), known, known).tolist()
    [1.0, -5.0]
    """
    return np.array([100 * ((front - point) / of).max(axis=1).min() for point, of in zip(best_known, scales)])
