"""Checks on an instance's arrays. Each returns a read-only copy, so that the caller's stays their own."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from mompso.errors import InputError
from mompso.limits import LARGEST_NUMBER, MOST_MATRIX_PLACES, MOST_PLACES


def checked_coordinates(given: np.ndarray | None, names: tuple[str, ...], geographic: bool) -> np.ndarray:
    """Finite coordinates, in range if they are on the globe."""
    if len(names) > MOST_PLACES:
        raise InputError(f"There are {len(names):,} places, and the limit is {MOST_PLACES:,}; split them up.")
    widths, wanted = ((2,), "latitude and longitude") if geographic else ((2, 3), "2 or 3 numbers")
    if given is None or np.shape(given) not in [(len(names), width) for width in widths]:
        raise InputError(
            f"The coordinates have shape {np.shape(given) if given is not None else None}; "
            f"give a row of {wanted} for each of the {len(names)} places."
        )
    table = np.array(given, dtype=float, order="C")
    axes = ("latitude", "longitude") if geographic else ("x", "y", "z")
    # Longitudes are also written from 0 to 360.
    bounds = (90, 360) if geographic else (LARGEST_NUMBER,) * table.shape[1]
    if len(faults := np.argwhere(~(np.abs(table) <= bounds))):
        place, axis = faults[0]
        raise InputError(
            f"Place {names[place]!r} has {axes[axis]} {table[place, axis]:g}; "
            f"give a number from {-bounds[axis]:g} to {bounds[axis]:g}."
        )
    return _frozen(table)


def checked_matrix(given: np.ndarray | None, names: tuple[str, ...]) -> np.ndarray:
    """A square of finite costs that are not negative, with zeros on the diagonal."""
    if len(names) > MOST_MATRIX_PLACES:
        raise InputError(
            f"The matrix has {len(names):,} places, and the limit is {MOST_MATRIX_PLACES:,}; "
            "give coordinates instead."
        )
    if given is None or np.shape(given) != (len(names), len(names)):
        raise InputError(
            f"The matrix has shape {np.shape(given) if given is not None else None}; "
            f"give a row and a column for each of the {len(names)} places."
        )
    if _is_settled(given):
        table = given
    else:
        table = np.array(given, dtype=float, order="C")
        np.fill_diagonal(table, 0)
    if not (table.min() >= 0 and table.max() <= LARGEST_NUMBER):
        row, column = divmod(int(np.argmin((table >= 0) & (table <= LARGEST_NUMBER))), len(names))
        raise InputError(
            f"The cost in row {names[row]!r}, column {names[column]!r} is {table[row, column]:g}; "
            f"give a number from 0 to {LARGEST_NUMBER:g}."
        )
    return _frozen(table)


def checked_amounts(given: np.ndarray, names: tuple[str, ...], what: str) -> np.ndarray:
    """A finite service time or demand for each place, not negative."""
    amounts = np.array(given, dtype=float)
    if amounts.shape != (len(names),):
        raise InputError(f"There are {amounts.size} {what}s; give one for each of {len(names)} places.")
    if len(faults := np.flatnonzero(~((amounts >= 0) & (amounts <= LARGEST_NUMBER)))):
        place = faults[0]
        raise InputError(f"Place {names[place]!r} has {what} {amounts[place]:g}; give 0 or more.")
    return _frozen(amounts)


def checked_windows(given: np.ndarray, names: tuple[str, ...]) -> np.ndarray:
    """For each place when it opens and closes, in that order. NaN is no bound, and becomes infinite."""
    windows = np.array(given, dtype=float, order="C")
    if windows.shape != (len(names), 2):
        raise InputError(
            f"The windows have shape {windows.shape}; give a pair of times for each of {len(names)} places."
        )
    windows = np.where(np.isnan(windows), [-math.inf, math.inf], windows)
    opens, closes = windows.T
    if len(
        faults := np.flatnonzero((closes < opens) | (opens > LARGEST_NUMBER) | (closes < -LARGEST_NUMBER))
    ):
        place = faults[0]
        raise InputError(
            f"Place {names[place]!r} opens at {opens[place]:g} and closes at {closes[place]:g}; give a "
            "window that opens first."
        )
    return _frozen(windows)


def checked_columns(given: Mapping[str, Iterable[object]], places: int) -> dict[str, tuple[str, ...]]:
    """Text for each place in each column."""
    columns = {str(header): tuple(map(str, cells)) for header, cells in given.items()}
    for header, cells in columns.items():
        if len(cells) != places:
            raise InputError(
                f"Column {header!r} has {len(cells)} entries; give one for each of {places} places."
            )
    return columns


def handed_over(matrix: np.ndarray) -> np.ndarray:
    """Gives up a matrix that nobody else holds, so that an instance can take it without a copy."""
    if isinstance(matrix.base, np.ndarray):
        _frozen(matrix.base)
    return _frozen(matrix)


def _is_settled(matrix: np.ndarray) -> bool:
    """Whether a matrix is as a copy would be, and cannot be written through the array that owns it either."""
    if type(matrix) is not np.ndarray or matrix.dtype != float or not matrix.flags.c_contiguous:
        return False
    owner = matrix if matrix.base is None else matrix.base
    locked = isinstance(owner, np.ndarray) and owner.flags.owndata and not owner.flags.writeable
    return locked and not matrix.flags.writeable and not matrix.diagonal().any()


def _frozen(array: np.ndarray) -> np.ndarray:
    array.flags.writeable = False
    return array
