"""A matrix's cells as numbers. The largest has 800 MB of them, so they are parsed in bulk and held once."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mompso.errors import InputError
from mompso.limits import MOST_MATRIX_PLACES
from mompso.readers.cells.labels import listed
from mompso.readers.cells.numbers import Spelling, is_number
from mompso.readers.tables.matrices.frame import BLANKS, Frame, is_nil
from mompso.readers.tables.matrices.triangles import TEXT
from mompso.readers.tables.table import Row, Table

# Shorter lines gain nothing from being parsed in bulk.
_LONG_LINE = 200
_MOST_LEADING_CELLS = 3
# Labels, an index and remarks.
_SPARE_COLUMNS = 10


def check_size(places: int) -> None:
    """Refuses a matrix of too many places."""
    if places > MOST_MATRIX_PLACES:
        raise InputError(
            f"The matrix has more places than the limit of {MOST_MATRIX_PLACES:,}; give coordinates instead."
        )


def grid_of(table: Table, frame: Frame) -> tuple[np.ndarray, list[str] | None]:
    """The cells as numbers, with NaN for a blank and TEXT for anything else; and the rows' labels."""
    spelling, labels = Spelling(table.separator), []
    width = len(frame.header.cells) + 1 if frame.header else 0
    rows: list[np.ndarray] = []
    room = np.empty((0, 0))
    for row, rest in _rows(table, frame, spelling):
        cells = row.cells
        if frame.label_column is not None:
            if not (rows or rest is not None or row.at(frame.label_column) or any(map(is_number, cells))):
                continue  # A row of units.
            labels.append(row.at(frame.label_column))
            cells = [*cells[: frame.label_column], "", *cells[frame.label_column + 1 :]]
        if rest is None and cells and not cells[-1]:
            cells = cells[: max(index + 1 if cell else 0 for index, cell in enumerate(cells))]
        length = len(cells) + (0 if rest is None else len(rest))
        width = max(width, length)
        check_size(max(len(rows) + 1, width - 1 - _SPARE_COLUMNS))
        values = _values(cells, spelling)
        if rest is not None:
            room = room if room.size else np.empty((width, width))
            fits = len(rows) < len(room) and length <= len(room)
            values = np.concatenate([values, rest], out=room[len(rows), :length] if fits else None)
        elif frame.label_column is None and not np.isfinite(values).any() and not all(map(is_nil, cells)):
            raise InputError(f"Row {row.number} ({listed(row.filled)}) holds no costs; remove it.")
        rows.append(values)
    spelling.settle()
    return _stacked(rows, width, room), labels or None


def packed(grid: np.ndarray) -> np.ndarray:
    """The grid without gaps between its rows. A part of a larger array is moved to that array's start."""
    whole = grid.base
    if grid.flags.c_contiguous or not isinstance(whole, np.ndarray) or grid.strides != whole.strides:
        return np.ascontiguousarray(grid)
    front = whole.reshape(-1)[: grid.size].reshape(grid.shape)
    for target, row in zip(front, grid):
        target[:] = row
    return front


def _rows(table: Table, frame: Frame, spelling: Spelling) -> Iterator[tuple[Row, np.ndarray | None]]:
    """Each row; or, where plain numbers follow its label, its cells up to there and those numbers."""
    leading = 0 if frame.label_column is None else frame.label_column + 1
    if table.text is None or leading > _MOST_LEADING_CELLS or frame.start >= len(table.head):
        yield from ((row, None) for row in table.rows(frame.start))
        return
    text, first, mark = table.text, table.head[frame.start].number, re.escape(table.separator)
    cell = r' *(?:"[^"]*"|[^"\s]+) ' if table.separator == " " else f'(?: *"(?:[^"]|"")*"|[^"{mark}]*){mark}'
    lead = re.compile(f"(?:{cell}){{{leading}}}")
    parsed: dict[int, np.ndarray] = {}

    def shortened() -> Iterator[str]:
        for number, line in enumerate(text.lines(), 1):
            found = lead.match(line) if number >= first and len(line) > _LONG_LINE else None
            if found and (values := spelling.read_line(line[found.end() :])) is not None:
                # The 0 stands in for the numbers, so that the row does not count as empty.
                parsed[number], line = values, f"{found[0]}0\n"
            yield line

    for row in replace(table, source=lambda: text.split(shortened())).rows(frame.start):
        rest = parsed.pop(row.number, None)
        yield (row if rest is None else Row(row.number, row.cells[:-1])), rest


def _values(cells: list[str], spelling: Spelling) -> np.ndarray:
    if not any(cells):
        return np.full(len(cells), np.nan)
    values = spelling.read(cells)
    values[[index for index in np.flatnonzero(np.isnan(values)).tolist() if cells[index] not in BLANKS]] = (
        TEXT
    )
    return values


def _stacked(rows: list[np.ndarray], width: int, room: np.ndarray) -> np.ndarray:
    """The rows as one grid: in `room` if they fit, since most of them are there already."""
    if len(rows) * width > 1000 + 8 * sum(map(len, rows)):
        raise InputError(
            f"The matrix has {len(rows):,} rows and up to {width:,} columns, most of them empty."
        )
    grid = room[: len(rows), :width] if max(len(rows), width) <= len(room) else np.empty((len(rows), width))
    for target, values in zip(grid, rows):
        target[: len(values)] = values
        target[len(values) :] = np.nan
    return grid
