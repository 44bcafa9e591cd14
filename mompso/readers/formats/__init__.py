"""The table of formats. They are told by content, never by a file's ending.

A format is a module with `recognises(source) -> bool` and `content_of(source) -> Content`. It recognises its
own by `first_bytes`, `start` or `value`, none of which loads a large table.
"""

from importlib import import_module

from mompso.errors import InputError, warn
from mompso.readers.encoding import WESTERN
from mompso.readers.formats.content import Content
from mompso.readers.source import Source

# The first that recognises an input reads it, so the particular stand before the general.
FORMATS = (
    "npy",
    "maps.kmz",
    "maps.kml",
    "maps.gpx",
    "unread",
    "workbook",
    "tsplib.library",
    "tsplib.one_line_header",
    "benchmarks.solomon",
    "benchmarks.cordeau",
    "maps.geojson",
    "services.google_distance_matrix",
    "services.google_routes",
    "services.valhalla",
    "services.graphhopper",
    "services.openrouteservice",
    "services.osrm",
    "vroom.request",
    "documents.document",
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
