"""From a grid of numbers with blanks (NaN) to a full matrix; row by row, since a mask of it all is large."""

from collections.abc import Iterator, Sequence

import numpy as np

from mompso.errors import InputError, warn
from mompso.readers.cells.labels import quoted
from mompso.readers.faults import refusal

# Stands for a cell that holds something other than a number.
TEXT = -np.inf


def aligned(grid: np.ndarray) -> np.ndarray:
    """The square grid, with an upper triangle moved right if its rows all start at the left edge."""
    size = len(grid)
    for skip in (0, 1) if size > 2 else ():
        expected = (np.arange(size) < size - index - skip for index in range(size))
        if all(np.array_equal(~np.isnan(row), filled) for row, filled in zip(grid, expected)):
            for index, row in enumerate(grid):
                row[:] = np.roll(row, index + skip)
            break
    return grid


def without_labels(grid: np.ndarray, places: int) -> np.ndarray:
    """A square from a grid whose empty columns, and perhaps rows, are gone; `places` is 0 if unknown."""
    used_rows, used_columns = (np.flatnonzero(~np.isnan(grid).all(axis=axis)) for axis in (1, 0))
    if not len(used_rows):
        raise InputError("The matrix has no numbers; give a row of costs for each place.")
    grid = grid[used_rows[0] : used_rows[-1] + 1, used_columns[0] : used_columns[-1] + 1]
    rows, columns = grid.shape
    if rows != columns:
        raise InputError(
            f"The matrix has {rows} rows and {columns} columns of costs; give a row and a column for each "
            "place, or a header such as name,lat,lon if this is a list of stops."
        )
    grid = aligned(grid)
    diagonal = grid.diagonal()
    lower, upper = (all(np.isnan(part).all() for part in _above(side)) for side in (grid, grid.T))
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
    for name, upright in (("lower", grid), ("upper", grid.T)):
        if _says_something(upright.T) and not _says_something(upright):
            zeros = any((part == 0).any() for part in _above(upright))
            if zeros and size < 3:
                continue
            for part in _above(upright):
                part[:] = 0
            _check(grid, labels)
            if zeros:
                warn(f"The matrix has costs in its {name} triangle and 0 in the other; they hold both ways.")
            for part, mirrored in zip(_above(upright), _above(upright.T)):
                part[:] = mirrored
            return f"{name} triangle"
    _check(grid, labels)
    return "full"


def _above(grid: np.ndarray) -> Iterator[np.ndarray]:
    """Each row's part to the right of the diagonal."""
    return (row[index + 1 :] for index, row in enumerate(grid))


def _says_something(grid: np.ndarray) -> bool:
    return any((np.isfinite(part) & (part != 0)).any() for part in _above(grid))


def _check(grid: np.ndarray, labels: Sequence[str] | None) -> None:
    def fault(row: int, column: int) -> str:
        cost = grid[row, column]
        what = "is missing" if np.isnan(cost) else "is not a number" if cost == TEXT else f"is {cost:g}"
        names = [quoted(labels[index]) if labels else index + 1 for index in (row, column)]
        return f"The cost in row {names[0]}, column {names[1]} {what}"

    if count := sum(len(row) - np.count_nonzero(row >= 0) for row in grid):
        faults = (
            fault(index, at) for index, row in enumerate(grid) for at in np.flatnonzero(~(row >= 0)).tolist()
        )
        way_out = "give a number of 0 or more, and a large one where there is no way"
        raise refusal(faults, int(count), "costs", way_out)
