"""A JSON object or a dictionary of the user's own design."""

from typing import Any

from mompso.errors import InputError
from mompso.readers.cells.labels import quoted
from mompso.readers.formats import values
from mompso.readers.formats.content import Content
from mompso.readers.source import Source
from mompso.readers.tables.table import Table


def recognises(source: Source) -> bool:
    """Whether the value has keys."""
    return isinstance(source.value, dict)


def content_of(source: Source) -> Content:
    """The list of places among the keys."""
    return Content(tables=[_places(source.value)])


def _places(value: dict[str, Any]) -> Table:
    if "code" in value and "message" in value:
        raise InputError(f"The routing service answered {quoted(str(value['message']))}; ask it again.")
    if "solutions" in value:
        raise InputError("This is a result file; give the stops as the input, and this file to --start-from.")
    lists = [rows for rows in value.values() if isinstance(rows, list) and rows and isinstance(rows[0], dict)]
    # Anything beside the list might be a place too, such as a depot.
    if len(lists) == 1 and sum(isinstance(other, list | dict) for other in value.values()) == 1:
        return values.table_of(lists[0])
    try:
        return values.table_of(value)
    except InputError:
        raise InputError(
            "No places were found; give GeoJSON points, an OSRM table, or one list with a record for each."
        ) from None
