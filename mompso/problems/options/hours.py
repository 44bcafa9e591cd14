"""Time windows and shifts, in the unit of a route's length."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mompso.errors import InfeasibleError, InputError, warn
from mompso.instance.instance import Instance
from mompso.instance.units import KM_IN
from mompso.problems.bounds import working_hours
from mompso.problems.options.roster import Roster, called
from mompso.problems.options.unused import switch_on
from mompso.problems.rules import Rules
from mompso.text import figure

_DAY_HOURS = 24


class Hours(NamedTuple):
    """As in `Rules`. Clock times make minutes of a unit that was not known."""

    windows: np.ndarray | None
    shifts: np.ndarray
    clock: bool
    unit: str


def checked_hours(instance: Instance, roster: Roster, wanted: bool, unit: str) -> Hours:
    """The instance's windows if they are `wanted`, and each salesman's shift, which always holds."""
    shifts = np.array([_shift(row.shift_from, row.shift_until) for row in roster.rows], dtype=float)
    windows = _windows(instance, np.isfinite(shifts).any()) if wanted else None
    on_clock = np.array([row.clock for row in roster.rows])
    clock = bool(np.isfinite(shifts[on_clock]).any()) or (windows is not None and instance.clock)
    if clock:
        unit = _minutes(instance, unit)
    elif unit in KM_IN and (windows is not None or np.isfinite(shifts).any()):
        warn(
            f"Lengths are {unit}, so windows and shifts are taken as {unit} too; if they are times, give "
            "--speed in km/h."
        )
    if clock or (unit == "min" and instance.unit in KM_IN):
        if _are_hours(shifts[~on_clock], "shifts"):
            shifts[~on_clock] *= 60
            clock = True
        if windows is not None and not instance.clock and _are_hours(windows, "windows"):
            windows, clock = windows * 60, True
    for salesman in np.flatnonzero(~(shifts[:, 0] <= shifts[:, 1])).tolist():
        begins, ends = (moment(time, clock) for time in shifts[salesman])
        night = ", or write a time after midnight as in 26:00" * clock
        raise InputError(
            f"The shift of {roster.who(salesman)} is from {begins} until {ends}; swap the two{night}."
        )
    return Hours(windows, shifts, clock, unit)


def without_the_locked_out(instance: Instance, rules: Rules) -> Rules:
    """A salesman whose shift misses the hours of his start or his end stays at home, if he may."""
    fleet, (starts, ends) = rules.fleet, working_hours(rules)
    no_start, no_end = starts[:, 0] > starts[:, 1], np.maximum(starts[:, 0], ends[:, 0]) > ends[:, 1]
    locked_out = (no_start | no_end) & (fleet.max_stops > 0)
    for salesman in np.flatnonzero(locked_out).tolist():
        assert rules.windows is not None
        place = rules.depots[salesman] if no_start[salesman] else fleet.ends[salesman]
        hours = (
            fleet.shifts[salesman] if no_start[salesman] else (starts[salesman, 0], fleet.shifts[salesman, 1])
        )
        cause = (
            f"The hours of {called(fleet.names, salesman)} ({_span(hours, rules.clock)}) miss those of "
            f"{instance.names[place]!r} ({_span(rules.windows[place], rules.clock)})"
        )
        if fleet.min_stops[salesman]:
            raise InfeasibleError(f"{cause}; change either, or let him stay at home with --min-stops 0.")
        warn(f"{cause}, so he stays at home.")
    return replace(rules, fleet=replace(fleet, max_stops=np.where(locked_out, 0, fleet.max_stops)))


def _span(hours: Iterable[float], clock: bool) -> str:
    bounds = zip(("from", "until"), hours)
    return " ".join(f"{word} {moment(time, clock)}" for word, time in bounds if math.isfinite(time))


def moment(time: float, clock: bool) -> str:
    """A time in a message.

    >>> moment(510, True), moment(481.5, True), moment(510, False)
    ('08:30', '08:01:30', '510')
    """
    if not clock or not 0 <= time < math.inf:
        return figure(time, 8)
    minutes, seconds = divmod(round(time * 60), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + f":{seconds:02}" * bool(seconds)


def _shift(begins: float | None, ends: float | None) -> tuple[float, float]:
    return -math.inf if begins is None else begins, math.inf if ends is None else ends


def _windows(instance: Instance, has_shifts: bool) -> np.ndarray | None:
    switch_on(instance, "windows")
    if instance.windows is not None and np.isfinite(instance.windows).any():
        return instance.windows
    if instance.window_service is not None:
        return None  # which the option switches on as well
    if instance.windows is None and not has_shifts:
        raise InputError(
            f"{instance.name} has no time windows; leave --windows out, or name their columns, as in "
            "--columns opens=From,closes=To."
        )
    warn(f"--windows has no effect, as {instance.name} has no time windows.")
    return None


def _minutes(instance: Instance, unit: str) -> str:
    """Clock times can be compared with minutes alone."""
    if unit in KM_IN:
        raise InputError(
            f"Windows or shifts are clock times, and lengths are {unit}; give --speed in km/h, or a --matrix "
            "of travel times."
        )
    if instance.unit in ("s", "h"):
        raise InputError(
            f"Windows or shifts are clock times, and the matrix is in {instance.unit}; give --matrix-unit "
            f"{instance.unit}, which turns it into minutes."
        )
    if not unit and not instance.unit:
        way_out = "give --matrix-unit" if instance.matrix is not None else "give --speed in units a minute"
        warn(
            "Windows or shifts are clock times, so lengths (distance / speed + service) are taken to be "
            f"minutes; if they are not, {way_out}."
        )
    return "min"


def _are_hours(times: np.ndarray, what: str) -> bool:
    """Beside clock times or km/h, 8 and 17 are no minutes after midnight."""
    given = times[np.isfinite(times)]
    if not given.any() or given.min() < 0 or given.max() > _DAY_HOURS:
        return False
    warn(
        f"The {what} are numbers up to {figure(given.max())}, and are taken as hours of the day; write clock "
        "times, as in 08:30, to be sure."
    )
    return True
