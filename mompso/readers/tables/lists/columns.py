"""Which column of a list holds what: from its header, and from `--columns`."""

import math
from collections.abc import Sequence, Set
from dataclasses import dataclass

from mompso.errors import InputError
from mompso.readers.cells.angles import degrees, halves
from mompso.readers.cells.durations import seconds
from mompso.readers.cells.labels import folded, listed
from mompso.readers.cells.numbers import is_number
from mompso.readers.tables.headers import axes_in, strength
from mompso.readers.tables.roles import AXES, PLACE_ROLES, POSITION_ROLES, RULE_ROLES, column_for
from mompso.readers.tables.table import Row, Table


@dataclass(frozen=True)
class ListLayout:
    """A list's header if it has one, where in the table's head its places start, and each role's column."""

    header: Row | None
    start: int
    roles: dict[str, int]

    def title(self, column: int) -> str:
        """A column for a message: by its header, else by its number."""
        header = self.header.at(column) if self.header else ""
        return listed([header]) if header else f"column {column + 1}"


def is_coordinate(cell: str) -> bool:
    """Whether the cell is a number or an angle."""
    return is_number(cell) or not math.isnan(degrees(cell))


def find_header(table: Table, chosen: dict[str, str], placed: bool = True) -> int | None:
    """The place in the head of the row that names the coordinates, or just the names if not `placed`."""
    found, best = None, 0
    for index, row in enumerate(table.head):
        titles = [cell for cell in row.cells[:300] if cell and not is_number(cell)]
        named = sum(folded(header) in map(folded, titles) for header in chosen.values())
        known = {role for role in (*PLACE_ROLES, "pair") for cell in titles if strength(role, cell)}
        located = any(known | chosen.keys() >= set(pair) and known & set(pair) for pair in AXES)
        paired = _pair_column(row, table.head[index + 1 :]) is not None
        if len(row.filled) - len(titles) > 1:
            if best or index > 12:
                break
            # Most likely a place, though a header may hold years.
            if named < 2 and not any(known >= set(pair) for pair in AXES):
                continue
        score = 4 * named + 2 * (located or paired) + (not placed and "name" in known)
        # Of two such rows the lower is the header, unless it only gives the units.
        if score and (score := 10 * score + len(known)) > best:
            found, best = index, score
    return found


def layout_under(
    table: Table, index: int, chosen: dict[str, str], kept: Set[str] = frozenset()
) -> ListLayout:
    """The layout of a list whose header is at `index` in the head; no role is guessed for `kept` headers."""
    header, below = table.head[index], table.head[index + 1 :]
    if index and (above := table.head[index - 1]).number == header.number - 1 and len(above.filled) > 1:
        # Cells that are merged over two header rows keep their text in the upper one.
        width = max(len(above.cells), len(header.cells))
        gaps = [c for c in range(width) if not header.at(c) and any(row.at(c) for row in below)]
        if gaps and all(above.at(column) for column in gaps):
            header = Row(header.number, [header.at(c) or above.at(c) for c in range(width)])
    if _lacks_index_title(header, below):
        header = Row(header.number, ["", *header.cells])
    roles = {role: column_for(role, wanted, header, below) for role, wanted in chosen.items()}
    for pair in [pair for pair in AXES if roles.keys() & set(pair)] or AXES:
        found = {
            role: roles[role] if role in roles else _best(role, header, below, set(roles.values()))
            for role in pair
        }
        if None not in found.values():
            roles |= {role: column for role, column in found.items() if column is not None}
            break
    else:
        if not roles.keys() & POSITION_ROLES and (both := _pair_column(header, below)) is not None:
            roles |= {"lat": both, "lon": both}
    reserved = {column for column, title in enumerate(header.cells) if folded(title) in kept}
    for role in ("service", "name"):
        if (
            role not in roles
            and (column := _best(role, header, below, {*roles.values(), *reserved})) is not None
        ):
            roles[role] = column
    if (
        "name" not in roles
        and (column := _leading_text(below, roles, {*roles.values(), *reserved})) is not None
    ):
        roles["name"] = column
    return ListLayout(header, index + 1, roles)


def _best(role: str, header: Row, below: Sequence[Row], taken: Set[int]) -> int | None:
    scores = {}
    for column, title in enumerate(header.cells):
        if column not in taken and (score := strength(role, title)):
            cells = [cell for row in below if (cell := row.at(column))]
            if role == "name":
                scores[column] = (bool(cells), score > 3 or 2 * len(set(cells)) > len(below), score, -column)
            elif role != "service":
                scores[column] = (any(map(is_coordinate, cells)), True, score, 0)
            elif not cells or any(is_number(c) or ":" in c or seconds(c) >= 0 for c in cells):
                scores[column] = (bool(cells), True, score, 0)
    best = [column for column, score in scores.items() if score == max(scores.values())]
    if len(best) > 1 and scores[best[0]][0]:
        raise InputError(
            f"Columns {listed([header.cells[column] for column in best])} could each be {role}; choose with "
            f"--columns {role}=HEADER, or by the column's number."
        )
    return best[0] if best and (role != "name" or all(scores[best[0]][:2])) else None


def _pair_column(header: Row, below: Sequence[Row]) -> int | None:
    """The column that holds both coordinates in each cell."""
    for column, title in enumerate(header.cells[:300]):
        if title and strength("pair", title) and any(halves(row.at(column)) for row in below[:5]):
            return column
    return None


def longitude_first(title: str) -> bool:
    """Whether the header of a column of pairs puts the longitude first."""
    return axes_in(title)[:2] == ["lon", "lat"]


def _leading_text(below: Sequence[Row], roles: dict[str, int], taken: Set[int]) -> int | None:
    """A column of different texts to the left of the coordinates holds names, whatever its header."""
    for column in range(min((roles[role] for role in roles if role not in RULE_ROLES), default=0)):
        cells = [row.at(column) for row in below]
        if column not in taken and 2 * len({cell for cell in cells if cell and not is_number(cell)}) > len(
            cells
        ):
            return column
    return None


def _lacks_index_title(header: Row, below: Sequence[Row]) -> bool:
    """R numbers the rows, and gives that column no header."""
    return len(below) > 1 and all(
        len(row.filled) == len(row.cells) == len(header.cells) + 1 and row.cells[0] == str(number)
        for number, row in enumerate(below, 1)
    )
