"""The cases of `cases.csv`, and the best that is known for each.

Published values are those of the package's `best_known.csv`. Nothing is published for the suites `fronts`
and `open`, so `fronts/` and the column `unpublished_best` hold the best of this project's trial searches.
"""

import csv
import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import mompso
from mompso.study.reporting.best_known import best_known

_HERE = Path(__file__).parent


@dataclass(frozen=True)
class Case:
    """A problem on a TSPLIB file, whose first place is the depot, and the seconds allowed for it."""

    path: Path
    salesmen: int
    seconds: float
    objectives: tuple[str, ...] = ("total", "longest")
    metric: str = "tsplib"
    open: bool = False
    min_stops: int = 1
    max_stops: int | str | None = None
    unpublished_best: float | None = None

    @property
    def name(self) -> str:
        return f"{self.path.stem}-{self.salesmen}"

    def problem(self) -> mompso.MTSP:
        instance = mompso.read(self.path, metric=self.metric)
        kind = mompso.OpenMTSP if self.open else mompso.MTSP
        return kind(
            instance, self.salesmen, self.objectives, min_stops=self.min_stops, max_stops=self.max_stops
        )

    def reference(self) -> tuple[np.ndarray, str]:
        """The best-known objective values, a row for each solution, and their source."""
        if len(self.objectives) > 1:
            return np.loadtxt(_HERE / "fronts" / f"{self.name}.csv", delimiter=",", skiprows=1), "unpublished"
        if self.unpublished_best is not None:
            return np.array([[self.unpublished_best]]), "unpublished"
        record = best_known(self.problem(), self.objectives[0])
        if record is None:
            raise mompso.InputError(f"No record is known for {self.name}; is {self.path} TSPLIB's own file?")
        return np.array([[record.value]]), record.source


def data_file(name: str) -> Path:
    """Where a TSPLIB file should be."""
    return Path(os.environ.get("MOMPSO_DATA", ""), name)


def read_suites(time_factor: float = 1.0) -> dict[str, list[Case]]:
    """The cases of each suite."""
    suites: dict[str, list[Case]] = {}
    for row in csv.DictReader((_HERE / "cases.csv").read_text("utf-8").splitlines()):
        case = Case(
            path=data_file(row["file"]),
            salesmen=int(row["salesmen"]),
            seconds=float(row["seconds"]) * time_factor,
            objectives=tuple(row["objectives"].split()),
            metric=row["metric"],
            open=row["routes"] == "open",
            min_stops=int(row["min_stops"]),
            max_stops=int(row["max_stops"]) if row["max_stops"].isdigit() else row["max_stops"] or None,
            unpublished_best=float(row["unpublished_best"]) if row["unpublished_best"] else None,
        )
        suites.setdefault(row["suite"], []).append(case)
    return suites
