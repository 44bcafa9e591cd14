"""The cases of `cases.csv`, and the best that is known for each.

That is the row's own `best` and `source` where it has them, and else the package's best-known value or front.
"""

import csv
import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import mompso
from mompso.study.reporting.best_known import BestKnown, best_known, best_known_front

UNPUBLISHED = "unpublished"
_HERE = Path(__file__).parent


@dataclass(frozen=True)
class Case:
    """A problem on a TSPLIB or VRPLIB file or a `name,x,y` list, and the seconds allowed for it.

    Attributes:
        depots: Each salesman's depot, counted from 1; by default the first place for all.
        rules: Those of the file that are switched on: `capacity`, `windows` and with it `ignore-waiting`.
        best: The best-known value, if the package does not hold it.
    """

    path: Path
    salesmen: int
    seconds: float
    objectives: tuple[str, ...] = ("total", "longest")
    metric: str = "tsplib"
    open: bool = False
    min_stops: int = 1
    max_stops: int | str | None = None
    service: float = 0
    depots: tuple[int, ...] = ()
    rules: tuple[str, ...] = ()
    best: BestKnown | None = None

    @property
    def name(self) -> str:
        return f"{self.path.stem}-{self.salesmen}"

    def problem(self) -> mompso.MTSP:
        instance = mompso.read(self.path, metric=self.metric)
        kind = mompso.OpenMTSP if self.open else mompso.MTSP
        return kind(
            instance,
            self.salesmen,
            self.objectives,
            min_stops=self.min_stops,
            max_stops=self.max_stops,
            service=self.service or None,
            depot=[str(depot) for depot in self.depots] or None,
            **{rule.replace("-", "_"): "file" if rule == "capacity" else True for rule in self.rules},
        )

    def published(self, objective: str) -> BestKnown | None:
        """The least published value of one of its objectives."""
        best = self.best or best_known(self.problem(), objective)
        return best if best and best.source != UNPUBLISHED else None

    def reference(self) -> tuple[np.ndarray, str]:
        """The best-known objective values, a row for each solution, and their source."""
        if len(self.objectives) > 1:
            if (front := best_known_front(self.problem(), self.objectives)) is not None:
                return front.points, UNPUBLISHED
        elif best := self.best or self.published(self.objectives[0]):
            return np.array([[best.value]]), best.source
        raise mompso.InputError(f"No best value is known for {self.name}; is {self.path} the original file?")


def data_file(name: str) -> Path:
    """Where an instance is, or should be. A folder in its name may be here, in MOMPSO_DATA or beside that."""
    data = Path(os.environ.get("MOMPSO_DATA", "")).resolve()
    folders = (_HERE, data, data.parent) if "/" in name else ()
    return next((folder / name for folder in folders if (folder / name).is_file()), data / name)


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
            service=float(row["service"] or 0),
            depots=tuple(map(int, row["depots"].split())),
            rules=tuple(row["rules"].split()),
            best=BestKnown(float(row["best"]), row["source"]) if row["best"] else None,
        )
        suites.setdefault(row["suite"], []).append(case)
    return suites
