"""The rules of a problem: who starts where, how much each may do, and what a route's length counts."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from mompso.checks import real_number, whole_number
from mompso.errors import InfeasibleError, InputError
from mompso.instance.instance import Instance
from mompso.limits import LARGEST_NUMBER, MOST_SALESMEN
from mompso.problems.fleet import OPEN, Fleet

Depot = str | int | Iterable[str | int] | None


@dataclass(frozen=True, eq=False)
class Rules:
    """A problem's options, checked and with every default filled in.

    Attributes:
        depots: Each salesman's depot, as an index into the instance's places.
        stops: The indices of the places that are neither depots nor ends; gene `g` of a chromosome stands for `stops[g]`.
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

    def homes(self, routes: int) -> np.ndarray:
        """The depots of a plan with this many routes; today's plan may have more than there are salesmen."""
        return np.resize(self.depots, routes)


def checked_depots(instance: Instance, salesmen: int | None, depot: Depot) -> np.ndarray:
    """Returns each salesman's depot, and thereby their number."""
    places = named_depots(instance, depot)
    if salesmen is None:
        salesmen = len(places) if len(places) > 1 and depot is not None else instance.salesmen
    if salesmen is None and len(places) < 2:
        raise InputError(f"{instance.name} does not say how many salesmen there are; give --salesmen (-m).")
    count = whole_number("--salesmen", len(places) if salesmen is None else salesmen, 1, MOST_SALESMEN)
    if len(places) not in (1, count):
        raise InputError(
            f"There are {len(places)} depots for {count} salesmen; give --depot one depot for all, or one "
            "for each salesman (a depot may be repeated)."
        )
    return np.array(places * (count // len(places)), dtype=np.int64)


def named_depots(instance: Instance, depot: Depot) -> list[int]:
    """The places that `depot` names, or else the instance's own depots."""
    if depot is None:
        return list(instance.depots)
    if isinstance(depot, str) and depot not in instance.names:
        depot = [name.strip() for name in depot.split(",")]
    names = depot if isinstance(depot, Iterable) and not isinstance(depot, str) else [depot]
    return [instance.index(name) for name in names]


def is_even(limit: object) -> bool:
    """Whether a stop limit asks for even shares."""
    return isinstance(limit, str) and limit.strip().lower() == "even"


def _stop_limit(option: str, given: int | str, even: int, least: int) -> int:
    if is_even(given):
        return even
    if isinstance(given, str):
        if not (given.strip().isdecimal() and len(given) < 19):
            raise InputError(f"{option} must be a whole number or 'even', not {given!r}.")
        given = int(given)
    return whole_number(option, given, least)


def checked_stop_limits(
    stops: int, salesmen: int, least: int | str, most: int | str | None
) -> tuple[int, int]:
    """Returns the least and the most stops of a route, if all stops can be shared out within them."""
    least = _stop_limit("--min-stops", least, stops // salesmen, 0)
    if not stops:
        raise InfeasibleError("Every place is a depot, so there is nothing to visit; name fewer in --depot.")
    most = stops if most is None else _stop_limit("--max-stops", most, math.ceil(stops / salesmen), 1)
    if salesmen * least > stops:
        raise InfeasibleError(
            f"{salesmen} salesmen with at least {least} stop(s) each need {salesmen * least} stops, and "
            f"there are {stops}; use fewer salesmen or a lower --min-stops."
        )
    if salesmen * most < stops:
        raise InfeasibleError(
            f"{salesmen} salesmen with at most {most} stop(s) each can visit {salesmen * most} of the "
            f"{stops} stops; use more salesmen, or a --max-stops of at least {math.ceil(stops / salesmen)}."
        )
    return least, min(most, stops)


def checked_service(instance: Instance, depots: np.ndarray, service: float | None) -> np.ndarray:
    """Returns the time spent at each place: `service` if given, else the instance's own."""
    times = np.zeros(len(instance))
    if service is not None:
        times[:] = real_number("--service", service, most=LARGEST_NUMBER)
    elif instance.service is not None:
        times[:] = instance.service
    times[depots] = 0
    return times


def checked_speed(speed: float | None) -> float | None:
    """Returns the speed, if there is one."""
    if speed is None:
        return None
    speed = real_number("--speed", speed, positive=True, most=LARGEST_NUMBER)
    if speed < 1 / LARGEST_NUMBER:
        raise InputError(f"--speed must be at least {1 / LARGEST_NUMBER:g}, not {speed:g}.")
    return speed
