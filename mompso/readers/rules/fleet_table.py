"""The columns of a fleet table, as salesmen."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.instance.salesman import ANYWHERE, Salesman
from mompso.instance.units import KM_IN, SECONDS_IN
from mompso.limits import MOST_SALESMEN
from mompso.readers.cells.durations import seconds
from mompso.readers.cells.labels import as_typed, folded, listed, quoted
from mompso.readers.cells.loads import factor, load_unit
from mompso.readers.cells.numbers import is_number, plain_number, tidied
from mompso.readers.faults import refusal
from mompso.readers.rules.amounts import is_blank, numbers_in, read_amounts
from mompso.readers.rules.fleet_headers import fleet_role, name_rank
from mompso.readers.rules.plain_times import unit_of_time
from mompso.readers.rules.windows import read_windows
from mompso.readers.tables.cost_units import cost_unit, is_distance, is_time
from mompso.readers.tables.headers import time_unit, words_of
from mompso.readers.tables.stated_rules import Column, StatedRules, in_words

_OPEN_ENDS = (ANYWHERE, "open", "any", "last stop")
_KMH_IN = {"": 1.0, "km/h": 1.0, "kmh": 1.0, "kph": 1.0, "mph": KM_IN["mi"], "m/s": 3.6}


class FleetTable(NamedTuple):
    """The salesmen, the headers of filled columns that have no use, and any other warnings."""

    salesmen: tuple[Salesman, ...]
    unused: list[str]
    doubts: tuple[str, ...]


def read_salesmen(columns: list[Column], style: StatedRules, instance: Instance | None) -> FleetTable:
    """A salesman for each row, or as many as its `count`. The instance tells the places and the units."""
    places = set(map(folded, instance.names)) if instance else set()
    roles, unused = _roles(columns, places, instance.demand_unit if instance else "")
    rows = _Rows(len(columns[0].cells), style)
    for role in ("name", "start", "end"):
        for row, cell in zip(rows.traits, roles[role].cells if role in roles else ()):
            is_open = role == "end" and folded(cell) in _OPEN_ENDS and folded(cell) not in places
            row[role] = ANYWHERE if is_open else as_typed(cell) if cell.strip("-–") else None
    for role in roles.keys() & {"min_stops", "max_stops", "count"}:
        rows.read_counts(role, roles[role])
    if "speed" in roles:
        rows.read_speeds(roles["speed"])
    if "max_length" in roles:
        rows.read_lengths(roles["max_length"], instance)
    if "capacity" in roles:
        rows.read_capacities(roles["capacity"], instance.demand_unit if instance else "")
    if shifts := {role: column for role, column in roles.items() if role in ("opens", "closes", "window")}:
        rows.read_shifts(shifts, instance)
    return FleetTable(rows.salesmen(), unused, tuple(rows.doubts))


def _roles(columns: list[Column], places: set[str], demand_unit: str) -> tuple[dict[str, Column], list[str]]:
    found: dict[str, list[Column]] = {}
    for column in columns:
        if any(column.cells):
            found.setdefault(fleet_role(column.header, column.cells, places), []).append(column)
    unused = found.pop("", [])
    found.pop("remark", None)
    if "name" in found:
        found["name"] = [max(found["name"], key=lambda column: name_rank(column.header))]
    if len(loads := found.get("capacity", [])) > 1 and demand_unit:
        fitting = [column for column in loads if factor(load_unit(column.header), demand_unit)]
        found["capacity"] = fitting or loads
        unused += [column for column in loads if column not in found["capacity"]]
    if "window" in found and found.keys() & {"opens", "closes"}:
        unused += found.pop("window")
    for role, rivals in found.items():
        if len(rivals) > 1:
            why = ", as routes cannot keep several kinds of load" * (role == "capacity")
            raise InputError(f"The fleet's {in_words(rivals)} state the same thing; keep one{why}.")
    return {role: column for role, (column,) in found.items()}, [column.header for column in unused]


class _Rows:
    """Collects each row's traits column by column, and its first fault."""

    def __init__(self, size: int, style: StatedRules) -> None:
        self.traits: list[dict[str, Any]] = [{} for _ in range(size)]
        self.doubts: list[str] = []
        self._style = style
        self._faults: dict[int, str] = {}

    def read_counts(self, role: str, column: Column) -> None:
        for index, cell in self._filled(column):
            if (count := plain_number(cell)) >= 0 and count.is_integer():
                self.traits[index][role] = int(count)
            else:
                self._note(column, index, "give a whole number")

    def read_speeds(self, column: Column) -> None:
        stated = "mph" if "mph" in words_of(column.header) else "m/s" * ("m/s" in column.header.lower())
        named = any(unit and unit in column.header.lower() for unit in _KMH_IN)
        for index, speed, unit in self._measured(column, _KMH_IN.__contains__, "give a speed such as 30"):
            self.traits[index]["speed"] = speed * _KMH_IN[unit or stated]
            self.traits[index]["speed_in_kmh"] = named or bool(unit)

    def read_lengths(self, column: Column, instance: Instance | None) -> None:
        stated = _length_unit(column.header, instance, self._style.plain_unit)
        spans = {i: seconds(cell, "h:mm") for i, cell in self._filled(column) if seconds(cell, "h:mm") >= 0}
        for index, span in spans.items():
            self.traits[index] |= {"max_length": span / 60, "length_unit": "min"}
        # After a number, `m` is metres as well as minutes.
        cells = [
            "" if i in spans and not (stated in KM_IN and c.endswith("m")) else c
            for i, c in enumerate(column.cells)
        ]
        way_out = "give a length such as 480, 8 h or 200 km"
        for index, length, unit in self._measured(column._replace(cells=cells), cost_unit, way_out):
            self.traits[index] |= {"max_length": length, "length_unit": cost_unit(unit) or stated}

    def read_capacities(self, column: Column, unit: str) -> None:
        capacities = read_amounts(column, self._style, unit)
        self._faults = capacities.faults | self._faults
        for row, capacity in zip(self.traits, capacities.values.tolist()):
            row["capacity"] = None if math.isnan(capacity) else capacity

    def read_shifts(self, columns: dict[str, Column], instance: Instance | None) -> None:
        shifts = read_windows(columns, self._style, instance)
        self._faults = shifts.faults | self._faults
        self.doubts += shifts.doubts
        for row, times in zip(self.traits, shifts.values.tolist()):
            bounds = {
                key: time for key, time in zip(("shift_from", "shift_until"), times) if math.isfinite(time)
            }
            row |= bounds | {"clock": shifts.clock and bool(bounds)}

    def salesmen(self) -> tuple[Salesman, ...]:
        if self._faults:
            faults = (f"{self._called(index)} {self._faults[index]}" for index in sorted(self._faults))
            raise refusal(faults, len(self._faults), "salesmen")
        counts = [row.pop("count", 1) for row in self.traits]
        if not 1 <= sum(counts) <= MOST_SALESMEN:
            raise InputError(f"The fleet has {sum(counts):,} salesmen; give 1 to {MOST_SALESMEN:,}.")
        return tuple(
            replace(Salesman(**row), name=f"{row['name']} {copy}")
            if count > 1 and row.get("name")
            else Salesman(**row)
            for row, count in zip(self.traits, counts)
            for copy in range(1, count + 1)
        )

    def _measured(
        self, column: Column, is_unit: Callable[[str], object], way_out: str
    ) -> list[tuple[int, float, str]]:
        """The index, number and unit of each cell that is filled."""
        read = {}
        for index, cell in self._filled(column):
            found = re.fullmatch(r"(.*\d) ?([a-z/]+)\.?", tidied(cell).lower())
            if is_number(cell):
                read[index] = cell, ""
            elif found and is_number(found[1]) and is_unit(found[2]):
                read[index] = found[1], found[2]
            else:
                self._note(column, index, way_out)
        values = numbers_in([number for number, _ in read.values()], self._style).tolist()
        return [(index, value, unit) for (index, (_, unit)), value in zip(read.items(), values)]

    def _filled(self, column: Column) -> list[tuple[int, str]]:
        return [(index, cell) for index, cell in enumerate(column.cells) if not is_blank(cell)]

    def _note(self, column: Column, index: int, way_out: str) -> None:
        self._faults.setdefault(
            index, f"has {quoted(column.cells[index])} under {quoted(column.header)}; {way_out}"
        )

    def _called(self, index: int) -> str:
        name = self.traits[index].get("name")
        return f"Salesman {quoted(name) if name else index + 1}"


def unused_in_words(unused: list[str]) -> str:
    """The warning for columns or keys of a fleet that have no use."""
    return f"The routes need not respect the fleet's {listed(unused, 12)}, which no option uses."


def _length_unit(header: str, instance: Instance | None, plain_unit: str) -> str:
    """A `max distance` must not be taken for minutes, nor a `max duration` for km."""
    if stated := cost_unit(" ".join(word for word in words_of(header) if word != "max")) or time_unit(header):
        return stated
    unit = instance.unit if instance else ""
    if is_time(header):
        return plain_unit or unit_of_time(instance)
    if "length" in words_of(header) or not (unit and (is_distance(header) or "range" in words_of(header))):
        return plain_unit
    return "km" if unit in SECONDS_IN else unit
