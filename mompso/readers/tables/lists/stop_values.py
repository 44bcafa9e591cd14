"""The numbers in a list of stops: coordinates and service times, or all the rows that lack them."""

from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from mompso.errors import warn
from mompso.instance.units import SECONDS_IN
from mompso.limits import MOST_LISTED
from mompso.readers.cells.angles import all_degrees, halves
from mompso.readers.cells.durations import seconds
from mompso.readers.cells.labels import listed, quoted
from mompso.readers.cells.numbers import Spelling
from mompso.readers.faults import refusal
from mompso.readers.tables.headers import time_unit
from mompso.readers.tables.lists.columns import ListLayout, longitude_first
from mompso.readers.tables.lists.stop_rows import StopRows

IN_WORDS = {"lat": "latitude", "lon": "longitude", "service": "service time"}
_REACH = {"lat": 90, "lon": 360}


@dataclass
class StopValues:
    """Reads the columns one by one, and notes each row's first fault; `check` then refuses them together."""

    rows: StopRows
    layout: ListLayout
    separator: str
    _faults: dict[int, tuple[str, str, str]] = field(default_factory=dict)
    _without_service: list[str] = field(default_factory=list)

    def coordinates(self) -> np.ndarray | None:
        """A row for each place, if the list has coordinates."""
        axes = [axis for axis in ("lat", "lon", "x", "y") if axis in self.layout.roles]
        if not axes:
            return None
        cells = [self.rows.cells[self.layout.roles[axis]] for axis in axes]
        if cells[0] is cells[1]:
            cells = self._halved(cells[0])
        spelling = Spelling(self.separator)
        values = [
            all_degrees(c, axis) if axis in _REACH else spelling.read(c) for axis, c in zip(axes, cells)
        ]
        spelling.settle()
        for axis, texts, numbers in zip(axes, cells, values):
            faulty = np.flatnonzero(~(np.abs(numbers) <= _REACH.get(axis, np.inf)))
            for index in faulty.tolist():
                mostly = 2 * len(faulty) > len(numbers)
                self._note(
                    index, axis, texts[index], _way_out(axis, values[0][index], values[1][index], mostly)
                )
        return np.column_stack(values)

    def service(self, depots: list[int]) -> tuple[np.ndarray, str]:
        """Each place's service time, and their unit if it is stated."""
        column, title = self.layout.roles["service"], self._title("service")
        cells = self.rows.cells[column]
        spelling, unit = Spelling(self.separator), time_unit(title) or self.rows.units.get(column, "")
        times = spelling.read(cells)
        spelling.settle()
        for index in np.flatnonzero(np.isnan(times)).tolist():
            if cells[index] in ("", "-", "–") or (
                index in depots and not any(map(str.isdigit, cells[index]))
            ):
                times[index] = 0
                self._without_service += [self.rows.names[index] or str(index + 1)] * (index not in depots)
            else:
                unit = unit or "min"
                times[index] = seconds(cells[index], title) / SECONDS_IN[unit]
        for index in np.flatnonzero(~(times >= 0)).tolist():
            self._note(
                index, "service", cells[index], "give a number of 0 or more, or h:mm:ss under five hours"
            )
        return times, unit

    def check(self) -> None:
        """Refuses the list if any row was at fault."""
        rows = self.rows
        faulty = [i for i, number in enumerate(rows.numbers) if i in self._faults or number in rows.misshapen]
        if faulty:
            faults = [
                rows.misshapen.get(rows.numbers[i]) or self._fault(i) for i in islice(faulty, MOST_LISTED)
            ]
            raise refusal(faults, len(faulty), "rows")
        if self._without_service:
            warn(f"There is no service time for {listed(self._without_service)}; 0 is used.")

    def _halved(self, cells: list[str]) -> list[list[str]]:
        """Latitudes and longitudes from a column that holds both."""
        swap, pairs = longitude_first(self._title("lat")), []
        for index, cell in enumerate(cells):
            if not (pair := halves(cell)):
                self._note(index, "position", cell, "give a pair such as 48.25, -1.54")
                pair = "", ""
            pairs.append(pair[::-1] if swap and "POINT" not in cell.upper() else pair)
        return [list(half) for half in zip(*pairs)]

    def _title(self, role: str) -> str:
        return self.layout.header.at(self.layout.roles[role]) if self.layout.header else ""

    def _note(self, index: int, role: str, cell: str, way_out: str) -> None:
        self._faults.setdefault(index, (IN_WORDS.get(role, role), cell.strip(), way_out))

    def _fault(self, index: int) -> str:
        what, cell, way_out = self._faults[index]
        if not cell:
            return f"{self.rows.called(index)} has no {what}; fill it in or remove the row"
        return f"{self.rows.called(index)} has {quoted(cell)} for its {what}; {way_out}"


def _way_out(axis: str, first: float, second: float, in_most_rows: bool) -> str:
    if axis not in _REACH:
        return "give a number"
    reach = min(_REACH[axis], 180)
    way_out = f"give degrees from -{reach} to {reach}"
    if 90 < abs(first) <= 180 and abs(second) <= 90:
        return f"{way_out} (latitude and longitude may be swapped)"
    return way_out + ", or head the columns x and y if they are flat" * bool(
        in_most_rows and np.isfinite([first, second]).all()
    )
