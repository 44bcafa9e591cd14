"""The solutions that one job meets and that nothing known so far matches or beats."""

import math
from typing import NamedTuple

import numpy as np

from mompso.compiled import has, inline, kernel, step
from mompso.problems.network import Network
from mompso.problems.objectives import HEAVIEST, LONGEST, SPREAD, TOLERANCE, TOTAL

# A point is three objective values, of which the unused ones are 0, and then `total` to break ties.
POINT_WIDTH = 4
_TIE = 3


class Candidates(NamedTuple):
    """`points` has a row for each row of `solutions`, infinite while that is free, then the known ones."""

    coefficients: np.ndarray  # a point is this matrix times (total, longest, spread, heaviest)
    points: np.ndarray
    solutions: np.ndarray
    point: np.ndarray
    last_rival: np.ndarray  # the row that covered the last candidate, and will most likely cover the next


@step
def is_new(network: Network, candidates: Candidates, routes: np.ndarray) -> bool:
    """Makes the routes' point the candidate, and tells whether it adds to the front."""
    total, longest, shortest, heaviest = 0.0, 0.0, math.inf, 0.0
    for route in range(len(routes)):
        length = routes[route].length
        total, longest, shortest = total + length, max(longest, length), min(shortest, length)
        if has(network.fleet):
            heaviest = max(heaviest, routes[route].load)
    if longest > network.max_length * (1 + TOLERANCE):
        return False
    for column in range(POINT_WIDTH):
        factor = candidates.coefficients[column]
        candidates.point[column] = (
            factor[TOTAL] * total + factor[LONGEST] * longest + factor[SPREAD] * (longest - shortest)
        ) + factor[HEAVIEST] * heaviest
    if _covers(candidates.points[candidates.last_rival[0]], candidates.point):
        return False
    for row in range(len(candidates.points)):
        if _covers(candidates.points[row], candidates.point):
            candidates.last_rival[0] = row
            return False
    return True


@step
def admit(candidates: Candidates) -> int:
    """Puts the candidate in place of the candidates that it beats, and returns the row for its solution."""
    # If no row is free, the last one is overwritten.
    free = len(candidates.solutions) - 1
    for row in range(len(candidates.solutions)):
        if _covers(candidates.point, candidates.points[row]):
            free = min(free, row)
            for column in range(POINT_WIDTH):
                candidates.points[row, column] = math.inf
    for column in range(POINT_WIDTH):
        candidates.points[free, column] = candidates.point[column]
    return free


@inline
def _covers(rival: np.ndarray, point: np.ndarray) -> bool:
    """Whether `rival` matches or beats `point`."""
    noise = TOLERANCE * min(rival[_TIE], point[_TIE])
    if rival[0] > point[0] + noise or rival[1] > point[1] + noise or rival[2] > point[2] + noise:
        return False
    better = rival[0] < point[0] - noise or rival[1] < point[1] - noise or rival[2] < point[2] - noise
    return better or rival[_TIE] <= point[_TIE] + noise


@kernel
def uncovered(points: np.ndarray, known: int, kept: np.ndarray) -> None:
    """Marks the points that no other covers. The first `known` cover none of each other, and win ties."""
    for new in range(known, len(points)):
        for row in range(new):
            if kept[row] and _covers(points[row], points[new]):
                kept[new] = False
                break
        for row in range(new if kept[new] else 0):
            kept[row] = kept[row] and not _covers(points[new], points[row])
