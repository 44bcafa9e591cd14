"""What a user waits for before the search begins. Checkouts take turns, since a machine's speed drifts."""

import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np

from benchmarks.output import Table
from benchmarks.running import Settings
from benchmarks.scaling.commands import checkouts, least_solve, python

_IMPORTS = "import numba, pymoo.algorithms.moo.nsga2, tsplib95"
_NOTE = "Seconds of the whole command, for one generation on 10 stops."


def time_compiling(settings: Settings, scratch: Path) -> None:
    def cold_and_warm(checkout: Path) -> list[float]:
        cache = tempfile.mkdtemp(dir=scratch)
        return [least_solve(settings, scratch, checkout, NUMBA_CACHE_DIR=cache) for _ in range(2)]

    note = f"{_NOTE} Medians of {settings.repeats}."
    columns = ("Checkout", "Empty cache", "Again", "Difference")
    table = Table(settings.out / "compile.md", "Compiling", note, *columns)
    for label, (cold, warm) in _medians(cold_and_warm, settings).items():
        table.add(label, f"{cold:.1f}", f"{warm:.1f}", f"{cold - warm:.1f}")


def time_start_up(settings: Settings, scratch: Path) -> None:
    def command_and_imports(checkout: Path) -> list[float]:
        return [least_solve(settings, scratch, checkout), python("-c", _IMPORTS).seconds]

    note = f"{_NOTE} The imports are `{_IMPORTS}`. Medians of {settings.repeats}."
    table = Table(settings.out / "start-up.md", "Start-up", note, "Checkout", "mompso", "Imports", "Ratio")
    for checkout in checkouts(settings).values():
        least_solve(settings, scratch, checkout)
    for label, (ours, imports) in _medians(command_and_imports, settings).items():
        table.add(label, f"{ours:.2f}", f"{imports:.2f}", f"{ours / imports:.2f}")


def _medians(measure: Callable[[Path], list[float]], settings: Settings) -> dict[str, np.ndarray]:
    measured = checkouts(settings)
    turns = [[measure(checkout) for checkout in measured.values()] for _ in range(settings.repeats)]
    return dict(zip(measured, np.median(turns, axis=0)))
