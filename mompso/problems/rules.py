"""The rules of a problem: who starts where, how much each may do, and what a route's length counts."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from mompso.checks import real_number, whole_number
from mompso.errors import InfeasibleError, InputError
from mompso.instance.instance import Instance
from mompso.limits import LARGEST_NUMBER, MOST_SALESMEN

Depot = str | int | Iterable[str | int] | None


@dataclass(frozen=True, eq=False)
class Rules:
    """A problem's options, checked and with every default filled in.

    Attributes:
        depots: Each salesman's depot, as an index into the instance's places.
        stops: The indices of all other places; gene `g` of a chromosome stands for `stops[g]`.
        max_length: Infinite where there is no limit.
        service: The time spent at each place, 0 at depots.
        pace: The length that one unit of distance adds to a route.
    """

    depots: np.ndarray
    stops: np.ndarray
    open: bool
    min_stops: int
    max_stops: int
    max_length: float
    service: np.ndarray
    speed: float | None
    pace: float
    unit: str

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
