"""Plans that come from outside: measuring them under a problem's rules, and naming what they break."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from mompso.errors import InfeasibleError, InputError
from mompso.problems.chromosome import GENE, join
from mompso.problems.mtsp import MTSP
from mompso.problems.own import spelt_out
from mompso.results.breaches import breaches_of, breaches_of_counts, some
from mompso.results.figures import figures_of
from mompso.results.legs import drivers
from mompso.results.solution import Solution
from mompso.text import counted, figure

Routes = Iterable[Iterable[object]]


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
    """Routes of names as routes of places. A route may begin with its depot, and close with its end."""
    routes = [[problem.instance.index(name) for name in _listed(route)] for route in _listed(plan)]
    rules = problem.formulation.rules
    for route, salesman in zip(routes, drivers(rules, len(routes))):
        home, end = rules.depots[salesman], rules.fleet.ends[salesman]
        if route and route[0] == home:
            del route[0]
        if route and route[-1] in (home, end):
            del route[-1]
    return [np.array(route, dtype=GENE) for route in routes]


def measured(problem: MTSP, routes: Sequence[np.ndarray]) -> Solution:
    """Any routes of places as a solution, with its breaches. Salesmen without a route stay at home."""
    problem = spelt_out(problem)
    routes = [*routes, *[np.empty(0, GENE)] * (problem.salesmen - len(routes))]
    while len(routes) > problem.salesmen and not len(routes[-1]):
        routes.pop()
    figures = figures_of(problem, routes)
    solution = Solution._measured(problem, figures)
    faults = list(_faults_of_cover(problem, solution))
    # Users' code is written for chromosomes, and is never handed anything else.
    own = dict.fromkeys(problem.formulation.functions, math.nan)
    broken: list[str] = []
    if not faults and not any(breaches_of_counts(problem.formulation.rules, figures.counts)):
        own, broken = _own(problem, chromosome_of(problem, routes))
    faults += [breach.words for breach in breaches_of(problem, figures)]
    return replace(solution, _own=own, breaches=(*faults, *broken))


def chromosome_of(problem: MTSP, routes: Iterable[np.ndarray]) -> np.ndarray:
    """The chromosome of routes of places that hold each stop once."""
    return join(np.searchsorted(problem.formulation.rules.stops, route) for route in routes)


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
    if passed := [names[place] for place in np.setdiff1d(np.flatnonzero(visits), rules.stops)]:
        yield f"it calls at a depot within a route ({some(passed)})"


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
