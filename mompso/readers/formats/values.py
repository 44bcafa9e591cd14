"""Data frames, arrays and lists, to a table."""

import re
from collections.abc import Iterator, Mapping, Sequence
from numbers import Integral, Real
from typing import Any

import numpy as np

from mompso.errors import InputError
from mompso.readers.cells.labels import cell_of
from mompso.readers.formats.content import Content
from mompso.readers.source import Source
from mompso.readers.tables.headers import axes_in, strength
from mompso.readers.tables.matrices.matrix import square_costs
from mompso.readers.tables.stated_rules import Column
from mompso.readers.tables.table import Table

_MOST_KEYS = 1000


def recognises(source: Source) -> bool:
    """Whether the input is a Python value, or JSON."""
    return not source.is_file or source.value is not None


def content_of(source: Source) -> Content:
    """The table or the square of numbers in the value."""
    value = source.value
    numeric = isinstance(value, np.ndarray) and value.dtype.kind in "iuf" and value.ndim == 2
    # A smaller square may be a list of a few points.
    if numeric and len(value) == value.shape[1] > 4:
        return Content(costs=square_costs(value))
    return Content(tables=[table_of(value)])


def table_of(source: Any) -> Table:
    """The table in a pandas DataFrame, an array, a list of rows or of records, or a dict of columns."""
    if hasattr(source, "itertuples") and hasattr(source, "columns"):
        return Table.of(lambda: _frame_rows(source))
    if isinstance(source, np.ndarray) and source.ndim == 2:
        return Table.of(lambda: source)
    if isinstance(source, Mapping) and source and all(map(is_row, source.values())):
        if len({len(column) for column in source.values()}) == 1:
            return Table.of(lambda: [source.keys(), *zip(*source.values())])
    elif is_row(source) and all(isinstance(record, Mapping) for record in source):
        records = list(map(flat, source))
        keys = list(dict.fromkeys(key for record in records for key in record))[:_MOST_KEYS]
        return Table.of(lambda: _record_rows(keys, records))
    elif is_row(source) and all(map(is_row, source)):
        return Table.of(lambda: source)
    raise InputError(
        f"This {type(source).__name__} holds no table; give a file's name, a DataFrame, a list of rows or of "
        "records, or a tsplib95 problem."
    )


def columns_of(records: Sequence[Mapping[Any, Any]], kind: str = "column") -> list[Column]:
    """A column for each key of the records."""
    records = list(map(flat, records))
    keys = list(dict.fromkeys(key for record in records for key in record))[:_MOST_KEYS]
    return [Column(str(key), [as_cell(record.get(key)) for record in records], kind) for key in keys]


def as_cell(value: Any) -> str:
    """Any value as the text of a cell, a list too."""
    if not is_row(value):
        return cell_of(value)
    if len(value) == 1:
        return as_cell(value[0])
    return " | ".join(f"[{', '.join(map(str, v))}]" if is_row(v) else str(v) for v in value)


def is_row(value: object) -> bool:
    """Whether a value is a list, a tuple or an array."""
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Sequence) and not isinstance(value, str | bytes)


def is_records(value: Any) -> bool:
    """Whether a value is a list of records, and not empty."""
    return is_row(value) and len(value) > 0 and all(isinstance(record, Mapping) for record in value)


def flat(record: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Lifts the fields of `"location": {"lat": ..., "lng": ...}`, and the numbers of `"location": [3, 4]`."""
    if {dict, list, tuple}.isdisjoint(map(type, record.values())):
        return record
    lifted: dict[Any, Any] = {}
    for key, value in record.items():
        if isinstance(value, dict) and value.get("type") == "Point" and is_position(value.get("coordinates")):
            value = dict(zip(("longitude", "latitude"), value["coordinates"]))
        elif is_position(value) and strength("pair", str(key)):
            lifted |= dict(zip(axis_titles(str(key)), value))
            continue
        lifted |= {f"{key} {k}": v for k, v in value.items()} if isinstance(value, dict) else {key: value}
    return lifted


def is_position(value: Any) -> bool:
    """Whether a value is two numbers, or three with a height."""
    return is_row(value) and len(value) in (2, 3) and all(isinstance(number, Real) for number in value)


def axis_titles(key: str) -> list[str]:
    """Headers for the numbers of a position. Their order on the globe is known only if the key gives it."""
    axes = axes_in(re.sub("(?i)lat(?=l[on])", "lat ", key))[:2]
    return axes if set(axes) == {"lat", "lon"} else [f"{key} x", f"{key} y"]


def _record_rows(keys: list[Any], records: list[Mapping[Any, Any]]) -> Iterator[Sequence[object]]:
    yield keys
    for record in records:
        yield [_in_words(value) if type(value) in (list, tuple) else value for value in map(record.get, keys)]


def _in_words(values: Any) -> str:
    """Without commas: a list's order of latitude and longitude is unknown, so it must not read as a pair."""
    return " | ".join(map(str, values))


def _frame_rows(frame: Any) -> Iterator[Sequence[object]]:
    """A header and an index that only count are pandas' own, not the user's."""
    columns, index = list(frame.columns), list(frame.index)
    headed = columns != list(range(len(columns)))
    counted = frame.index.name is None and all(isinstance(label, Integral) for label in index)
    indexed = not counted or (headed and set(map(str, index)) == set(map(str, columns)))
    if headed:
        yield [frame.index.name or ("index" if counted else "")] * indexed + columns
    yield from frame.itertuples(index=indexed, name=None)
