"""Which solutions belong on a front, when values that differ by rounding alone count as equal."""

import moocore
import numpy as np

from mompso.problems.objectives import MEASURES, TOLERANCE, TOTAL


def undominated(measured: np.ndarray, coefficients: np.ndarray) -> np.ndarray:
    """The rows that are on the front, one for each distinct point, sorted by the first value.

    `measured` has a row of measures for each solution, and then any own objectives. The
    values to minimise are `measured @ coefficients.T`. Of equal points, that with the lower total is kept.
    """
    # A load or an own objective has a scale of its own.
    noise = TOLERANCE * np.abs(measured)
    noise[:, : len(MEASURES)] = noise[:, [TOTAL]]
    preferred = np.lexsort(list(map(_ranks, measured.T[::-1], noise.T[::-1])))
    ranks = np.column_stack([_ranks(measured @ row, noise @ row) for row in coefficients])
    points, first = np.unique(ranks[preferred], axis=0, return_index=True)
    return preferred[first[:1] if len(coefficients) == 1 else first[moocore.is_nondominated(points)]]


def _ranks(values: np.ndarray, noise: np.ndarray) -> np.ndarray:
    """Each value's place in rising order; values within the noise of each other share one."""
    order = np.argsort(values)
    rises = np.diff(values[order]) > np.maximum(noise[order][1:], noise[order][:-1])
    ranks = np.zeros(len(values))
    ranks[order[1:]] = np.cumsum(rises)
    return ranks
