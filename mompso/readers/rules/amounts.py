"""A column of demands or capacities, in one unit."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mompso.errors import InputError
from mompso.limits import LARGEST_NUMBER
from mompso.readers.cells.labels import Exact, quoted
from mompso.readers.cells.loads import factor, is_known, load_unit, number_and_unit, usual_unit
from mompso.readers.cells.numbers import Spelling, tidied
from mompso.readers.tables.stated_rules import Column, StatedRules

_BLANK = r"(?i)[-–—]?|n/?a|nan|none|null|inf|unlimited|no limit"

_DECIMAL = r"([.,])(?:\d\d?|\d{4,})$|(?:^0|\d{4})([.,])\d"


class Amounts(NamedTuple):
    """NaN for a blank. `faults` has, by index, what a sentence says after naming the row."""

    values: np.ndarray
    unit: str
    faults: dict[int, str]
    converted: bool


def is_blank(cell: str) -> bool:
    """Whether a cell gives no number, and does not mean to."""
    return re.fullmatch(_BLANK, cell) is not None


def read_amounts(column: Column, style: StatedRules, unit: str = "") -> Amounts:
    """The amounts in `unit`, or else in the header's, or else in the cells' own."""
    cells = column.cells
    parts = {index: number_and_unit(cell) for index, cell in enumerate(cells) if not is_blank(cell)}
    read = {index: part for index, part in parts.items() if part}
    faults = {index: _way_out(cells[index]) for index in parts.keys() - read.keys()}
    values = np.full(len(cells), np.nan)
    values[list(read)] = numbers_in([number for number, _ in read.values()], style)
    named = list(dict.fromkeys(own for _, own in read.values() if own))
    usual = load_unit(column.header) or (named[0] if len(named) == 1 and is_known(named[0]) else "")
    target = unit or usual or (usual_unit(named[0]) if len(named) > 1 else "".join(named))
    for index, (_, own) in read.items():
        size = factor(own or usual, target) if own or usual else None if named and values[index] else 1.0
        if size is not None:
            values[index] = values[index] if size == 1 else float(f"{values[index] * size:.12g}")
        elif own or usual:
            faults[index] = f"it cannot be turned into {target}, and routes can keep one kind of load"
        else:
            faults[index] = f"others are in {' and '.join(named[:3])}, so give its unit too"
        if not 0 <= values[index] <= LARGEST_NUMBER:
            faults[index] = "give 0 or more" + ", as pickups are not planned" * bool(values[index] < 0)
    said = {
        index: f"has {quoted(cells[index])} under {quoted(column.header)}; {way_out}"
        for index, way_out in sorted(faults.items())
    }
    return Amounts(values, target, said, converted=len(named) > 1)


def numbers_in(cells: Sequence[str], style: StatedRules) -> np.ndarray:
    """The cells' values. Whether 1.200 is a thousand and more is told by the file's other numbers too."""
    spelling = Spelling(style.separator)
    values = spelling.read(cells)
    texts = {tidied(cell) for cell in cells if not isinstance(cell, Exact)}
    decimals = {sure[1] or sure[2] for text in texts if (sure := re.search(_DECIMAL, text))}
    if decimals == {","} or (style.decimal_comma and not decimals):
        spelling.read(["1.000,5"])
    elif decimals == {"."} or (style.separator == "," and not decimals):
        spelling.read(["1,000,000"])
    # Whoever writes a fraction as 1.200 writes 15 as 15.000.
    if not decimals and not style.decimal_comma and any(re.fullmatch(r"[1-9]\d*", text) for text in texts):
        for text in sorted(text for text in texts if re.fullmatch(r"[1-9]\d{0,2}\.\d\d0", text)):
            raise InputError(
                f"{quoted(text)} may mean {text.replace('.', '')} or {float(text):g}; save the numbers "
                "without thousands separators."
            )
    spelling.settle()
    return values


def _way_out(cell: str) -> str:
    parts = re.split(r" ?[|;/+] ?|, ", cell.strip("[]()"))
    if len(parts) > 1 and all(map(number_and_unit, parts)):
        return "give one number, as routes cannot keep several kinds of load"
    return "give a number"
