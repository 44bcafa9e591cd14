"""From the saved runs of a case to its rows of `runs.csv`. One result file is in memory at a time."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from mompso.front import Front
from mompso.problems.objectives import MEASURES, coefficients
from mompso.study.folder import MACHINE_OPTION, Folder
from mompso.study.planning.cases import Case, Cell
from mompso.study.reporting.best_known import FRONTS_SOURCE, best_known, best_known_front
from mompso.study.reporting.indicators import Yardstick, cover_gaps

Row = dict[str, Any]

COLUMNS = (
    *("instance", "salesmen", "algorithm", "seed", "seconds", "generations", "stopped", "solutions"),
    *MEASURES,
    *("hypervolume", "igd_plus", "epsilon", "value", "best_known", "gap", "best_known_source"),
    *("balance_ratio", "variance", "case", "goal", "file", "worst_gap"),
)
MOST_RUNS_DRAWN = 100


class Trace(NamedTuple):
    """What figures show of a run: its front, and its score at some moments."""

    front: np.ndarray
    seconds: np.ndarray
    scores: np.ndarray


@dataclass
class Scored:
    """A case with its rows, by entrant. An entrant without a finished run is absent."""

    case: Case
    yardstick: Yardstick | None
    best_front: np.ndarray | None = None  # the best-known, if it applies to some entrant
    rows: dict[str, list[Row]] = field(default_factory=dict)
    traces: dict[str, list[Trace]] = field(default_factory=dict)
    origins: Counter[tuple[str, str]] = field(default_factory=Counter)  # runs by machine and versions

    @property
    def score(self) -> str:
        """The column by which entrants are ranked."""
        return "hypervolume" if self.case.has_fronts else "value"

    def column(self, label: str, name: str) -> np.ndarray:
        return np.array([row[name] for row in self.rows[label]], dtype=float)

    def losses(self) -> dict[str, np.ndarray]:
        """Each entrant's scores, turned so that less is better.

        Runs without hypervolume come after all others, in the order of their IGD+.
        """
        scores = {label: self.column(label, self.score) for label in self.rows}
        if not self.case.has_fronts:
            return scores
        return {
            label: np.where(volumes > 0, -volumes, self.column(label, "igd_plus"))
            for label, volumes in scores.items()
        }


def scored(case: Case, folder: Folder) -> Scored:
    """Scores every saved run of a case by the case's goal."""
    goal = coefficients(case.objectives, case.weights).T
    fronts = (front._measured @ goal for *_, front in _saved(case, folder))
    result = Scored(case, Yardstick.of(fronts) if case.has_fronts else None)
    for cell, file, front in _saved(case, folder):
        points = front._measured @ goal
        row = _row(case, cell, front, file)
        if result.yardstick:
            row.update(result.yardstick.measure(points)._asdict())
            if (known := best_known_front(cell.job.problem, case.objectives)) is not None:
                result.best_front = known
                row.update(_front_gaps(case, points, known))
        else:
            row.update(_single_value(case, cell, float(points.min())))
        result.rows.setdefault(cell.label, []).append(row)
        if len(traces := result.traces.setdefault(cell.label, [])) < MOST_RUNS_DRAWN:
            traces.append(Trace(points, *_progress(result, cell, front)))
        versions = ", ".join(f"{name} {version}" for name, version in front.run.versions.items())
        result.origins[str(front.run.options.get(MACHINE_OPTION, "")), versions] += 1
    return result


def _saved(case: Case, folder: Folder) -> Iterator[tuple[Cell, str, Front]]:
    for cell in case.cells:
        for seed in cell.seeds:
            if (front := folder.load(cell, seed)) is not None:
                yield cell, folder.file_of(cell, seed).relative_to(folder.path).as_posix(), front


def _row(case: Case, cell: Cell, front: Front, file: str) -> Row:
    run, alone = front.run, len(front.solutions) == 1
    return {
        **dict.fromkeys(COLUMNS),
        "instance": case.instance,
        "salesmen": case.salesmen,
        "algorithm": cell.label,
        "seed": run.seed,
        "seconds": run.seconds,
        "generations": run.generations,
        "stopped": run.stopped,
        "solutions": len(front.solutions),
        **dict(zip(MEASURES, front._measured.min(axis=0).tolist())),
        "balance_ratio": front.solutions[0].balance_ratio if alone else None,
        "variance": front.solutions[0].variance if alone else None,
        "case": case.label,
        "goal": case.goal,
        "file": file,
    }


def _front_gaps(case: Case, points: np.ndarray, known: np.ndarray) -> Row:
    """A spread can be 0, so its gap is a percentage of the mean route."""
    scales = dict(zip(case.objectives, known.T))
    scales["spread"] = scales["total"] / case.salesmen
    gaps = cover_gaps(points, known, np.column_stack([scales[name] for name in case.objectives]))
    return {"gap": float(gaps.mean()), "worst_gap": float(gaps.max()), "best_known_source": FRONTS_SOURCE}


def _single_value(case: Case, cell: Cell, value: float) -> Row:
    record = None if case.weights else best_known(cell.job.problem, case.objectives[0])
    if record is None:
        return {"value": value}
    gap = 100 * (value / record.value - 1)
    return {"value": value, "best_known": record.value, "gap": gap, "best_known_source": record.source}


def _progress(result: Scored, cell: Cell, front: Front) -> tuple[np.ndarray, np.ndarray]:
    """History rows hold the run's own objectives, and so say nothing of another goal."""
    case, problem = result.case, cell.job.problem
    rows = front.history if (problem.objectives, problem.weights) == (case.objectives, case.weights) else ()
    yardstick = result.yardstick
    scores = [yardstick.hypervolume(np.array(row.outline)) if yardstick else row.best[0] for row in rows]
    return np.array([row.seconds for row in rows]), np.array(scores)
