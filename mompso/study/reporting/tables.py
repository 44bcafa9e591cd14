"""The tables of a study."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from mompso.study.planning.cases import Plan
from mompso.study.planning.fingerprint import rules_key
from mompso.study.reporting import statistics
from mompso.study.reporting.best_known import SOURCES
from mompso.study.reporting.indicators import REFERENCE_POINT
from mompso.study.reporting.scoring import Scored
from mompso.study.reporting.statistics import ALPHA, Comparison
from mompso.study.reporting.table import Table
from mompso.study.results import Failure


def front_table(cases: Sequence[Scored]) -> Table:
    """Mean indicators of each entrant on each case with a front."""
    rows = []
    for each, label in _cells(cases, fronts=True):
        volumes = each.column(label, "hypervolume")
        means = [f"{each.column(label, name).mean():.4f}" for name in ("igd_plus", "epsilon")]
        scores = (f"{volumes.mean():.4f}", _deviation(volumes, "{:.4f}"), *means)
        size = f"{each.column(label, 'solutions').mean():.1f}"
        rows.append((each.case.label, label, str(len(volumes)), *scores, size, _seconds(each, label)))
    header = ("Case", "Algorithm", "Runs", "Hypervolume", "SD", "IGD+", "Epsilon", "Points", "Seconds")
    note = "Means, with the deviation of hypervolume. More hypervolume is better, and less IGD+ and epsilon."
    return Table("Fronts", header, rows, 2, (note, *_unlike_rules(cases, fronts=True)) if rows else ())


def value_table(cases: Sequence[Scored]) -> Table:
    """Best, mean, worst and deviation of each entrant on each case with one value."""
    rows: list[tuple[str, ...]] = []
    sources: dict[str, int] = {}
    for each, label in _cells(cases, fronts=False):
        values, first = each.column(label, "value"), each.rows[label][0]
        form = "{:.2f}" if values.max() >= 10 else "{:.4g}"
        line = [each.case.label, each.case.goal, label, str(len(values))]
        line += [*(form.format(value) for value in (values.min(), values.mean(), values.max()))]
        line += [_deviation(values, form), _seconds(each, label)]
        if first["best_known"] is None:
            line += [""] * 3
        else:
            gaps = each.column(label, "gap")
            source = sources.setdefault(first["best_known_source"], len(sources) + 1)
            line += [f"{first['best_known']:.10g} ({source})", f"{gaps.min():z.2f}", f"{gaps.mean():z.2f}"]
        rows.append(tuple(line))
    header = ("Case", "Goal", "Algorithm", "Runs", "Best", "Mean", "Worst", "SD", "Seconds")
    records = ("Best known", "Best gap %", "Mean gap %") if sources else ()
    notes = (
        *_unlike_rules(cases, fronts=False),
        *(f"({number}) {SOURCES[source]}" for source, number in sources.items()),
    )
    return Table(
        "Single objectives", header + records, [row[: len(header + records)] for row in rows], 3, notes
    )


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
        "Two-sided Wilcoxon rank-sum tests on hypervolume, or on the single value. Holm's correction covers "
        f"the pairs of a case, and the level is {ALPHA}. A is Vargha and Delaney's effect size: the share of "
        "pairs of runs that the first wins."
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
    rows = [(label, f"{rank:.2f}") for rank, label in sorted(zip(ranking.ranks, labels))]
    return Table(title, header, rows, 1, (note,))


def scale_table(cases: Sequence[Scored]) -> Table:
    """What the indicators of each case are measured against."""
    rows = [
        (
            each.case.label,
            name,
            f"{least:.8g}",
            f"{greatest:.8g}",
            f"{least + REFERENCE_POINT * (greatest - least):.8g}",
        )
        for each in cases
        if each.yardstick
        for name, least, greatest in zip(each.case.objectives, each.yardstick.least, each.yardstick.greatest)
    ]
    note = (
        "On each case, an objective is scaled from its least value in any run (0) to its greatest (1). The "
        f"reference point of hypervolume is {REFERENCE_POINT} in each objective. IGD+ and additive epsilon "
        "are against the non-dominated union of all runs. So indicators compare only within one case."
    )
    header = ("Case", "Objective", "Scaled to 0", "Scaled to 1", "Reference point")
    return Table("Normalisation", header, rows, 2, (note,) if rows else ())


def failure_table(failures: Sequence[Failure]) -> Table:
    """The failed runs, counted by their reason."""
    counts = Counter((failure.case, failure.algorithm, failure.reason) for failure in failures)
    rows = [(*key, str(count)) for key, count in sorted(counts.items())]
    note = (
        "These are in no other table, which can flatter their entrant. Running the study again retries them."
    )
    return Table("Failed runs", ("Case", "Algorithm", "Reason", "Runs"), rows, 3, (note,) if rows else ())


def settings_table(plan: Plan) -> Table:
    """Each entrant's algorithm and limits, with the number of cases that have them."""
    counts: Counter[tuple[str, ...]] = Counter()
    for case in plan.cases:
        for cell in case.cells:
            problem = cell.job.problem
            options = {
                "metric": problem.instance.metric,
                **problem.formulation.arguments,
                **cell.job.recorded_options(),
            }
            options |= {
                "objectives": problem.objectives,
                "open": problem.open or None,
                "seeds": len(cell.seeds),
            }
            shown = (
                f"{name} {','.join(map(str, value)) if isinstance(value, list | tuple) else value}"
                for name, value in options.items()
                if value is not None and name not in ("salesmen", "depot")
            )
            counts[cell.label, cell.job.name, "; ".join(shown)] += 1
    rows = [(*key, str(count)) for key, count in counts.items()]
    return Table("Settings", ("Algorithm", "Method", "Settings", "Cases"), rows, 3)


def origin_table(cases: Sequence[Scored]) -> Table:
    """Where the runs were done, and with which releases."""
    origins = sum((each.origins for each in cases), Counter[tuple[str, str]]())
    rows = [(*origin, str(count)) for origin, count in sorted(origins.items())]
    note = "The runs come from different machines or releases, which matters most where time was the limit."
    return Table("Hardware and versions", ("Machine", "Versions", "Runs"), rows, 2, (note,) * (len(rows) > 1))


def _cells(cases: Sequence[Scored], fronts: bool) -> Iterator[tuple[Scored, str]]:
    return ((each, label) for each in cases if each.case.has_fronts == fronts for label in each.rows)


def _unlike_rules(cases: Sequence[Scored], fronts: bool) -> list[str]:
    unlike = any(
        len({rules_key(cell.job.problem) for cell in each.case.cells}) > 1
        for each in cases
        if each.case.has_fronts == fronts
    )
    return [
        "Some variants set a metric or rules of their own, so the entrants solve different problems."
    ] * unlike


def _deviation(values: np.ndarray, form: str) -> str:
    return form.format(values.std(ddof=1)) if len(values) > 1 else ""


def _seconds(each: Scored, label: str) -> str:
    return f"{each.column(label, 'seconds').mean():.2f}"


def _p(value: float) -> str:
    return f"{value:.2g}"
