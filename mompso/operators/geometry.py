"""Where the stops lie: on a plane, around the depot, and near one another."""

import math
from collections.abc import Callable
from functools import wraps
from weakref import WeakKeyDictionary

import numpy as np

from mompso.instance.metrics import RULES, norm_of
from mompso.problems.bounds import direct_trips
from mompso.problems.chromosome import GENE
from mompso.problems.fleet import OPEN
from mompso.problems.mtsp import MTSP

_NEAREST = 5  # as in Lo's Algorithm 1


def _once_per_problem(compute: Callable[[MTSP], np.ndarray]) -> Callable[[MTSP], np.ndarray]:
    known: WeakKeyDictionary[MTSP, np.ndarray] = WeakKeyDictionary()

    @wraps(compute)
    def remembered(problem: MTSP) -> np.ndarray:
        if problem not in known:
            known[problem] = compute(problem)
        return known[problem]

    return remembered


@_once_per_problem
def plane(problem: MTSP) -> np.ndarray:
    """Each node's x and y, seen from above; not a number for the end of an open route."""
    instance, rules = problem.instance, problem.formulation.rules
    assert instance.coordinates is not None
    points = instance.coordinates[np.concatenate([rules.stops, rules.depots, rules.fleet.ends]), :2]
    if instance.geographic:
        latitude, longitude = instance.coordinates[rules.depots[0], :2]
        east = (points[:, 1] - longitude + 180) % 360 - 180
        points = np.column_stack([east * math.cos(math.radians(latitude)), points[:, 0]])
    points = np.array(points, dtype=float, order="C")
    points[-problem.salesmen :][rules.fleet.ends == OPEN] = np.nan
    return points


@_once_per_problem
def angles(problem: MTSP) -> np.ndarray:
    """Each stop's polar angle, seen from the depot or from the middle of several."""
    points, stops = plane(problem), problem.n_stops
    east, north = (points[:stops] - points[stops : stops + problem.salesmen].mean(axis=0)).T
    # numpy's arctan2 rounds by processor, which would reorder stops that lie on one ray.
    return np.array(list(map(math.atan2, north.tolist(), east.tolist())))


@_once_per_problem
def clockwise(problem: MTSP) -> np.ndarray:
    """The stops in the order in which a clock's hand at the depot passes them."""
    return np.argsort(-angles(problem), kind="stable").astype(GENE)


@_once_per_problem
def usual_total(problem: MTSP) -> np.ndarray:
    """Roughly a good total: a trip for each route, and the square root of the stops for the rest."""
    trip = direct_trips(problem.instance, problem.formulation.rules).mean()
    return trip * (problem.salesmen + math.sqrt(problem.n_stops))


@_once_per_problem
def nearest_stops(problem: MTSP) -> np.ndarray:
    """For each stop, the five stops that are cheapest to go to, the nearest first."""
    instance, places = problem.instance, problem.formulation.rules.stops
    count = min(_NEAREST + 1, len(places))
    if instance.matrix is None:
        from scipy.spatial import KDTree

        points = instance._points[places]
        norm = norm_of(RULES[instance.metric])
        found = KDTree(points).query(points, k=list(range(1, count + 1)), p=norm)[1]
    else:
        found = np.array([_least(instance.matrix[place, places], count) for place in places])
    # A stop need not come first in its own list, since others may stand in the same spot.
    itself_last = np.argsort(found == np.arange(len(places))[:, None], axis=1, kind="stable")
    return np.ascontiguousarray(np.take_along_axis(found, itself_last, axis=1)[:, : count - 1], dtype=GENE)


def _least(costs: np.ndarray, count: int) -> np.ndarray:
    # argpartition would choose among equal costs by processor.
    least = np.flatnonzero(costs <= np.partition(costs, count - 1)[count - 1])
    return least[np.argsort(costs[least], kind="stable")[:count]]
