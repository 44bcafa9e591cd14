"""Route lengths as times of day."""

import datetime
import math
import re
from typing import NamedTuple

from mompso.errors import InputError
from mompso.instance.units import SECONDS_IN
from mompso.text import plain

Start = str | datetime.time | None

DAY = 24 * 60
_TIME = re.compile(r"([0-9]{1,2})(?:[:.h]?([0-5][0-9])(?::00)?)?h? ?(?:([ap])\.?m\.?)?")


class Clock(NamedTuple):
    """When the salesmen set out, in minutes after midnight, and the minutes in a unit of route length."""

    start: int
    minutes_in_unit: float

    def minute(self, length: float) -> int:
        """The nearest whole minute after the first midnight, when a route has come so far."""
        return self.start + math.floor(round(length * self.minutes_in_unit, 6) + 0.5)

    def text(self, length: float) -> str:
        """The time of day, and how many days later it is, if any.

        >>> Clock(8 * 60, 1).text(51.9), Clock(23 * 60, 1).text(75)
        ('08:52', '00:15 +1')
        """
        days, minute = divmod(self.minute(length), DAY)
        return f"{minute // 60:02}:{minute % 60:02}" + f" +{days}" * (days > 0)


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
