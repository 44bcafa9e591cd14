"""What the search knows of a problem: the network, numbered for locality, and who is near whom."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from mompso.instance.instance import Instance
from mompso.instance.metrics import RULES, norm_of
from mompso.problems.network import Network, build_network
from mompso.problems.rules import Rules

NEIGHBOURS = 24
_MATRIX_ROWS_AT_ONCE = 256


@dataclass(frozen=True)
class ProblemData:
    """Read by all threads, and changed by none.

    Attributes:
        near: Each stop's nearest stops, nearest first, by the cheaper of the two directions.
        gaps: The travel to each of those.
        genes: Each stop's number in a chromosome.
    """

    network: Network
    near: np.ndarray
    gaps: np.ndarray
    genes: np.ndarray


def prepare(instance: Instance, rules: Rules) -> ProblemData:
    """Prepares a problem for the search."""
    count = min(NEIGHBOURS, len(rules.stops) - 1)
    if instance.matrix is None:
        # In a KD-tree's order, stops that are close on the map are close in memory.
        genes = KDTree(instance._points[rules.stops], leafsize=4).indices
        near = _nearest_points(instance._points[rules.stops[genes]], count, norm_of(RULES[instance.metric]))
    else:
        genes = np.arange(len(rules.stops))
        near = _nearest_in_matrix(instance.matrix, rules.stops, count)
    places = rules.stops[genes]
    gaps = instance.distances(places[:, None], places[near])
    if not instance.symmetric:
        gaps = np.minimum(gaps, instance.distances(places[near], places[:, None]))
    near = np.array(near, dtype=np.uint32, order="C")
    return ProblemData(build_network(instance, rules, places), near, rules.pace * gaps, genes)


def _nearest_points(points: np.ndarray, count: int, norm: float) -> np.ndarray:
    # A KD-tree is quadratic in the number of equal points, so part them by less than can matter.
    hair = 1e-13 * (np.abs(points).max() or 1.0)
    points = points + np.random.default_rng(0).uniform(-hair, hair, points.shape)
    found = KDTree(points).query(points, k=list(range(1, count + 2)), p=norm)[1]
    is_other = found != np.arange(len(points))[:, None]
    is_other[is_other.all(axis=1), -1] = False
    return found[is_other].reshape(len(points), count)


def _nearest_in_matrix(matrix: np.ndarray, stops: np.ndarray, count: int) -> np.ndarray:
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
