"""Numbers as people write them: with decimal commas, thousands separators and odd minus signs."""

import math
import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from mompso.errors import InputError
from mompso.readers.cells.labels import Exact, quoted

_SIGNS = str.maketrans({"−": "-", "–": "-", "‐": "-", "‒": "-", "’": "'", "٫": "."})
_PLAIN = re.compile(r"[-+]?(?:\d+(?:([.,])\d+|\.)?|([.,])\d+)(?:[eE][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?")
_DOUBTFUL = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_NEGATIVE = re.compile(r"\(([\d.,' ]+)\)|([\d.,' ]+)-")
_BATCHES_TO_JUDGE_BY = 200


def tidied(cell: str) -> str:
    """The cell with plain digits and spaces, and any minus sign in front."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell.translate(_SIGNS))
    # Spreadsheets mark a number as text with an apostrophe, or as ="7".
    cell = cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.removeprefix("'")
    negative = _NEGATIVE.fullmatch(cell) if cell.endswith((")", "-")) else None
    return f"-{(negative[1] or negative[2]).strip()}" if negative else cell


def is_number(cell: str) -> bool:
    """Whether the cell is a number in any spelling."""
    if _PLAIN.fullmatch(cell):
        return True
    if not cell or cell[0].isalpha():
        return False
    cell = tidied(cell)
    return bool(_PLAIN.fullmatch(cell) or _GROUPED.fullmatch(cell))


def plain_number(cell: str) -> float:
    """The value of a cell that cannot hold thousands, or NaN."""
    cell = tidied(cell)
    return float(cell.replace(",", ".")) if _PLAIN.fullmatch(cell) else math.nan


def _parsed(line: str, separator: str) -> np.ndarray | None:
    if not line or line.isspace():
        return None
    try:
        values = np.loadtxt([line], delimiter=None if separator == " " else separator, comments=None, ndmin=1)
    except ValueError:
        return None
    return None if np.isinf(values).any() else values


def _with_gaps_filled(line: str, separator: str) -> str:
    """Writes nan for each blank or dash."""
    if not line:
        return line
    line = f"{separator}{line}{separator}"
    for blank in [""] * (separator != " ") + ["-"] * ("-" in line):
        gap, filled = f"{separator}{blank}{separator}", f"{separator}nan{separator}"
        # Neighbours share a separator, so one pass fills only every other one.
        shorter, line = len(line), line.replace(gap, filled)
        if len(line) > shorter + len("nan"):
            line = line.replace(gap, filled)
    return line[1:-1]


class Spelling:
    """Reads numbers that belong together, since only the others can tell what 1,234 means.

    Call `read` on each batch of cells and then `settle`, which corrects the batches in place.

    >>> spelling = Spelling(",")
    >>> values = spelling.read(["1,234", "2,000.5", "none"])
    >>> spelling.settle()
    >>> values.tolist()
    [1234.0, 2000.5, nan]
    """

    def __init__(self, separator: str) -> None:
        self._separator = separator
        self._has_gaps = False
        # By mark, a cell in which it surely is the decimal mark, surely groups thousands, or may be either.
        self._decimal: dict[str, str] = {}
        self._grouping: dict[str, str] = {}
        self._doubtful: dict[str, str] = {}
        self._batches: list[tuple[np.ndarray, dict[str, np.ndarray]]] = []

    def read(self, cells: Sequence[str]) -> np.ndarray:
        """The values of `cells`, with NaN for what is not a number."""
        doubts: dict[str, list[int]] = {}
        values = self._all_at_once(cells)
        if values is None:
            values = np.empty(len(cells))
            for index, cell in enumerate(cells):
                values[index], mark = self._one(cell)
                if mark:
                    doubts.setdefault(mark, []).append(index)
        self._batches.append((values, {mark: np.array(where, np.int32) for mark, where in doubts.items()}))
        return values

    def read_line(self, line: str) -> np.ndarray | None:
        """The values in a line if all are plain numbers or blanks, else None. They need no settling."""
        separator = self._separator
        marks = [mark for mark in ".," if mark != separator and mark in line]
        # numpy would take nan and inf for numbers.
        if len(marks) > 1 or not self._decimal.keys() >= set(marks) or "n" in line or "N" in line:
            return None
        line = (line.replace(",", ".") if marks == [","] else line).rstrip(f"{separator} \n")
        values = None if self._has_gaps else _parsed(line, separator)
        if values is None:
            self._has_gaps = True
            values = _parsed(_with_gaps_filled(line, separator), separator)
        if values is not None and len(self._batches) < _BATCHES_TO_JUDGE_BY:
            self._batches.append((values, {}))
        return values

    def settle(self) -> None:
        """Decides what the doubtful cells mean, or refuses them."""
        for mark in self._decimal.keys() & self._grouping.keys():
            raise InputError(
                f"{quoted(self._decimal[mark])} has {mark!r} as a decimal mark and "
                f"{quoted(self._grouping[mark])} as a thousands separator; write all numbers one way."
            )
        for mark, cell in self._doubtful.items():
            if mark in self._grouping:
                for values, doubts in self._batches:
                    if mark in doubts:
                        values[doubts[mark]] = np.rint(values[doubts[mark]] * 1000)
            elif mark not in self._decimal and not self._usually_decimal(mark):
                raise InputError(
                    f"{quoted(cell)} may mean {cell.replace(mark, '')} or {cell.replace(mark, '.')}0; save "
                    "the numbers without thousands separators, or with two or four decimals."
                )

    def _all_at_once(self, cells: Sequence[str]) -> np.ndarray | None:
        joined = "\0".join(cells)
        marks = [mark for mark in ".," if mark in joined]
        sure = all(mark in self._decimal for mark in marks) or all(type(c) is Exact or not c for c in cells)
        if "_" in joined or len(marks) > 1 or not sure:
            return None
        words = joined.replace(",", ".").split("\0") if marks == [","] else cells
        try:
            values = np.array([word or "nan" for word in words], dtype=float)
        except ValueError:
            return None
        values[np.isinf(values)] = math.nan
        return values if len(values) == len(cells) else None

    def _one(self, cell: str) -> tuple[float, str]:
        """The value, read with a doubtful mark as decimal, and that mark."""
        text = tidied(cell)
        if plain := _PLAIN.fullmatch(text):
            value, mark = float(text.replace(",", ".")), plain[1] or plain[2]
            if mark and not isinstance(cell, Exact):
                if _DOUBTFUL.fullmatch(text):
                    self._doubtful.setdefault(mark, text)
                    return value, mark
                self._decimal.setdefault(mark, text)
            return value if math.isfinite(value) else math.nan, ""
        if grouped := _GROUPED.fullmatch(text):
            self._grouping.setdefault(grouped[1], text)
            if grouped[2]:
                self._decimal.setdefault(grouped[2], text)
            return float(text.replace(grouped[1], "").replace(",", ".")), ""
        return math.nan, ""

    def _usually_decimal(self, mark: str) -> bool:
        """Whether custom makes `mark` decimal, and the other numbers do not speak against it, as 950 does."""
        if self._decimal or (mark == "," and self._separator != ";"):
            return False
        marked, whole = [np.empty(0)], [np.empty(0)]
        for values, doubts in self._batches[:_BATCHES_TO_JUDGE_BY]:
            where = doubts.get(mark, np.empty(0, int))
            marked.append(np.abs(values[where]))
            whole.append(np.abs(np.delete(values, where)))
        ours, others = np.concatenate(marked), np.concatenate(whole)
        others = others[(others > 0) & (others < 1000)]
        return not (len(ours) and len(others) and np.median(others) > 20 * np.median(ours))
