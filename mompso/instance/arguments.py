"""What a caller gives to `from_coordinates` and `from_matrix`, as an instance's fields."""

import math
import re
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mompso.errors import InputError

Windows = Iterable[Iterable[object] | None]
_CLOCK = re.compile(r"(\d{1,3}):([0-5]\d)(?::([0-5]\d))?")


def numbers(argument: str, values: ArrayLike) -> np.ndarray:
    """An array of floats."""
    try:
        return np.atleast_1d(np.asarray(values, dtype=float))
    except (TypeError, ValueError) as error:
        raise InputError(f"{argument} must hold numbers only, in rows of equal length ({error}).") from error


def fields_at_places(
    service: ArrayLike | None, demand: ArrayLike | None, windows: Windows | None
) -> dict[str, Any]:
    """The fields for those of the three that are given."""
    fields: dict[str, Any] = {}
    if service is not None:
        fields["service"] = numbers("service", service)
    if demand is not None:
        fields["demand"] = numbers("demand", demand)
    if windows is not None:
        fields["windows"], fields["clock"] = _window_rows(windows)
    return fields


def names_for(names: Iterable[object] | None, table: np.ndarray) -> tuple[str, ...]:
    """The names as text, or numbers from 1."""
    return tuple(map(str, range(1, len(table) + 1) if names is None else names))


def _window_rows(given: Iterable[Any]) -> tuple[np.ndarray, bool]:
    """Pairs of numbers or of clock times as an array, and whether they were clock times.

    >>> _window_rows([("08:30", None), None])[0].tolist()
    [[510.0, nan], [nan, nan]]
    """
    try:
        pairs = [(None, None) if pair is None else tuple(pair) for pair in given]
        rows = np.array([[_moment(opens), _moment(closes)] for opens, closes in pairs])
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(
            f"windows must hold a pair for each place, of numbers or of times such as '08:30' ({error})."
        ) from error
    on_clock = np.array([[bool(_CLOCK.fullmatch(str(time))) for time in pair] for pair in pairs], dtype=bool)
    if on_clock.any() and (np.isfinite(rows) & (rows != 0) & ~on_clock).any():
        raise InputError("windows mixes clock times with plain numbers; write all times one way.")
    return rows, bool(on_clock.any())


def _moment(time: Any) -> float:
    if clock := _CLOCK.fullmatch(str(time)):
        return 60 * int(clock[1]) + int(clock[2]) + int(clock[3] or 0) / 60
    return math.nan if time is None else float(time)
