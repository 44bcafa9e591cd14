"""A solution as a plan to hand out: each salesman's visits in order."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from mompso.errors import warn
from mompso.exports.clock import Clock
from mompso.problems.rules import Rules
from mompso.results.breaches import salesman_name, some
from mompso.results.legs import drivers
from mompso.results.setting import Setting
from mompso.results.solution import Solution
from mompso.results.timetable import Timetable, running, stated_times
from mompso.text import plain

# Waiting is a difference of sums, and has noise beyond so many decimals.
_WAITING_DECIMALS = 8


class Visit(NamedTuple):
    """A salesman at a place. Salesmen count from 1, and visits from 0 at the depot.

    Times count as windows and shifts do, and without those from setting out.
    """

    salesman: int
    order: int
    place: int
    kind: str  # depot, stop, return, or end if that is another place
    distance: float  # driven so far
    length: float  # of the route so far, with the service here
    arrival: float
    waiting: float
    leaving: float
    lateness: float  # only today's plan has any
    load: float  # the demands so far


def itineraries(setting: Setting, solution: Solution, clock: Clock | None = None) -> list[list[Visit]]:
    """Each salesman's visits. One who stays home has the depot alone."""
    rules, table = setting.rules, setting.timetable(solution)
    legs, starts = table.legs, departures(rules, table, clock)
    waited = table.waited(starts)
    waiting = np.where(
        table.bounds[legs.routes] == np.arange(len(waited)), waited, np.diff(waited, prepend=0)
    )
    leaving = starts[legs.routes] + table.worked + waited
    demands = np.zeros(len(waited)) if rules.demand is None else rules.demand[legs.targets]
    columns = (
        running(np.add, setting.distances_of(legs), table.bounds),
        table.worked + waited * rules.counts_waiting,
        leaving - rules.service[legs.targets] - waiting,
        waiting.round(_WAITING_DECIMALS),
        leaving,
        table.lateness,
        running(np.add, demands, table.bounds),
    )
    rows, places, routes = np.column_stack(columns).tolist(), legs.targets.tolist(), []
    homes = rules.homes(len(starts)).tolist()
    for index, (first, last) in enumerate(pairwise(table.bounds.tolist())):
        start, stops = float(starts[index]), len(solution._places[index])
        route = [Visit(index + 1, 0, homes[index], "depot", 0.0, 0.0, start, 0.0, start, 0.0, 0.0)]
        for order, leg in enumerate(range(first, last), 1):
            kind = "stop" if order <= stops else "return" if places[leg] == homes[index] else "end"
            route.append(Visit(index + 1, order, places[leg], kind, *rows[leg]))
        routes.append(route)
    return routes


def departures(rules: Rules, table: Timetable, clock: Clock | None = None) -> np.ndarray:
    """When each route sets out: the earliest time that gives its least working time.

    A salesman whose shift has no beginning leaves at such a time that is nearest to the one wished for.
    """
    routes = len(table.earliest)
    if not rules.has_hours:
        return np.zeros(routes)
    starts = np.where(np.isfinite(table.earliest), table.earliest, _usual_start(rules, table))
    if clock is None or clock.wished is None:
        return starts.clip(table.earliest, table.latest)
    free = np.isinf(rules.fleet.shifts[drivers(rules, routes), 0])
    starts = np.where(free, clock.wished, starts).clip(table.earliest, table.latest)
    if others := [
        f"{plain(salesman_name(rules, route))} at {clock.text(starts[route])}"
        for route in np.unique(table.legs.routes).tolist()
        if clock.minute(starts[route]) != clock.wished
    ]:
        warn(
            f"--start {clock.text(clock.wished)} does not hold where shifts or windows fix the departure "
            f"({some(others)}); to plan for another time, solve with it as `from` in --fleet."
        )
    return starts


def _usual_start(rules: Rules, table: Timetable) -> float:
    """For routes that could leave however early: when the day begins, or else in time for all closings."""
    if not rules.clock:
        return 0.0
    opens, closes = stated_times(rules).T
    choices = (opens[np.isfinite(opens)], table.latest, closes)
    return next(time for times in choices if math.isfinite(time := float(times.min(initial=math.inf))))


def other_columns(setting: Setting, taken: Iterable[str]) -> dict[str, tuple[str, ...]]:
    """The input's other columns, under headers that are none of ours."""
    return dict(zip(apart_from(taken, setting.other_columns, "input"), setting.other_columns.values()))


def apart_from(taken: Iterable[str], headers: Iterable[str], mark: str) -> list[str]:
    """Users' headers, with a mark on those that are taken already, in whatever case."""
    used, apart = {header.casefold() for header in taken}, []
    for header in headers:
        while header.casefold() in used:
            header += f" ({mark})"
        used.add(header.casefold())
        apart.append(header)
    return apart
