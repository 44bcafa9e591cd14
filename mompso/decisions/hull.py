"""Which weights make which point the least weighted sum: the geometry of the convex hull."""

from itertools import pairwise

import numpy as np

from mompso.problems.objectives import TOLERANCE
from mompso.results.shape import normalised

Range = tuple[float, float]

# In normalised units, a point this close to the hull is on it.
_ON_THE_HULL = 1e-9


def hull_corners(F: np.ndarray) -> list[int]:
    """The rows of two objectives that win alone under some weights, by rising first objective."""
    noise, points = TOLERANCE * np.abs(F).max(), F.tolist()
    corners: list[int] = []
    for row in np.lexsort(F.T[::-1]).tolist():
        if corners and points[row][1] >= points[corners[-1]][1] - noise:
            continue
        if corners and points[row][0] <= points[corners[-1]][0] + noise:
            corners.pop()
        while len(corners) > 1 and _excess(*(points[i] for i in (corners[-2], corners[-1], row))) >= -noise:
            corners.pop()
        corners.append(row)
    return corners


def w1_ranges(F: np.ndarray) -> list[Range | None]:
    """For each row, the range of w1 in which it has the least w1 f1 + (1 - w1) f2, if there is one.

    A row on an edge of the hull only ties with the edge's corners, so its range is a single value.

    >>> w1_ranges(np.array([[0, 8], [1, 5], [2, 2], [3, 1.9], [8, 0]]))
    [(0.75, 1.0), (0.75, 0.75), (0.25, 0.75), None, (0.0, 0.25)]
    """
    noise, corners = TOLERANCE * np.abs(F).max(), hull_corners(F)
    ties = [_tie(F[left].tolist(), F[right].tolist()) for left, right in pairwise(corners)]
    ranges: list[Range | None] = [None] * len(F)
    for (left, right), w1 in zip(pairwise(corners), ties):
        between = (F[:, 0] >= F[left, 0]) & (F[:, 0] <= F[right, 0])
        for row in np.flatnonzero(between & ((F - F[left]) @ [w1, 1 - w1] <= noise)):
            ranges[row] = (w1, w1)
    for corner, (high, low) in zip(corners, pairwise([1.0, *ties, 0.0])):
        ranges[corner] = (low, high)
    return ranges


def _tie(left: list[float], right: list[float]) -> float:
    """The w1 at which two points have the same weighted sum."""
    gained, paid = left[1] - right[1], right[0] - left[0]
    return gained / (gained + paid)


def _excess(left: list[float], point: list[float], right: list[float]) -> float:
    """By how much a point loses to two others, under the weights at which those tie."""
    w1 = _tie(left, right)
    return w1 * (point[0] - left[0]) + (1 - w1) * (point[1] - left[1])


def winning_vectors(F: np.ndarray) -> list[np.ndarray | None]:
    """For each row of three objectives, normalised weights under which it wins, if there are any."""
    from scipy.spatial import ConvexHull

    points = normalised(F)
    # With worse copies beside them, the points make a solid, whose corners among them are the winners.
    solid = ConvexHull(np.vstack([points, *(points + step for step in np.eye(3))]))
    faces = solid.simplices % len(points)
    vectors: list[np.ndarray | None] = []
    for row, point in enumerate(points):
        # A corner that beats its neighbours beats all; a point within a face must be held against all.
        around = (solid.simplices == row).any(axis=1)
        rivals = points[np.unique(faces[around] if around.any() else faces)]
        on_the_hull = (solid.equations @ [*point, 1]).max() >= -_ON_THE_HULL
        vectors.append(_safest_weights(point, rivals) if on_the_hull else None)
    return vectors


def _safest_weights(point: np.ndarray, rivals: np.ndarray) -> np.ndarray | None:
    """The weights w with the greatest margin t in w . d >= t, for each axis and each way to a rival."""
    from scipy.optimize import linprog

    leads = rivals - point
    sizes = np.linalg.norm(leads, axis=1, keepdims=True)
    directions = np.vstack([np.eye(3), (leads / np.maximum(sizes, _ON_THE_HULL))[sizes[:, 0] > _ON_THE_HULL]])
    found = linprog(
        c=[0, 0, 0, -1],
        A_ub=np.column_stack([-directions, np.ones(len(directions))]),
        b_ub=np.zeros(len(directions)),
        A_eq=[[1, 1, 1, 0]],
        b_eq=[1],
        bounds=[(0, 1)] * 3 + [(None, None)],
    )
    weights = np.abs(found.x[:3])
    return weights if (leads @ weights).min() >= -_ON_THE_HULL else None
