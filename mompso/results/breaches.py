"""The rules that a plan breaks: in words, by how much, and what would help."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import TOLERANCE
from mompso.problems.rules import Rules
from mompso.results.figures import Figures
from mompso.results.legs import drivers
from mompso.text import amount, counted, figure

_MOST_NAMED = 5


class Breach(NamedTuple):
    """A rule that is broken, on one route or several."""

    words: str
    remedy: str
    size: float  # as a share of the plan's own stops, length or load, so that rules compare


def breaches_of(problem: MTSP, figures: Figures) -> Iterator[Breach]:
    """What a plan's routes break. Whether they cover the stops is not looked at."""
    rules, names = problem.formulation.rules, problem.instance.names
    yield from breaches_of_counts(rules, figures.counts)
    yield from _of_lengths(rules, figures.lengths)
    if figures.loads is not None:
        yield from _of_loads(rules, figures.loads)
    if figures.timetable is not None:
        yield from _of_hours(rules, names, figures)
    if rules.pinned:
        yield from _of_pins(rules, names, figures)


def some(names: Sequence[str]) -> str:
    """The first few names."""
    return ", ".join(names[:_MOST_NAMED]) + (", ..." if len(names) > _MOST_NAMED else "")


def salesman_name(rules: Rules, route: int) -> str:
    """Who drives a route: a name, or else a number from 1."""
    names = rules.fleet.names
    return names[route] if route < len(names) else str(route + 1)


def breaches_of_counts(rules: Rules, counts: np.ndarray) -> Iterator[Breach]:
    """The stop limits that routes of so many stops break."""
    salesmen = drivers(rules, len(counts))
    least, most = rules.fleet.min_stops[salesmen], rules.fleet.max_stops[salesmen]
    if len(few := np.flatnonzero(counts < least)):
        held = f"{_routes(rules, few, 'has', 'have')} {_each(counts[few])} stop(s)"
        words = f"{held}, under --min-stops {_limits(least[few])}"
        yield Breach(words, "lower --min-stops", _share((least - counts)[few], counts))
    if len(many := np.flatnonzero((counts > most) & (most < len(rules.stops)))):
        held = f"{_routes(rules, many, 'has', 'have')} {_each(counts[many])} stops"
        words = f"{held}, over --max-stops {_limits(most[many])}"
        yield Breach(words, "raise --max-stops", _share((counts - most)[many], counts))


def _of_lengths(rules: Rules, lengths: np.ndarray) -> Iterator[Breach]:
    limits = rules.fleet.max_lengths[drivers(rules, len(lengths))]
    if len(long := np.flatnonzero(lengths > limits * (1 + TOLERANCE))):
        taken = _each(lengths[long], lambda length: amount(length, rules.unit, 6))
        words = f"{_routes(rules, long, 'is', 'are')} {taken} long, over --max-length {_limits(limits[long])}"
        yield Breach(words, "raise --max-length", _share((lengths - limits)[long], lengths))


def _of_loads(rules: Rules, loads: np.ndarray) -> Iterator[Breach]:
    limits = rules.fleet.capacities[drivers(rules, len(loads))]
    if len(heavy := np.flatnonzero(loads > limits * (1 + TOLERANCE))):
        excess = (loads - limits)[heavy]
        carried = f"{_routes(rules, heavy, 'carries', 'carry')} {_each(loads[heavy])}"
        words = f"{carried}, over the capacity of {_limits(limits[heavy])} by {_each(excess)}"
        yield Breach(words, "raise the capacity", _share(excess, loads))


def _of_hours(rules: Rules, names: Sequence[str], figures: Figures) -> Iterator[Breach]:
    def span(time: float) -> str:
        return amount(time, rules.unit, 3)

    table = figures.timetable
    assert table is not None
    if len(late := np.flatnonzero(table.lateness)):
        late = late[np.argsort(-table.lateness[late], kind="stable")]
        places = [f"{names[table.legs.targets[leg]]} by {span(table.lateness[leg])}" for leg in late]
        words = f"it misses {counted(len(late), 'time window')} ({some(places)})"
        remedy = f"widen {'that window' if len(late) == 1 else 'those windows'}"
        yield Breach(words, remedy, _share(table.lateness, figures.lengths))
    if len(held := np.flatnonzero(table.late_start)):
        by = _each(table.late_start[held], span)
        words = f"{_routes(rules, held, 'starts', 'start')} {by} after the depot closes"
        yield Breach(words, "begin the shift sooner", _share(table.late_start, figures.lengths))
    if len(over := np.flatnonzero(table.overtime)):
        by = _each(table.overtime[over], span)
        words = f"{_routes(rules, over, 'ends', 'end')} {by} after the shift"
        yield Breach(words, "lengthen the shift", _share(table.overtime, figures.lengths))


def _of_pins(rules: Rules, names: Sequence[str], figures: Figures) -> Iterator[Breach]:
    routes = np.repeat(np.arange(len(figures.counts)), figures.counts).tolist()
    strays = [
        f"{names[place]} to {salesman_name(rules, route)} and not to "
        + " or ".join(salesman_name(rules, allowed) for allowed in rules.pinned[place])
        for place, route in zip(figures.stops.tolist(), routes)
        if place in rules.pinned and route not in rules.pinned[place]
    ]
    if strays:
        words = f"it gives {counted(len(strays), 'pinned stop')} to another salesman ({some(strays)})"
        yield Breach(words, "pin fewer stops", len(strays) / len(routes))


def _routes(rules: Rules, routes: np.ndarray, one: str, many: str) -> str:
    who = some([salesman_name(rules, route) for route in routes])
    subject = "the route{} of" if rules.fleet.names else "route{}"
    return f"{subject.format('')} {who} {one}" if len(routes) == 1 else f"{subject.format('s')} {who} {many}"


def _each(values: Iterable[float], written: Callable[[float], str] = lambda value: figure(value, 8)) -> str:
    return some([written(value) for value in values])


def _limits(limits: np.ndarray) -> str:
    """One limit if all have the same, and else each route's."""
    return _each(limits[:1] if (limits == limits[0]).all() else limits, "{:.10g}".format)


def _share(excess: np.ndarray, amounts: np.ndarray) -> float:
    return float(excess.sum() / (amounts.sum() or 1))
