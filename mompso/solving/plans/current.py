"""Today's plan: read, put in order if it has none, and measured."""

from collections.abc import Iterable, Sequence

from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.problems.mtsp import MTSP
from mompso.results.breaches import some
from mompso.results.given import measured
from mompso.results.legs import drivers
from mompso.results.solution import Solution
from mompso.solving.plans.drafts import Draft, Places
from mompso.solving.plans.files import Plans, draft_of, is_path, opened
from mompso.solving.plans.matching import check_overlap, matched
from mompso.solving.plans.ordering import in_best_order
from mompso.solving.plans.tables import from_columns
from mompso.text import counted

Headers = str | Iterable[str] | None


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
    instance: Instance, given: Plans | None, headers: Sequence[str], no_stops: Sequence[int]
) -> Draft:
    """The plan that `current` and `current_columns` name."""
    if given is None:
        return from_columns(instance, headers, no_stops)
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
    rules = problem.formulation.rules
    draft = todays_draft(
        problem.instance, given, headers, [*rules.depots.tolist(), *rules.fleet.ends.tolist()]
    )
    plan, called = matched(problem, draft, Places(problem.instance)), _called(given)
    check_overlap(problem, plan, called)
    if plan.unknown:
        warn(
            f"{called} names {counted(len(plan.unknown), 'stop')} that the input lacks "
            f"({some(plan.unknown)}), and is measured without."
        )
    if plan.other_depots:
        warn(f"{called} starts at {some(plan.other_depots)}, and is measured from this run's depot instead.")
    if plan.stand_ins:
        pairs = [f"{theirs} as {ours}" for theirs, ours in plan.stand_ins]
        warn(
            f"{called} names salesmen that the fleet lacks, so others stand in for them ({some(pairs)}); "
            "to choose, call them as the --fleet table does, or by their numbers."
        )
    routes = plan.routes
    if not draft.ordered:
        routes = [in_best_order(problem, *each) for each in zip(drivers(rules, len(routes)), routes)]
    return measured(problem, routes)


def _called(given: Plans | None) -> str:
    return str(given) if is_path(given) else "Today's plan"
