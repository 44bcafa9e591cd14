"""How compiled code tells the better of two solutions."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from mompso.compiled import has, inline, kernel, step
from mompso.operators.geometry import usual_total
from mompso.problems.mtsp import MTSP
from mompso.problems.network import Network
from mompso.problems.objectives import HEAVIEST, LONGEST, SPREAD, TOLERANCE, TOTAL, coefficients, route_scales
from mompso.problems.routes import Figures, route_figures

# The weights of total, longest and spread, and of heaviest where loads count.
Goal = np.ndarray
LEAST_TOTAL = coefficients(["total"], None)[0]


class Score(NamedTuple):
    """What solutions are compared by, in this order."""

    excess: float  # how far the longest route is over `max_length`; for a fleet, all routes' `fault_of`
    value: float  # of the goal
    total: float


# Where each stands in a row of scores.
EXCESS_COLUMN, VALUE_COLUMN, TOTAL_COLUMN = range(len(Score._fields))


def goal_of(problem: MTSP, random_state: np.random.Generator) -> Goal:
    """What the problem minimises; if it has several objectives, a random direction towards its front.

    Kernels cannot measure an objective of the user's own. Where one counts, the goal is only a guide: a
    random direction among total, longest and the problem's other measures.
    """
    formulation = problem.formulation
    rows = formulation.coefficients
    if formulation.full_coefficients[:, len(formulation.measures) :].any():
        rows = coefficients(
            [*dict.fromkeys(["total", "longest", *formulation.objectives])], None, formulation.measures
        )
    if len(rows) == 1:
        return rows[0].copy()
    return random_state.exponential(size=len(rows)) @ rows * _scales(problem)


def _scales(problem: MTSP) -> np.ndarray:
    scales, demand = route_scales(problem.salesmen)[:HEAVIEST], problem.formulation.rules.demand
    if demand is None:
        return scales
    return np.append(scales, problem.salesmen * usual_total(problem) / (demand.sum() or 1))


@inline
def fault_of(network: Network, salesman: int, route: Figures) -> float:
    """How far a fleet's route is from its rules: 1 for each stray, and the rest as shares of the limits."""
    own = network.fleet[salesman]
    fault = route.strays + _share_over(route.length, own.max_length) + _share_over(route.load, own.capacity)
    # The slack is a fixed share of the latest time that the problem names.
    return fault + (route.warp / (own.slack / TOLERANCE or 1.0) if route.warp > own.slack else 0.0)


@inline
def _share_over(amount: float, limit: float) -> float:
    return (amount - limit) / (limit or 1.0) if amount > limit * (1 + TOLERANCE) else 0.0


@inline
def with_fleet(goal: Goal, score: Score, fault: float, heaviest: float) -> Score:
    """A score of lengths alone, completed for a fleet."""
    return Score(
        fault, score.value + (goal[HEAVIEST] * heaviest if len(goal) > HEAVIEST else 0.0), score.total
    )


@inline
def score_of_measures(network: Network, goal: Goal, total: float, longest: float, shortest: float) -> Score:
    """The score of a solution with these measures."""
    excess = max(0.0, longest - network.max_length * (1 + TOLERANCE))
    value = goal[TOTAL] * total + goal[LONGEST] * longest + goal[SPREAD] * (longest - shortest)
    return Score(excess, value, total)


@step
def score_with(network: Network, goal: Goal, lengths: np.ndarray, routes: tuple, changes: tuple) -> Score:
    """The score if the lengths of two routes were changed by these amounts."""
    total, longest, shortest = 0.0, 0.0, np.inf
    for salesman in range(len(lengths)):
        length = lengths[salesman]
        length += changes[0] * (salesman == routes[0]) + changes[1] * (salesman == routes[1])
        total, longest, shortest = total + length, max(longest, length), min(shortest, length)
    return score_of_measures(network, goal, total, longest, shortest)


@kernel
def score_of(network: Network, goal: Goal, x: np.ndarray) -> Score:
    """The score of a chromosome."""
    total, longest, shortest = 0.0, 0.0, np.inf
    first, fault, heaviest = 0, 0.0, 0.0
    for salesman in range(network.salesmen):
        last = first + x[network.stops + salesman]
        route = route_figures(network, salesman, x[first:last])
        total, longest, shortest = (
            total + route.length,
            max(longest, route.length),
            min(shortest, route.length),
        )
        if has(network.fleet):
            own, count = network.fleet[salesman], last - first
            fault += fault_of(network, salesman, route) + max(0, own.min_stops - count, count - own.max_stops)
            heaviest = max(heaviest, route.load)
        first = last
    score = score_of_measures(network, goal, total, longest, shortest)
    return with_fleet(goal, score, fault, heaviest) if has(network.fleet) else score


@contextmanager
def undone_if_worse(problem: MTSP, x: np.ndarray) -> Iterator[None]:
    """For a change that shortens the arcs, and so may cost a fleet a rule or some waiting."""
    if problem.formulation.rules.is_plain:
        yield
        return
    network, before = problem.formulation.network, x.copy()
    yield
    if better(LEAST_TOTAL, score_of(network, LEAST_TOTAL, before), score_of(network, LEAST_TOTAL, x)):
        x[:] = before


@kernel
def better(goal: Goal, one: Score, other: Score) -> bool:
    """Whether `one` is better than `other` by more than rounding."""
    noise = TOLERANCE * min(one.total, other.total)
    if abs(one.excess - other.excess) > noise or (one.excess == 0) != (other.excess == 0):
        return one.excess < other.excess
    value_noise = noise * (goal[TOTAL] + goal[LONGEST] + goal[SPREAD])
    if len(goal) > HEAVIEST:
        value_noise += TOLERANCE * min(one.value, other.value)
    if abs(one.value - other.value) > value_noise:
        return one.value < other.value
    return one.total < other.total - noise
