"""The shape of a front: its extent, its knee, and a few points that stand for all."""

import numpy as np

from mompso.problems.objectives import TOLERANCE

# Normalised values that are closer than this are equal.
_TIE = 1e-9


def spans(F: np.ndarray) -> np.ndarray:
    """Each objective's range on the front; 0 where it is constant but for rounding."""
    extent = np.ptp(F, axis=0)
    return np.where(extent > TOLERANCE * np.abs(F).max(), extent, 0.0)


def normalised(F: np.ndarray) -> np.ndarray:
    """Scales each objective from 0 at its best to 1 at its worst; a constant one is 0."""
    extent = spans(F)
    return (F - F.min(axis=0)) / np.where(extent > 0, extent, np.inf)


def knee_of(F: np.ndarray) -> int:
    """The row with the least sum of normalised objectives.

    With two objectives that is the point farthest below the line between the ends, so it is on the convex
    hull and some weights reach it. Ties go to the middle, as on a straight front, and then to the point
    that gives up the least in percent, which decides between two ends.

    >>> knee_of(np.array([[100, 90], [102, 50], [150, 40]]))
    1
    """
    scaled = normalised(F)
    given_up = (F - F.min(axis=0)) / np.where(F.max(axis=0) > 0, F.max(axis=0), 1)
    rows = np.arange(len(F))
    for score in (scaled.sum(axis=1), scaled.max(axis=1), given_up.max(axis=1)):
        rows = rows[score[rows] <= score[rows].min() + _TIE]
    return int(rows[0])


def thinned(F: np.ndarray, count: int) -> list[int]:
    """Up to `count` rows in rising order: the best of each objective, then always the farthest from those."""
    if len(F) <= count:
        return list(range(len(F)))
    scaled = normalised(F)
    ends = scaled.argmin(axis=0).tolist()
    gaps = np.full(len(F), np.inf)
    chosen: list[int] = []
    while len(chosen) < count:
        row = next((end for end in ends if end not in chosen), int(gaps.argmax()))
        chosen.append(row)
        gaps = np.minimum(gaps, np.linalg.norm(scaled - scaled[row], axis=1))
        gaps[row] = -1
    return sorted(chosen)
