"""Formats that are recognised in order to be refused."""

import re

from mompso.errors import InputError
from mompso.readers.formats.content import Content
from mompso.readers.source import Source
from mompso.readers.tables.kinds import KINDS


def recognises(source: Source) -> bool:
    """Whether the input is of a kind that is not read."""
    return bool(_refusal(source.text))


def content_of(source: Source) -> Content:
    """Says what the input is."""
    raise InputError(_refusal(source.text))


def _refusal(text: str) -> str:
    if text.startswith("%PDF") or len(re.findall("[\x01-\x08\x0e-\x19]", text[:2000])) > 30:
        return f"This is not text or a workbook; {KINDS}."
    if re.match(r"\s*<(\?xml|!doctype|html|table|kml|gpx)", text[:1000], re.I):
        return "This is a web page or XML; open it in a spreadsheet or a map, and save it as CSV."
    return ""
