"""Columns of times, as a window for each place or a shift for each salesman."""

import datetime
import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.readers.cells.labels import listed, quoted
from mompso.readers.cells.times import DAY, Time, Window, has_several_windows, time_in, window_in
from mompso.readers.rules.plain_times import read_plain
from mompso.readers.tables.headers import time_unit, words_of
from mompso.readers.tables.stated_rules import Column, StatedRules

# Spreadsheets count days from here, so that 26:00 is saved as two o'clock on the day after.
_DAY_ZERO = datetime.date(1899, 12, 31).toordinal()
_EXAMPLES = {
    "opens": "a time such as 08:30",
    "closes": "a time such as 17:00",
    "window": "a window such as 08:30-12:00",
}


class Windows(NamedTuple):
    """Infinite for no bound. `faults` has, by index, what a sentence says after naming the row."""

    values: np.ndarray
    clock: bool
    faults: dict[int, str]
    doubts: tuple[str, ...]


def read_windows(columns: Mapping[str, Column], style: StatedRules, instance: Instance | None) -> Windows:
    """The windows in the column `window`, or in `opens` and `closes`, of which one may be absent."""
    size = len(next(iter(columns.values())).cells)
    times: dict[tuple[int, int], Time] = {}
    faults: dict[int, str] = {}
    for role, column in columns.items():
        # 8.5 is half past eight in a workbook, where it is a number, and may not be so as text.
        known = {key: _window(role, key[1]) for key in {(type(cell), cell) for cell in column.cells}}
        for index, cell in enumerate(column.cells):
            if (window := known[type(cell), cell]) is None:
                faults.setdefault(index, _unreadable(role, column, index))
            times |= {(index, side): time for side, time in enumerate(window or ()) if time}
    values = np.tile([-math.inf, math.inf], (size, 1))
    clocks = {at: time for at, time in times.items() if not time.plain}
    minutes, doubts = _on_one_clock(list(clocks.values()))
    plain = {at: time.plain for at, time in times.items() if time.plain}
    clock = bool(clocks)
    if plain:
        numbers, clock, doubt = read_plain(list(plain.values()), _unit(columns), style, instance, clock)
        minutes, doubts = [*minutes, *numbers], doubts + [doubt] * bool(doubt)
    for (index, side), value in zip([*clocks, *plain], minutes):
        values[index, side] = value
        if math.isnan(value):
            role = "window" if "window" in columns else ("opens", "closes")[side]
            faults.setdefault(index, _unreadable(role, columns[role], index))
    if clock:
        values[values[:, 1] == 0, 1] = DAY
    for index in np.flatnonzero(values[:, 1] < values[:, 0]).tolist():
        cells = " to ".join(quoted(columns[role].cells[index]) for role in _EXAMPLES if role in columns)
        way_out = ", or write five in the afternoon as 17:00 and two at night as 26:00" * clock
        faults.setdefault(index, f"has {cells}, which ends before it begins; swap the two{way_out}")
    if "window" in columns and (values[:, 0] == values[:, 1]).any() and clock:
        doubts.append(f"A single time under {quoted(columns['window'].header)} is kept to the minute.")
    return Windows(values, clock, dict(sorted(faults.items())), tuple(doubts))


def _window(role: str, cell: str) -> Window | None:
    time, window = time_in(cell), window_in(cell)
    if window == (None, None):
        return window
    if role != "window" and time:
        return (time, None) if role == "opens" else (None, time)
    if window:
        # `before 12` may stand under `closes`, but not under `opens`.
        return window if role == "window" or not window[role == "opens"] else None
    return (time, time) if time and not time.plain else None


def _unreadable(role: str, column: Column, index: int) -> str:
    cell = column.cells[index]
    way_out = f"give {_EXAMPLES[role]}, or leave it blank"
    if has_several_windows(cell):
        way_out = "keep one window, as routes cannot choose among several windows"
    return f"has {quoted(cell)} under {quoted(column.header)}; {way_out}"


def _unit(columns: Mapping[str, Column]) -> str:
    """The unit that the headers state. Beside `max`, `min` is none."""
    if any("max" in words_of(column.header) for column in columns.values()):
        return ""
    units = {time_unit(column.header) or column.unit for column in columns.values()} - {""}
    if len(units) > 1:
        raise InputError(f"{listed([c.header for c in columns.values()])} differ in their unit; use one.")
    return "".join(units)


def _on_one_clock(times: list[Time]) -> tuple[list[float], list[str]]:
    """Minutes after the first day's midnight, in the first time's zone; and any doubts."""
    zone = next((time.zone for time in times if time.zone is not None), 0)
    minutes = [time.minutes + (0 if time.zone is None else zone - time.zone) for time in times]
    days = {time.day for time in times if time.day is not None}
    if len(days) > 1 and any(isinstance(day, str) for day in days):
        raise InputError(
            f"The times are on several dates, such as {quoted(min(d for d in days if isinstance(d, str)))}; "
            "write them as in 2026-03-01 08:30, or leave the dates out."
        )
    ordinals = {day for day in days if isinstance(day, int)}
    if not ordinals:
        return minutes, []
    undated = any(time.day is None for time in times)
    from_sheet = undated and max(ordinals) <= _DAY_ZERO + 31
    first = _DAY_ZERO if from_sheet else min(ordinals)
    # A workbook gives midnight as a date alone, but a column of dates says nothing of the time of day.
    dates_alone = not from_sheet and all(time.only_day for time in times if time.day is not None)
    for index, time in enumerate(times):
        if isinstance(time.day, int):
            minutes[index] += math.nan if dates_alone else DAY * max(0, time.day - first)
    doubt = (
        f"The times are on {len(ordinals)} dates, and count from the midnight that begins "
        f"{datetime.date.fromordinal(first)}; a route may run from one day into the next."
    )
    return minutes, [doubt] * (len(ordinals) > 1 and not from_sheet)
