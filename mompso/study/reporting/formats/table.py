"""A table of text, and its forms in Markdown and a terminal."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from mompso.text import plain


class Best(str):
    """A cell that holds the best value among its rivals, and is set in bold."""


@dataclass(frozen=True)
class Table:
    """`words` is the number of leading columns that hold words; the others hold numbers.

    Where there is no room for all, the first `headings` of them can stand above their rows instead.
    """

    title: str
    header: tuple[str, ...]
    rows: Sequence[tuple[str, ...]]
    words: int
    notes: tuple[str, ...] = ()
    headings: int = 1

    def markdown(self) -> str:
        rules = ["---" if column < self.words else "--:" for column in range(len(self.header))]
        header, *rows = [[_markdown(cell) for cell in row] for row in (self.header, *self.rows)]
        lines = [f"| {' | '.join(row)} |" for row in (header, rules, *rows)] if rows else []
        return "\n\n".join(
            filter(None, [f"## {_markdown(self.title)}", "\n".join(lines), *map(_markdown, self.notes)])
        )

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
    escaped = re.sub(r"([\\`*_\[\]<>|&$~])", r"\\\1", plain(text))
    return f"**{escaped}**" if isinstance(text, Best) else escaped
