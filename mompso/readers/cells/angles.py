"""Latitudes and longitudes: decimal, or in degrees, minutes and seconds, alone or as a pair."""

import math
import re
from collections.abc import Sequence

import numpy as np

from mompso.readers.cells.numbers import plain_number, tidied

_MARKS = str.maketrans(dict.fromkeys("º˚", "°") | dict.fromkeys("′’‘´`", "'") | dict.fromkeys("″”“", '"'))
_PART = r"(\d{1,3}(?:[.,]\d+)?)(?![\d.,])"
_ANGLE = re.compile(
    rf"([NSEW])? ?([-+])? ?{_PART} ?(?:°|DEG|D|:)?"
    rf"""(?: ?{_PART} ?(?:'|:|(M))?(?: ?{_PART} ?(?(5)S?|(?:"|'')?))?)? ?([NSEW])?"""
)
_MARKED = re.compile(r"[°º˚]|\d[., ]\d.*[NSEW]$|^[NSEW] ?\d+[., ]\d")
_POINT = re.compile(r"(?:SRID=\d+;)?POINT ?Z? ?\( ?(\S+) (\S+?)(?: \S+?)? ?\)", re.I)
_HEMISPHERES = {"lat": "NS", "lon": "EW"}


def degrees(cell: str, role: str = "") -> float:
    """The angle in a cell, or NaN; a `role` of `lat` or `lon` rules out the other's letters.

    >>> degrees("1°30'36\\"W"), degrees("N 48 15"), degrees("48,5"), degrees("48°N", "lon")
    (-1.51, 48.25, 48.5, nan)
    """
    if "°" not in cell and not math.isnan(value := plain_number(cell)):
        return value
    found = _ANGLE.fullmatch(cell) or _ANGLE.fullmatch(tidied(cell.translate(_MARKS)).upper())
    if not found:
        return math.nan
    before, sign, whole, minutes, _, seconds, after = found.groups("")
    letter, south_or_west = before or after, (before or after) in ("S", "W")
    if (before and after) or letter not in _HEMISPHERES.get(role, "NSEW"):
        return math.nan
    if sign == "-" and letter and not south_or_west:
        return math.nan
    size = float(whole.replace(",", "."))
    if minutes:
        minute, second = float(minutes.replace(",", ".")), float(seconds.replace(",", ".") or 0)
        # Only the last part may have decimals.
        if minute > 60 or second > 60 or size % 1 or (seconds and minute % 1):
            return math.nan
        size = (size * 3600 + minute * 60 + second) / 3600
    return -size if sign == "-" or south_or_west else size


def all_degrees(cells: Sequence[str], role: str) -> np.ndarray:
    """The angles in a column, with NaN for what is none."""
    try:
        return np.array([cell.replace(",", ".").replace("_", "?") for cell in cells], dtype=float)
    except ValueError:
        return np.array([degrees(cell, role) for cell in cells])


def is_marked_angle(cell: str) -> bool:
    """Whether the cell is an angle that cannot be taken for a house number, a time or a plain number."""
    return len(cell) < 40 and bool(_MARKED.search(cell)) and not math.isnan(degrees(cell))


def halves(cell: str) -> tuple[str, str] | None:
    """The two coordinates in a cell such as `48.25, -1.54`; of a well-known-text point, y comes first."""
    if len(cell) > 120:
        return None
    if point := _POINT.fullmatch(cell):
        return point[2], point[1]
    for between in (r" ?[;/] ?", r", ", r",", r"(?<=[NS]) ", r" "):
        parts = [part.strip() for part in re.split(between, cell.strip("()[] "))]
        # Whole numbers would make a pair of every decimal comma.
        if (
            len(parts) == 2
            and re.search(r"\.|°|,.*,", cell)
            and not any(map(math.isnan, map(degrees, parts)))
        ):
            return parts[0], parts[1]
    return None


def is_pair(cell: str) -> bool:
    """Whether the cell plainly holds both coordinates; a space alone may be the file's separator."""
    return bool(re.search("[,;/(°]", cell) and halves(cell))


def look_like_degrees(pairs: np.ndarray) -> bool:
    """Whether points are in range in either order, finely given, and in a patch away from (0, 0)."""
    reach = np.sort(np.abs(pairs).max(axis=0))
    if not (reach[0] <= 90 and 1 < reach[1] <= 180):
        return False
    fine = np.mean(np.abs(pairs * 10 - np.rint(pairs * 10)) > 1e-6) > 0.5
    return bool(fine and np.hypot(*np.median(pairs, axis=0)) > 1.3 * np.ptp(pairs, axis=0).max())
