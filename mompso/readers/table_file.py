"""Any table that a user brings beside the places, such as today's plan: its header and its rows, as text."""

from collections.abc import Callable
from typing import NamedTuple

from mompso.errors import InputError
from mompso.files import PathLike
from mompso.readers.cells.labels import as_typed
from mompso.readers.file_bytes import blamed_on
from mompso.readers.formats import opened
from mompso.readers.source import Source
from mompso.readers.tables.table import Row, Table


class HeadedTable(NamedTuple):
    """A header and the rows under it, all of one width. `sheet` is blank unless it is a workbook's."""

    header: Row
    rows: list[Row]
    sheet: str


def read_tables(
    path: PathLike, *, encoding: str | None = None, is_header: Callable[[list[str]], bool] | None = None
) -> list[HeadedTable]:
    """The table in a text file, or one for each visible sheet of a workbook that holds something.

    Titles, empty rows and repeats of the header are left out. The header is the first row whose cells
    `is_header` accepts, or else the first that is about as full as the rows of the table.
    """
    with blamed_on(path):
        tables = [table for table in opened(Source(path, encoding=encoding)).tables if table.head]
        if not tables:
            raise InputError("There is no table in it; give a CSV file or a workbook.")
        return [_headed(table, is_header) for table in tables]


def _headed(table: Table, is_header: Callable[[list[str]], bool] | None) -> HeadedTable:
    counts = [len(row.filled) for row in table.head]
    usual = sorted(counts)[len(counts) // 2]
    start = next(index for index, count in enumerate(counts) if count >= usual or count > max(2, usual / 2))
    if is_header:
        start = next((index for index, row in enumerate(table.head) if is_header(row.cells)), start)
    header = table.head[start]
    rows = [header, *(row for row in table.rows(start + 1) if row.cells != header.cells)]
    width = max(len(row.cells) for row in rows)
    header, *rows = (Row(row.number, [as_typed(row.at(column)) for column in range(width)]) for row in rows)
    return HeadedTable(header, rows, table.sheet)
