"""From a grid of numbers with blanks (NaN) to a full matrix."""

from collections.abc import Sequence

import numpy as np

from mompso.errors import InputError, warn
from mompso.readers.cells.labels import quoted

# Stands for a cell that holds something other than a number.
TEXT = -np.inf


def aligned(grid: np.ndarray) -> np.ndarray:
    """The square grid, with an upper triangle moved right if its rows all start at the left edge."""
    size, filled = len(grid), ~np.isnan(grid)
    for skip in (0, 1):
        if size > 2 and np.array_equal(filled, np.tri(size, k=-skip, dtype=bool)[::-1]):
            for index, row in enumerate(grid):
                row[:] = np.roll(row, index + skip)
            break
    return grid


def without_labels(grid: np.ndarray, places: int) -> np.ndarray:
    """A square from a grid whose empty columns, and perhaps rows, are gone; `places` is 0 if unknown."""
    filled = ~np.isnan(grid)
    if not filled.any():
        raise InputError("The matrix has no numbers; give a row of costs for each place.")
    used_rows, used_columns = np.flatnonzero(filled.any(axis=1)), np.flatnonzero(filled.any(axis=0))
    grid = grid[used_rows[0] : used_rows[-1] + 1, used_columns[0] : used_columns[-1] + 1]
    rows, columns = grid.shape
    if rows != columns:
        raise InputError(
            f"The matrix has {rows} rows and {columns} columns of costs; give a row and a column for each "
            "place, or name the columns with --columns if this is a list of stops."
        )
    grid = aligned(grid)
    filled, diagonal = ~np.isnan(grid), grid.diagonal()
    lower, upper = not np.triu(filled, 1).any(), not np.tril(filled, -1).any()
    # A triangle's long edge is the diagonal only if it holds zeros, or one number that bars the way.
    barred = rows > 2 and (diagonal == diagonal[0]).all() and (grid >= diagonal[0]).sum() == rows
    if (lower or upper) and places != rows and (diagonal > 0).sum() * 2 > rows and not barred:
        return np.pad(grid, ((1, 0), (0, 1)) if lower else ((0, 1), (1, 0)), constant_values=np.nan)
    return grid


def complete(grid: np.ndarray, labels: Sequence[str] | None) -> str:
    """Mirrors a lone triangle in place, refuses holes and negative costs, and says what the shape was."""
    size = len(grid)
    if size < 2:
        raise InputError(f"The matrix has {size} place(s); it needs a depot and at least one stop.")
    stays = grid.diagonal()[np.isfinite(grid.diagonal())]
    if len(set(stays.tolist())) > 1 and 2 * np.count_nonzero(stays) > size:
        warn(
            "The matrix's diagonal is ignored; it is not 0, so check that rows and columns are in one order."
        )
    np.fill_diagonal(grid, 0)
    shape, below = "full", np.tri(size, k=-1, dtype=bool)
    said = np.isfinite(grid) & (grid != 0)
    for name, given, other in (("lower", below, below.T), ("upper", below.T, below)):
        if not (said & other).any() and (said & given).any():
            zeros = ((grid == 0) & other).any()
            if zeros and size < 3:
                continue
            _check(grid, given, labels)
            if zeros:
                warn(f"The matrix has costs in its {name} triangle and 0 in the other; they hold both ways.")
            for index in range(size):
                grid[index, other[index]] = grid[other[index], index]
            shape = f"{name} triangle"
            break
    _check(grid, True, labels)
    return shape


def _check(grid: np.ndarray, part: np.ndarray | bool, labels: Sequence[str] | None) -> None:
    faults = ~(grid >= 0) & part
    if faults.any():
        row, column = divmod(int(faults.argmax()), len(grid))
        cost = grid[row, column]
        fault = "is missing" if np.isnan(cost) else "is not a number" if cost == TEXT else f"is {cost:g}"
        names = [quoted(labels[index]) if labels else index + 1 for index in (row, column)]
        raise InputError(
            f"The cost in row {names[0]}, column {names[1]} {fault}; give a number of 0 or more, and a "
            "large one where there is no way."
        )
