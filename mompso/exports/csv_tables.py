"""A plan and a front as CSV."""

import csv
import io
from collections.abc import Iterable, Sequence

from mompso.decisions.weights import weights_of
from mompso.exports.clock import Clock
from mompso.exports.itinerary import apart_from, other_columns, visits
from mompso.problems.objectives import MEASURES
from mompso.results.result import Result
from mompso.results.setting import Setting
from mompso.results.solution import Solution
from mompso.text import cell

_MEASURES = ("total", "longest", "spread", "balance_ratio", "variance")


def plan_header(setting: Setting, clocked: bool = False) -> list[str]:
    """The columns of a plan, the input's other columns last. Distance and time end in any known unit."""
    axes = ["latitude", "longitude"] if setting.geographic else ["x", "y", "z"]
    width = 0 if setting.coordinates is None else setting.coordinates.shape[1]
    so_far = [f"distance_so_far_{setting.distance_unit}", f"time_so_far_{setting.rules.unit}"]
    so_far = [name.removesuffix("_") for name in so_far[: 1 + setting.timed]]
    ours = ["salesman", "order", "stop", *axes[:width], *so_far, "kind", *["arrive", "leave"] * clocked]
    return [*ours, *map(cell, other_columns(setting, ours))]


def plan_csv(setting: Setting, solution: Solution, clock: Clock | None = None) -> str:
    """A row for each visit, the depot included. Programs read it, so its numbers keep their digits."""
    positions = [[]] * len(setting.names) if setting.coordinates is None else setting.coordinates.tolist()
    rows = (
        [
            visit.salesman,
            visit.order,
            cell(setting.names[visit.place]),
            *positions[visit.place],
            *map(tidy, (visit.distance, visit.length)[: 1 + setting.timed]),
            visit.kind,
            *(map(clock.text, (visit.arrival, visit.length)) if clock else ()),
            *(cell(cells[visit.place]) for cells in setting.other_columns.values()),
        ]
        for visit in visits(setting, solution)
    )
    return _csv(plan_header(setting, clock is not None), rows)


def front_csv(front: Result, objectives: str | None = None) -> str:
    """A row for each solution: its measures, the weights that reach it and its route lengths."""
    weights = weights_of(front, objectives)
    ranged = len(weights.objectives) == 2
    raw = ["w1_low", "w1_high"] if ranged else [f"weight_{name}" for name in weights.objectives]
    lengths = [f"length_{number}" for number in range(1, len(front.depots) + 1)]
    header = ["solution", *_MEASURES, "unit", "knee", *raw, *(f"normalised_{name}" for name in raw), *lengths]
    header += ["fair", "shortest", "working"]
    own = [name for name in front.objectives if name not in MEASURES]
    rows = []
    for solution, row in zip(front, weights):
        reach = (row.w1, row.normalised_w1) if ranged else (row.weights, row.normalised_weights)
        rows.append(
            [
                row.solution,
                *(tidy(getattr(solution, name)) for name in _MEASURES),
                cell(front.unit),
                int(row.solution == weights.knee),
                *(share for kind in reach for share in kind or [None] * len(raw)),
                *map(tidy, solution.lengths),
                int(row.solution == weights.fair),
                tidy(row.shortest),
                row.working,
                *(tidy(solution.values[name]) for name in own),
            ]
        )
    return _csv([*header, *map(cell, apart_from(header, own, "objective"))], rows)


def tidy(value: float) -> float:
    """A sum without the noise in its last digits, and an int if it is whole."""
    rounded = float(f"{value:.12g}")
    return int(rounded) if rounded.is_integer() and abs(rounded) < 1e15 else rounded


def _csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer).writerows([header, *rows])
    text = buffer.getvalue()
    # Excel needs the mark to see UTF-8, and some scripts trip over it, so it comes only where it matters.
    return text if text.isascii() else "\ufeff" + text
