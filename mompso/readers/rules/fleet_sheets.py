"""A fleet table among a workbook's sheets, and its columns."""

import re

from mompso.errors import InputError, warn
from mompso.limits import MOST_SALESMEN
from mompso.readers.cells.durations import UNIT_WORDS
from mompso.readers.cells.labels import folded, listed, quoted
from mompso.readers.cells.loads import is_known
from mompso.readers.rules.fleet_headers import COLUMNS, fleet_role
from mompso.readers.tables.lists.columns import find_header
from mompso.readers.tables.lists.stop_rows import is_summary
from mompso.readers.tables.stated_rules import FLEET_SHEET, Column, StatedRules
from mompso.readers.tables.table import Row, Table

_TELLING = {"speed", "max_length", "min_stops", "max_stops"}
_UNIT = r"[-–]|[(\[].*[)\]]|km/h|mph|km|mi|h|h?h:mm"
_MOST_TITLE_ROWS = 12


def fleet_sheets(tables: list[Table]) -> list[Table]:
    """The sheets that are named like a fleet, or else those whose headers only a fleet has."""
    headed = {table: header for table in tables if (header := _header_in(table)) is not None}
    named = [table for table in headed if re.fullmatch(FLEET_SHEET, table.sheet)]
    return named or [
        table
        for table, at in headed.items()
        if find_header(table, {}) is None and _is_telling(table.head[at])
    ]


def take_fleet_sheet(
    tables: list[Table], beside: list[Table], chosen: dict[str, str], rules: StatedRules
) -> list[Table]:
    """Puts the fleet's sheet into `rules`, and returns the sheets that may hold the places."""
    sheets = fleet_sheets([*tables, *beside] if len(tables) > 1 else beside)
    others = [table for table in tables if table not in sheets]
    located = [table for table in tables if find_header(table, chosen) is not None]
    # The places to visit may be vehicles or teams themselves.
    if not others or (located and all(table in sheets for table in located)):
        return tables
    if sheets:
        rules.fleet_source = f"sheet {listed([table.sheet for table in sheets])}"
        try:
            rules.fleet = fleet_columns(one_of(sheets))
        except InputError as error:
            rules.faults["fleet"] = str(error)
    return others


def one_of(sheets: list[Table]) -> Table:
    """The only sheet that could be the fleet."""
    if len(sheets) > 1:
        names = listed([table.sheet for table in sheets], 12)
        raise InputError(f"Sheets {names} could each be the fleet; save that one as a file of its own.")
    return sheets[0]


def fleet_columns(table: Table) -> list[Column]:
    """The columns under the table's header."""
    at = _header_in(table)
    if at is None:
        first = f"among {listed(table.head[0].filled)}" if table.head else "in it"
        raise InputError(f"No column of a fleet was found {first}; head the columns with any of {COLUMNS}.")
    header, rows = table.head[at], list[Row]()
    for row in table.rows(at + 1):
        if any(row.cells[len(header.cells) :]):
            raise InputError(
                f"Row {row.number} has more cells than the header ({listed(row.cells, 7)}); give every "
                "column a header, and put quotation marks round a cell that holds the separator."
            )
        if len(rows) > MOST_SALESMEN:
            raise InputError(f"The fleet has more salesmen than the limit of {MOST_SALESMEN:,}; give fewer.")
        rows += [row] * (row.cells != header.cells and not row.cells[0].startswith(("# ", "//")))
    if len(rows) > 1 and all(map(_is_unit, rows[0].filled)):
        units = rows.pop(0)
        header = Row(header.number, [_with_unit(title, units.at(c)) for c, title in enumerate(header.cells)])
    if len(rows) > 1 and is_summary(Row(0, rows[-1].filled[:1])):
        last = rows.pop()
        warn(
            f"Row {last.number} ({quoted(last.filled[0])}) was taken for a row of totals, not for a salesman."
        )
    if not rows:
        raise InputError("The fleet has no salesmen; give a row for each under the header.")
    columns = [Column(title, [row.at(at) for row in rows]) for at, title in enumerate(header.cells)]
    return [column for column in columns if column.header] + _unheaded(columns)


def _is_unit(cell: str) -> bool:
    """A salesman may be called M."""
    return re.fullmatch(_UNIT, cell) is not None or is_known(cell) or (len(cell) > 1 and cell in UNIT_WORDS)


def _with_unit(title: str, unit: str) -> str:
    return f"{title} {unit}" if fleet_role(title) in ("speed", "capacity", "max_length") else title


def _unheaded(columns: list[Column]) -> list[Column]:
    """A first column without a header names the salesmen, unless it only numbers the rows."""
    first = columns[0]
    named = any(fleet_role(column.header) == "name" for column in columns)
    if first.header or named or all(cell.isdecimal() for cell in first.cells):
        return []
    return [first._replace(header="name")]


def _header_in(table: Table) -> int | None:
    """The row with the most roles. A title such as `Drivers` gives way to a `name` under it."""
    scores = [
        (
            len({fleet_role(cell) for cell in row.filled[:100]} - {"", "remark"}),
            "name" in map(folded, row.cells),
        )
        for row in table.head[:_MOST_TITLE_ROWS]
    ]
    return scores.index(max(scores)) if scores and max(scores)[0] else None


def _is_telling(header: Row) -> bool:
    roles = set(map(fleet_role, header.filled[:100]))
    return bool(roles & _TELLING) or any(re.search("(?i)capacit|shift", cell) for cell in header.filled)
