"""When the routes of a plan set out, arrive and wait.

Every bound on a time is turned into a bound on the departure, by taking off the travel and service before
it. A route waits if it must leave, to be in time at one place, sooner than another place's opening asks.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np

from mompso.problems.objectives import TOLERANCE
from mompso.problems.rules import Rules
from mompso.results.legs import Legs, costs_of, drivers


@dataclass(frozen=True, eq=False, kw_only=True)
class Timetable:
    """A plan's times. One that is late somewhere is as little late as it can be, and carries on from there.

    Attributes:
        bounds: Route `r` has the legs from `bounds[r]` up to `bounds[r + 1]`.
        worked: For each leg, the travel and service of its route so far, with the service at its target.
        ready: For each leg, the first departure from which its route has not had to wait by then.
        lateness: For each leg, how long after its target closes the service there begins.
        earliest: For each route, the first departure that gives the least working time; may be infinite.
        latest: For each route, the last such departure; may be infinite.
        waiting: For each route, the waiting that no departure avoids.
        late_start: For each route, how long after its depot closes its shift begins.
        overtime: For each route, how long after the end of its shift it ends.
    """

    legs: Legs
    bounds: np.ndarray
    worked: np.ndarray
    ready: np.ndarray
    lateness: np.ndarray
    earliest: np.ndarray
    latest: np.ndarray
    waiting: np.ndarray
    late_start: np.ndarray
    overtime: np.ndarray

    @classmethod
    def of(cls, rules: Rules, legs: Legs, distances: np.ndarray, routes: int) -> Self:
        """The timetable of so many routes, whose legs have these distances."""
        bounds, salesmen = np.searchsorted(legs.routes, np.arange(routes + 1)), drivers(rules, routes)
        busy = np.diff(bounds) > 0
        firsts, lasts = bounds[:-1][busy], bounds[1:][busy] - 1
        worked = running(np.add, costs_of(rules, legs, distances), bounds)
        opens, closes = windows_at(rules, legs.targets).T - (worked - rules.service[legs.targets])
        depot_opens, depot_closes = windows_at(rules, rules.depots[salesmen]).T
        shift_from, shift_until = rules.fleet.shifts[salesmen].T
        free = np.maximum(depot_opens, shift_from)
        ready = np.maximum(running(np.maximum, opens, bounds), free[legs.routes])

        unhindered, home_in_time = np.full(routes, -np.inf), np.full(routes, np.inf)
        unhindered[busy], home_in_time[busy] = ready[lasts], shift_until[busy] - worked[lasts]
        latest = np.minimum(np.maximum(depot_closes, free), np.maximum(home_in_time, unhindered))
        latest[busy] = np.minimum(latest[busy], np.minimum.reduceat(np.maximum(closes, ready), firsts))
        slack = _slack(rules)
        return cls(
            legs=legs,
            bounds=bounds,
            worked=worked,
            ready=ready,
            lateness=_beyond(ready - closes, slack),
            earliest=np.minimum(unhindered, latest),
            latest=latest,
            waiting=np.maximum(unhindered - latest, 0),
            late_start=_beyond(free - depot_closes, slack) * busy,
            overtime=_beyond(unhindered - home_in_time, slack),
        )

    def waited(self, departures: np.ndarray) -> np.ndarray:
        """For each leg, the waiting of its route so far, if the routes set out at these times."""
        return np.maximum(self.ready - departures[self.legs.routes], 0)


def running(operation: np.ufunc, values: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """Accumulates a value of each leg, afresh on each route."""
    return np.concatenate([operation.accumulate(values[a:b]) for a, b in pairwise(bounds.tolist())])


def windows_at(rules: Rules, places: np.ndarray) -> np.ndarray:
    """For each place, a row of when it opens and closes."""
    return np.tile([-np.inf, np.inf], (len(places), 1)) if rules.windows is None else rules.windows[places]


def stated_times(rules: Rules) -> np.ndarray:
    """All windows and shifts, as rows of an opening and a closing."""
    return rules.fleet.shifts if rules.windows is None else np.vstack([rules.windows, rules.fleet.shifts])


def _slack(rules: Rules) -> float:
    """The lateness that rounding can explain: twice what the search allows itself, as its sums differ."""
    times = stated_times(rules)
    return 2 * TOLERANCE * float(np.abs(times[np.isfinite(times)]).max(initial=0) + rules.service.max())


def _beyond(excess: np.ndarray, slack: float) -> np.ndarray:
    return np.where(excess > slack, excess, 0.0)
