"""Data frames, arrays and lists, to a table."""

from collections.abc import Iterator, Mapping, Sequence
from numbers import Integral
from typing import Any

import numpy as np

from mompso.errors import InputError
from mompso.readers.formats.content import Content
from mompso.readers.source import Source
from mompso.readers.tables.matrices.matrix import square_costs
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
    if isinstance(source, Mapping) and source and all(map(_is_row, source.values())):
        if len({len(column) for column in source.values()}) == 1:
            return Table.of(lambda: [source.keys(), *zip(*source.values())])
    elif _is_row(source) and all(isinstance(record, Mapping) for record in source):
        records = list(map(_flat, source))
        keys = list(dict.fromkeys(key for record in records for key in record))[:_MOST_KEYS]
        return Table.of(lambda: _record_rows(keys, records))
    elif _is_row(source) and all(map(_is_row, source)):
        return Table.of(lambda: source)
    raise InputError(
        f"This {type(source).__name__} holds no table; give a file's name, a DataFrame, a list of rows or of "
        "records, or a tsplib95 problem."
    )


def _is_row(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Sequence) and not isinstance(value, str | bytes)


def _flat(record: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Lifts the fields of `"location": {"lat": ..., "lng": ...}`."""
    if dict not in map(type, record.values()):
        return record
    flat: dict[Any, Any] = {}
    for key, value in record.items():
        flat |= {f"{key} {k}": v for k, v in value.items()} if isinstance(value, dict) else {key: value}
    return flat


def _record_rows(keys: list[Any], records: list[Mapping[Any, Any]]) -> Iterator[Sequence[object]]:
    yield keys
    for record in records:
        # A list's order of latitude and longitude cannot be known, so it must not be read as a pair.
        yield ["a list" if type(value) in (list, tuple) else value for value in map(record.get, keys)]


def _frame_rows(frame: Any) -> Iterator[Sequence[object]]:
    """A header and an index that only count are pandas' own, not the user's."""
    columns, index = list(frame.columns), list(frame.index)
    headed = columns != list(range(len(columns)))
    counted = frame.index.name is None and all(isinstance(label, Integral) for label in index)
    indexed = not counted or (headed and set(map(str, index)) == set(map(str, columns)))
    if headed:
        yield [frame.index.name or ("index" if counted else "")] * indexed + columns
    yield from frame.itertuples(index=indexed, name=None)
