"""What the map formats share: a record for each point, to a table."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from mompso.readers.formats import values
from mompso.readers.tables.headers import axes_in
from mompso.readers.tables.table import Table


def points_table(records: Sequence[Mapping[Any, Any]]) -> Table:
    """Without the header's row, a row's number is its point's."""
    table = values.table_of(records)
    return Table(lambda: ((number - 1, cells) for number, cells in table.source()))


def without_axes(fields: Mapping[Any, Any]) -> dict[Any, Any]:
    """A point's own fields, but for those that repeat its position."""
    return {field: value for field, value in fields.items() if not _names_axis(field)}


@lru_cache(maxsize=256)
def _names_axis(field: object) -> bool:
    return bool(axes_in(str(field)))
