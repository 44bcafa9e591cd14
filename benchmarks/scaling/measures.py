"""The measures by name."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from benchmarks.running import Settings
from benchmarks.scaling import size, start_up, threads

MEASURES: dict[str, Callable[[Settings, Path], None]] = {
    "first-front": size.first_front,
    "pla85900": size.pla85900,
    "large-fleet": size.large_fleet,
    "workers": threads.time_workers,
    "replay": threads.replay_jobs,
    "compile": start_up.time_compiling,
    "start-up": start_up.time_start_up,
}
FILES = {"pla85900": ("pla85900.tsp",), "workers": threads.FILES, "replay": threads.FILES}


def run_measures(names: list[str], settings: Settings) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for name in names:
            MEASURES[name](settings, Path(scratch))
