"""A plan as a workbook: an overview, and a sheet for each salesman."""

import io
import re
from functools import cache
from itertools import count
from typing import Any

from mompso.decisions.words import salesman_title
from mompso.errors import warn
from mompso.exports.clock import DAY, Clock
from mompso.exports.sheets import Cell, Number, RouteSheets, Table, Time
from mompso.files import PathLike, replacing
from mompso.results.setting import Setting
from mompso.results.solution import Solution
from mompso.text import plain

# In characters. Longer text is wrapped.
_WIDEST_COLUMN = 45
_LONGEST_CELL = 32_767
_A4 = 9
_LONGEST_TITLE = 31


def write_workbook(setting: Setting, solution: Solution, clock: Clock | None, path: PathLike) -> None:
    """Each row of a salesman's sheet names the salesman, so that `--current` reads it back, edited or not."""
    import xlsxwriter

    sheets, content = RouteSheets(setting, solution, clock), io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        style = cache(lambda **look: book.add_format({"valign": "top", **look}))
        _fill(book.add_worksheet("Overview"), sheets.overview, style, summed=True)
        for index, (route, title) in enumerate(zip(sheets.routes, _titles(setting, len(sheets.routes)))):
            positions = _positions(setting, [visit.place for visit in route])
            table: Table = {"Salesman": [sheets.salesman(index)] * len(route)}
            table |= sheets.sheet(route, reserved=[*table, *positions]) | positions
            _fill(book.add_worksheet(title), table, style)
    with replacing(path) as scratch:
        scratch.write_bytes(content.getvalue())


def _titles(setting: Setting, routes: int) -> list[str]:
    """The salesmen's names as Excel takes them for sheets: short, distinct, and without some signs."""
    taken, titles = {"", "overview", "history"}, []
    for route in range(routes):
        name = re.sub(r"[\[\]:*?/\\]", " ", plain(salesman_title(setting.rules, route)))
        # Excel counts a letter beyond the basic plane as two.
        title = name.encode("utf-16-le")[: 2 * _LONGEST_TITLE].decode("utf-16-le", "ignore").strip("' ")
        marks = (f"{name[:10]} ({number})".lstrip("' ") for number in count(route + 1))
        while title.lower() in taken:
            title = next(marks)
        taken.add(title.lower())
        titles.append(title)
    return titles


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
        shown = "hh:mm" + f'" {minute // DAY:+}"' * bool(minute // DAY) if cell.of_day else "[h]:mm"
        # Excel cannot show a negative time.
        sheet.write_number(row, column, max(minute, minute % DAY) / DAY, style(num_format=shown, **look))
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
