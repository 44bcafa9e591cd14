"""From a search's chromosomes to the solutions of a front."""

import numpy as np

from mompso.errors import InfeasibleError
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import TOLERANCE, measures
from mompso.problems.rules import Rules
from mompso.results.dominance import undominated
from mompso.results.legs import legs_of, lengths_of
from mompso.results.shape import knee_of
from mompso.results.solution import Solution
from mompso.text import amount


def front_among(problem: MTSP, X: np.ndarray) -> tuple[Solution, ...]:
    """The feasible, undominated and distinct solutions, sorted by the first objective.

    The knee's routes are numbered from the longest. Going outward from there, each salesman gets the route
    most like the one before, so that numbers and colours stay put while a user steps along the front.
    """
    if not np.size(X):
        raise InfeasibleError("The search ended before it had a solution; give it more time.")
    rows = problem.formulation.checked(np.atleast_2d(X))
    lengths = np.array([lengths_of(problem, legs_of(problem, genes)) for genes in rows])
    measured = measures(lengths)
    allowed = _within_max_length(lengths.max(axis=1), problem.formulation.rules)
    kept = allowed[undominated(measured[allowed], problem.formulation.coefficients)]
    solutions = [Solution._measured(problem, rows[row], lengths[row]) for row in kept]
    knee = knee_of(measured[kept] @ problem.formulation.coefficients.T)
    if len(kept) > 1:
        solutions[knee] = _longest_first(solutions[knee], problem.formulation.rules.depots)
    for index in [*range(knee + 1, len(kept)), *reversed(range(knee))]:
        model = solutions[index - 1 if index > knee else index + 1]
        solutions[index] = _numbered_like(model, solutions[index], problem.formulation.rules.depots)
    return tuple(solutions)


def _within_max_length(longest: np.ndarray, rules: Rules) -> np.ndarray:
    allowed = np.flatnonzero(longest <= rules.max_length * (1 + TOLERANCE))
    if not len(allowed):
        raise InfeasibleError(
            f"No solution within --max-length {amount(rules.max_length, rules.unit, 8)} was found: the best "
            f"has a longest route of {amount(longest.min(), rules.unit, 8)}; raise the limit, use more "
            "salesmen or search for longer."
        )
    return allowed


def _longest_first(solution: Solution, depots: np.ndarray) -> Solution:
    order = np.empty(len(depots), dtype=int)
    order[np.argsort(depots, kind="stable")] = np.lexsort([np.negative(solution.lengths), depots])
    return solution._reordered(order.tolist())


def _numbered_like(model: Solution, solution: Solution, depots: np.ndarray) -> Solution:
    """Swaps routes between salesmen of one depot, the pairs that share the most stops first."""
    count, homes = len(depots), depots.tolist()
    pairs, shared = np.unique((_owners(model) * count + _owners(solution))[_stops(model)], return_counts=True)
    route_of: dict[int, int] = {}
    free = set(range(count))
    for pair in pairs[np.argsort(-shared, kind="stable")].tolist():
        salesman, route = divmod(pair, count)
        if route in free and salesman not in route_of and homes[salesman] == homes[route]:
            route_of[salesman] = route
            free.remove(route)
    waiting = [salesman for salesman in range(count) if salesman not in route_of]
    route_of.update(zip(sorted(waiting, key=homes.__getitem__), sorted(sorted(free), key=homes.__getitem__)))
    return solution._reordered([route_of[salesman] for salesman in range(count)])


def _stops(solution: Solution) -> np.ndarray:
    return np.concatenate(solution._places)


def _owners(solution: Solution) -> np.ndarray:
    owners = np.zeros(len(solution._names), dtype=np.int32)
    owners[_stops(solution)] = np.repeat(np.arange(len(solution.lengths)), list(map(len, solution._places)))
    return owners
