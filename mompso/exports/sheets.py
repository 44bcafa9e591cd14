"""Route sheets: what the workbook and the printed page show, rounded as people would."""

import math
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from mompso.decisions.words import with_unit
from mompso.exports.clock import Clock
from mompso.exports.itinerary import Visit, other_columns, visits
from mompso.instance.units import KM_IN, SECONDS_IN
from mompso.results.setting import Setting
from mompso.results.solution import Solution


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
        self.routes = [
            list(own) for _, own in groupby(visits(setting, solution), lambda visit: visit.salesman)
        ]
        unit = setting.rules.unit
        self._stopwatch = Clock(0, SECONDS_IN[unit] / 60) if unit in SECONDS_IN else None
        # Where the costs are times, as in a matrix of minutes, nothing is known of distances.
        self._has_distances = setting.distance_unit not in SECONDS_IN
        every = [visit for route in self.routes for visit in route]
        self._length_decimals = _decimals(
            [at for visit in every for at in (visit.arrival, visit.length)], unit
        )
        self._distance_decimals = _decimals([visit.distance for visit in every], setting.distance_unit)

    def overview(self) -> Table:
        """A row for each salesman, and a last one for all of them."""
        setting, solution = self._setting, self._solution
        counts, distances = list(map(len, solution._places)), [route[-1].distance for route in self.routes]
        table: Table = {
            "Salesman": [*(Number(route[0].salesman) for route in self.routes), "All"],
            "Depot": [*(setting.names[route[0].place] for route in self.routes), ""],
            "Stops": list(map(Number, [*counts, sum(counts)])),
        }
        if self._clock:
            for header, lengths in (("Start", [0.0] * len(counts)), ("Finish", solution.lengths)):
                table[header] = [*(self._moment(at) if busy else "" for at, busy in zip(lengths, counts)), ""]
        if self._stopwatch or setting.timed:
            header = "Time (h:mm)" if self._stopwatch else with_unit("Length", setting.rules.unit)
            table[header] = list(map(self._duration, [*solution.lengths, solution.total]))
        if self._has_distances:
            header = with_unit("Distance", setting.distance_unit)
            table[header] = list(map(self._distance, [*distances, math.fsum(distances)]))
        return table

    def sheet(self, route: list[Visit], reserved: Iterable[str] = ()) -> Table:
        """A row for each visit. The input's other columns come last, and keep clear of `reserved` headers."""
        setting = self._setting
        table: Table = {
            "Order": [Number(visit.order) for visit in route],
            "Stop": [setting.names[visit.place] for visit in route],
        }
        if self._stopwatch or setting.timed:
            suffix = "" if self._clock else " after (h:mm)" if self._stopwatch else " after"
            arrivals = [self._moment(visit.arrival) if visit.kind != "depot" else "" for visit in route]
            table[f"Arrive{suffix}"] = arrivals
            departures = [self._moment(visit.length) if visit.kind != "return" else "" for visit in route]
            table[f"Leave{suffix}"] = departures if len(route) > 1 else [""]
        if self._has_distances:
            header = with_unit("Driven", setting.distance_unit)
            table[header] = [self._distance(visit.distance) for visit in route]
        for header, cells in other_columns(setting, [*table, *reserved]).items():
            table[header] = [cells[visit.place] for visit in route]
        return table

    def _moment(self, length: float) -> Cell:
        return Time(length, self._clock, of_day=True) if self._clock else self._duration(length)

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
    return min(12, max(0, 2 - math.floor(math.log10(max(lengths)))))
