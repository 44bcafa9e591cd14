"""A few solutions that stand for a front, for the page and for notebooks."""

from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from mompso.decisions.picking import landmarks, plane_of
from mompso.problems.objectives import MEASURES
from mompso.results.result import Result
from mompso.text import change, column
from mompso.views.look import WORDS, with_unit

TEMPLATES = Environment(
    loader=PackageLoader("mompso.views.pages", "web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
TEMPLATES.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}


def glance(front: Result, objectives: tuple[str, ...]) -> dict[str, Any]:
    """What glance.html shows: the ends, the knee and the baselines, each against the cheapest."""
    marks = landmarks(front._measured, objectives)
    roles = {index: [role for role in marks if marks[role] == index] for index in marks.values()}
    rows = [(index, ", ".join(names).capitalize(), front[index]) for index, names in roles.items()]
    others = [(None, f"Baseline: {each.label} ({each.algorithm})", each.solution) for each in front.baselines]
    cheapest, listed = front[marks["cheapest"]], [*rows, *others]
    shown = [name for name in MEASURES if name in (*objectives, *plane_of(objectives))]
    cells = []
    for name in shown:
        values = [getattr(solution, name) for *_, solution in listed]
        changes = ["", *(change(value, getattr(cheapest, name)) for value in values[1:])]
        cells.append(zip(column(values, 4), changes))
    return {
        "headers": [with_unit(WORDS[name].capitalize(), front.unit) for name in shown],
        "rows": [(index, label, row) for (index, label, _), *row in zip(listed, *cells)],
    }
