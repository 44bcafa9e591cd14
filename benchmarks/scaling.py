"""Time and memory of whole commands, each in a fresh process and alone."""

import json
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import numpy as np

from benchmarks.cases import Case, data_file
from benchmarks.checker import Checker, Invalid
from benchmarks.output import Table
from benchmarks.running import Settings
from mompso.cores import usable_cores

_SIZES = (1_000, 3_000, 10_000, 30_000, 100_000)
_PLA85900_OPTIMAL_TOUR = 142_382_641
_IMPORTS = "import numba, pymoo.algorithms.moo.nsga2, tsplib95"
_REPEATS = 3


class _Cost(NamedTuple):
    seconds: float
    megabytes: float


def run_measures(names: list[str], settings: Settings) -> None:
    """Writes a table for each measure."""
    with tempfile.TemporaryDirectory() as folder:
        _solve(_random_case(Path(folder), 10), settings, "--generations", 1)  # fills the cache
        for name in names:
            MEASURES[name](settings, Path(folder))


def _first_front(settings: Settings, scratch: Path) -> None:
    note = (
        f"One generation on random stops in a square, with 5 salesmen and one worker. Seed {settings.seed}."
    )
    columns = ("Stops", "Seconds of search", "Solutions", "Seconds in all", "Peak MB")
    table = Table(settings.out / "first-front.md", "A first front", note, *columns)
    for stops in _SIZES:
        cost, result = _solve(_random_case(scratch, stops), settings, "--generations", 1, "--workers", 1)
        search = f"{result['run']['seconds']:.2f}"
        table.add(
            f"{stops:,}", search, len(result["solutions"]), f"{cost.seconds:.1f}", f"{cost.megabytes:.0f}"
        )


def _pla85900(settings: Settings, scratch: Path) -> None:
    case = Case(data_file("pla85900.tsp"), 20, math.inf)
    seconds, tour = 120 * settings.time_factor, _PLA85900_OPTIMAL_TOUR
    note = (
        f"20 salesmen, `--time {seconds:g}`, usable cores: {usable_cores()}. `total` is set against the "
        f"optimal tour, {tour:,}, and `longest` against a twentieth of it. Seed {settings.seed}."
    )
    columns = ("Seconds in all", "Seconds of search", "Peak MB", "Solutions", "Least total", "Least longest")
    table = Table(settings.out / "pla85900.md", "pla85900", note, *columns)
    cost, result = _solve(case, settings, "--time", seconds)
    total, longest = (min(solution[name] for solution in result["solutions"]) for name in case.objectives)
    table.add(
        f"{cost.seconds:.1f}",
        f"{result['run']['seconds']:.1f}",
        f"{cost.megabytes:.0f}",
        len(result["solutions"]),
        f"{total:,.0f} ({total / tour - 1:+.1%})",
        f"{longest:,.0f} ({longest * case.salesmen / tour - 1:+.1%})",
    )


def _workers(settings: Settings, scratch: Path) -> None:
    case = Case(data_file("lin318.tsp"), 5, math.inf)
    generations = math.ceil(100 * settings.time_factor)
    note = (
        f"Seconds of search for {generations} generations on lin318 with 5 salesmen; "
        f"usable cores: {usable_cores()}. Seed {settings.seed}."
    )
    columns = ("Repeat", "One worker", "Two workers", "Speed-up", "Same front")
    table = Table(settings.out / "workers.md", "Two workers against one", note, *columns)
    for repeat in range(1, _REPEATS + 1):
        one, two = (_solve(case, settings, "--generations", generations, "--workers", n)[1] for n in (1, 2))
        slow, fast = one["run"]["seconds"], two["run"]["seconds"]
        same = "yes" if one["solutions"] == two["solutions"] else "no"
        table.add(repeat, f"{slow:.2f}", f"{fast:.2f}", f"{slow / fast:.2f}", same)


def _compile(settings: Settings, scratch: Path) -> None:
    note = "Seconds of the whole command, for one generation on 10 stops."
    table = Table(settings.out / "compile.md", "Compiling", note, "Empty cache", "Again", "Difference")
    case, cache = _random_case(scratch, 10), str(scratch / "cache")
    cold, warm = (
        _solve(case, settings, "--generations", 1, NUMBA_CACHE_DIR=cache)[0].seconds for _ in range(2)
    )
    table.add(f"{cold:.1f}", f"{warm:.1f}", f"{cold - warm:.1f}")


def _start_up(settings: Settings, scratch: Path) -> None:
    note = (
        f"Seconds of the whole command, for one generation on 10 stops, against `{_IMPORTS}`. "
        f"Medians of {_REPEATS}."
    )
    table = Table(settings.out / "start-up.md", "Start-up", note, "mompso", "Imports", "Ratio")
    case = _random_case(scratch, 10)
    pairs = [
        (_solve(case, settings, "--generations", 1)[0].seconds, _python("-c", _IMPORTS).seconds)
        for _ in range(_REPEATS)
    ]
    ours, imports = map(median, zip(*pairs))
    table.add(f"{ours:.2f}", f"{imports:.2f}", f"{ours / imports:.2f}")


MEASURES: dict[str, Callable[[Settings, Path], None]] = {
    "first-front": _first_front,
    "pla85900": _pla85900,
    "workers": _workers,
    "compile": _compile,
    "start-up": _start_up,
}
FILES = {"pla85900": "pla85900.tsp", "workers": "lin318.tsp"}


def _random_case(folder: Path, stops: int) -> Case:
    points = np.random.default_rng(stops).integers(1_000_000, size=(stops + 1, 2))
    head = f"TYPE: TSP\nDIMENSION: {stops + 1}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION"
    path = folder / f"random{stops}.tsp"
    np.savetxt(path, np.column_stack([np.arange(1, stops + 2), points]), "%d", header=head, comments="")
    return Case(path, 5, math.inf)


def _solve(case: Case, settings: Settings, *options: object, **environment: str) -> tuple[_Cost, Any]:
    """The cost of `mompso solve`, and the checked content of its result file."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "result.json")
        words = (case.path, "-m", case.salesmen, "--seed", settings.seed, "--quiet", "--out", out)
        cost = _python("-m", "mompso", "solve", *words, *options, **environment)
        result = json.loads(out.read_text("utf-8"))
    Checker(case).values(result)
    return cost, result


def _python(*arguments: object, **environment: str) -> _Cost:
    command = [sys.executable, "-m", "benchmarks.meter", sys.executable, *map(str, arguments)]
    done = subprocess.run(command, env=os.environ | environment, stdout=subprocess.PIPE, text=True)
    if done.returncode:
        raise Invalid(f"`python {' '.join(command[4:])}` failed")
    seconds, peak = map(float, done.stdout.split())
    return _Cost(seconds, peak / 1e6)
