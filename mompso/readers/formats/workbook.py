"""xlsx, xls and ods workbooks, to a table for each sheet."""

import io
import json
import lzma
import os
import re
import subprocess
import sys
import zipfile
import zlib
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from mompso.errors import InputError
from mompso.limits import (
    MOST_WORKBOOK_BYTES,
    MOST_WORKBOOK_CELLS,
    MOST_WORKBOOK_MEMORY,
    MOST_WORKBOOK_SECONDS,
)
from mompso.readers.cells.labels import listed
from mompso.readers.file_bytes import measured
from mompso.readers.formats.content import Content
from mompso.readers.source import Source
from mompso.readers.tables.stated_rules import FLEET_SHEET
from mompso.readers.tables.table import Table

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = "The workbook is damaged or has a password; open it and save it again, or save it as CSV."
_ANY_ARCHIVE = "an archive, not a workbook; unpack it, or export the stops as xlsx or CSV"
# By how the name of a member ends.
_OTHER_ARCHIVES = {
    "word/document.xml": "a Word document; copy its table into a spreadsheet",
    "ppt/presentation.xml": "a PowerPoint file; copy its table into a spreadsheet",
    ".iwa": "an Apple Numbers file; export it as xlsx or CSV",
    ".npy": "an npz archive of arrays; save the one that is meant with numpy.save",
    ".shp": "an archive with a shapefile; export the points as GeoJSON, GPX, KML or CSV",
    ".pkl": "an archive with a Python pickle, which could run any code; export the data as CSV",
}


def recognises(source: Source) -> bool:
    """Tells by content, since many an `.xls` is text."""
    return source.first_bytes.startswith((_ZIP, _COMPOUND))


def content_of(source: Source) -> Content:
    """The sheet with that name or number, or else every visible sheet that holds something."""
    data, sheet = source.data, source.sheet
    if data.startswith(_ZIP):
        _check_archive(data)
    names, *lines = _printed(data, None if sheet is None else str(sheet)).splitlines()
    rows: dict[str, list[bytes]] = {}
    beside: dict[str, list[bytes]] = {}
    for line in lines:
        if line.startswith(b"{"):
            start = json.loads(line)
            current = (rows if start["chosen"] else beside)[start["sheet"]] = []
        else:
            current.append(line)
    if sheet is not None and not rows:
        raise InputError(
            f"Sheet {sheet!r} is empty or absent; choose one of {listed(json.loads(names), 12)}."
        )
    return Content(tables=_tables(rows), other_sheets=_tables(beside))


def _tables(sheets: dict[str, list[bytes]]) -> list[Table]:
    return [Table.of(partial(_rows, lines), name) for name, lines in sheets.items()]


def _rows(lines: list[bytes]) -> Iterator[list[object]]:
    for line in lines:
        yield from json.loads(line)


def _check_archive(data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            room = MOST_WORKBOOK_BYTES - sum(member.file_size for member in archive.infolist())
            names = [name.lower() for name in archive.namelist()]
            is_book = any(name.startswith(("xl", "content.xml")) for name in names)
            for member in archive.infolist() if room >= 0 and is_book else ():
                # A member that is longer than it claims fails its checksum here.
                with archive.open(member) as stream:
                    measured(stream, member.file_size)
    except (
        zipfile.BadZipFile,
        zlib.error,
        lzma.LZMAError,
        EOFError,
        OSError,
        RuntimeError,
        ValueError,
    ) as error:
        raise InputError(_DAMAGED) from error
    if room < 0:
        raise InputError(
            f"The file unpacks to over the limit of {MOST_WORKBOOK_BYTES // 10**6} MB; save the stops as CSV."
        )
    if not is_book:
        kinds = (kind for end, kind in _OTHER_ARCHIVES.items() if any(name.endswith(end) for name in names))
        raise InputError(f"This is {next(kinds, _ANY_ARCHIVE)}.")


def _printed(data: bytes, sheet: str | None) -> bytes:
    script = Path(__file__).with_name("workbook_process.py")
    settings = json.dumps([sheet, FLEET_SHEET, MOST_WORKBOOK_CELLS, MOST_WORKBOOK_MEMORY])
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(script), settings],
            input=data,
            capture_output=True,
            timeout=MOST_WORKBOOK_SECONDS,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, map(str, sys.path)))},
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise InputError("The workbook could not be opened in good time; save it as CSV.") from error
    if done.returncode and re.search(rb"MemoryError|memory allocation|limit exceeded", done.stderr):
        raise InputError(
            f"The workbook spans over the limit of {MOST_WORKBOOK_CELLS:,} cells; clear stray cells far "
            f"from the table, {'name one sheet with --sheet, ' * (sheet is None)}or save it as CSV."
        )
    if done.returncode:
        raise InputError(_DAMAGED) from RuntimeError(done.stderr.decode(errors="replace")[-500:])
    return done.stdout
