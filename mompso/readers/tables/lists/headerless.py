"""Which column holds what in a list without a header that we know."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from mompso.errors import InputError, warn
from mompso.readers.cells.angles import all_degrees, is_marked_angle, is_pair, look_like_degrees
from mompso.readers.cells.labels import listed, quoted
from mompso.readers.cells.numbers import is_number, plain_number
from mompso.readers.tables.lists.columns import ListLayout, is_coordinate, layout_under
from mompso.readers.tables.lists.odd_rows import check_outer_rows
from mompso.readers.tables.roles import POSITION_ROLES, column_for
from mompso.readers.tables.table import Row, Table

_WORD = re.compile(r"[^\W\d]")


def guessed_layout(table: Table, chosen: dict[str, str], placed: bool) -> ListLayout:
    """The layout by `chosen` and by what the cells hold; coordinates may be absent if not `placed`."""
    head = table.head
    start = next((index for index, row in enumerate(head) if _count_coordinates(row) > 1), None)
    if start is None:
        if not placed and all(len(row.filled) == 1 for row in head):
            return ListLayout(None, 0, {"name": head[0].cells.index(head[0].filled[0])})
        raise lacking_coordinates(head[0], placed)
    rows = head[start:]
    numeric = [c for c in range(max(len(row.cells) for row in rows)) if _mostly_numbers(rows, c)]
    paired = [column for column, cell in enumerate(rows[0].cells) if is_pair(cell) and not _is_value(cell)]
    titles = {title for c in numeric + paired if start and _WORD.search(title := head[start - 1].at(c))}
    if len(titles) > 1 or (titles and paired):
        return layout_under(table, start - 1, chosen)
    check_outer_rows(table, start)
    roles = {role: column_for(role, wanted, None, rows) for role, wanted in chosen.items()}
    if len(paired) == 1 and not roles.keys() & POSITION_ROLES:
        roles |= {"lat": paired[0], "lon": paired[0]}
    texts = [c for c in range(len(rows[0].cells)) if c not in numeric and any(row.at(c) for row in rows)]
    free = [column for column in numeric if column not in roles.values()]
    located = bool(roles.keys() & POSITION_ROLES)
    if len(free) > 2 * (not located) and _are_ids([row.at(free[0]) for row in rows]):
        texts.append(free.pop(0))
    if "name" not in roles and (names := [column for column in texts if column not in roles.values()]):
        roles["name"] = names[0]
    if not located:
        if len(free) != 2:
            raise _undecided(rows, free, bool(chosen), placed)
        roles |= _axes(table, start, free, named="name" in roles, numbered=roles.get("name") in numeric)
    return ListLayout(None, _first_place(table, start), roles)


def lacking_coordinates(first: Row, placed: bool) -> InputError:
    """The error for a list with nothing that could be a position; one beside a matrix needs only names."""
    if not placed:
        return InputError(
            f"No names or coordinates were found in or under {listed(first.filled)}; head the column that "
            "names the places 'name'."
        )
    return InputError(
        f"No coordinates were found in or under {listed(first.filled)}, and addresses are not looked up; "
        "give each place a latitude and a longitude, or x and y, or give the distances with --matrix."
    )


def _undecided(rows: Sequence[Row], numeric: list[int], chosen: bool, placed: bool) -> InputError:
    """The example names the likeliest columns: those with decimals, and not one that may number the rows."""
    if len(numeric) < 2:
        return lacking_coordinates(rows[0], placed)
    fine = [c for c in numeric if any(re.search(r"\d[.,]\d", row.at(c)) for row in rows)]
    numbered = numeric[0] == 0 and len(numeric) > 2 and len({row.at(0) for row in rows}) == len(rows)
    a, b = (fine if len(fine) > 1 else numeric[numbered:])[:2]
    in_range = all(not abs(plain_number(row.at(c))) > 180 for row in rows for c in (a, b))
    example = f"lat={a + 1},lon={b + 1} or " * in_range + f"x={a + 1},y={b + 1}"
    how = "add to the columns that you named" if chosen else "say which is which with --columns"
    return InputError(f"There is no header, and {len(numeric)} columns hold numbers; {how}, as in {example}.")


def _count_coordinates(row: Row) -> int:
    return sum(_is_value(cell) or 2 * is_pair(cell) for cell in row.cells[:300])


def _is_value(cell: str) -> bool:
    return is_number(cell) or is_marked_angle(cell)


def _mostly_numbers(rows: Sequence[Row], column: int) -> bool:
    cells = [row.at(column) for row in rows]
    return 2 * sum(map(_is_value, cells)) > len(cells)


def _are_ids(cells: list[str]) -> bool:
    """Whole numbers that count up, or have leading zeros, or are all long and different."""
    if not all(re.fullmatch(r"\d{1,18}", cell) for cell in cells):
        return False
    numbers = list(map(int, cells))
    return (
        all(a < b for a, b in pairwise(numbers))
        or sorted(numbers) == list(range(min(numbers), min(numbers) + len(numbers)))
        or any(re.match(r"0\d", cell) for cell in cells)
    )


def _axes(table: Table, start: int, pair: list[int], *, named: bool, numbered: bool) -> dict[str, int]:
    """A name with two numbers in range is latitude, then longitude; two bare numbers are x and y."""
    plane, globe = dict(zip(("x", "y"), pair)), dict(zip(("lat", "lon"), pair))
    first = table.head[start]
    if any(is_marked_angle(first.at(column)) for column in pair):
        return dict(zip(("lon", "lat"), pair)) if re.search("[EW]", first.at(pair[0])) else globe
    if not named:
        return plane
    cells = list(zip(*((row.at(pair[0]), row.at(pair[1])) for row in table.rows(start))))
    points = np.column_stack([all_degrees(column, "") for column in cells])
    points = points[np.isfinite(points).all(axis=1)]
    inside = points[(np.abs(points) <= (90, 180)).all(axis=1)]
    if not len(inside):
        return plane
    if numbered or len(inside) < len(points):
        # One slip of the pen must be refused as such, not turn the whole list into x and y.
        return globe if len(inside) >= 0.75 * len(points) and look_like_degrees(inside) else plane
    if np.ptp(inside, axis=0).min() > 5 and not look_like_degrees(inside):
        warn(
            "The list has no header, and its numbers were read as latitude and longitude; if they are x and "
            f"y, give --columns x={pair[0] + 1},y={pair[1] + 1}."
        )
    return globe


def _first_place(table: Table, start: int) -> int:
    """Where the places start. A row above them may be a title, or a place that lacks its coordinates."""
    first = table.head[start]
    for index, row in enumerate(table.head[:start]):
        if row.filled[0].startswith(("#", "%", "//")):
            continue
        if len(row.filled) == 1 and row.filled[0].isdecimal():
            count = sum(1 for _ in table.rows(start))
            if row.filled[0] == str(count):
                continue
            raise InputError(
                f"Row {row.number} holds only {quoted(row.filled[0])}, and {count:,} places follow; "
                "complete or remove that row."
            )
        adjoins = first.number - row.number == start - index
        if adjoins and (len(row.cells) == len(first.cells) or is_coordinate(row.filled[-1])):
            return index
        warn(f"Row {row.number} ({listed(row.filled)}) has no coordinates, and was taken for a title.")
    return start
