"""Prints a workbook's sheets as lines of JSON. It runs as a script, and imports nothing of mompso.

calamine lays a sheet out in full, so one stray cell far from the table can ask for gigabytes, and it aborts
if it gets none. So it has a process of its own, with a cap on memory where the system has one.
"""

import datetime
import io
import json
import re
import sys
from contextlib import suppress

_ROWS_A_LINE = 100


def main(wanted: str | None, fleet_sheet: str, most_cells: int, most_memory: int) -> None:
    """Reads the workbook from standard input. An object starts each sheet, and lists hold its rows."""
    with suppress(ImportError, OSError, ValueError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_memory, most_memory))
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    print(json.dumps(names))
    chosen = visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    if wanted is not None:
        chosen = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
        chosen = chosen or [name for number, name in enumerate(names, 1) if str(number) == wanted]
    encode = json.JSONEncoder(default=_as_text).encode
    for name in chosen + [name for name in visible if name not in chosen and re.fullmatch(fleet_sheet, name)]:
        sheet = book.get_sheet_by_name(name)
        if sheet.end is None:
            continue
        most_cells -= (sheet.end[0] + 1) * (sheet.end[1] + 1)
        if most_cells < 0:
            raise MemoryError
        print(encode({"sheet": name, "chosen": name in chosen}))
        rows = sheet.to_python(skip_empty_area=False)
        for start in range(0, len(rows), _ROWS_A_LINE):
            print(encode(rows[start : start + _ROWS_A_LINE]))


def _as_text(value: object) -> str:
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(value)


if __name__ == "__main__":
    main(*json.loads(sys.argv[1]))
