"""A table, as a matrix of costs."""

import numpy as np

from mompso.errors import InputError
from mompso.readers.cells.labels import listed
from mompso.readers.tables.cost_units import cost_unit
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.matrices.frame import Frame, counts_up, frame_of
from mompso.readers.tables.matrices.grid import check_size, grid_of, packed
from mompso.readers.tables.matrices.matching import in_one_order, key, order_of
from mompso.readers.tables.matrices.triangles import TEXT, aligned, complete, without_labels
from mompso.readers.tables.table import Table


def read_matrix(table: Table, frame: Frame | None = None) -> Costs:
    """Reads a full matrix or one triangle, with labels on both sides, on one, or on none."""
    frame = frame or frame_of(table)
    grid, row_labels = grid_of(table, frame)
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
    return Costs(matrix=packed(grid), labels=labels, unit=_stated_unit(table, frame), note=note)


def square_costs(values: np.ndarray) -> Costs:
    """The costs in a square array of numbers, which needs no reading cell by cell."""
    check_size(len(values))
    grid = values.astype(float, order="C")
    grid[np.isinf(grid)] = TEXT
    return Costs(matrix=grid, note=f"Matrix: {complete(grid, None)}, without labels")


def _stated_unit(table: Table, frame: Frame) -> str:
    """The one unit that the corner, a row of units or a title names."""
    above = table.head[: frame.start - bool(frame.header)]
    cells = [cell for row in above for cell in row.filled[:5]]
    if frame.header and frame.label_column is not None:
        below = table.head[frame.start]
        corner = frame.header.at(frame.label_column)
        cells += [corner] * all(row.at(frame.label_column) != corner for row in table.head[frame.start :])
        cells += below.filled[:5] * (not below.at(frame.label_column))
    units = set(map(cost_unit, cells)) - {""}
    return units.pop() if len(units) == 1 else ""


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
    if in_one_order(rows, columns):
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
