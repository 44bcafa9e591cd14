"""Neighbour lists, to which the methods confine their moves."""

import itertools

import numpy as np
from scipy.spatial import KDTree

from mompso.problems.network import Network

_MATRIX_ROWS_AT_ONCE = 256
_MOST_STOPS_SCALED = 2000  # scaling holds several copies of the matrix
_WAITING_COST = 0.2
_SCALINGS = 60
_BLUR = 0.2  # of the usual gap between a stop's cheapest arc and its tenth


def nearest_points(points: np.ndarray, count: int, norm: float) -> np.ndarray:
    """For each point the `count` nearest, nearest first."""
    # A KD-tree is quadratic in the number of equal points, so part them by less than can matter.
    hair = 1e-13 * (np.abs(points).max() or 1.0)
    points = points + np.random.default_rng(0).uniform(-hair, hair, points.shape)
    found = KDTree(points).query(points, k=list(range(1, count + 2)), p=norm)[1]
    is_other = found != np.arange(len(points))[:, None]
    is_other[is_other.all(axis=1), -1] = False
    return found[is_other].reshape(len(points), count)


def nearest_in_matrix(matrix: np.ndarray, stops: np.ndarray, count: int) -> np.ndarray:
    """For each of `stops` the `count` nearest, by the cheaper of the two directions."""
    near = np.empty((len(stops), count), dtype=np.int64)
    for first in range(0, len(stops), _MATRIX_ROWS_AT_ONCE):
        rows = np.arange(first, min(first + _MATRIX_ROWS_AT_ONCE, len(stops)))
        costs = np.minimum(matrix[np.ix_(stops[rows], stops)], matrix[np.ix_(stops, stops[rows])].T)
        costs[np.arange(len(rows)), rows] = np.inf
        # `argpartition` would choose among equal costs differently on each processor.
        for row, line, most in zip(rows, costs, np.partition(costs, count, axis=1)[:, count]):
            # Equals are taken from the row's own stop on, or the first stops would be everyone's neighbours.
            within = np.flatnonzero(line <= most)
            near[row] = within[np.lexsort(((within - row) % len(stops), line[within]))[:count]]
    return near


def in_time(network: Network, nearest: np.ndarray, gaps: np.ndarray, service: np.ndarray) -> np.ndarray:
    """Ranks each stop's nearest by travel, waiting and lateness between the two (Vidal et al. 2013)."""
    opens, closes = network.windows[: network.stops].T
    ways, costs = gaps + (service[:, None] + service[nearest]) / 2, []
    for first, then in itertools.permutations([np.arange(network.stops)[:, None], nearest]):
        waiting, warp = opens[then] - ways - closes[first], opens[first] + ways - closes[then]
        costs.append(gaps + _WAITING_COST * np.maximum(0, waiting) + np.maximum(0, warp))
    return np.take_along_axis(nearest, np.argsort(np.minimum(*costs), axis=1, kind="stable"), axis=1)


def likeliest(network: Network, nearest: np.ndarray) -> np.ndarray:
    """For each stop, those that are most likely to be beside it on a route.

    With one-way costs, a few stops may be cheap to reach from all, though only one can come before each.
    Every stop is left once and reached once, so a toll on leaving or reaching it changes no choice.
    Sinkhorn's scaling finds the tolls under which all stops are in equal demand.
    """
    stops, ends = network.stops, network.stops + network.salesmen
    if network.symmetric or not nearest.shape[1] + 1 < stops <= _MOST_STOPS_SCALED:
        return nearest
    costs = np.delete(network.matrix[:ends], np.s_[stops:ends], axis=1)
    costs[stops:, stops:] = costs[np.diag_indices(ends)] = np.inf
    costs -= costs.min(axis=1, keepdims=True)
    blur = _BLUR * np.median(np.partition(costs[:stops], 9, axis=1)[:, 9])
    if not blur:
        return nearest
    costs = (costs - costs.min(axis=0)) / blur
    chances = np.exp(-np.minimum(costs, 200))
    leaving, reaching = np.ones((2, ends))
    for _ in range(_SCALINGS):
        leaving = 1 / (chances @ reaching)
        reaching = 1 / (leaving @ chances)
    # The last digits differ between processors.
    costs -= np.log(leaving).round(3)[:, None] + np.log(reaching).round(3)
    return nearest_in_matrix(costs, np.arange(stops), nearest.shape[1]).astype(nearest.dtype)
