"""The tables that say how a study was done."""

from collections import Counter
from collections.abc import Sequence

from mompso.problems.mtsp import MTSP, OpenMTSP
from mompso.problems.own import spelt_out
from mompso.study.planning.plan import Cell, Plan
from mompso.study.planning.problem_objects import abridged
from mompso.study.reporting.formats.table import Table
from mompso.study.reporting.indicators import REFERENCE_POINT
from mompso.study.reporting.scoring import Scored


def scale_table(cases: Sequence[Scored]) -> Table:
    """What the indicators of each case are measured against."""
    rows = [
        (each.case.label, name, *(f"{least + at * extent:.8g}" for at in (0, 1, REFERENCE_POINT)))
        for each in cases
        if each.yardstick
        for name, least, extent in zip(each.case.objectives, each.yardstick.least, each.yardstick.extent)
    ]
    note = (
        "On each case, an objective is scaled from its least value (0) to its greatest (1) in the "
        "non-dominated union of all runs; one that does not vary there is scaled by its size. The reference "
        f"point of hypervolume is {REFERENCE_POINT} in each objective. IGD+ and additive epsilon are against "
        "that union. So indicators compare only within one case."
    )
    header = ("Case", "Objective", "Scaled to 0", "Scaled to 1", "Reference point")
    return Table("Normalisation", header, rows, 2, (note,) if rows else ())


def settings_table(plan: Plan) -> Table:
    """Each entrant's algorithm, rules and limits, with the number of cases that have them."""
    cells = [cell for case in plan.cases for cell in case.cells if cell.seeds]
    counts = Counter((cell.label, cell.job.name, _settings(cell)) for cell in cells)
    rows = [(*key, str(count)) for key, count in counts.items()]
    return Table("Settings", ("Algorithm", "Method", "Settings", "Cases"), _by_entrant(plan, rows), 3)


def _settings(cell: Cell) -> str:
    problem = cell.job.problem
    formulation = spelt_out(problem).formulation
    options = {
        "problem": None if type(problem) in (MTSP, OpenMTSP) else type(problem).__name__,
        "metric": problem.instance.metric,
        **{name: abridged(name, value) for name, value in formulation.arguments.items()},
        "objectives": formulation.objectives,
        "constraints": tuple(formulation.constraints) or None,
        "open": problem.open or None,
        **cell.job.recorded_options(),
        "seeds": len(cell.seeds),
    }
    return "; ".join(
        f"{name} {','.join(map(str, value)) if isinstance(value, list | tuple) else value}"
        for name, value in options.items()
        if value is not None and name not in ("salesmen", "depot")
    )


def parameter_table(plan: Plan, cases: Sequence[Scored]) -> Table:
    """The parameters with which the runs were done, defaults included."""
    counts = sum((each.parameters for each in cases), Counter[tuple[str, str | None]]())
    rows = [
        (label, text or "not recorded", str(runs)) for (label, text), runs in counts.items() if text != ""
    ]
    note = "Release 0.1.0 recorded only the parameters that were given; the others were its own defaults."
    notes = (note,) * any(text is None for _, text in counts)
    return Table(
        "Effective parameters", ("Algorithm", "Parameters", "Runs"), _by_entrant(plan, rows), 2, notes
    )


def _by_entrant(plan: Plan, rows: Sequence[tuple[str, ...]]) -> list[tuple[str, ...]]:
    return sorted(rows, key=lambda row: plan.labels.index(row[0]))


def origin_table(cases: Sequence[Scored]) -> Table:
    """Where the runs were done, and with which releases."""
    origins = sum((each.origins for each in cases), Counter[tuple[str, str]]())
    rows = [(*origin, str(count)) for origin, count in sorted(origins.items())]
    note = "The runs come from different machines or releases, which matters most where time was the limit."
    return Table("Hardware and versions", ("Machine", "Versions", "Runs"), rows, 2, (note,) * (len(rows) > 1))
