"""Why the most balanced plan can be uneven: one far stop sets the longest route, whatever the others do."""

from mompso.decisions.picking import least
from mompso.instance.instance import Instance
from mompso.problems.bounds import direct_trips, shortest_trips
from mompso.results.result import Result
from mompso.text import amount, figure, plain

# A plan is uneven if its shortest route is under this share of its longest.
_UNEVEN = 0.6
# A stop fixes the longest route if no route through it can be under this share of that.
_FIXES = 0.97


def far_stop_note(result: Result, objectives: tuple[str, ...], instance: Instance | None = None) -> str:
    """Names the stop and says what to try; empty if there is no such stop.

    A result keeps too little of a matrix to prove it, so there the instance must be given.
    """
    if "longest" not in objectives or "spread" in objectives:
        return ""
    plan, setting = result[least(result, {"longest": 1})], result._setting
    if min(plan.lengths) >= _UNEVEN * plan.longest or (instance is None and setting.metric == "matrix"):
        return ""
    if instance is None:
        instance = Instance(
            names=setting.names,
            metric=setting.metric,
            coordinates=setting.coordinates,
            geographic=setting.geographic,
        )
    # The direct trips are never shorter than the bound, and far quicker to find.
    if direct_trips(instance, setting.rules).max() < _FIXES * plan.longest:
        return ""
    trips = shortest_trips(instance, setting.rules)
    if trips.max() < _FIXES * plan.longest:
        return ""
    name = plain(setting.names[setting.rules.stops[trips.argmax()]])
    return (
        f"Even the most balanced plan has routes of {figure(min(plan.lengths), 4)} to "
        f"{amount(plan.longest, result.unit, 4)}, because one far stop fixes the longest: any route through "
        f"stop '{name}' is at least {amount(trips.max(), result.unit, 4)} long. For even routes, try fewer "
        "salesmen, leaving that stop out, or --objectives total,spread."
    )
