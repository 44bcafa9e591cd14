"""Everything that a study derives from its saved runs."""

import csv
import io
import textwrap
from collections import Counter
from collections.abc import Iterable, Sequence

from mompso.errors import warn
from mompso.study.folder import Folder
from mompso.study.planning.plan import Plan
from mompso.study.reporting import setting_tables, tables
from mompso.study.reporting.formats import latex
from mompso.study.reporting.formats.page import Gallery, page
from mompso.study.reporting.formats.table import Table
from mompso.study.reporting.scoring import COLUMNS, Row, Scored, scored
from mompso.study.results import Failure, Results
from mompso.text import cell, plain

_SUMMARY_ROWS = 12


def write_output(
    plan: Plan, folder: Folder, new_runs: int, failures: Sequence[Failure], figures: bool
) -> Results:
    """Writes `runs.csv` and the tables, and only then the figures and the page."""
    cases = [scored(case, folder) for case in plan.cases]
    rows = [row for each in cases for runs in each.rows.values() for row in runs]
    columns = dict.fromkeys([*COLUMNS, *(name for row in rows for name in row)])
    rows = [columns | row for row in rows]
    _warn_of_mixed_runs(cases)
    folder.publish("runs.csv", _csv(columns, rows))
    scores = [tables.front_table(cases), tables.front_gap_table(cases), tables.value_table(cases)]
    pairs, ranks = tables.pair_table(cases), tables.rank_table(plan, cases)
    setting = [
        tables.effort_table(cases),
        setting_tables.scale_table(cases),
        setting_tables.settings_table(plan),
        setting_tables.parameter_table(plan, cases),
        setting_tables.origin_table(cases),
    ]
    findings = [table for table in (tables.failure_table(failures), *scores, ranks, pairs) if table.rows]
    setting = [table for table in setting if table.rows]
    folder.publish("tables.md", "\n\n".join(table.markdown() for table in findings + setting) + "\n")
    folder.publish("tables.tex", latex.document(findings + setting))
    gallery = Gallery(folder)
    if figures:
        gallery.draw(plan, cases)
    folder.publish("report.html", page(plan, len(rows), findings, gallery, setting))
    verdicts = pairs if len(pairs.rows) <= _SUMMARY_ROWS // 2 else ranks
    summary = _summary([*scores, verdicts], [*(ranks.notes if verdicts is ranks else ()), *pairs.notes[1:]])
    return Results(
        folder=folder.path, rows=rows, failures=tuple(failures), new_runs=new_runs, summary=summary
    )


def _warn_of_mixed_runs(cases: Sequence[Scored]) -> None:
    """A run's key leaves out the release, whose defaults may differ from the last one's."""
    mixed = {
        label: None
        for each in cases
        for label, kinds in Counter(label for label, text in each.parameters).items()
        if kinds > 1
    }
    if mixed:
        warn(
            f"The runs of {', '.join(mixed)} may differ in their parameters, as after an upgrade; see the "
            "table of effective parameters, or use a new folder to run all alike."
        )


def _csv(columns: Iterable[str], rows: list[Row]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(
        [cell(value) if isinstance(value, str) else value for value in row.values()] for row in rows
    )
    return text.getvalue()


def _summary(shown: list[Table], notes: list[str]) -> str:
    paragraphs = [table.text(_SUMMARY_ROWS) for table in shown if table.rows]
    return "\n\n".join(
        filter(None, [*paragraphs, "\n".join(textwrap.fill(plain(note), 100) for note in notes)])
    )
