"""A table of text cells: what every kind of list and matrix is turned into before it is understood."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from mompso.readers.cells.labels import PADDING, cell_of

Records = Iterator[tuple[int, list[str]]]

HEAD_ROWS = 60
_RULE = re.compile(r"[-=:+ ]{3,}")


class Row(NamedTuple):
    """Cells without padding, and the row's number as an editor shows it."""

    number: int
    cells: list[str]

    def at(self, column: int) -> str:
        """The cell in a column; a short row ends in blanks."""
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        """The cells that are not blank."""
        return [cell for cell in self.cells if cell]


class Text(NamedTuple):
    """A table's lines, and what splits them into cells: for a reader that can take many cells at once."""

    lines: Callable[[], Iterator[str]]
    split: Callable[[Iterator[str]], Records]


@dataclass(frozen=True, eq=False)
class Table:
    """Rows are made afresh on each pass, since a matrix has too many cells to keep as text.

    Attributes:
        separator: What stood between the cells, if they came from text.
        sheet: The name of the sheet, if they came from a workbook.
    """

    source: Callable[[], Iterable[tuple[int, Sequence[str]]]]
    separator: str = ""
    sheet: str = ""
    text: Text | None = None

    @classmethod
    def of(cls, rows: Callable[[], Iterable[Iterable[object]]], sheet: str = "") -> "Table":
        """A table of Python values."""
        return cls(lambda: enumerate((list(map(cell_of, row)) for row in rows()), 1), sheet=sheet)

    def rows(self, start: int = 0) -> Iterator[Row]:
        """The rows that hold something, from the one at `start` in `head`."""
        return islice(self._rows(), start, None)

    @cached_property
    def head(self) -> list[Row]:
        """The first rows, from which the layout is told."""
        return list(islice(self._rows(), HEAD_ROWS))

    def _rows(self) -> Iterator[Row]:
        for number, raw in self.source():
            if not any(raw):
                continue
            cells = [cell.strip(PADDING) for cell in raw] if self.separator else list(raw)
            first = next(filter(None, cells), "")
            if first and not (first[0] in "-=:+" and all(map(_RULE.fullmatch, filter(None, cells)))):
                yield Row(number, cells)
