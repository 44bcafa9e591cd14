"""A table, as a matrix of costs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mompso.errors import InputError
from mompso.limits import MOST_MATRIX_PLACES
from mompso.readers.cells.labels import listed, quoted
from mompso.readers.cells.numbers import Spelling, is_number
from mompso.readers.tables.matrices.frame import BLANKS, Frame, counts_up, frame_of, is_nil, key
from mompso.readers.tables.matrices.triangles import TEXT, aligned, complete, without_labels
from mompso.readers.tables.table import Table


@dataclass(kw_only=True)
class Costs:
    """A full matrix, and what its file says of the places."""

    matrix: np.ndarray
    labels: list[str] | None = None
    unit: str = ""
    coordinates: np.ndarray | None = None
    note: str


def read_matrix(table: Table, frame: Frame | None = None) -> Costs:
    """Reads a full matrix or one triangle, with labels on both sides, on one, or on none."""
    frame = frame or frame_of(table)
    grid, row_labels = _grid(table, frame)
    titles = _titles(frame, grid)
    keep = _cost_columns(grid, titles, row_labels, frame.label_column or 0)
    # A slice spares a copy of what may be 800 MB.
    grid = grid[:, keep[0] : keep[-1] + 1] if keep and keep[-1] - keep[0] < len(keep) else grid[:, keep]
    column_labels = [titles[column] for column in keep] if titles else None
    labels: list[str] | None
    if row_labels and column_labels and set(map(key, row_labels)) & set(map(key, column_labels)):
        grid, labels = _matched(grid, row_labels, column_labels)
    else:
        labels = row_labels if row_labels and not (column_labels and counts_up(row_labels)) else column_labels
        grid = without_labels(grid, len(labels or ()))
        if labels and len(labels) != len(grid):
            raise InputError(f"There are {len(labels)} labels for {len(grid)} places; give one for each.")
    check_size(len(grid))
    shape = complete(grid, labels)
    note = f"Matrix: {shape}, {'with' if labels else 'without'} labels"
    return Costs(matrix=grid, labels=labels, note=note)


def square_costs(values: np.ndarray) -> Costs:
    """The costs in a square array of numbers, which needs no reading cell by cell."""
    check_size(len(values))
    grid = values.astype(float)
    grid[np.isinf(grid)] = TEXT
    return Costs(matrix=grid, note=f"Matrix: {complete(grid, None)}, without labels")


def check_size(places: int) -> None:
    """Refuses a matrix of too many places."""
    if places > MOST_MATRIX_PLACES:
        raise InputError(
            f"The matrix has more places than the limit of {MOST_MATRIX_PLACES:,}; give coordinates instead."
        )


def _grid(table: Table, frame: Frame) -> tuple[np.ndarray, list[str] | None]:
    """The cells as numbers, with NaN for a blank and TEXT for anything else; and the rows' labels."""
    spelling, labels = Spelling(table.separator), []
    rows: list[np.ndarray] = []
    for row in table.rows(frame.start):
        cells = row.cells
        if frame.label_column is not None:
            if not (rows or row.at(frame.label_column) or any(map(is_number, cells))):
                continue  # A row of units.
            labels.append(row.at(frame.label_column))
            cells = [*cells[: frame.label_column], "", *cells[frame.label_column + 1 :]]
        if cells and not cells[-1]:
            cells = cells[: max(index + 1 if cell else 0 for index, cell in enumerate(cells))]
        check_size(max(len(rows) + 1, len(cells) - 10))
        values = spelling.read(cells)
        missing = np.flatnonzero(np.isnan(values)).tolist()
        values[[index for index in missing if cells[index] not in BLANKS]] = TEXT
        if frame.label_column is None and len(missing) == len(cells) and not all(map(is_nil, cells)):
            raise InputError(f"Row {row.number} ({listed(row.filled)}) holds no costs; remove it.")
        rows.append(values)
    spelling.settle()
    width = max([len(frame.header.cells) + 1 if frame.header else 0, *map(len, rows)])
    check_size(width - 11)
    if len(rows) * width > 1000 + 8 * sum(map(len, rows)):
        raise InputError(
            f"The matrix has {len(rows):,} rows and up to {width:,} columns, most of them empty."
        )
    grid = np.full((len(rows), width), np.nan)
    for target, values in zip(grid, rows):
        target[: len(values)] = values
    return grid, labels or None


def _titles(frame: Frame, grid: np.ndarray) -> list[str] | None:
    """A label for each column of the grid."""
    if frame.header is None:
        return None
    titles = list(frame.header.cells)
    if frame.label_column is not None:
        # R and text with spaces leave the corner out, so that every label stands one column early.
        if len(frame.header.filled) == len(grid) and titles[0] and frame.label_column == 0:
            titles.insert(0, "")
        titles[frame.label_column : frame.label_column + 1] = [""]
    return (titles + [""] * grid.shape[1])[: grid.shape[1]]


def _cost_columns(
    grid: np.ndarray, titles: list[str] | None, labels: list[str] | None, first: int
) -> list[int]:
    """Leaves out padding, remarks and an index before the labels, but not a triangle's empty column."""
    known, keep = set(map(key, labels or ())), []
    for column, has_costs in enumerate(np.isfinite(grid).any(axis=0)):
        title = titles[column] if titles else ""
        is_place = title and (key(title) in known if labels else not (grid[:, column] == TEXT).any())
        if is_place or (has_costs and not column < first < 3):
            keep.append(column)
    return keep


def _matched(grid: np.ndarray, rows: list[str], columns: list[str]) -> tuple[np.ndarray, list[str]]:
    """The grid with its columns in the order of its rows."""
    row_keys, column_keys = list(map(key, rows)), list(map(key, columns))
    if row_keys == column_keys:
        return aligned(grid), rows
    if len(rows) == len(columns):
        # 0, 1, 2 against 1, 2, 3 is a mere count.
        if counts_up(rows) and counts_up(columns) and not np.nan_to_num(grid.diagonal()).any():
            return aligned(grid), rows
        # A road atlas leaves out the triangle's empty row and column.
        if row_keys[:-1] == column_keys[1:]:
            return np.pad(grid, ((1, 0), (0, 1)), constant_values=np.nan), [columns[0], *rows]
        if row_keys[1:] == column_keys[:-1]:
            return np.pad(grid, ((0, 1), (1, 0)), constant_values=np.nan), [*rows, columns[-1]]
    for labels, others, kind, other in ((rows, columns, "row", "column"), (columns, rows, "column", "row")):
        known = set(map(key, others))
        if lone := [label for label in labels if key(label) not in known]:
            raise InputError(
                f"The matrix has a {kind} but no {other} for {listed(lone)}; give every place both, under "
                "the same name, and remove any other."
            )
    return grid[:, order_of(rows, columns)], rows


def order_of(wanted: Sequence[str], labels: Sequence[str]) -> list[int]:
    """Where each of `wanted` stands among `labels`, which must hold each just once."""
    for names in (wanted, labels):
        seen: set[str] = set()
        for name in names:
            if key(name) in seen:
                raise InputError(
                    f"{quoted(name)} stands for more than one place, so they cannot be matched; give each "
                    "its own name, or keep one order throughout."
                )
            seen.add(key(name))
    index = {key(label): position for position, label in enumerate(labels)}
    return [index[key(name)] for name in wanted]
