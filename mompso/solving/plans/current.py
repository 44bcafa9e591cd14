"""Today's plan: read, put in order if it has none, and measured."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from mompso.algorithms.budget import Budget
from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.instance.parts import part_of
from mompso.problems.chromosome import GENE
from mompso.problems.mtsp import MTSP, OpenMTSP
from mompso.results.given import measured, some
from mompso.results.solution import Solution
from mompso.solving.plans.drafts import Draft, Places, check_overlap, matched
from mompso.solving.plans.files import Plans, draft_of, is_path, opened
from mompso.solving.plans.tables import from_columns
from mompso.text import counted

Headers = str | Iterable[str] | None

# A poor order would flatter the front. A count of generations gives one order on any machine.
_STOPS_A_GENERATION, _MOST_GENERATIONS = 25, 10


def checked_headers(given: Headers) -> tuple[str, ...]:
    """The header of the salesman's column, and perhaps that of the order."""
    if given is None:
        return ()
    entries = given.split(",") if isinstance(given, str) else given if isinstance(given, Iterable) else [""]
    headers = tuple(str(entry).strip() for entry in entries)
    if not (1 <= len(headers) <= 2 and all(headers)):
        raise InputError(f"--current-columns takes one or two headers, such as Van,Order, not {given!r}.")
    return headers


def todays_draft(
    instance: Instance, given: Plans | None, headers: Sequence[str], depots: Sequence[int]
) -> Draft:
    """The plan that `current` and `current_columns` name."""
    if given is None:
        return from_columns(instance, headers, depots)
    found = opened(given, instance, headers)
    if isinstance(found, Draft):
        return found
    if len(found) > 1:
        warn(
            f"{_called(given)} holds {len(found)} plans, and its fair plan is taken as today's; to take "
            "another, save it with `mompso pick --out FILE.json`."
        )
    return draft_of(found, found.fair())


def todays_plan(problem: MTSP, given: Plans | None, headers: Sequence[str]) -> Solution:
    """Today's plan, measured by the problem, with the rules that it breaks."""
    draft = todays_draft(problem.instance, given, headers, problem.formulation.rules.depots.tolist())
    plan, called = matched(problem, draft, Places(problem.instance)), _called(given)
    check_overlap(problem, plan, called)
    if plan.unknown:
        warn(
            f"{called} names {counted(len(plan.unknown), 'stop')} that the input lacks "
            f"({some(plan.unknown)}), and is measured without."
        )
    if plan.other_depots:
        warn(f"{called} starts at {some(plan.other_depots)}, and is measured from this run's depot instead.")
    routes = plan.routes
    if not draft.ordered:
        homes = problem.formulation.rules.homes(len(routes))
        routes = [_in_best_order(problem, home, route) for home, route in zip(homes, routes)]
    return measured(problem, routes)


def _called(given: Plans | None) -> str:
    return str(given) if is_path(given) else "Today's plan"


def _in_best_order(problem: MTSP, depot: int, route: np.ndarray) -> np.ndarray:
    from mompso.algorithms.memetic import Memetic

    if len(route) < 2:
        return route
    alone = (OpenMTSP if problem.open else MTSP)(
        part_of(problem.instance, [depot, *route]), 1, "total", service=0
    )
    generations = min(math.ceil(len(route) / _STOPS_A_GENERATION), _MOST_GENERATIONS)
    search = Memetic(workers=1).setup(alone, termination=Budget(generations=generations), seed=0)
    search.run()
    return route[search.opt[0].X[: len(route)]].astype(GENE)
