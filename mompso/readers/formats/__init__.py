"""The table of formats. They are told by content, never by a file's ending.

A format is a module with `recognises(source) -> bool` and `content_of(source) -> Content`.
"""

from importlib import import_module

from mompso.errors import InputError, warn
from mompso.readers.encoding import WESTERN
from mompso.readers.formats.content import Content
from mompso.readers.source import Source

# The first that recognises an input reads it. Those that look at bytes stand before those that need text.
FORMATS = (
    "workbook",
    "tsplib.library",
    "unread",
    "maps.geojson",
    "services.osrm",
    "document",
    "values",
    "delimited",
)


def opened(source: Source) -> Content:
    """The content of a file or a Python value."""
    for name in FORMATS:
        module = import_module(f"{__name__}.{name}")
        if module.recognises(source):
            break
    if source.sheet is not None and name != "workbook":
        raise InputError("--sheet is for workbooks, and this is none; leave it out.")
    content: Content = module.content_of(source)
    if (guess := source.guessed_encoding) and content.instance is None:
        way_out = "if names look wrong, give --encoding"
        content.notes.append(f"Encoding: taken to be {guess}; {way_out}")
        if guess != WESTERN:
            warn(f"{source.name} is not UTF-8, and was read as {guess}; {way_out}.")
    return content
