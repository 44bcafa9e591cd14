"""Places on the front, each known by a cap on `longest`: where they are, and what holds a search there.

On a front of loads, read `heaviest` for `longest`.
"""

import numpy as np

from mompso.problems.objectives import TOTAL
from mompso.search.control.scalariser import coarse
from mompso.search.state.archive import Archive

_LEAST_PENALTY = 0.7
_STEPS = 400
_EVEN_SHARE = 0.3  # of the mean sag, given to every place
_TINY = 1e-100  # keeps a divisor above 0


def caps_along(archive: Archive, places: np.ndarray) -> np.ndarray:
    """The `longest` at places from 0 to 1 along the front, which lie closest where it has most to gain."""
    total, longest = _least_totals(archive), archive.caps
    # The way along the front is measured in points, total and longest alike.
    ways = np.array([np.arange(len(total)), -total, np.log1p(longest / (longest[0] or 1.0))])
    ways -= ways[:, :1]
    way = (0.4, 0.4, 0.2) @ (ways / np.maximum(ways[:, -1:], _TINY))
    caps = coarse(np.interp(np.linspace(0, way[-1], _STEPS), way, longest))
    sag = _sag(total, longest, caps) if len(total) > 3 and longest[0] else np.zeros(_STEPS)
    need = np.cumsum(sag + _EVEN_SHARE * sag.mean() + _TINY)
    return coarse(np.interp(places * need[-1], need, caps))


def _sag(total: np.ndarray, longest: np.ndarray, caps: np.ndarray) -> np.ndarray:
    """How far the total within each cap lies above the front's convex hull.

    The total grows about evenly with the routes that a cap calls for, so the hull is taken over 1 / longest.
    """
    x, y = 1 / longest[::-1], total[::-1]
    hull = [0]
    for new in range(1, len(x)):
        while len(hull) > 1:
            a, b = hull[-2:]
            if (y[b] - y[a]) * (x[new] - x[a]) < (y[new] - y[a]) * (x[b] - x[a]):
                break
            hull.pop()
        hull.append(new)
    within = total[np.maximum(np.searchsorted(longest, caps, side="right") - 1, 0)]
    return np.maximum(within - np.interp(1 / caps, x[hull], y[hull]), 0)


def penalties_to_hold(archive: Archive, caps: np.ndarray) -> np.ndarray:
    """For each cap, the least cost on length above it at which no cheaper known solution is preferred.

    A lower cost lets the search slide down the front, and a much higher one freezes it.
    """
    total, longest = archive.measures[:, TOTAL], archive.caps
    last_within = np.searchsorted(longest, np.maximum(caps, longest[0]), side="right") - 1
    saving = _least_totals(archive)[last_within, None] - total
    excess = np.maximum(0, archive.burdens.T[:, None] - caps[:, None]).sum(axis=0)
    # The allowance keeps a solution that passes the cap by a hair from setting the cost.
    allowance = 0.01 * caps[:, None] + _TINY
    return np.maximum((saving / (excess + allowance)).max(axis=1), _LEAST_PENALTY)


def slopes_at(archive: Archive, caps: np.ndarray) -> np.ndarray:
    """About how much total a unit of `longest` is worth around each cap."""
    total, longest = _least_totals(archive), archive.caps
    low, high = np.maximum(caps / 1.2, longest[0]), caps * 1.2
    return (np.interp(low, longest, total) - np.interp(high, longest, total)) / (high - low + _TINY)


def rows_near(
    archive: Archive, caps: np.ndarray, reach: float | np.ndarray, random: np.random.Generator
) -> np.ndarray:
    """For each cap, a solution whose rank in `longest` differs from the cap's by up to `reach` of all."""
    ranks = np.searchsorted(archive.caps, caps)
    strays = reach * len(archive) * random.uniform(-1, 1, len(caps))
    return np.minimum(np.maximum(ranks + strays, 0), len(archive) - 1).astype(int)


def _least_totals(archive: Archive) -> np.ndarray:
    """The least total within each solution's `longest`. With `spread`, it may not be its own."""
    return np.minimum.accumulate(archive.measures[:, TOTAL])
