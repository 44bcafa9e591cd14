"""The tables of what a study found."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from mompso.problems.mtsp import MTSP
from mompso.problems.own import spelt_out
from mompso.study.planning.digest import digest
from mompso.study.planning.fingerprint import rules_key
from mompso.study.planning.plan import Plan
from mompso.study.reporting import statistics
from mompso.study.reporting.best_known import FRONTS_NOTE, SOURCES
from mompso.study.reporting.formats.table import Best, Table
from mompso.study.reporting.scoring import Row, Scored
from mompso.study.reporting.statistics import ALPHA, Comparison
from mompso.study.results import Failure

Statistic = Callable[[Any], Any]

_LONGEST_REASON = 400  # a row of a table cannot go on over the page


def front_table(cases: Sequence[Scored]) -> Table:
    """Mean indicators of each entrant on each case with a front."""
    rows: list[tuple[str, ...]] = []
    for each in _having_runs(cases, fronts=True):
        columns = [
            _with_best(each, "hypervolume", np.mean, "{:.4f}", best=max),
            [_deviation(each.column(label, "hypervolume"), "{:.4f}") for label in each.rows],
            *(_with_best(each, name, np.mean, "{:.4f}") for name in ("igd_plus", "epsilon")),
            _figures(each, "solutions", np.mean, "{:.1f}"),
        ]
        rows += _lines(each, (each.case.label,), [*columns, _seconds(each)])
    header = ("Case", "Algorithm", "Runs", "Hypervolume", "SD", "IGD+", "Epsilon", "Points", "Seconds")
    note = "Means, with the deviation of hypervolume. More hypervolume is better, and less IGD+ and epsilon."
    return Table("Fronts", header, rows, 2, (note, *_unlike_rules(cases, fronts=True)) if rows else ())


def front_gap_table(cases: Sequence[Scored]) -> Table:
    """Each entrant's gap to the best-known front, on the cases that have one."""
    rows: list[tuple[str, ...]] = []
    for each in _having_runs(cases, fronts=True):
        columns = [_with_best(each, "gap", of, "{:z.3f}") for of in (np.min, np.mean, np.max)]
        columns.append(_with_best(each, "worst_gap", np.max, "{:z.3f}"))
        rows += [line for line in _lines(each, (each.case.label,), columns) if line[-1]]
    header = ("Case", "Algorithm", "Runs", "Best %", "Mean %", "Worst %", "Worst point %")
    notes = [
        "A best-known point's gap is the percentage by which the run's nearest point is worse, in its worse "
        f"objective. A run's gap is the mean over those points; below 0 it is better. {FRONTS_NOTE}"
    ]
    if any(each.best_front is not None and "spread" in each.case.objectives for each in cases):
        notes.append(
            "A gap in spread is a percentage of the mean route. An entrant that lengthens short routes by "
            "detours can get below the best-known front that way."
        )
    return Table("Gaps to the best-known fronts", header, rows, 2, tuple(notes) if rows else ())


def value_table(cases: Sequence[Scored]) -> Table:
    """Best, mean, worst and deviation of each entrant on each case with one value."""
    rows: list[tuple[str, ...]] = []
    sources: dict[str, int] = {}

    def record(row: Row) -> str:
        if row["best_known"] is None:
            return ""
        return f"{row['best_known']:.10g} ({sources.setdefault(row['best_known_source'], len(sources) + 1)})"

    for each in _having_runs(cases, fronts=False):
        values = [each.column(label, "value") for label in each.rows]
        form = "{:.2f}" if np.abs(np.concatenate(values)).max() >= 10 else "{:.4g}"
        columns = [
            *(_with_best(each, "value", of, form) for of in (np.min, np.mean, np.max)),
            [_deviation(sample, form) for sample in values],
            _seconds(each),
            [record(runs[0]) for runs in each.rows.values()],
            *(_with_best(each, "gap", of, "{:z.2f}") for of in (np.min, np.mean)),
        ]
        rows += _lines(each, (each.case.label, each.case.goal), columns)
    header: tuple[str, ...] = ("Case", "Goal", "Algorithm", "Runs", "Best", "Mean", "Worst", "SD", "Seconds")
    header += ("Best known", "Best gap %", "Mean gap %") if sources else ()
    notes = (
        *_unlike_rules(cases, fronts=False),
        *(f"({number}) {SOURCES[source]}" for source, number in sources.items()),
    )
    return Table("Single objectives", header, [row[: len(header)] for row in rows], 3, notes, headings=2)


def effort_table(cases: Sequence[Scored]) -> Table:
    """What a run of each entrant took on each case."""
    rows: list[tuple[str, ...]] = []
    for each in cases:
        counts = [_figures(each, name, np.mean, "{:,.0f}") for name in ("generations", "evaluations")]
        rows += _lines(each, (each.case.label,), [_seconds(each), *counts])
    header = ("Case", "Algorithm", "Runs", "Seconds", "Generations", "Evaluations")
    note = "Means; blank where not known. What a generation or an evaluation costs differs between methods."
    return Table("Effort", header, rows, 2, (note,) if rows else ())


