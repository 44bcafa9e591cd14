"""Plans that come from outside: measuring them under a problem's rules, and naming what they break."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from mompso.errors import InfeasibleError, InputError
from mompso.problems.chromosome import GENE, join
from mompso.problems.mtsp import MTSP
from mompso.problems.own import spelt_out
from mompso.results.legs import legs_along, lengths_of
from mompso.results.solution import Solution
from mompso.text import amount, counted, figure

Routes = Iterable[Iterable[object]]

_MOST_NAMED = 5


def checked_plans(problem: MTSP, plans: Iterable[Routes]) -> np.ndarray:
    """The chromosomes of plans, each a list of routes of names, if all keep every rule."""
    problem, rows = spelt_out(problem), []
    for number, plan in enumerate(_listed(plans), 1):
        try:
            solution = measured(problem, places_of(problem, plan))
        except InputError as error:
            raise InputError(f"Plan {number}: {error}") from None
        if solution.breaches:
            raise InfeasibleError(
                f"Plan {number} breaks the problem's rules: {'; '.join(solution.breaches)}. Mend it, or "
                "state the rules that it was made for."
            )
        rows.append(chromosome_of(problem, solution._places))
    if not rows:
        raise InputError("There are no plans; give at least one.")
    return np.array(rows)


def places_of(problem: MTSP, plan: Routes) -> list[np.ndarray]:
    """Routes of names as routes of places. A route may begin and end with its depot."""
    routes = [[problem.instance.index(name) for name in _listed(route)] for route in _listed(plan)]
    homes = problem.formulation.rules.homes(len(routes)).tolist()
    for route, home in zip(routes, homes):
        for end in (0, -1):
            if route and route[end] == home:
                del route[end]
    return [np.array(route, dtype=GENE) for route in routes]


def measured(problem: MTSP, routes: Sequence[np.ndarray]) -> Solution:
    """Any routes of places as a solution, with its breaches. Salesmen without a route stay at home."""
    problem = spelt_out(problem)
    routes = [*routes, *[np.empty(0, GENE)] * (problem.salesmen - len(routes))]
    while len(routes) > problem.salesmen and not len(routes[-1]):
        routes.pop()
    counts = np.array([len(route) for route in routes])
    lengths = lengths_of(problem, legs_along(problem, np.concatenate(routes), counts), len(routes))
    solution = Solution(lengths=tuple(lengths.tolist()), _places=tuple(routes), _names=problem.instance.names)
    faults = [*_faults_of_cover(problem, solution), *_faults_of_counts(problem, counts)]
    # Users' code is written for chromosomes, and is never handed anything else.
    own = dict.fromkeys(problem.formulation.functions, math.nan)
    broken: list[str] = []
    if not faults:
        own, broken = _own(problem, chromosome_of(problem, routes))
    return replace(solution, _own=own, breaches=(*faults, *_faults_of_length(problem, lengths), *broken))


def chromosome_of(problem: MTSP, routes: Iterable[np.ndarray]) -> np.ndarray:
    """The chromosome of routes of places that hold each stop once."""
    return join(np.searchsorted(problem.formulation.rules.stops, route) for route in routes)


def some(names: Sequence[str]) -> str:
    """The first few names."""
    return ", ".join(names[:_MOST_NAMED]) + (", ..." if len(names) > _MOST_NAMED else "")


def _listed(given: object) -> list:
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise InputError(
            f"{given!r:.60} stands where a list is needed; give a list of plans, each a list of routes, each "
            "a list of names, as in [[['2', '3'], ['4']]]."
        )
    return list(given)


def _faults_of_cover(problem: MTSP, solution: Solution) -> Iterator[str]:
    rules, names = problem.formulation.rules, problem.instance.names
    if len(solution.lengths) > problem.salesmen:
        fleet = counted(problem.salesmen, "salesman", "salesmen")
        yield f"it has {len(solution.lengths)} routes for {fleet}"
    visits = np.bincount(np.concatenate(solution._places), minlength=len(names))
    if missed := [names[place] for place in rules.stops[visits[rules.stops] == 0]]:
        yield f"it leaves out {counted(len(missed), 'stop')} ({some(missed)})"
    if repeated := [names[place] for place in rules.stops[visits[rules.stops] > 1]]:
        yield f"it visits {counted(len(repeated), 'stop')} more than once ({some(repeated)})"
    if passed := [names[place] for place in np.unique(rules.depots) if visits[place]]:
        yield f"it calls at a depot within a route ({some(passed)})"


def _faults_of_counts(problem: MTSP, counts: np.ndarray) -> Iterator[str]:
    rules = problem.formulation.rules
    if len(few := np.flatnonzero(counts < rules.min_stops)):
        held = some([str(count) for count in counts[few]])
        yield f"{_routes(few, 'has', 'have')} {held} stop(s), under --min-stops {rules.min_stops}"
    if rules.max_stops < problem.n_stops and len(many := np.flatnonzero(counts > rules.max_stops)):
        held = some([str(count) for count in counts[many]])
        yield f"{_routes(many, 'has', 'have')} {held} stops, over --max-stops {rules.max_stops}"


def _faults_of_length(problem: MTSP, lengths: np.ndarray) -> Iterator[str]:
    rules = problem.formulation.rules
    if len(long := np.flatnonzero(problem.formulation.overrun(lengths) > 0)):
        taken = some([amount(length, rules.unit, 6) for length in lengths[long]])
        yield f"{_routes(long, 'is', 'are')} {taken} long, over --max-length {rules.max_length:.10g}"


def _routes(salesmen: np.ndarray, one: str, many: str) -> str:
    numbers = some([str(salesman + 1) for salesman in salesmen])
    return f"route {numbers} {one}" if len(salesmen) == 1 else f"routes {numbers} {many}"


def _own(problem: MTSP, genes: np.ndarray) -> tuple[dict[str, float], list[str]]:
    """The own objectives' values, and the own constraints that are broken."""
    formulation = problem.formulation
    values, excess = formulation.own(genes[None])
    broken = [
        f"it breaks the constraint {name} by {figure(by)}"
        for name, by in zip(formulation.constraints, excess[0].tolist())
        if not by <= 0
    ]
    return dict(zip(formulation.functions, values[0].tolist())), broken
