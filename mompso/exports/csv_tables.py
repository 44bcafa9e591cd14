"""A plan and a front as CSV."""

import csv
import io
import math
from collections.abc import Iterable, Sequence

from mompso.decisions.weights import weights_of
from mompso.exports.clock import Clock
from mompso.exports.itinerary import Visit, apart_from, itineraries, other_columns
from mompso.problems.objectives import ALL_MEASURES
from mompso.problems.rules import Rules
from mompso.results.breaches import salesman_name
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
    ours = [
        "salesman",
        "order",
        "stop",
        *axes[:width],
        *so_far,
        "kind",
        *detail_headers(setting.rules, clocked),
    ]
    return [*ours, *map(cell, other_columns(setting, ours))]


def detail_headers(rules: Rules, clocked: bool) -> list[str]:
    """What a clock and the rules add to a visit."""
    return [
        *["arrive", "leave"] * (clocked or rules.has_hours),
        *["opens", "closes", "waiting"] * (rules.windows is not None),
        *["demand", "load_so_far"] * (rules.demand is not None),
    ]


def details(rules: Rules, visit: Visit, clock: Clock | None) -> list[str | float | None]:
    """A visit's values under `detail_headers`."""
    values: list[str | float | None] = []
    if clock or rules.has_hours:
        values += [time_value(visit.arrival, clock), time_value(visit.leaving, clock)]
    if rules.windows is not None:
        values += [*(time_value(time, clock) for time in rules.windows[visit.place]), tidy(visit.waiting)]
    if rules.demand is not None:
        values += [tidy(rules.demand[visit.place]), tidy(visit.load)]
    return values


def time_value(time: float, clock: Clock | None) -> str | float | None:
    """A time of day, or without a clock a number; None for no bound."""
    return None if not math.isfinite(time) else clock.text(time) if clock else tidy(time)


def plan_csv(setting: Setting, solution: Solution, clock: Clock | None = None) -> str:
    """A row for each visit, the depot included. Programs read it, so its numbers keep their digits."""
    positions = [[]] * len(setting.names) if setting.coordinates is None else setting.coordinates.tolist()
    rows = (
        [
            cell(salesman_name(setting.rules, visit.salesman - 1)),
            visit.order,
            cell(setting.names[visit.place]),
            *positions[visit.place],
            *map(tidy, (visit.distance, visit.length)[: 1 + setting.timed]),
            visit.kind,
            *details(setting.rules, visit, clock),
            *(cell(cells[visit.place]) for cells in setting.other_columns.values()),
        ]
        for route in itineraries(setting, solution, clock)
        for visit in route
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
    if front[0].loads:
        header += ["heaviest", *(f"load_{number}" for number in range(1, len(front.depots) + 1))]
    own = [name for name in front.objectives if name not in ALL_MEASURES]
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
                *(map(tidy, [max(solution.loads), *solution.loads]) if solution.loads else ()),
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
