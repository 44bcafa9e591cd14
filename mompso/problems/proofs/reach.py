"""Whether somebody can serve each stop, and each salesman enough of them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mompso.errors import InfeasibleError
from mompso.instance.instance import Instance
from mompso.problems.bounds import Ways, direct_ways, fits, is_allowed, shortest_ways, working_hours
from mompso.problems.objectives import TOLERANCE
from mompso.problems.options.hours import moment
from mompso.problems.options.roster import called
from mompso.problems.rules import Rules
from mompso.text import amount, counted, figure

# What may keep a salesman from a stop, in the order in which it is looked at.
_PIN, _LOAD, _ARRIVAL, _RETURN, _LENGTH, _NOTHING = range(6)
_HINDRANCES = ("pins", "his capacity", "opening hours or his shift", "the end of his day", "his length limit")


class _Attempt(NamedTuple):
    """For each stop, how a salesman fares who serves it as early and as directly as can be."""

    salesman: int
    hindrance: np.ndarray
    miss: np.ndarray  # by how much the hindrance is missed
    reached: np.ndarray  # the load, time or length that misses it


def check_reach(instance: Instance, rules: Rules) -> None:
    """Refuses a stop that nobody can serve, and a salesman who cannot serve his least stops."""
    # Shortest paths are dear, and can only help.
    if _fault(instance, rules, direct_ways(instance, rules)) and (
        fault := _fault(instance, rules, shortest_ways(instance, rules))
    ):
        raise InfeasibleError(fault)


def _fault(instance: Instance, rules: Rules, ways: Iterator[Ways]) -> str:
    stops, underused = len(rules.stops), ""
    nearest, (miss, reached) = np.zeros(stops, dtype=int), np.zeros((2, stops))
    hindrance = np.full(stops, -1)
    for attempt in _attempts(rules, ways):
        nearer = (attempt.hindrance > hindrance) | ((attempt.hindrance == hindrance) & (attempt.miss < miss))
        for best, its in zip((nearest, hindrance, miss, reached), attempt):
            np.copyto(best, np.asarray(its), where=nearer)
        underused = underused or _underused(rules, attempt)
    if hindrance.min() == _NOTHING:
        return underused
    worst = int(np.lexsort([-miss, hindrance])[0])
    cause, remedy = _cause(
        instance, rules, rules.stops[worst], nearest[worst], hindrance[worst], reached[worst]
    )
    others = int(np.count_nonzero(hindrance < _NOTHING)) - 1
    also = f" (nobody can serve {counted(others, 'other stop')} either)" * (others > 0 and not rules.is_plain)
    return f"{cause}{also}; {remedy}."


def _attempts(rules: Rules, ways: Iterator[Ways]) -> Iterator[_Attempt]:
    fleet, stops, service = rules.fleet, rules.stops, rules.service[rules.stops]
    starts, ends = working_hours(rules)
    opens, closes = (-np.inf, np.inf) if rules.windows is None else rules.windows[stops].T
    times = np.concatenate([np.ravel(each) for each in (starts, ends, opens, closes)])
    slack = TOLERANCE * np.abs(times[np.isfinite(times)]).max(initial=0)
    demand = np.zeros(len(stops)) if rules.demand is None else rules.demand[stops]
    for k, out, back in ways:
        begins = np.maximum(starts[k, 0] + out, opens)
        finish, length = begins + service + back, out + service + back
        hindered = [
            ~is_allowed(rules, k),
            ~fits(rules, k),
            begins > closes + slack,
            finish > ends[k, 1] + slack,
            length > fleet.max_lengths[k] * (1 + TOLERANCE),
        ]
        reached = np.select(hindered, [0, demand, begins, finish, length], 0)
        limit = np.select(hindered, [0, fleet.capacities[k], closes, ends[k, 1], fleet.max_lengths[k]], 0)
        yield _Attempt(k, np.select(hindered, list(range(_NOTHING)), _NOTHING), reached - limit, reached)


def _cause(
    instance: Instance, rules: Rules, stop: int, salesman: int, hindrance: int, reached: float
) -> tuple[str, str]:
    """What keeps from a stop the salesman who comes nearest to serving it, and what would help."""
    fleet, name, who = rules.fleet, repr(instance.names[stop]), called(rules.fleet.names, salesman)
    pinned = stop in rules.pinned
    unpin = ", or pin it to somebody else" * pinned
    best = "" if not rules.kinds.any() else f" ({who} comes nearest{' of those it is pinned to' * pinned})"
    if hindrance == _PIN:
        those = "Those to whom it is pinned" if pinned else "All salesmen"
        return f"Nobody can serve stop {name}. {those} stay at home", f"change their limits or shifts{unpin}"
    if hindrance == _LOAD:
        return (
            f"Stop {name} has a demand of {amount(reached, instance.demand_unit, 10)}, and the greatest "
            f"capacity{' of those it is pinned to' * pinned} is {figure(fleet.capacities[salesman], 10)}",
            f"raise the capacity, or split the stop{unpin}",
        )
    if hindrance == _ARRIVAL:
        assert rules.windows is not None
        return (
            f"Stop {name} closes at {moment(rules.windows[stop, 1], rules.clock)}, and cannot be reached "
            f"before {moment(reached, rules.clock)}{best}",
            f"widen its window, or start earlier{unpin}",
        )
    if hindrance == _RETURN:
        return (
            f"A route through stop {name} cannot end before {moment(reached, rules.clock)}, and must end by "
            f"{moment(working_hours(rules)[1][salesman, 1], rules.clock)}{best}",
            f"lengthen the shift or the depot's hours, or serve the stop earlier{unpin}",
        )
    trip, limit = f"{reached:.8g} {rules.unit}".rstrip(), f"{fleet.max_lengths[salesman]:.8g}"
    if rules.is_plain:
        return (
            f"Any route through stop {name} is at least {trip} long, and --max-length is {limit}",
            "raise the limit",
        )
    return (
        f"A route through stop {name} is at least {amount(reached, rules.unit, 8)} long, and its "
        f"--max-length is {limit}{best}",
        f"raise the limit{unpin}",
    )


def _underused(rules: Rules, attempt: _Attempt) -> str:
    least, counts = (
        rules.fleet.min_stops[attempt.salesman],
        np.bincount(attempt.hindrance, minlength=_NOTHING + 1),
    )
    if counts[_NOTHING] >= least:
        return ""
    reasons = " and ".join(words for words, count in zip(_HINDRANCES, counts) if count)
    return (
        f"The route of {called(rules.fleet.names, attempt.salesman)} must have at least "
        f"{counted(least, 'stop')}, and he can serve {counts[_NOTHING] or 'none'}, because of {reasons}; "
        "loosen that, or let him stay at home with --min-stops 0."
    )
