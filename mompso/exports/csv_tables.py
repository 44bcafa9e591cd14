"""A plan and a front as CSV."""

import csv
import io
from collections.abc import Iterable, Sequence

from mompso.decisions.weights import weights_of
from mompso.exports.itinerary import visits
from mompso.results.result import Result
from mompso.results.setting import Setting
from mompso.results.solution import Solution
from mompso.text import cell

_MEASURES = ("total", "longest", "spread", "balance_ratio", "variance")


def plan_header(setting: Setting) -> list[str]:
    """The columns of a plan. Those of distance and time end in their unit, where it is known."""
    axes = ["latitude", "longitude"] if setting.geographic else ["x", "y", "z"]
    width = 0 if setting.coordinates is None else setting.coordinates.shape[1]
    so_far = [f"distance_so_far_{setting.distance_unit}", f"time_so_far_{setting.rules.unit}"]
    so_far = [name.removesuffix("_") for name in so_far[: 1 + setting.timed]]
    return ["salesman", "order", "stop", *axes[:width], *so_far, "kind"]


def plan_csv(setting: Setting, solution: Solution) -> str:
    """A row for each visit, the depot included."""
    positions = [[]] * len(setting.names) if setting.coordinates is None else setting.coordinates.tolist()
    columns = 1 + setting.timed
    rows = (
        [salesman, order, cell(setting.names[place]), *positions[place], *map(tidy, so_far[:columns]), kind]
        for salesman, order, place, kind, *so_far in visits(setting, solution)
    )
    return _csv(plan_header(setting), rows)


def front_csv(front: Result, objectives: str | None = None) -> str:
    """A row for each solution: its measures, the weights that reach it and its route lengths."""
    weights = weights_of(front, objectives)
    ranged = len(weights.objectives) == 2
    raw = ["w1_low", "w1_high"] if ranged else [f"weight_{name}" for name in weights.objectives]
    lengths = [f"length_{number}" for number in range(1, len(front.depots) + 1)]
    header = ["solution", *_MEASURES, "unit", "knee", *raw, *(f"normalised_{name}" for name in raw), *lengths]
    rows = []
    for solution, row in zip(front, weights):
        reach = (row.w1, row.normalised_w1) if ranged else (row.weights, row.normalised_weights)
        measures = [tidy(getattr(solution, name)) for name in _MEASURES]
        shares = [share for kind in reach for share in kind or [None] * len(raw)]
        knee = int(row.solution == weights.knee)
        rows.append([row.solution, *measures, cell(front.unit), knee, *shares, *map(tidy, solution.lengths)])
    return _csv(header, rows)


def tidy(value: float) -> float:
    """A sum without the noise in its last digits, and an int if it is whole."""
    rounded = float(f"{value:.12g}")
    return int(rounded) if rounded.is_integer() and rounded < 1e15 else rounded


def _csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer).writerows([header, *rows])
    text = buffer.getvalue()
    # Excel needs the mark to see UTF-8, and some scripts trip over it, so it comes only where it matters.
    return text if text.isascii() else "\ufeff" + text
