"""A first or last row that has numbers, and is no place: research files start with a name and some counts."""

import re
from collections import deque
from collections.abc import Sequence
from itertools import pairwise

from mompso.errors import InputError, warn
from mompso.readers.cells.labels import listed
from mompso.readers.cells.numbers import is_number
from mompso.readers.tables.lists.stop_rows import is_summary
from mompso.readers.tables.place_names import may_be_depot
from mompso.readers.tables.table import Row, Table

_WHOLE = re.compile(r"-?\d{1,18}")
_FEWEST_OTHERS = 3


def check_outer_rows(table: Table, start: int) -> None:
    """Refuses a first or last row that is shaped unlike all the others, or warns where that is in doubt."""
    count, last = deque(enumerate(table.rows(start), 1), maxlen=1)[0]
    first, *inner = (row for row in table.head[start:] if row.number != last.number or count == 1)
    if len(inner) >= _FEWEST_OTHERS:
        _check(first, inner, str(count - 1) in first.cells, table.separator)
        _check(last, [first, *inner], False, table.separator)


def check_first_row(table: Table, start: int, count: int) -> None:
    """Under a header, a row is in doubt only if it counts the others."""
    first, *inner = table.head[start:]
    unlike = _has_word_for_number(first, inner) and all(map(_has_decimals, inner))
    if len(inner) >= _FEWEST_OTHERS and unlike and str(count - 1) in first.cells:
        _check(first, inner, True, table.separator)


def _check(row: Row, others: Sequence[Row], counts_the_others: bool, separator: str) -> None:
    """One sign may be chance, or mark the depot; it takes two to refuse."""
    numbers = list(filter(is_number, row.cells))
    if not numbers or not all(map(_WHOLE.fullmatch, numbers)):
        return
    if is_summary(row) or any(map(may_be_depot, row.cells)):
        return
    wider, worded = _has_other_width(row, others), _has_word_for_number(row, others)
    uncounted, whole = _breaks_count(row, others), all(map(_has_decimals, others))
    # In research files, which have spaces between their cells, a name or a -1 frames the nodes.
    frames = separator == " " and (worded or numbers[0].startswith("-"))
    shown = f"Row {row.number} ({listed(row.filled)}) is shaped unlike all the others"
    if (counts_the_others and (wider or worded or uncounted)) or (uncounted and (wider or whole or frames)):
        raise InputError(f"{shown}; remove it, or shape it like them if it is a place.")
    if worded or uncounted or (whole and counts_the_others):
        warn(f"{shown}, and was taken for a place; remove it if it is none.")


def _has_other_width(row: Row, others: Sequence[Row]) -> bool:
    widths = {len(other.filled) for other in others}
    return len(widths) == 1 and len(row.filled) not in widths


def _has_word_for_number(row: Row, others: Sequence[Row]) -> bool:
    return any(
        cell and not is_number(cell) and all(is_number(other.at(column)) for other in others)
        for column, cell in enumerate(row.cells)
    )


def _breaks_count(row: Row, others: Sequence[Row]) -> bool:
    """Whether the others count up from the start in their first column, and this row is not among them."""
    cells = [other.at(0) for other in others]
    if len(others[0].cells) < 3 or cells[0] not in ("0", "1") or not all(map(_WHOLE.fullmatch, cells)):
        return False
    if not all(int(b) == int(a) + 1 for a, b in pairwise(cells)):
        return False
    if row.number < others[0].number:
        return row.at(0) != str(int(cells[0]) - 1)
    return row.at(0).startswith("-")


def _has_decimals(row: Row) -> bool:
    return any(is_number(cell) and not _WHOLE.fullmatch(cell) for cell in row.cells)
