"""From the saved runs of a case to its rows of `runs.csv`. One result file is in memory at a time."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from mompso.front import Front
from mompso.problems.objectives import ALL_MEASURES, MEASURES, coefficients
from mompso.problems.restating import restated
from mompso.results.given import measured
from mompso.study.folder import MACHINE_OPTION, PARAMETERS_OPTION, Folder
from mompso.study.planning.digest import digest
from mompso.study.planning.outside import FunctionJob, PlansJob
from mompso.study.planning.plan import Case, Cell, goal_of
from mompso.study.reporting.best_known import BestFront, best_known, best_known_front
from mompso.study.reporting.indicators import Yardstick, cover_gaps

Row = dict[str, Any]

COLUMNS = (
    *("instance", "salesmen", "algorithm", "seed", "seconds", "generations", "stopped", "solutions"),
    *MEASURES,
    *("hypervolume", "igd_plus", "epsilon", "value", "best_known", "gap", "best_known_source"),
    *("balance_ratio", "variance", "case", "goal", "file", "evaluations", "worst_gap"),
)
MOST_RUNS_DRAWN = 100


class Trace(NamedTuple):
    """What figures show of a run: its front, and its score at some moments."""

    front: np.ndarray
    seconds: np.ndarray
    scores: np.ndarray


class _Saved(NamedTuple):
    """A run from the folder. `values` has its solutions' measures and the case's own objectives, by name."""

    cell: Cell
    file: str
    front: Front
    values: dict[str, np.ndarray]
    on_goal: bool  # whether it searched for the goal that it is scored by

    def points(self, case: Case) -> np.ndarray:
        """Its solutions' values of the case's goal."""
        goal = coefficients(case.objectives, case.weights, list(self.values))
        return np.column_stack(list(self.values.values())) @ goal.T


@dataclass
class Scored:
    """A case with its rows, by entrant. An entrant without a finished run is absent."""

    case: Case
    yardstick: Yardstick | None
    best_front: np.ndarray | None = None  # the best-known, if it applies to some entrant
    rows: dict[str, list[Row]] = field(default_factory=dict)
    traces: dict[str, list[Trace]] = field(default_factory=dict)
    origins: Counter[tuple[str, str]] = field(default_factory=Counter)  # runs by machine and versions
    # Runs by entrant and effective parameters, which release 0.1.0 did not record.
    parameters: Counter[tuple[str, str | None]] = field(default_factory=Counter)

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
    fronts = (run.points(case) for run in _saved(case, folder))
    result = Scored(case, Yardstick.of(fronts) if case.has_fronts else None)
    for run in _saved(case, folder):
        cell, front, points, row = run.cell, run.front, run.points(case), _row(case, run)
        if result.yardstick:
            row.update(result.yardstick.measure(points)._asdict())
            if (known := best_known_front(cell.job.problem, case.objectives)) is not None:
                result.best_front = known.points
                row.update(_front_gaps(case, points, known))
        else:
            row.update(_single_value(case, cell, float(points.min())))
        result.rows.setdefault(cell.label, []).append(row)
        if len(traces := result.traces.setdefault(cell.label, [])) < MOST_RUNS_DRAWN:
            traces.append(Trace(points, *_progress(result, run)))
        versions = ", ".join(f"{name} {version}" for name, version in front.run.versions.items())
        result.origins[str(front.run.options.get(MACHINE_OPTION, "")), versions] += 1
        result.parameters[cell.label, front.run.options.get(PARAMETERS_OPTION)] += 1
    return result


def _saved(case: Case, folder: Folder) -> Iterator[_Saved]:
    for cell in case.cells:
        goal = goal_of(cell.job.problem)
        on_goal = digest(goal) == digest((case.objectives, case.weights, case.functions))
        for seed in cell.seeds:
            if (front := folder.load(cell, seed)) is not None:
                file = folder.file_of(cell, seed).relative_to(folder.path).as_posix()
                yield _Saved(cell, file, front, _values(case, cell, front, on_goal), on_goal)


def _values(case: Case, cell: Cell, front: Front, on_goal: bool) -> dict[str, np.ndarray]:
    """A run for another goal has its plans measured again, by what it lacks of the case's."""
    if set(case.objectives) <= set(front._columns) and (on_goal or not case.functions):
        names = [*(name for name in ALL_MEASURES if name in front._columns), *case.functions]
        return dict(zip(names, front._values(names).T))
    objectives = [case.functions.get(name, name) for name in case.objectives]
    judge = restated(cell.job.problem, objectives=objectives, weights=None)
    rows = [measured(judge, solution._places).values for solution in front]
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def _row(case: Case, saved: _Saved) -> Row:
    cell, front = saved.cell, saved.front
    run, alone = front.run, len(front.solutions) == 1
    least = {name: float(values.min()) for name, values in saved.values.items()}
    return {
        **dict.fromkeys(COLUMNS),
        "instance": case.instance,
        "salesmen": case.salesmen,
        "algorithm": cell.label,
        "seed": run.seed,
        "seconds": None if isinstance(cell.job, PlansJob) else run.seconds,
        "generations": None if isinstance(cell.job, FunctionJob | PlansJob) else run.generations,
        "evaluations": run.evaluations,
        "stopped": run.stopped,
        "solutions": len(front.solutions),
        **{f"least_{name}" if name in case.functions else name: value for name, value in least.items()},
        "balance_ratio": front.solutions[0].balance_ratio if alone else None,
        "variance": front.solutions[0].variance if alone else None,
        "case": case.label,
        "goal": case.goal,
        "file": saved.file,
    }


def _front_gaps(case: Case, points: np.ndarray, known: BestFront) -> Row:
    """A spread can be 0, so its gap is a percentage of the mean route."""
    scales = dict(zip(case.objectives, known.points.T))
    scales["spread"] = scales["total"] / case.salesmen
    gaps = cover_gaps(points, known.points, np.column_stack([scales[name] for name in case.objectives]))
    return {"gap": float(gaps.mean()), "worst_gap": float(gaps.max()), "best_known_source": known.source}


def _single_value(case: Case, cell: Cell, value: float) -> Row:
    record = None if case.weights else best_known(cell.job.problem, case.objectives[0])
    if record is None:
        return {"value": value}
    gap = 100 * (value / record.value - 1)
    return {"value": value, "best_known": record.value, "gap": gap, "best_known_source": record.source}


def _progress(result: Scored, run: _Saved) -> tuple[np.ndarray, np.ndarray]:
    """History rows hold the run's own objectives, and so say nothing of another goal."""
    rows = run.front.history if run.on_goal else ()
    yardstick = result.yardstick
    scores = [yardstick.hypervolume(np.array(row.outline)) if yardstick else row.best[0] for row in rows]
    return np.array([row.seconds for row in rows]), np.array(scores)
