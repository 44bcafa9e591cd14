"""From a search's chromosomes to the solutions of a front."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mompso.errors import InfeasibleError
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import measures
from mompso.problems.own import has_own
from mompso.results.breaches import Breach, breaches_of
from mompso.results.dominance import undominated
from mompso.results.figures import figures_of_genes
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
    # A timetable is many times the size of its plan, and is not kept.
    figures, breaches = [], []
    for genes in rows:
        plan = figures_of_genes(problem, genes)
        breaches.append(list(breaches_of(problem, plan)))
        figures.append(plan._replace(timetable=None))
    lengths = np.array([plan.lengths for plan in figures])
    loads = None if formulation.rules.demand is None else np.array([plan.loads for plan in figures])
    own, excess = formulation.own(rows)
    measured = np.hstack([measures(lengths, loads), own])
    allowed = np.flatnonzero([not broken for broken in breaches])
    if not len(allowed):
        raise _nothing_allowed(problem, lengths, breaches)
    allowed = allowed[_within_constraints(own[allowed], excess[allowed], list(formulation.constraints))]
    kept = allowed[undominated(measured[allowed], formulation.full_coefficients)]
    solutions = [
        replace(
            Solution._measured(problem, figures[row]),
            _own=dict(zip(formulation.functions, own[row].tolist())),
            weights=None if row >= len(found_by) or (by := found_by[row]) is None else tuple(map(float, by)),
        )
        for row in kept
    ]
    # To the user's own code it may matter who drives which route.
    if len(kept) > 1 and not has_own(problem):
        _renumber(solutions, knee_of(measured[kept] @ formulation.coefficients.T), formulation.rules.kinds)
    return tuple(solutions)


def _renumber(solutions: list[Solution], knee: int, kinds: np.ndarray) -> None:
    """Numbers the knee's routes from the longest.

    Going outward from there, each salesman gets the route most like the one before, so that numbers and
    colours stay put while a user steps along the front.
    """
    solutions[knee] = _longest_first(solutions[knee], kinds)
    for index in [*range(knee + 1, len(solutions)), *reversed(range(knee))]:
        model = solutions[index - 1 if index > knee else index + 1]
        solutions[index] = _numbered_like(model, solutions[index], kinds)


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


def _nothing_allowed(problem: MTSP, lengths: np.ndarray, breaches: list[list[Breach]]) -> InfeasibleError:
    rules = problem.formulation.rules
    if rules.is_plain:
        return InfeasibleError(
            f"No solution within --max-length {amount(rules.max_length, rules.unit, 8)} was found: the best "
            f"has a longest route of {amount(lengths.max(axis=1).min(), rules.unit, 8)}; raise the limit, "
            "use more salesmen or search for longer."
        )
    nearest = min(breaches, key=lambda broken: sum(breach.size for breach in broken))
    remedies = dict.fromkeys(breach.remedy for breach in nearest)
    # One more salesman would need stops as well.
    ways = [*remedies, *["use more salesmen"] * (list(remedies) != ["lower --min-stops"])]
    return InfeasibleError(
        "No solution that keeps all rules was found. In the best attempt, "
        f"{'; '.join(breach.words for breach in nearest)}. It would help to {', '.join(ways)} or search for "
        "longer."
    )


def _longest_first(solution: Solution, kinds: np.ndarray) -> Solution:
    order = np.empty(len(kinds), dtype=int)
    order[np.argsort(kinds, kind="stable")] = np.lexsort([np.negative(solution.lengths), kinds])
    return solution._reordered(order.tolist())


def _numbered_like(model: Solution, solution: Solution, kinds: np.ndarray) -> Solution:
    """Swaps routes between salesmen of one kind, the pairs that share the most stops first."""
    count, kind = len(kinds), kinds.tolist()
    pairs, shared = np.unique((_owners(model) * count + _owners(solution))[_stops(model)], return_counts=True)
    route_of: dict[int, int] = {}
    free = set(range(count))
    for pair in pairs[np.argsort(-shared, kind="stable")].tolist():
        salesman, route = divmod(pair, count)
        if route in free and salesman not in route_of and kind[salesman] == kind[route]:
            route_of[salesman] = route
            free.remove(route)
    waiting = [salesman for salesman in range(count) if salesman not in route_of]
    route_of.update(zip(sorted(waiting, key=kind.__getitem__), sorted(sorted(free), key=kind.__getitem__)))
    return solution._reordered([route_of[salesman] for salesman in range(count)])


def _stops(solution: Solution) -> np.ndarray:
    return np.concatenate(solution._places)


def _owners(solution: Solution) -> np.ndarray:
    owners = np.zeros(len(solution._names), dtype=np.int32)
    owners[_stops(solution)] = np.repeat(np.arange(len(solution.lengths)), list(map(len, solution._places)))
    return owners
