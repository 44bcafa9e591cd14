"""Route sheets: what the workbook and the printed page show, rounded as people would."""

import math
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mompso.decisions.words import with_unit
from mompso.exports.clock import Clock, period
from mompso.exports.itinerary import Visit, apart_from, itineraries
from mompso.instance.salesman import ANYWHERE
from mompso.instance.units import KM_IN, SECONDS_IN
from mompso.problems.fleet import OPEN
from mompso.results.breaches import salesman_name
from mompso.results.legs import drivers
from mompso.results.setting import Setting, ends_differ
from mompso.results.solution import Solution

_LEFT = ("depot", "stop")  # the kinds of visit that a salesman leaves again


class Number(NamedTuple):
    """A value, and the decimals to show of it."""

    value: float
    decimals: int = 0

    def __str__(self) -> str:
        return f"{self.value:,.{self.decimals}f}"


class Time(NamedTuple):
    """A point of a route. With a clock it is a time of day, and else the time since setting out."""

    length: float
    clock: Clock
    of_day: bool

    def __str__(self) -> str:
        hours, minutes = divmod(self.clock.minute(self.length), 60)
        return self.clock.text(self.length) if self.of_day else f"{hours}:{minutes:02}"


# Text is the user's, or empty.
Cell = str | Number | Time
Table = dict[str, list[Cell]]


