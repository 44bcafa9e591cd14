"""Whether a table is a matrix, and where its labels are."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from mompso.errors import InputError
from mompso.readers.cells.labels import listed
from mompso.readers.cells.numbers import is_number, plain_number
from mompso.readers.tables.matrices.matching import key
from mompso.readers.tables.table import HEAD_ROWS, Row, Table

# What people write for a cost that needs no saying.
BLANKS = frozenset(("", "-", "--", "–", "—", "x", "X", "*", "/", "\\", "."))
# A spreadsheet's #N/A or #DIV/0! starts a row of costs, not a remark.
_REMARK = re.compile(r"#(?!N/A$|[A-Z/0]+[!?]$)")
_WIDEST_LIST = 30


@dataclass(frozen=True)
class Frame:
    """The row of column labels, the column of row labels, and where in the head the costs start."""

    header: Row | None
    label_column: int | None
    start: int


def labelled_frame(table: Table) -> Frame | None:
    """The frame of a matrix in which one row and one column name the same places."""
    head = table.head
    for index, header in enumerate(head[:15]):
        below = head[index + 1 :]
        if len(header.filled) < 2 or len(below) < 2:
            continue
        titles = set(map(key, header.filled))
        worded = sum(not (is_number(cell) or cell in BLANKS) for cell in header.cells[:50]) > 1
        for column in dict.fromkeys((0, 1, 2, len(header.cells) - 1) if worded else (0, 1)):
            labels = {key(row.at(column)) for row in below}
            shared = len(titles & labels)
            if shared < 2 or 2 * shared < min(len(below), len(titles)) or 2 * len(labels) <= len(below):
                continue
            if worded or _numbers_are_labels(header, below, column):
                return Frame(header, column, index + 1)
        if sum(map(is_number, header.cells[:50])) > 2:
            break
    return None


def _numbers_are_labels(header: Row, below: Sequence[Row], column: int) -> bool:
    """The first row of any symmetric matrix equals its first column, so the corner has to tell."""
    corner, labels = header.at(column), [cell for cell in header.cells[column + 1 :] if cell]
    if any(header.cells[:column]) or not all(re.fullmatch(r"\d{1,18}(\.0+)?", label) for label in labels):
        return False
    if is_number(corner) or len(set(labels)) < len(labels):
        return False
    diagonal = {row.at(column + 1 + index) for index, row in enumerate(below)}
    if corner not in diagonal or counts_up(labels):
        return len(labels) >= len(below) - 1
    numbers = list(map(plain_number, labels))
    costs = [
        cost for row in below[:5] for cell in row.cells[column + 1 :] if (cost := plain_number(cell)) > 0
    ]
    if len(labels) > 3 and (numbers == sorted(numbers) or min(numbers) > 3 * max(costs, default=0)):
        raise InputError(
            f"Row {header.number} ({listed(labels)}) may hold labels or costs; write 'id' in its first cell "
            "if they are labels, or 0 all along the diagonal if they are costs."
        )
    return False


def counts_up(labels: Sequence[str]) -> bool:
    """Whether numbers are plainly labels: 0, 1, 2 or 101, 102, 103, or with leading zeros."""
    numbers = list(map(plain_number, labels))
    if len(labels) < 2 or not all(number.is_integer() for number in numbers):
        return False
    steady = all(b == a + 1 for a, b in pairwise(numbers)) and (len(labels) > 3 or numbers[0] < 2)
    return steady or any(re.match(r"0\d", label) for label in labels)


def frame_of(table: Table) -> Frame:
    """The frame of a table that is known to be a matrix."""
    if frame := labelled_frame(table):
        return frame
    head = table.head
    start = next((index for index, row in enumerate(head) if _has_costs(row)), None)
    if start is None:
        raise InputError("No matrix was found; give a row of numbers for each place.")
    if len(head) > start + 1 and _is_count(head[start], head[start + 1]):
        start += 1
    body = head[start:]
    first = _left_edge(body)
    worded = 2 * sum(not is_number(row.at(first)) and row.at(first) not in BLANKS for row in body) > len(body)
    # The first place of a lower triangle has no costs, and perhaps a name.
    if start and sum(cell not in BLANKS for cell in head[start - 1].cells) == worded:
        lone = sum(map(is_number, body[0].cells)) == 1 and plain_number(body[0].at(first + worded)) > 0
        start -= lone
    width = max(len(row.filled) for row in body) - worded
    header = head[start - 1] if start and len(head[start - 1].filled) >= max(2, width) else None
    if not header and len(body) > 3 and counts_up(body[0].filled) and _on_diagonal(body[1:], first + worded):
        header, start, body = body[0], start + 1, body[1:]
    numbered = counts_up([row.at(first) for row in body]) and _on_diagonal(body, first + 1)
    return Frame(header, first if worded or numbered else None, start)


def looks_like_matrix(table: Table) -> bool:
    """Whether a table without a list's header is about square, and too wide or too regular for a list."""
    body = [row for row in table.head if _has_costs(row)]
    counts = [sum(map(is_number, row.cells[:100])) for row in body]
    width = max(counts, default=0)
    if width > _WIDEST_LIST or (width > 4 and len(body) <= width + 3):
        return True
    if len(body) < 2 or len(body) > width + 2 or len(table.head) == HEAD_ROWS:
        return False
    if len(body) > 2 and {b - a for a, b in pairwise(counts)} in ({1}, {-1}) and min(counts) == 1:
        return True
    frame = frame_of(table)
    body = table.head[frame.start :]
    first = _left_edge(body) if frame.label_column is None else frame.label_column + 1
    square = all(not any(row.cells[first + len(body) :]) for row in body) and width >= len(body) - 1
    above = [not all(map(is_nil, row.cells[first + index :])) for index, row in enumerate(body)]
    # A short list may start at (0, 0), but no first place is 0 away from all others, except in a triangle.
    return square and _on_diagonal(body, first) and (above[0] or (len(body) > 2 and not any(above)))


def _left_edge(rows: Sequence[Row]) -> int:
    return min(row.cells.index(row.filled[0]) for row in rows)


def _has_costs(row: Row) -> bool:
    return any(map(is_number, row.cells)) and not _REMARK.match(row.filled[0])


def _is_count(row: Row, following: Row) -> bool:
    """Research files often start with the number of places."""
    size = str(len(following.filled))
    return row.filled == [size] and size not in ("1", "2")


def is_nil(cell: str) -> bool:
    """Whether a cell holds what people write on the diagonal."""
    return cell in BLANKS or plain_number(cell) == 0 or cell.lower() in ("inf", "nan", "na", "n/a", "#n/a")


def _on_diagonal(rows: Sequence[Row], first: int) -> bool:
    """Whether a diagonal that starts in column `first` holds nothing, or one number made of nines."""
    cells = [row.at(first + index) for index, row in enumerate(rows)]
    return all(map(is_nil, cells)) or (len(set(cells)) == 1 and cells[0].startswith(("999", "1000")))
