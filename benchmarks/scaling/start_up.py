"""What a user waits for before the search begins. Checkouts take turns, since a machine's speed drifts."""

import tempfile
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.output import Table
from benchmarks.running import Settings
from benchmarks.scaling.commands import checkouts, least_solve, python

_IMPORTS = "import numba, pymoo.algorithms.moo.nsga2, tsplib95"
_NOTE = "Seconds of the whole command, for one generation on 10 stops."
_RULES = (("capacity",), ("capacity", "windows"))


def time_compiling(settings: Settings, scratch: Path) -> None:
    def cold_and_warm(checkout: Path, rules: tuple[str, ...]) -> list[float]:
        cache = tempfile.mkdtemp(dir=scratch)
        return [least_solve(settings, scratch, checkout, rules, NUMBA_CACHE_DIR=cache) for _ in range(2)]

    measured = checkouts(settings)
    measures = {label: partial(cold_and_warm, checkout, ()) for label, checkout in measured.items()}
    for rules in _RULES:
        measures[f"this, with {' and '.join(rules)}"] = partial(cold_and_warm, measured["this"], rules)
    note = f"{_NOTE} Medians of {settings.repeats}."
    columns = ("Checkout", "Empty cache", "Again", "Difference", "Against the first")
    table = Table(settings.out / "compile.md", "Compiling", note, *columns)
    medians = _medians(measures, settings)
    first = np.subtract(*medians["this"])
    for label, (cold, warm) in medians.items():
        table.add(label, f"{cold:.1f}", f"{warm:.1f}", f"{cold - warm:.1f}", f"{(cold - warm) / first:.2f}")


def time_start_up(settings: Settings, scratch: Path) -> None:
    def command_and_imports(checkout: Path) -> list[float]:
        return [least_solve(settings, scratch, checkout), python("-c", _IMPORTS).seconds]

    note = f"{_NOTE} The imports are `{_IMPORTS}`. Medians of {settings.repeats}."
    table = Table(settings.out / "start-up.md", "Start-up", note, "Checkout", "mompso", "Imports", "Ratio")
    for checkout in checkouts(settings).values():
        least_solve(settings, scratch, checkout)
    measures = {label: partial(command_and_imports, path) for label, path in checkouts(settings).items()}
    for label, (ours, imports) in _medians(measures, settings).items():
        table.add(label, f"{ours:.2f}", f"{imports:.2f}", f"{ours / imports:.2f}")


def _medians(measures: Mapping[str, Callable[[], list[float]]], settings: Settings) -> dict[str, np.ndarray]:
    turns = [[measure() for measure in measures.values()] for _ in range(settings.repeats)]
    return dict(zip(measures, np.median(turns, axis=0)))
