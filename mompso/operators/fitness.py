"""How compiled code tells the better of two solutions."""

from typing import NamedTuple

import numpy as np

from mompso.compiled import inline, kernel, step
from mompso.problems.mtsp import MTSP
from mompso.problems.network import Network
from mompso.problems.objectives import LONGEST, MEASURES, SPREAD, TOLERANCE, TOTAL, coefficients, route_scales
from mompso.problems.routes import route_length

# The weights of total, longest and spread.
Goal = np.ndarray


class Score(NamedTuple):
    """What solutions are compared by, in this order."""

    excess: float  # how far the longest route is over `max_length`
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
    if formulation.full_coefficients[:, len(MEASURES) :].any():
        rows = coefficients([*dict.fromkeys(["total", "longest", *formulation.objectives])], None)
    if len(rows) == 1:
        return rows[0].copy()
    return random_state.exponential(size=len(rows)) @ rows * route_scales(problem.salesmen)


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
    first = 0
    for salesman in range(network.salesmen):
        last = first + x[network.stops + salesman]
        length = route_length(network, salesman, x[first:last])
        total, longest, shortest = total + length, max(longest, length), min(shortest, length)
        first = last
    return score_of_measures(network, goal, total, longest, shortest)


@kernel
def better(goal: Goal, one: Score, other: Score) -> bool:
    """Whether `one` is better than `other` by more than rounding."""
    noise = TOLERANCE * min(one.total, other.total)
    if abs(one.excess - other.excess) > noise or (one.excess == 0) != (other.excess == 0):
        return one.excess < other.excess
    if abs(one.value - other.value) > noise * (goal[TOTAL] + goal[LONGEST] + goal[SPREAD]):
        return one.value < other.value
    return one.total < other.total - noise
