"""A plan's drives, by the instance's own distances, so that a result needs no network and has no drift."""

from typing import NamedTuple

import numpy as np

from mompso.problems.fleet import OPEN
from mompso.problems.rules import Rules


class Legs(NamedTuple):
    """Every drive of a plan, route by route and in driving order. An idle salesman has none."""

    routes: np.ndarray
    origins: np.ndarray
    targets: np.ndarray


def drivers(rules: Rules, routes: int) -> np.ndarray:
    """Whose rules hold on each route. Today's plan may have spare routes, for which they come round again."""
    return np.arange(routes) % len(rules.depots)


def legs_through(rules: Rules, stops: np.ndarray, counts: np.ndarray) -> Legs:
    """A leg to each of these places, `counts` to a route, and one to the route's end unless it is open."""
    salesmen, busy = drivers(rules, len(counts)), counts > 0
    ends = rules.fleet.ends[salesmen]
    closed = busy & (ends != OPEN)
    targets = np.insert(stops, counts.cumsum()[closed], ends[closed])
    sizes = counts + closed
    origins = np.roll(targets, 1)
    origins[(sizes.cumsum() - sizes)[busy]] = rules.depots[salesmen[busy]]
    return Legs(np.repeat(np.arange(len(counts)), sizes), origins, targets)


def costs_of(rules: Rules, legs: Legs, distances: np.ndarray) -> np.ndarray:
    """What each leg adds to its route: travel at the salesman's pace, and the service where it ends."""
    return rules.fleet.paces[legs.routes % len(rules.depots)] * distances + rules.service[legs.targets]
