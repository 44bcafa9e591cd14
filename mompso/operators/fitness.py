"""How compiled code tells the better of two solutions."""

import numpy as np

from mompso.compiled import inline, kernel, step
from mompso.problems.mtsp import MTSP
from mompso.problems.network import Network, route_length
from mompso.problems.objectives import LONGEST, SPREAD, TOLERANCE, TOTAL, route_scales

# The weights of total, longest and spread.
Goal = np.ndarray
# How far the longest route is over `max_length`, the goal's value, and the total; compared in that order.
Score = tuple[float, float, float]


def goal_of(problem: MTSP, random_state: np.random.Generator) -> Goal:
    """What the problem minimises; if it has several objectives, a random direction towards its front."""
    if problem.n_obj == 1:
        return problem.formulation.coefficients[0].copy()
    shares = random_state.exponential(size=problem.n_obj)
    return shares @ problem.formulation.coefficients * route_scales(problem.salesmen)


@inline
def score_of_measures(network: Network, goal: Goal, total: float, longest: float, shortest: float) -> Score:
    """The score of a solution with these measures."""
    excess = max(0.0, longest - network.max_length * (1 + TOLERANCE))
    return excess, goal[TOTAL] * total + goal[LONGEST] * longest + goal[SPREAD] * (longest - shortest), total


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
    noise = TOLERANCE * min(one[2], other[2])
    if abs(one[0] - other[0]) > noise or (one[0] == 0) != (other[0] == 0):
        return one[0] < other[0]
    if abs(one[1] - other[1]) > noise * (goal[TOTAL] + goal[LONGEST] + goal[SPREAD]):
        return one[1] < other[1]
    return one[2] < other[2] - noise
