"""The rows of a list that are places. None is left out unless it plainly is something else."""

import math
import re
from dataclasses import dataclass

from mompso.errors import InputError, warn
from mompso.limits import MOST_PLACES
from mompso.readers.cells.labels import listed, quoted
from mompso.readers.cells.numbers import is_number, plain_number
from mompso.readers.tables.headers import strength, time_unit, vocabulary, words_of
from mompso.readers.tables.lists.columns import ListLayout
from mompso.readers.tables.table import Row, Table

_TOTAL = vocabulary("total totals grandtotal sum summe gesamt somme totale totaal suma итого 合计 合計")
_MEAN = vocabulary("average avg mean mittelwert durchschnitt moyenne promedio média")
_UNITS = vocabulary("deg degree degrees decimal dd grad wgs 84 n e m km mi ft metres meters unit units")
_UNIT = re.compile(r"°|[(\[].*[)\]]")


@dataclass(frozen=True)
class StopRows:
    """Each place's row number, name (blank if it has none) and cells by column; time units by column.

    `misshapen` says by row number what is wrong with the rows that could not be split into their columns.
    """

    numbers: list[int]
    names: list[str]
    cells: dict[int, list[str]]
    units: dict[int, str]
    misshapen: dict[int, str]

    def called(self, index: int) -> str:
        """A row for a message."""
        return called(self.numbers[index], self.names[index])


def called(number: int, name: str) -> str:
    """A row for a message."""
    return f"Row {number}" + (f" ({quoted(name)})" if name else "")


def stop_rows(table: Table, layout: ListLayout, columns: set[int]) -> StopRows:
    """Collects `columns` from every row under the header."""
    axes = [column for role, column in layout.roles.items() if role not in ("name", "service")]
    header, start, units = layout.header, layout.start, {}
    if header and start < len(table.head) and _gives_units(table.head[start], layout, axes):
        units = {column: time_unit(cell) for column, cell in enumerate(table.head[start].cells)}
        start += 1
    widths = [len(row.cells) for row in table.head[start:]]
    width = len(header.cells) if header else max(set(widths), key=widths.count)
    numbers: list[int] = []
    misshapen: dict[int, str] = {}
    cells: dict[int, list[str]] = {column: [] for column in columns}
    for row in table.rows(start):
        if (header and row.cells == header.cells) or (axes and _is_remark(row, table.separator)):
            continue
        if len(row.cells) != width and table.separator:
            if fault := _width_fault(row, width, axes, table.separator):
                misshapen[row.number] = fault
            if width - 1 not in layout.roles.values():
                row = _with_last_cell_whole(row, width, table.separator)
        if len(numbers) == MOST_PLACES:
            raise InputError(f"There are more places than the limit of {MOST_PLACES:,}; split them up.")
        numbers.append(row.number)
        last = row
        for column, collected in cells.items():
            collected.append(row.at(column))
    if len(numbers) > 2 and _is_total(last, [cells[column] for column in axes]):
        warn(f"Row {last.number} ({quoted(last.filled[0])}) was taken for a row of totals, not for a stop.")
        numbers, cells = numbers[:-1], {column: kept[:-1] for column, kept in cells.items()}
    if not numbers:
        raise InputError("The list has 0 places; it needs a depot and at least one stop.")
    names = cells[layout.roles["name"]] if "name" in layout.roles else [""] * len(numbers)
    return StopRows(numbers, names, cells, units, misshapen)


def _gives_units(row: Row, layout: ListLayout, axes: list[int]) -> bool:
    """Whether the row under the header holds units, and is not a place that lacks its coordinates."""
    if not axes or any(re.search(r"\d", cell.replace("84", "")) or is_number(cell) for cell in row.cells):
        return False
    if "name" in layout.roles and not words_of(row.at(layout.roles["name"])):
        return all(map(row.at, axes))
    return all(
        _UNIT.fullmatch(cell := row.at(column)) or strength(role, cell) or _UNITS & set(words_of(cell)[-1:])
        for role, column in layout.roles.items()
        if column in axes
    )


def _is_remark(row: Row, separator: str) -> bool:
    if separator == " ":
        return row.cells[0].partition(" ")[0] in ("#", "//")
    return len(row.cells) == 1 and row.cells[0].startswith(("# ", "//"))


def _width_fault(row: Row, width: int, axes: list[int], separator: str) -> str:
    """A separator inside a name or a number moves the cells after it, and they may still be numbers."""
    extra = [cell for cell in row.cells[width:] if cell]
    unmoved = all(re.search(r"\d[.,°]\d", row.at(column)) for column in axes) and bool(axes)
    if separator == " ":
        sound = not row.at(max(axes, default=0)) or (unmoved and not any(map(is_number, extra)))
    else:
        sound = not extra or (not is_number(extra[-1]) and (unmoved or separator != ","))
    if sound:
        return ""
    return (
        f"Row {row.number} has {len(row.cells)} cells instead of {width} ({listed(row.cells, 7)}); put "
        f"quotation marks round any name or number that holds {separator!r}, and give every column a header"
    )


def _with_last_cell_whole(row: Row, width: int, separator: str) -> Row:
    """An address in the last column may have run over at its commas."""
    last = f"{separator.strip()} ".join(filter(None, row.cells[width - 1 :]))
    return Row(row.number, [*map(row.at, range(width - 1)), last])


def is_summary(row: Row) -> bool:
    """Whether a cell of the row says `Total` or `Average`."""
    return any("".join(words_of(cell)) in _TOTAL | _MEAN for cell in row.filled)


def _is_total(row: Row, axes: list[list[str]]) -> bool:
    def sums_up(cells: list[str]) -> bool:
        last, total = plain_number(cells[-1]), sum(map(plain_number, cells[:-1]))
        averaged = any("".join(words_of(cell)) in _MEAN for cell in row.filled)
        return math.isclose(last, total / (len(cells) - 1) if averaged else total, rel_tol=1e-3)

    return (
        is_summary(row)
        and bool(axes)
        and all(not cells[-1] or "".join(words_of(cells[-1])) in _TOTAL or sums_up(cells) for cells in axes)
    )
