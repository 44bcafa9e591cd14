"""A table of text, and its forms in Markdown, LaTeX and a terminal."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from mompso.text import plain

_LATEX = {
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    **{sign: f"{{{sign}}}" for sign in "[]*"},  # at the start of a row, they would belong to the \\ before
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}


@dataclass(frozen=True)
class Table:
    """`words` is the number of leading columns that hold words; the others hold numbers."""

    title: str
    header: tuple[str, ...]
    rows: Sequence[tuple[str, ...]]
    words: int
    notes: tuple[str, ...] = ()

    def markdown(self) -> str:
        rules = ["---" if column < self.words else "--:" for column in range(len(self.header))]
        header, *rows = [[_markdown(cell) for cell in row] for row in (self.header, *self.rows)]
        lines = [f"| {' | '.join(row)} |" for row in (header, rules, *rows)] if rows else []
        return "\n\n".join(
            filter(None, [f"## {_markdown(self.title)}", "\n".join(lines), *map(_markdown, self.notes)])
        )

    def latex(self) -> str:
        """A `longtable` with the rules of `booktabs`."""
        header, *rows = [" & ".join(map(_latex, row)) + r" \\" for row in (self.header, *self.rows)]
        sides = "l" * self.words + "r" * (len(self.header) - self.words)
        lines = [
            r"{\footnotesize\setlength{\tabcolsep}{3pt}",
            rf"\begin{{longtable}}{{{sides}}}",
            rf"\caption{{{_latex(self.title)}}} \\",
            *(r"\toprule", header, r"\midrule", r"\endhead", *rows, r"\bottomrule", r"\end{longtable}}"),
        ]
        return "\n\n".join(filter(None, ["\n".join(lines) if rows else "", *map(_latex, self.notes)]))

    def text(self, most_rows: int) -> str:
        """Aligned columns, without the notes."""
        rows = [[plain(cell) for cell in row] for row in (self.header, *self.rows[:most_rows])]
        widths = [max(map(len, column)) for column in zip(*rows)]
        sides = "<" * self.words + ">" * len(widths)
        lines = [
            "  ".join(f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths))
            for row in rows
        ]
        more = [f"and {len(self.rows) - most_rows} more rows"] if len(self.rows) > most_rows else []
        return "\n".join([f"{self.title}:", *map(str.rstrip, lines), *more])


def _markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&$~])", r"\\\1", plain(text))


def _latex(text: str) -> str:
    return "".join(_LATEX.get(sign, sign) for sign in plain(text))
