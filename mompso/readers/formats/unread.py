"""Formats that are recognised in order to be refused."""

import re

from mompso.errors import InputError
from mompso.readers.formats.content import Content
from mompso.readers.source import Source

_EXPORT = "export the stops or the costs as CSV"
_PANDAS = "load it with pandas, and save it as CSV or pass the DataFrame to mompso.read"
_MAP = "export the points as GeoJSON, GPX, KML or CSV"

_BY_BYTES = {
    rb"%PDF-": ("a PDF file", "give the spreadsheet that it was made from"),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP": (
        "a picture",
        "type the stops into a spreadsheet",
    ),
    rb"PAR1[\0-\x1f]": ("a Parquet file", _PANDAS),
    rb"ARROW1\0|FEA1\0": ("a Feather file", _PANDAS),
    rb"\x80[\x02-\x05]": ("a Python pickle, which could run any code", _EXPORT),
    rb"SQLite format 3\0": ("an SQLite database or a GeoPackage", _EXPORT),
    rb"\0\x01\0\0Standard (Jet|ACE)": ("an Access database", _EXPORT),
    rb"\0\0\x27\x0a": ("a shapefile", _MAP),
    rb"[\x03\x30\x83\x8b].[\x01-\x0c][\x01-\x1f]...\0": ("a dBASE table", _EXPORT),
    rb"\x89HDF\r\n": ("an HDF5 file", _EXPORT),
    rb"MATLAB \d\.\d MAT": ("a MATLAB file", _EXPORT),
    rb"(RDX\d\n)?X\n\0\0\0": ("a data file of R", _EXPORT),
    rb"\0\0\0.\n\tOSMHeader": ("an OpenStreetMap extract", _MAP),
    rb".{8}\.FIT": ("a Garmin FIT file", _MAP),
    rb"7z\xbc\xaf": ("a 7-Zip archive", "unpack it first"),
    rb"Rar!\x1a": ("a RAR archive", "unpack it first"),
    rb"\x28\xb5\x2f\xfd": ("a Zstandard archive", "unpack it first"),
    rb".{257}ustar[\0 ]": ("a tar archive", "unpack it first"),
    rb"\{\\rtf": ("a rich-text document", "save it as plain text"),
}
_BY_TEXT = {
    r"\s*<.*<Workbook\b": ("an Excel 2003 XML workbook", "open it and save it as xlsx"),
    r"\s*<.*<osm\b": ("OpenStreetMap XML", _MAP),
    r"\s*<.*<DistanceMatrixResponse\b": ("a distance matrix of Google's in XML", "ask for it as JSON"),
    r"(?i)\s*(?=<).*<(!doctype html|html|table)\b": ("a web page", "copy its table into a spreadsheet"),
    r"(?i)\s*<(\?xml|!doctype|\w+ xmlns|\w+>\s*<)": ("XML, but neither GPX nor KML", _EXPORT),
    r'\s*\{\s*"type"\s*:\s*"Topology"': ("TopoJSON", _MAP),
    r'\s*(\{"[^\n]*\}\n){2}': ("JSON Lines", "join the records into one list in square brackets"),
    r"\s*Route #1\s*:": ("a solution, with routes and no places", "give the instance that it belongs to"),
    r"\s*\d+[ \t]+\d+[ \t]+[01][ \t]*\n\s*0([ \t]+\d+){8}[ \t]*\n": (
        "an instance of Li and Lim's, with pickups and deliveries",
        "routes cannot keep such pairs, so give an instance in Solomon's format",
    ),
    r"(?i).*\bPROBLEM_FILE\s*=": ("a parameter file of LKH", "give the file that it names as PROBLEM_FILE"),
}
_CONTROL = re.compile("[\x01-\x08\x0e-\x19]")
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def recognises(source: Source) -> bool:
    """Whether the input is of a kind that is not read."""
    return _kind(source) is not None


def content_of(source: Source) -> Content:
    """Says what the input is."""
    kind, way_out = _kind(source) or ("", "")
    raise InputError(f"This is {kind}, and is not read; {way_out}.")


def _kind(source: Source) -> tuple[str, str] | None:
    data, text = source.first_bytes[:2000], source.start[:2000]
    if data.startswith(_WORKBOOKS):
        return None
    kinds = [kind for mark, kind in _BY_BYTES.items() if re.match(mark, data, re.S)]
    kinds += [kind for mark, kind in _BY_TEXT.items() if re.match(mark, text, re.S)]
    # Text in a wide encoding without a mark may look binary, until its encoding is named.
    is_wide = re.search("16|32", str(source.encoding))
    if not is_wide and (
        len(_CONTROL.findall(text)) > min(30, 2 + len(text) / 30) or text.strip("\0").count("\0") > 30
    ):
        kinds.append(("binary data, not text or a workbook", _EXPORT))
    return next(iter(kinds), None)
