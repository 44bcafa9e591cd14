"""A few solutions that stand for a front, for the page and for notebooks."""

from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from mompso.decisions.current import TODAY
from mompso.decisions.landmarks import CHEAPEST, landmarks, roles_of, title_of
from mompso.decisions.picking import listed
from mompso.decisions.words import against, at_work, column_of, heading, unit_of, with_unit
from mompso.results.result import Result
from mompso.results.solution import Solution
from mompso.text import column, plain

TEMPLATES = Environment(
    loader=PackageLoader("mompso.views.pages", "web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
TEMPLATES.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}

# A value as text, and its change against the cheapest plan, in a column that compares.
Figure = tuple[str, str | None]


def figures(front: Result, objectives: tuple[str, ...], plans: list[Solution]) -> dict[str, list[Figure]]:
    """What is shown of each plan, under its header."""
    cheapest = front[landmarks(front, objectives)[CHEAPEST]]
    columns: dict[str, list[Figure]] = {}
    for name in listed(front, objectives):
        values = column_of(plans, name)
        changes = ("" if plan is cheapest else against(plan, cheapest, name) for plan in plans)
        columns[with_unit(heading(name), unit_of(name, front.unit, front._load_unit))] = [
            (value, change.replace("-", "\N{MINUS SIGN}")) for value, change in zip(values, changes)
        ]
    # The longest route sets the decimals, so that the two can be compared.
    shortest = column(
        [*(min(plan.lengths) for plan in plans), max(plan.longest for plan in plans)], 4, apart=False
    )
    columns[with_unit("Shortest route", front.unit)] = [(value, None) for value in shortest[:-1]]
    columns["With real work"] = [(at_work(plan), None) for plan in plans]
    return columns


def glance(front: Result, objectives: tuple[str, ...]) -> dict[str, Any]:
    """What glance.html shows: the solutions that have names, today's plan and the baselines."""
    roles = roles_of(landmarks(front, objectives))
    rows: list[tuple[int | str | None, str, Solution]] = [
        (index, title_of(names), front[index]) for index, names in roles.items()
    ]
    rows += [("today", TODAY.capitalize(), front.current)] if front.current else []
    rows += [
        (None, plain(f"Baseline: {each.label} ({each.algorithm})"), each.solution) for each in front.baselines
    ]
    columns = figures(front, objectives, [plan for *_, plan in rows])
    return {
        "headers": list(columns),
        "rows": [(key, label, cells) for (key, label, _), *cells in zip(rows, *columns.values())],
    }
