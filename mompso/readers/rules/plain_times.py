"""What plain numbers among times mean: 9, 8.30, 0830, 0.375 and 510 can all be a time in the morning."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.instance.units import KM_IN, SECONDS_IN
from mompso.readers.cells.labels import Exact, quoted
from mompso.readers.cells.times import DAY
from mompso.readers.rules.amounts import numbers_in
from mompso.readers.tables.stated_rules import StatedRules

_QUARTERS = (0, 15, 30, 45)
_EARLIEST_HHMM = 400
_WAY_OUT = "write clock times such as 08:30, or put the unit in the header, as in 'opens minutes'"


class Reading(NamedTuple):
    """Minutes after midnight if `clock`, else lengths; NaN for what is neither. `doubt` is a warning."""

    values: np.ndarray
    clock: bool
    doubt: str = ""


def unit_of_time(instance: Instance | None) -> str:
    """The unit that an instance's lengths have where they are times, as far as it tells."""
    if instance is None:
        return ""
    if instance.unit:
        return "min" if instance.unit in KM_IN else instance.unit
    return instance.service_unit


def read_plain(
    texts: Sequence[str], unit: str, style: StatedRules, instance: Instance | None, beside_clocks: bool
) -> Reading:
    """The meaning of numbers whose header states `unit`, if any."""
    values, lengths = numbers_in(texts, style), unit_of_time(instance)
    on_the_globe = instance is not None and instance.geographic
    are_hours = bool(values.any()) and values.min() >= 0 and values.max() <= 24 and not style.literal
    unit = unit or style.plain_unit
    if unit and not (unit == "h" and not style.literal):
        target = "min" if beside_clocks else lengths or unit
        clock = beside_clocks or (target == "min" and unit != "min")
        return Reading(values * SECONDS_IN[unit] / SECONDS_IN[target], clock)
    padded = any(re.fullmatch(r"0\d{3}", text) for text in texts)
    if beside_clocks or (padded and _are_hhmm(values).all()):
        return Reading(_of_the_day(texts, values), True)
    if style.literal or not (lengths or on_the_globe):
        return Reading(values, False)
    if are_hours and lengths == "h":
        return Reading(_of_the_day(texts, values) / 60, False)
    if are_hours:
        doubt = f"Times such as {values.max():g} are taken as times of day; if they are not, {_WAY_OUT}."
        return Reading(_of_the_day(texts, values), True, doubt * (not on_the_globe and not unit))
    return _large(texts, values) if lengths in ("min", "") else Reading(values, False)


def _large(texts: Sequence[str], values: np.ndarray) -> Reading:
    """Where lengths are minutes, 830 and 1700 are times of day, and 480 and 1020 are minutes."""
    stated = values[values != 0]
    if len(stated) and stated.min() >= _EARLIEST_HHMM and _are_hhmm(stated).all():
        on_quarters = bool(np.isin(stated % 100, _QUARTERS).all())
        if stated.max() > DAY or (on_quarters and (stated % 15).any()):
            return Reading(_of_the_day(texts, values), True)
        if on_quarters:
            hours, minutes = divmod(int(stated[0]), 100)
            raise InputError(
                f"{stated[0]:g} may mean {hours:02}:{minutes:02} or so many minutes; {_WAY_OUT}."
            )
    doubt = f"Times such as {values.max():g} are taken as minutes; if they are not, {_WAY_OUT}."
    return Reading(values, False, doubt * bool(len(stated) and np.median(stated) > 2 * DAY))


def _are_hhmm(values: np.ndarray) -> np.ndarray:
    return (values >= 0) & (values <= 2400) & (values % 1 == 0) & (values % 100 < 60)


def _of_the_day(texts: Sequence[str], values: np.ndarray) -> np.ndarray:
    """Minutes after midnight."""
    if values.min() >= 0 and values.max() <= 1 and (values % 1).any():
        # A workbook's time cells, where they have lost their format.
        return np.round(values * DAY)
    minutes = np.full(len(values), np.nan)
    long = np.array([re.fullmatch(r"\d{3,4}(\.0+)?", text) is not None for text in texts])
    hhmm, hours = long & _are_hhmm(values), ~long & (values >= 0) & (values <= 24)
    minutes[hhmm] = values[hhmm] // 100 * 60 + values[hhmm] % 100
    whole, rest = np.divmod(values[hours], 1)
    dotted = [text for text, is_hour in zip(texts, hours) if is_hour]
    minutes[hours] = 60 * whole + np.round(rest * (100 if _point_parts_minutes(dotted, rest) else 60), 6)
    return minutes


def _point_parts_minutes(texts: list[str], fractions: np.ndarray) -> bool:
    """Whether 8.30 is half past eight. A workbook drops the last 0, so all cells are heard."""
    hundredths = np.round(100 * fractions, 6)
    if not hundredths.any() or (hundredths >= 60).any() or (hundredths % 1).any():
        return False
    typed = [(text, part) for text, part in zip(texts, hundredths) if part]
    short = any(re.search(r"[.,]\d$", text) and not isinstance(text, Exact) for text, _ in typed)
    if any(part in _QUARTERS for _, part in typed) and not any(part == 50 and short for _, part in typed):
        return True
    if all(part in (25, 50) for _, part in typed):
        if any(re.search(r"[.,]5$", text) for text, _ in typed):
            return False
    elif not short and not any(isinstance(text, Exact) for text, _ in typed):
        return True
    text, part = typed[0]
    raise InputError(
        f"{quoted(text)} may mean {part:g} minutes past the hour, or {part * 0.6:g}; write clock times "
        "such as 08:30."
    )
