"""Time and memory of whole commands on large instances."""

import math
from pathlib import Path
from typing import Any

from benchmarks.cases import Case, data_file
from benchmarks.output import Table
from benchmarks.running import Settings
from benchmarks.scaling.commands import Cost, least_solve, solve
from benchmarks.scaling.generated import delivery_case, random_case
from mompso.cores import usable_cores
from mompso.solving.job import MOST_AUTOMATIC_SECONDS

_SIZES = (1_000, 3_000, 10_000, 30_000, 100_000)
_PLA85900_OPTIMAL_TOUR = 142_382_641
_COLUMNS = ("Seconds in all", "Seconds of search", "Peak MB", "Solutions", "Least total", "Least longest")


def first_front(settings: Settings, scratch: Path) -> None:
    note = (
        f"One generation on random stops in a square, with 5 salesmen and one worker. Seed {settings.seed}."
    )
    columns = ("Stops", "Seconds of search", "Solutions", "Seconds in all", "Peak MB")
    table = Table(settings.out / "first-front.md", "A first front", note, *columns)
    least_solve(settings, scratch)
    for stops in _SIZES:
        cost, result = solve(random_case(scratch, stops), settings, "--generations", 1, "--workers", 1)
        search = f"{result['run']['seconds']:.2f}"
        table.add(
            f"{stops:,}", search, len(result["solutions"]), f"{cost.seconds:.1f}", f"{cost.megabytes:.0f}"
        )


def large_fleet(settings: Settings, scratch: Path) -> None:
    case, _ = delivery_case(scratch, 2_000, 100)
    limit = (
        () if settings.time_factor == 1 else ("--time", f"{MOST_AUTOMATIC_SECONDS * settings.time_factor:g}")
    )
    note = (
        f"2,000 stops with loads and windows, 100 salesmen, {' '.join(limit) or 'the default time'}, "
        f"usable cores: {usable_cores()}. Every solution is checked against the rules. Seed {settings.seed}."
    )
    table = Table(settings.out / "large-fleet.md", "A large fleet", note, *_COLUMNS)
    least_solve(settings, scratch, rules=case.rules)
    cost, result = solve(case, settings, *limit)
    table.add(*_figures(cost, result), *(f"{least:,.0f}" for least in _ends(result)))


def pla85900(settings: Settings, scratch: Path) -> None:
    case = Case(data_file("pla85900.tsp"), 20, math.inf)
    seconds, tour = 120 * settings.time_factor, _PLA85900_OPTIMAL_TOUR
    note = (
        f"20 salesmen, `--time {seconds:g}`, usable cores: {usable_cores()}. `total` is set against the "
        f"optimal tour, {tour:,}, and `longest` against a twentieth of it. Seed {settings.seed}."
    )
    table = Table(settings.out / "pla85900.md", "pla85900", note, *_COLUMNS)
    least_solve(settings, scratch)
    cost, result = solve(case, settings, "--time", seconds)
    total, longest = _ends(result)
    table.add(
        *_figures(cost, result),
        f"{total:,.0f} ({total / tour - 1:+.1%})",
        f"{longest:,.0f} ({longest * case.salesmen / tour - 1:+.1%})",
    )


def _figures(cost: Cost, result: Any) -> tuple[object, ...]:
    search = result["run"]["seconds"]
    return f"{cost.seconds:.1f}", f"{search:.1f}", f"{cost.megabytes:.0f}", len(result["solutions"])


def _ends(result: Any) -> list[float]:
    return [min(solution[name] for solution in result["solutions"]) for name in ("total", "longest")]
