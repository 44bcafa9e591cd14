"""Putting one more stop into a plan."""

from typing import NamedTuple

import numpy as np

from mompso.problems.fleet import OPEN
from mompso.problems.mtsp import MTSP
from mompso.problems.rules import Rules
from mompso.results.figures import figures_of
from mompso.results.timetable import running, windows_at


class _Gaps(NamedTuple):
    """The places for a stop, route by route: before each stop, and before the end."""

    bounds: np.ndarray  # route `r` has the gaps from `bounds[r]` up to `bounds[r + 1]`
    salesmen: np.ndarray
    before: np.ndarray
    after: np.ndarray  # `OPEN` at the end of an open route
    direct: np.ndarray  # the distance across a gap; these two are those to the stop and from it
    there: np.ndarray
    onward: np.ndarray


def insert(problem: MTSP, routes: list[np.ndarray], place: int) -> None:
    """Puts a stop where it adds the least distance, of the places where it breaks the rules least."""
    gaps = _gaps_for(problem, routes, place)
    added = gaps.there + (gaps.onward - gaps.direct)
    faults = [] if problem.formulation.rules.is_plain else _faults(problem, routes, place, gaps, added)
    gap = int(np.lexsort([added, *faults[::-1]])[0])
    salesman = gaps.salesmen[gap]
    routes[salesman] = np.insert(routes[salesman], gap - gaps.bounds[salesman], place)


def _gaps_for(problem: MTSP, routes: list[np.ndarray], place: int) -> _Gaps:
    rules, distances = problem.formulation.rules, problem.instance.distances
    visits, counts = np.concatenate(routes), np.array([len(route) for route in routes])
    before = np.insert(visits, counts.cumsum() - counts, rules.depots)
    after = np.insert(visits, counts.cumsum(), rules.fleet.ends)
    salesmen, closed = np.repeat(np.arange(len(routes)), counts + 1), after != OPEN
    return _Gaps(
        np.append(0, (counts + 1).cumsum()),
        salesmen,
        before,
        after,
        direct=np.where(closed & (counts[salesmen] > 0), distances(before, after), 0),
        there=distances(before, place),
        onward=np.where(closed, distances(place, after), 0),
    )


def _faults(
    problem: MTSP, routes: list[np.ndarray], place: int, gaps: _Gaps, added: np.ndarray
) -> list[np.ndarray]:
    """What speaks against each gap, the gravest first."""
    rules, figures, who = problem.formulation.rules, figures_of(problem, routes), gaps.salesmen
    fleet = rules.fleet
    faults = [(figures.counts >= fleet.max_stops)[who]]
    if place in rules.pinned:
        faults.append(~np.isin(who, rules.pinned[place]))
    if figures.loads is not None and rules.demand is not None:
        faults.append((figures.loads + rules.demand[place] > fleet.capacities)[who])
    if rules.has_hours:
        faults.append(_lateness(rules, place, gaps))
    lengths = figures.lengths[who] + fleet.paces[who] * added + rules.service[place]
    return [*faults, lengths > fleet.max_lengths[who], (figures.counts >= fleet.min_stops)[who]]


def _lateness(rules: Rules, place: int, gaps: _Gaps) -> np.ndarray:
    """For each gap, how late a route that sets out at the earliest would be at the stop, and after it."""
    paces, (shift_from, shift_until) = rules.fleet.paces[gaps.salesmen], rules.fleet.shifts[gaps.salesmen].T
    steps = rules.service[gaps.before] + paces * gaps.direct
    reached = running(np.add, steps, gaps.bounds)
    opens = windows_at(rules, gaps.before)[:, 0] - (reached - steps)
    departure = np.maximum(running(np.maximum, opens, gaps.bounds), shift_from)
    free = departure + reached - paces * gaps.direct
    closes = np.where(gaps.after == OPEN, np.inf, windows_at(rules, gaps.after)[:, 1])
    lasts = gaps.bounds[1:] - 1
    closes[lasts] = np.minimum(closes[lasts], shift_until[lasts])
    due = reached + running(np.minimum, (closes - reached)[::-1], len(steps) - gaps.bounds[::-1])[::-1]
    own_opens, own_closes = windows_at(rules, np.array([place]))[0]
    begins = np.maximum(free + paces * gaps.there, own_opens)
    goes_on = begins + rules.service[place] + paces * gaps.onward
    return np.maximum(begins - own_closes, 0) + np.maximum(goes_on - due, 0)