class RouteSheets:
    """A plan as tables, each a list of cells under each header.

    Attributes:
        routes: Each salesman's visits, from the depot on.
    """

    def __init__(self, setting: Setting, solution: Solution, clock: Clock | None) -> None:
        self._setting, self._solution, self._clock = setting, solution, clock
        self.routes = itineraries(setting, solution, clock)
        unit = setting.rules.unit
        self._stopwatch = Clock(0, SECONDS_IN[unit] / 60) if unit in SECONDS_IN else None
        # Where the costs are times, as in a matrix of minutes, nothing is known of distances.
        self._has_distances = setting.distance_unit not in SECONDS_IN
        every = [visit for route in self.routes for visit in route]
        self._length_decimals = _decimals(
            [at for visit in every for at in (visit.arrival, visit.leaving)], unit
        )
        self._distance_decimals = _decimals([visit.distance for visit in every], setting.distance_unit)
        loads = (
            [0.0]
            if setting.rules.demand is None
            else [*setting.rules.demand, *setting.rules.fleet.capacities]
        )
        self._load_decimals = next((at for at in range(6) if np.array_equal(np.round(loads, at), loads)), 3)

    def salesman(self, route: int) -> Cell:
        """A name, or else a number."""
        rules = self._setting.rules
        return salesman_name(rules, route) if rules.fleet.names else Number(route + 1)

    def facts(self, route: int) -> dict[str, Cell]:
        """What the overview says of one salesman."""
        row = {header: cells[route] for header, cells in self.overview.items() if header != "Salesman"}
        return {header: cell for header, cell in row.items() if cell != ""}

    @cached_property
    def overview(self) -> Table:
        """A row for each salesman, and a last one for all of them."""
        setting, solution, rules = self._setting, self._solution, self._setting.rules
        counts, distances = list(map(len, solution._places)), [route[-1].distance for route in self.routes]
        salesmen = drivers(rules, len(counts))
        table: Table = {
            "Salesman": [*map(self.salesman, range(len(counts))), "All"],
            "Depot": [*(setting.names[route[0].place] for route in self.routes), ""],
        }
        if ends_differ(rules):
            ends = rules.fleet.ends[salesmen]
            table["End"] = [*(ANYWHERE if end == OPEN else setting.names[end] for end in ends), ""]
        table["Stops"] = list(map(Number, [*counts, sum(counts)]))
        if solution.loads:
            table[self._weighed("Load")] = list(map(self._load, [*solution.loads, math.fsum(solution.loads)]))
        if np.isfinite(capacities := rules.fleet.capacities[salesmen]).any():
            table[self._weighed("Capacity")] = list(map(self._load, [*capacities, math.fsum(capacities)]))
        if np.isfinite(shifts := rules.fleet.shifts[salesmen]).any():
            table["Shift"] = [*(period(shift, self._clock) for shift in shifts), ""]
        if self._clock or rules.has_hours:
            for header, at in (("Start", 0), ("Finish", -1)):
                times = [self._moment(route[at].leaving) if len(route) > 1 else "" for route in self.routes]
                table[header] = [*times, ""]
        if self._stopwatch or setting.timed:
            header = "Time (h:mm)" if self._stopwatch else with_unit("Length", setting.rules.unit)
            table[header] = list(map(self._duration, [*solution.lengths, solution.total]))
        if rules.windows is not None:
            waits = [math.fsum(visit.waiting for visit in route) for route in self.routes]
            table[self._timed("Waiting")] = list(map(self._duration, [*waits, math.fsum(waits)]))
        if self._has_distances:
            header = with_unit("Distance", setting.distance_unit)
            table[header] = list(map(self._distance, [*distances, math.fsum(distances)]))
        return table

    def sheet(self, route: list[Visit], reserved: Iterable[str] = ()) -> Table:
        """A row for each visit. The input's other columns come last, and keep clear of `reserved` headers."""
        setting, rules = self._setting, self._setting.rules
        table: Table = {
            "Order": [Number(visit.order) for visit in route],
            "Stop": [setting.names[visit.place] for visit in route],
        }
        if self._stopwatch or setting.timed:
            suffix = (
                "" if self._clock or rules.has_hours else " after (h:mm)" if self._stopwatch else " after"
            )
            arrivals = [self._moment(visit.arrival) if visit.kind != "depot" else "" for visit in route]
            table[f"Arrive{suffix}"] = arrivals
            departures = [self._moment(visit.leaving) if visit.kind in _LEFT else "" for visit in route]
            table[f"Leave{suffix}"] = departures if len(route) > 1 else [""]
        if self._has_distances:
            header = with_unit("Driven", setting.distance_unit)
            table[header] = [self._distance(visit.distance) for visit in route]
        table |= self.details(route)
        shown = {
            header: cells
            for header, cells in setting.other_columns.items()
            if header not in setting.rule_columns
        }
        for header, cells in zip(apart_from([*table, *reserved], shown, "input"), shown.values()):
            table[header] = [cells[visit.place] for visit in route]
        return table

    def details(self, route: list[Visit]) -> Table:
        """The columns of a sheet that windows and loads add."""
        rules = self._setting.rules
        table: Table = {}
        if rules.windows is not None:
            table["Window"] = [period(rules.windows[visit.place], self._clock) for visit in route]
            for header, times in (
                ("Wait", [v.waiting for v in route]),
                ("Late", [v.lateness for v in route]),
            ):
                if header == "Wait" or any(times):
                    table[self._timed(header)] = [self._duration(time) if time else "" for time in times]
        if rules.demand is not None:
            table[self._weighed("Demand")] = [
                self._load(rules.demand[v.place]) if v.kind == "stop" else "" for v in route
            ]
        return table

    def _timed(self, header: str) -> str:
        return with_unit(header, "h:mm" if self._stopwatch else self._setting.rules.unit)

    def _weighed(self, header: str) -> str:
        return with_unit(header, self._setting.load_unit)

    def _load(self, load: float) -> Cell:
        return Number(float(load), self._load_decimals) if math.isfinite(load) else ""

    def _moment(self, time: float) -> Cell:
        if self._clock:
            return Time(time, self._clock, of_day=True)
        return Number(time, self._length_decimals) if self._setting.rules.has_hours else self._duration(time)

    def _duration(self, length: float) -> Cell:
        if self._stopwatch:
            return Time(length, self._stopwatch, of_day=False)
        return Number(length, self._length_decimals)

    def _distance(self, distance: float) -> Number:
        return Number(distance, self._distance_decimals)


def _decimals(lengths: list[float], unit: str) -> int:
    """One for kilometres and miles, none for metres or whole numbers, and else three digits' worth."""
    if unit in KM_IN:
        return int(unit != "m")
    if all(float(length).is_integer() for length in lengths):
        return 0
    return min(12, max(0, 2 - math.floor(math.log10(max(map(abs, lengths))))))
