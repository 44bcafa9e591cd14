"""The rules of a problem: who starts where, how much each may do, and what a route's length counts."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property

import numpy as np

from mompso.problems.fleet import OPEN, Fleet


@dataclass(frozen=True, eq=False)
class Rules:
    """A problem's options, checked and with every default filled in.

    Attributes:
        depots: Each salesman's depot, as an index into the instance's places.
        stops: The indices of the places that are neither depots nor ends; gene `g` stands for `stops[g]`.
        service: The time spent at each place, 0 at depots.
        demand: What each place adds to a load, 0 at depots; None where no load counts.
        windows: For each place, a row of when it opens and closes; None where they are not switched on.
        counts_waiting: Whether waiting is part of a route's length.
        clock: Whether windows and shifts are clock times, in minutes after midnight.
        pinned: For the index of each pinned stop, the salesmen who may serve it.
    """

    depots: np.ndarray
    stops: np.ndarray
    fleet: Fleet
    service: np.ndarray
    unit: str
    demand: np.ndarray | None = None
    windows: np.ndarray | None = None
    counts_waiting: bool = True
    clock: bool = False
    pinned: Mapping[int, tuple[int, ...]] = field(default_factory=dict)

    @property
    def open(self) -> bool:
        """Whether every route ends at its last stop."""
        return bool((self.fleet.ends == OPEN).all())

    @property
    def min_stops(self) -> int:
        """The loosest of the salesmen's limits, like `max_stops` and `max_length`."""
        return int(self.fleet.min_stops.min())

    @property
    def max_stops(self) -> int:
        return int(self.fleet.max_stops.max())

    @property
    def max_length(self) -> float:
        return float(self.fleet.max_lengths.max())

    @property
    def pace(self) -> float:
        """The length that one unit of distance adds to the fastest salesman's route."""
        return float(self.fleet.paces.min())

    @property
    def speed(self) -> float | None:
        """The fastest salesman's speed, if one is given."""
        speed = float(self.fleet.speeds[self.fleet.paces.argmin()])
        return None if math.isnan(speed) else speed

    @cached_property
    def has_hours(self) -> bool:
        """Whether a window or a shift bounds any time."""
        return any(
            np.isfinite(times).any() for times in (self.windows, self.fleet.shifts) if times is not None
        )

    @cached_property
    def is_plain(self) -> bool:
        """Whether salesmen differ in their depots alone, and only a route's length and stops count."""
        fleet = self.fleet
        figures = (fleet.paces, fleet.max_lengths, fleet.min_stops, fleet.max_stops)
        alike = all((each == each[0]).all() for each in figures)
        ends_alike = self.open or np.array_equal(fleet.ends, self.depots)
        return alike and ends_alike and self.demand is None and not self.pinned and not self.has_hours

    @cached_property
    def kinds(self) -> np.ndarray:
        """For each salesman, the first one with whom he could trade routes and change nothing."""
        fleet = self.fleet
        limits = (fleet.capacities, fleet.max_lengths, fleet.min_stops, fleet.max_stops, fleet.shifts)
        pins = [np.isin(np.arange(len(self.depots)), group) for group in set(self.pinned.values())]
        traits = np.column_stack([self.depots, fleet.ends, fleet.paces, *limits, *pins])
        _, first, same = np.unique(traits, axis=0, return_index=True, return_inverse=True)
        return first[same.ravel()]

    def __getstate__(self) -> dict[str, object]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def homes(self, routes: int) -> np.ndarray:
        """The depots of a plan with this many routes; today's plan may have more than there are salesmen."""
        return np.resize(self.depots, routes)
