"""From a search's chromosomes to the solutions of a front."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mompso.errors import InfeasibleError
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import TOLERANCE, measures
from mompso.problems.own import has_own
from mompso.problems.rules import Rules
from mompso.results.dominance import undominated
from mompso.results.legs import legs_of, lengths_of
from mompso.results.shape import knee_of
from mompso.results.solution import Solution
from mompso.text import amount, figure

FoundBy = Sequence[tuple[float, ...] | None]


def front_among(problem: MTSP, X: np.ndarray, found_by: FoundBy = ()) -> tuple[Solution, ...]:
    """The feasible, undominated and distinct solutions, sorted by the first objective.

    Args:
        problem: One that is spelt out.
        found_by: For the first rows of `X`, the weights under which each was found, or None.
    """
    formulation = problem.formulation
    rows = formulation.checked(np.atleast_2d(X))
    lengths = np.array([lengths_of(problem, legs_of(problem, genes)) for genes in rows])
    own, excess = formulation.own(rows)
    measured = np.hstack([measures(lengths), own])
    allowed = _within_max_length(lengths.max(axis=1), formulation.rules)
    allowed = allowed[_within_constraints(own[allowed], excess[allowed], list(formulation.constraints))]
    kept = allowed[undominated(measured[allowed], formulation.full_coefficients)]
    solutions = [
        replace(
            Solution._measured(problem, rows[row], lengths[row]),
            _own=dict(zip(formulation.functions, own[row].tolist())),
            weights=None if row >= len(found_by) or (by := found_by[row]) is None else tuple(map(float, by)),
        )
        for row in kept
    ]
    # To the user's own code it may matter who drives which route.
    if len(kept) > 1 and not has_own(problem):
        _renumber(solutions, knee_of(measured[kept] @ formulation.coefficients.T), formulation.rules.depots)
    return tuple(solutions)


def _renumber(solutions: list[Solution], knee: int, depots: np.ndarray) -> None:
    """Numbers the knee's routes from the longest.

    Going outward from there, each salesman gets the route most like the one before, so that numbers and
    colours stay put while a user steps along the front.
    """
    solutions[knee] = _longest_first(solutions[knee], depots)
    for index in [*range(knee + 1, len(solutions)), *reversed(range(knee))]:
        model = solutions[index - 1 if index > knee else index + 1]
        solutions[index] = _numbered_like(model, solutions[index], depots)


def _within_constraints(own: np.ndarray, excess: np.ndarray, names: list[str]) -> np.ndarray:
    met = (excess <= 0).all(axis=1)
    if not met.any():
        nearest = excess[np.maximum(excess, 0).sum(axis=1).argmin()]
        broken = " and ".join(f"{name} by {figure(by)}" for name, by in zip(names, nearest) if not by <= 0)
        raise InfeasibleError(
            f"No solution that meets the constraints was found: the best breaks {broken}; loosen them or "
            "search for longer."
        )
    # A subclass may rule a solution out by an infinite value.
    met &= np.isfinite(own).all(axis=1)
    if not met.any():
        raise InfeasibleError("No solution with finite objective values was found; check the evaluation.")
    return met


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
