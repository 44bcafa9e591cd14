"""A plan's times as times of day."""

import datetime
import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mompso.errors import InputError
from mompso.instance.units import SECONDS_IN
from mompso.problems.rules import Rules
from mompso.results.timetable import stated_times
from mompso.text import figure, plain

Start = str | datetime.time | None

DAY = 24 * 60
# Later than this, a number of minutes is a timestamp, and no time of day.
_LATEST = 31 * DAY
_TIME = re.compile(r"([0-9]{1,2})(?:[:.h]?([0-5][0-9])(?::00)?)?h? ?(?:([ap])\.?m\.?)?")


class Clock(NamedTuple):
    """How a plan's times are told.

    Attributes:
        start: The minutes after midnight at time 0.
        minutes_in_unit: Those in a unit of route length.
        wished: The departure that the user asks for, if windows or shifts have a say in it too.
    """

    start: int
    minutes_in_unit: float
    wished: float | None = None

    def minute(self, length: float) -> int:
        """The nearest whole minute after the first midnight, when a route has come so far."""
        return self.start + math.floor(round(length * self.minutes_in_unit, 6) + 0.5)

    def text(self, length: float) -> str:
        """The time of day, and how many days later or earlier it is, if any.

        >>> Clock(8 * 60, 1).text(51.9), Clock(23 * 60, 1).text(75)
        ('08:52', '00:15 +1')
        """
        days, minute = divmod(self.minute(length), DAY)
        return f"{minute // 60:02}:{minute % 60:02}" + f" {days:+}" * bool(days)


def clock_of(rules: Rules, start: Start = None) -> Clock | None:
    """The clock of a plan under these rules, if they or the start give one.

    Where windows and shifts were written as plain numbers, the start is the time of day of their 0.
    """
    if rules.clock:
        return Clock(0, 1, None if start is None else _minute_of(start))
    if start is None and rules.has_hours and rules.unit == "min":
        times = stated_times(rules)
        return Clock(0, 1) if np.abs(times[np.isfinite(times)]).max() <= _LATEST else None
    return clock_from(start, rules.unit)


def moment(time: float, clock: Clock | None) -> str:
    """A time of day, or without a clock a number."""
    return clock.text(time) if clock else figure(time)


def period(bounds: Sequence[float], clock: Clock | None) -> str:
    """A window or a shift; empty if it has no bound.

    >>> period((540, 570), Clock(0, 1)), period((-math.inf, 80), None)
    ('09:00-09:30', 'until 80')
    """
    begins, ends = (moment(time, clock) if math.isfinite(time) else "" for time in bounds)
    return f"{begins}-{ends}" if begins and ends else f"from {begins}" if begins else ends and f"until {ends}"


def clock_from(start: Start, unit: str) -> Clock | None:
    """The clock of a plan whose lengths are in this unit; None without a start."""
    if start is None:
        return None
    minute = _minute_of(start)
    if unit not in SECONDS_IN:
        raise InputError(
            "Clock times need route lengths that are times, and these are in "
            f"{plain(unit) or 'no known unit'}; solve with --speed (for latitude and longitude) or "
            "--matrix-unit, or leave out --start."
        )
    return Clock(minute, SECONDS_IN[unit] / 60)


def _minute_of(start: str | datetime.time) -> int:
    if isinstance(start, datetime.time):
        return 60 * start.hour + start.minute
    if found := _TIME.fullmatch(str(start).strip().lower()):
        hour, minute, half = int(found[1]), int(found[2] or 0), found[3]
        if hour < 24 and not half:
            return 60 * hour + minute
        if 1 <= hour <= 12:
            return 60 * (hour % 12 + 12 * (half == "p")) + minute
    raise InputError(f"--start must be a time of day such as 08:00 or 2:30pm, not {start!r}.")
