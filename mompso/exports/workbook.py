"""A plan as a workbook: an overview, and a sheet for each salesman."""

import io
from functools import cache
from typing import Any

from mompso.errors import warn
from mompso.exports.clock import DAY, Clock
from mompso.exports.sheets import Cell, Number, RouteSheets, Table, Time
from mompso.files import PathLike, replacing
from mompso.results.setting import Setting
from mompso.results.solution import Solution

# In characters. Longer text is wrapped.
_WIDEST_COLUMN = 45
_LONGEST_CELL = 32_767
_A4 = 9


def write_workbook(setting: Setting, solution: Solution, clock: Clock | None, path: PathLike) -> None:
    """Each row of a salesman's sheet names the salesman, so that `--current` reads it back, edited or not."""
    import xlsxwriter

    sheets, content = RouteSheets(setting, solution, clock), io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        style = cache(lambda **look: book.add_format({"valign": "top", **look}))
        _fill(book.add_worksheet("Overview"), sheets.overview(), style, summed=True)
        for number, route in enumerate(sheets.routes, 1):
            positions = _positions(setting, [visit.place for visit in route])
            table: Table = {"Salesman": [Number(number)] * len(route)}
            table |= sheets.sheet(route, reserved=[*table, *positions]) | positions
            _fill(book.add_worksheet(f"Salesman {number}"), table, style)
    with replacing(path) as scratch:
        scratch.write_bytes(content.getvalue())


def _positions(setting: Setting, places: list[int]) -> Table:
    """Latitude and longitude to about a metre, for a driver's navigation."""
    if setting.coordinates is None or not setting.geographic:
        return {}
    axes = zip(("Latitude", "Longitude"), setting.coordinates[places].T.tolist())
    return {header: [Number(degrees, 5) for degrees in axis] for header, axis in axes}


def _fill(sheet: Any, table: Table, style: Any, summed: bool = False) -> None:
    for column, (header, cells) in enumerate(table.items()):
        side = (
            {"align": "left", "indent": 1}
            if all(isinstance(cell, str) for cell in cells)
            else {"align": "right"}
        )
        _write(sheet, 0, column, header, style, bold=True, bottom=1, bg_color="#eef0f3", **side)
        for row, cell in enumerate(cells, 1):
            emphasis = {"bold": True, "top": 1} if summed and row == len(cells) else {}
            _write(sheet, row, column, cell, style, **side, **emphasis)
        widest = max(len(line) for cell in (header, *cells) for line in str(cell).split("\n"))
        sheet.set_column(column, column, min(widest, _WIDEST_COLUMN) + 4)
    sheet.freeze_panes(1, 0)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    sheet.set_header("&L&A&RPage &P of &N")


def _write(sheet: Any, row: int, column: int, cell: Cell, style: Any, **look: object) -> None:
    if isinstance(cell, Number):
        shown = f"0.{'0' * cell.decimals}".removesuffix(".")
        sheet.write_number(row, column, round(cell.value, cell.decimals), style(num_format=shown, **look))
    elif isinstance(cell, Time):
        minute = cell.clock.minute(cell.length)
        shown = "hh:mm" + f'" +{minute // DAY}"' * (minute >= DAY) if cell.of_day else "[h]:mm"
        sheet.write_number(row, column, minute / DAY, style(num_format=shown, **look))
    else:
        # The text format keeps 007 and 3-4 as they are when somebody edits the cell, too.
        as_text = style(num_format="@", text_wrap=len(cell) > _WIDEST_COLUMN or "\n" in cell, **look)
        if len(cell) > _LONGEST_CELL:
            warn(f"A workbook's cell holds {_LONGEST_CELL:,} characters, so {cell[:20]!r}... is cut short.")
        if cell.startswith("<r>") and cell.endswith("</r>"):
            # XlsxWriter takes such text for its own markup, unless it comes in pieces.
            sheet.write_rich_string(row, column, cell[:1], cell[1:2], cell[2:_LONGEST_CELL], as_text)
        elif cell:
            sheet.write_string(row, column, cell.encode(errors="replace").decode(), as_text)
        else:
            sheet.write_blank(row, column, None, as_text)
