"""`tables.tex`: tables that fit the text of an A4 page, with `booktabs` and `longtable` alone."""

import itertools
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from mompso.study.folder import slug
from mompso.study.reporting.formats.latex_text import MACROS, spelt, width
from mompso.study.reporting.formats.table import Best, Table

# In em of \footnotesize. The standard classes have at least this line at 10, 11 and 12 points.
_LINE = 38.5
_GAP = 0.8
_NARROWEST_WORDS = 6.5
_BOLD = 1.16  # times as wide
_NEGATIVE = re.compile(r"^-(?=\d)")

_OPENING = rf"""% Compile this with pdflatex, or \input it after \usepackage{{booktabs,longtable}}.
\ifdefined\section
  \def\studyend{{}}
\else
  \documentclass[a4paper]{{article}}
  \usepackage{{booktabs,longtable}}
  \def\studyend{{\end{{document}}}}
  \begin{{document}}
\fi
{MACROS}"""


def document(tables: Sequence[Table]) -> str:
    """A file that compiles by itself, and can also be a part of another document."""
    return "\n\n".join([_OPENING, *(part for table in tables for part in _parts(table)), "\\studyend\n"])


def _parts(table: Table) -> Iterator[str]:
    """A wide table has headings between its rows, and if need be its numbers in several tables."""
    lifted = table.headings if table.words > table.headings and _span(_widths(table)) > _LINE else 0
    runs = _runs_of_numbers(table, lifted)
    for number, run in enumerate(runs, 1):
        header, *rows = [(*row[: table.words], *(row[c] for c in run)) for row in (table.header, *table.rows)]
        title = table.title if number == 1 else f"{table.title}, part {number}"
        notes = table.notes if number == len(runs) else ()
        rows = [row for row in rows if any(row[table.words :])]
        yield _longtable(replace(table, title=title, header=header, rows=rows, notes=notes), lifted)


def _runs_of_numbers(table: Table, lifted: int) -> list[range]:
    """The columns of numbers, in as few runs of like length as leave room for the words."""
    widths, numbers = _widths(table), range(table.words, len(table.header))
    words = [min(ems, _NARROWEST_WORDS) for ems in widths[lifted : table.words]]
    for count in range(1, len(numbers)):
        size = math.ceil(len(numbers) / count)
        runs = [numbers[start : start + size] for start in range(0, len(numbers), size)]
        if all(_span(words + widths[run.start : run.stop]) <= _LINE for run in runs):
            return runs
    return [range(column, column + 1) for column in numbers]


def _longtable(table: Table, lifted: int) -> str:
    widths, words = _widths(table)[lifted:], table.words - lifted
    room = _LINE - _span([0.0] * words + widths[words:])
    limits = _wrapped(widths[:words], room) + [math.inf] * (len(widths) - words)
    sides = "".join(
        "r" if column >= words else "l" if math.isinf(ems) else rf"p{{{ems / _LINE:.3f}\linewidth}}"
        for column, ems in enumerate(limits)
    )
    stretch = r"\setlength{\LTleft}{0pt}\setlength{\LTright}{0pt}" if lifted else ""
    head = [r"\toprule", _row(table.header[lifted:], limits), r"\midrule"]
    lines = [
        rf"{{\footnotesize\setlength{{\tabcolsep}}{{{_GAP / 2}em}}{stretch}",
        r"\begin{longtable}{@{" + (r"\extracolsep{\fill}" if lifted else "") + f"}}{sides}@{{}}}}",
        rf"\caption{{{spelt(table.title)}}}\label{{tab:{slug(table.title)}}} \\",
        *(*head, r"\endfirsthead", rf"\caption[]{{{spelt(table.title)} (continued)}} \\"),
        *(*head, r"\endhead", r"\bottomrule", r"\endfoot"),
        *_body(table, lifted, limits),
        r"\end{longtable}",
        *(rf"{{\raggedright\noindent {spelt(note, _LINE)}\par}}" for note in table.notes),
        "}",
    ]
    return "\n".join(lines)


def _body(table: Table, lifted: int, limits: list[float]) -> Iterator[str]:
    groups = itertools.groupby(table.rows, lambda row: ": ".join(row[: table.headings]))
    for number, (heading, rows) in enumerate(groups):
        if number and table.words > 1:
            yield r"\addlinespace"
        if lifted:  # in a box of no width, which leaves the columns as they are
            box = rf"\parbox[t]{{\linewidth}}{{\raggedright\slshape {spelt(heading, _LINE)}\strut}}"
            yield rf"\multicolumn{{{len(limits)}}}{{@{{}}l}}{{\rlap{{{box}}}}} \\*"
        yield from (_row(row[lifted:], limits) for row in rows)


def _row(cells: Sequence[str], limits: list[float]) -> str:
    return " & ".join(map(_cell, cells, limits)) + r" \\"


def _cell(text: str, ems: float) -> str:
    written = _NEGATIVE.sub("$-$", spelt(text, ems))
    if isinstance(text, Best):
        return rf"\textbf{{{written}}}"
    return written if math.isinf(ems) else rf"\raggedright {written}"


def _widths(table: Table) -> list[float]:
    return [max(map(_width, column)) for column in zip(table.header, *table.rows)]


def _width(cell: str) -> float:
    return width(_NEGATIVE.sub("+", cell)) * (_BOLD if isinstance(cell, Best) else 1)


def _span(widths: list[float]) -> float:
    return sum(widths) + _GAP * (len(widths) - 1)


def _wrapped(widths: list[float], room: float) -> list[float]:
    """The widest columns share the room that the others leave; those that need no wrapping get infinity."""
    limits = [math.inf] * len(widths)
    for done, column in enumerate(sorted(range(len(widths)), key=widths.__getitem__)):
        share = max(room / (len(widths) - done), 1.0)
        if widths[column] > share:
            limits[column] = share
        room -= min(widths[column], share)
    return limits
