"""The plot of when each salesman drives, waits and serves."""

from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MultipleLocator

from mompso.decisions.picking import own_or_knee
from mompso.decisions.words import with_unit
from mompso.exports.clock import DAY, Clock, clock_of
from mompso.exports.itinerary import Visit, itineraries
from mompso.problems.rules import Rules
from mompso.results.breaches import salesman_name
from mompso.results.legs import drivers
from mompso.results.result import Result
from mompso.results.solution import Solution
from mompso.views.look import ACCENT, FAINT, INK, MUTED, colour
from mompso.views.plots.canvas import as_text, axes, clipped, dress, outer_legend

_MOST_NAMED, _MOST_TICKS = 40, 11
_TICK_MINUTES = (5, 10, 15, 30, 60, 120, 240, 360, 720, DAY)
# In rows: a route's bar lies above the middle, and its windows below, in driving order.
_BAR, _WINDOWS = (-0.36, 0.36), (0.06, 0.4)


def plot_timetable(front: Result, solution: Solution | None = None, *, ax: Axes | None = None) -> Axes:
    """Draws a row for each salesman: travel, waiting and service over time, with the shift and the windows.

    Args:
        front: The front that the solution belongs to.
        solution: By default the knee.
        ax: The axes to draw on; by default new ones.
    """
    solution, chart, rules = own_or_knee(front, solution), axes(ax), front._setting.rules
    clock = clock_of(rules)
    routes = itineraries(front._setting, solution, clock)
    dress(chart, "Time of day" if clock else with_unit("Time", front.unit), "Salesman", grid="x")
    shifts = rules.fleet.shifts[drivers(rules, len(routes))]
    times = [*(route[at].leaving for route in routes for at in (0, -1) if len(route) > 1), *shifts.ravel()]
    known = [time for time in times if np.isfinite(time)] or [0.0]
    margin = 0.03 * np.ptp(known) or 1
    view = (min(known) - margin, max(known) + margin)
    for row, (route, (begins, ends)) in enumerate(zip(routes, shifts.clip(*view)), 1):
        if np.isfinite(shifts[row - 1]).any():
            chart.broken_barh([(begins, ends - begins)], (row - 0.46, 0.92), color=FAINT, linewidth=0)
        _draw_route(chart, rules, route, view)
    chart.set(xlim=view, ylim=(len(routes) + 0.55, 0.45))
    if len(routes) <= _MOST_NAMED:
        names = [clipped(salesman_name(rules, route), 20) for route in range(len(routes))]
        chart.set_yticks(range(1, len(routes) + 1), names, **as_text("".join(names)))
    if clock:
        _tell_times(chart, clock, view[1] - view[0])
    entries = _key(rules, routes)
    outer_legend(chart, entries, loc="lower right", bbox_to_anchor=(1, 1), ncols=len(entries))
    return chart


def _draw_route(ax: Axes, rules: Rules, route: list[Visit], view: tuple[float, float]) -> None:
    row = route[0].salesman
    ink, band = colour(row - 1), (row + _BAR[0], _BAR[1])
    drives = [(before.leaving, visit.arrival - before.leaving) for before, visit in pairwise(route)]
    waits = [(visit.arrival, visit.waiting) for visit in route if visit.waiting]
    stops = [visit for visit in route if visit.kind == "stop"]
    services = [(visit.arrival + visit.waiting, rules.service[visit.place]) for visit in stops]
    ax.broken_barh(drives, band, facecolor=(ink, 0.35), linewidth=0)
    ax.broken_barh(waits, band, facecolor="white", edgecolor=MUTED, hatch="////", linewidth=0)
    # The edge shows a stop that takes no time.
    ax.broken_barh(services, band, color=ink, linewidth=0.5)
    if rules.windows is None:
        return
    bounded = [visit for visit in stops if np.isfinite(rules.windows[visit.place]).any()]
    heights = row + np.linspace(*_WINDOWS, len(bounded) + 2)[1:-1]
    opens, closes = rules.windows[[visit.place for visit in bounded]].clip(*view).T
    ax.hlines(heights, opens, closes, MUTED, linewidth=0.6)
    inks = [ACCENT if visit.lateness else INK for visit in bounded]
    ax.scatter([visit.arrival + visit.waiting for visit in bounded], heights, 6, inks, linewidths=0, zorder=3)


def _key(rules: Rules, routes: list[list[Visit]]) -> list[tuple[Any, str]]:
    entries: list[tuple[Any, str]] = [
        (Patch(facecolor=(MUTED, 0.35)), "Travel"),
        (Patch(color=MUTED), "Service"),
    ]
    if any(visit.waiting for route in routes for visit in route):
        entries.append((Patch(facecolor="white", edgecolor=MUTED, hatch="////", linewidth=0), "Waiting"))
    if rules.windows is not None:
        window = Line2D([], [], color=MUTED, linewidth=0.6, marker=".", markersize=4, markeredgecolor=INK)
        entries.append((window, "Window, and start of service"))
    if np.isfinite(rules.fleet.shifts).any():
        entries.append((Patch(color=FAINT), "Shift"))
    return entries


def _tell_times(ax: Axes, clock: Clock, minutes: float) -> None:
    days = DAY * np.ceil(minutes / DAY / _MOST_TICKS)
    step = next((step for step in _TICK_MINUTES if minutes <= step * _MOST_TICKS), days)
    ax.xaxis.set_major_locator(MultipleLocator(step))
    ax.xaxis.set_major_formatter(FuncFormatter(lambda time, _: clock.text(time)))
