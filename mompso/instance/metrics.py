"""Distance rules. Each works on points in three dimensions, where nearer points mean a shorter way."""

import math

import numpy as np

from mompso.compiled import inline, kernel

EARTH_RADIUS_KM = 6371.0088
# TSPLIB's GEO rule fixes its own radius and its own pi (Reinelt 1995, section 2.4).
_TSPLIB_RADIUS_KM = 6378.388
_TSPLIB_PI = 3.141592

EUCLIDEAN, ROUNDED, CEILING, PSEUDO_EUCLIDEAN, MANHATTAN, ROUNDED_MANHATTAN = range(6)
ROUNDED_MAXIMUM, HAVERSINE, TSPLIB_GEO, DIMACS = range(6, 10)

# Capitals are TSPLIB's edge weight types, which all round.
RULES = {
    "euclidean": EUCLIDEAN,
    "manhattan": MANHATTAN,
    "haversine": HAVERSINE,
    "dimacs": DIMACS,
    "EUC_2D": ROUNDED,
    "EUC_3D": ROUNDED,
    "CEIL_2D": CEILING,
    "ATT": PSEUDO_EUCLIDEAN,
    "MAN_2D": ROUNDED_MANHATTAN,
    "MAN_3D": ROUNDED_MANHATTAN,
    "MAX_2D": ROUNDED_MAXIMUM,
    "MAX_3D": ROUNDED_MAXIMUM,
    "GEO": TSPLIB_GEO,
}
ON_THE_GLOBE = ("haversine", "GEO")


def points_for(metric: str, coordinates: np.ndarray) -> np.ndarray:
    """The points that `metric` works on: unit vectors on the globe, else the coordinates padded with 0."""
    if metric in ON_THE_GLOBE:
        latitude, longitude = (coordinates * (_TSPLIB_PI if metric == "GEO" else math.pi) / 180).T
        ring = np.cos(latitude)
        return np.column_stack([ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)])
    points = np.zeros((len(coordinates), 3))
    points[:, : coordinates.shape[1]] = coordinates
    return points


def norm_of(rule: int) -> float:
    """The Minkowski p that orders points as `rule` does."""
    return {MANHATTAN: 1, ROUNDED_MANHATTAN: 1, ROUNDED_MAXIMUM: math.inf}.get(rule, 2)


@inline
def distance(rule: int, points: np.ndarray, a: int, b: int) -> float:
    """The distance between two different places."""
    dx, dy, dz = points[a, 0] - points[b, 0], points[a, 1] - points[b, 1], points[a, 2] - points[b, 2]
    square = dx * dx + dy * dy + dz * dz
    if rule == EUCLIDEAN:
        return math.sqrt(square)
    if rule == ROUNDED:
        return np.floor(math.sqrt(square) + 0.5)
    if rule == CEILING:
        return np.ceil(math.sqrt(square))
    if rule == PSEUDO_EUCLIDEAN:
        return np.ceil(math.sqrt(square / 10))
    if rule == MANHATTAN:
        return abs(dx) + abs(dy) + abs(dz)
    if rule == ROUNDED_MANHATTAN:
        return np.floor(abs(dx) + abs(dy) + abs(dz) + 0.5)
    if rule == ROUNDED_MAXIMUM:
        return np.floor(max(abs(dx), abs(dy), abs(dz)) + 0.5)
    if rule == DIMACS:
        return np.floor(10 * math.sqrt(square)) / 10
    angle = 2 * math.asin(min(1.0, math.sqrt(square) / 2))
    return EARTH_RADIUS_KM * angle if rule == HAVERSINE else np.floor(_TSPLIB_RADIUS_KM * angle + 1)


@kernel
def pair_distances(rule: int, points: np.ndarray, origins: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """The distance from each of `origins` to its counterpart in `targets`; 0 from a place to itself."""
    found = np.empty(len(origins))
    for pair in range(len(origins)):
        a, b = origins[pair], targets[pair]
        found[pair] = 0.0 if a == b else distance(rule, points, a, b)
    return found