def pair_table(cases: Sequence[Scored]) -> Table:
    """A rank-sum test for each pair of entrants on each case."""
    rows, needed = [], 0
    for each in cases:
        pairs = statistics.compare(each.losses())
        for pair in pairs:
            figures = (_p(pair.p), _p(pair.p_holm), f"{pair.effect:.2f}")
            rows.append((each.case.label, pair.first, pair.second, _verdict(pair), *figures))
            if not pair.enough:
                needed = max(needed, statistics.seeds_needed(len(pairs)))
    notes = [
        "Two-sided Wilcoxon rank-sum tests on the single value, or on hypervolume, with IGD+ to order the "
        f"runs that have none. Holm's correction covers the pairs of a case, and the level is {ALPHA}. A is "
        "Vargha and Delaney's effect size: the share of pairs of runs that the first wins."
    ]
    if needed:
        notes.append(f"There are too few seeds to tell some entrants apart; run at least {needed} for each.")
    header = ("Case", "First", "Second", "Verdict", "p", "p (Holm)", "A")
    return Table("Tests on each case", header, rows, 4, tuple(notes) if rows else ())


def _verdict(pair: Comparison) -> str:
    if not pair.enough:
        return "too few seeds to tell"
    if pair.p_holm >= ALPHA:
        return "no difference shown"
    return f"{pair.first if pair.effect > 0.5 else pair.second} is better"


def rank_table(plan: Plan, cases: Sequence[Scored]) -> Table:
    """Friedman's mean ranks over the cases on which every entrant has a run."""
    title, header, labels = "Ranks across cases", ("Algorithm", "Mean rank"), plan.labels
    whole = [each.losses() for each in cases if len(each.rows) == len(labels)]
    if len(labels) < 2 or len(whole) < 2:
        return Table(title, header, [], 1)
    ranking = statistics.friedman(
        np.array([[np.median(losses[label]) for label in labels] for losses in whole])
    )
    test = "The sign test" if len(labels) == 2 else "Friedman's test"
    if ranking.p is None:
        outcome = f"There are too few cases to tell; a test takes {statistics.cases_needed(len(labels))}."
    else:
        outcome = f"{test} gives p = {ranking.p:.2g}: "
        outcome += "the entrants differ." if ranking.p < ALPHA else "no difference is shown."
    note = f"Ranked by their median run on {len(whole)} of {len(cases)} cases; 1 is the best. {outcome}"
    rows = [
        (label, (Best if rank == min(ranking.ranks) else str)(f"{rank:.2f}"))
        for rank, label in sorted(zip(ranking.ranks, labels))
    ]
    return Table(title, header, rows, 1, (note,))


def failure_table(failures: Sequence[Failure]) -> Table:
    """The failed runs, counted by their reason."""
    counts = Counter(
        (failure.case, failure.algorithm, failure.reason[:_LONGEST_REASON]) for failure in failures
    )
    rows = [(*key, str(count)) for key, count in sorted(counts.items())]
    note = (
        "These are in no other table, which can flatter their entrant. Running the study again retries them."
    )
    return Table("Failed runs", ("Case", "Algorithm", "Reason", "Runs"), rows, 3, (note,) if rows else ())


def _having_runs(cases: Sequence[Scored], fronts: bool) -> list[Scored]:
    return [each for each in cases if each.rows and each.case.has_fronts == fronts]


def _lines(each: Scored, leading: tuple[str, ...], columns: list[list[str]]) -> list[tuple[str, ...]]:
    """A row for each entrant of a case."""
    return [
        (*leading, label, str(len(runs)), *cells)
        for (label, runs), cells in zip(each.rows.items(), zip(*columns))
    ]


def _figures(each: Scored, name: str, of: Statistic, form: str) -> list[str]:
    """A statistic of one column of `runs.csv` for each entrant; blank where it is not known."""
    values = [of(each.column(label, name)) for label in each.rows]
    return ["" if np.isnan(value) else form.format(value) for value in values]


def _with_best(each: Scored, name: str, of: Statistic, form: str, best: Statistic = min) -> list[str]:
    """The same with the best marked; figures that read alike are marked alike."""
    cells = _figures(each, name, of, form)
    rivals = [float(cell) for cell in cells if cell]
    return [
        Best(cell) if len(rivals) > 1 and cell and float(cell) == best(rivals) else cell for cell in cells
    ]


def _seconds(each: Scored) -> list[str]:
    return _figures(each, "seconds", np.mean, "{:.2f}")


def _unlike_rules(cases: Sequence[Scored], fronts: bool) -> list[str]:
    unlike = any(
        len({_rules_of(cell.job.problem) for cell in each.case.cells}) > 1
        for each in cases
        if each.case.has_fronts == fronts
    )
    return [
        "Some variants set a metric or rules of their own, so the entrants solve different problems."
    ] * unlike


def _rules_of(problem: MTSP) -> tuple[str, str]:
    return rules_key(problem), digest(spelt_out(problem).formulation.constraints)


def _deviation(values: np.ndarray, form: str) -> str:
    return form.format(values.std(ddof=1)) if len(values) > 1 else ""


def _p(value: float) -> str:
    return f"{value:.2g}"
