"""The places in a document: a list of records, records by name, or a list for each of their fields."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from mompso.errors import InputError, warn
from mompso.readers.cells.labels import folded, listed
from mompso.readers.formats import values
from mompso.readers.formats.documents.salesmen import is_about_fleet
from mompso.readers.tables.headers import axes_in, strength, vocabulary, words_of
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.roles import LIST_ROLES, among
from mompso.readers.tables.table import Table
from mompso.readers.tables.unused_rules import rule_in

Record = dict[Any, Any]

_PLACES = vocabulary(
    "names labels ids index columns cities locations places stops nodes addresses customers clients points "
    "sites towns stations"
)


def whole_table(value: dict[Any, Any]) -> Table | None:
    """The table, if that is all there is: its columns, its places by name, or a saved DataFrame."""
    held = list(value.values())
    if {"columns", "data"} <= value.keys() <= {"columns", "data", "index"} and all(map(values.is_row, held)):
        index = value.get("index", ())
        if all(map(values.is_row, value["data"])):
            indexed = len(index) == len(value["data"]) and list(index) != list(range(len(index)))
            rows = ([name, *row] for name, row in zip(index, value["data"])) if indexed else value["data"]
            table = [[""] * indexed + list(value["columns"]), *rows]
            return Table.of(lambda: table)
    if _locates(value):
        if all(isinstance(column, dict) for column in held):
            return values.table_of(
                [{key: column.get(row) for key, column in value.items()} for row in held[0]]
            )
    elif len(held) > 2 and (records := _by_name("position", value)) and not any(map(_heads_a_column, value)):
        return values.table_of(records)
    if held and all(map(_is_column, held)) and len(set(map(len, held))) == 1:
        return values.table_of(value)
    return None


def take_records(rest: dict[str, Any], columns: dict[str, str], size: int | None) -> list[Record]:
    """Takes the places out of `rest`, a record for each. `size` is that of any matrix beside them."""
    headers = set(map(folded, among(columns, LIST_ROLES).values()))
    lists = {
        key: records
        for key, held in rest.items()
        if not is_about_fleet(key) and (records := _records(key, held))
    }
    located = [key for key, records in lists.items() if _are_located(records, headers)]
    if size is None and len(located) > 1:
        raise InputError(f"Keys {listed(located)} each hold places; join them into one list, or keep one.")
    # A matrix may have a row more, for a depot that stands apart.
    fitting = [key for key in [*located, *lists] if size is None or len(lists[key]) in (size, size - 1)]
    taken: list[Record] = []
    if fitting and (size or located or not _locates(rest)):
        taken = lists[fitting[0]]
        del rest[fitting[0]]
    return _with_columns(taken, rest, headers, size)


def with_names(records: list[Record], costs: Costs | None) -> list[Record]:
    """Numbers a matrix's places where nothing names or locates them, lest demands be taken for an x."""
    fields = {str(field) for record in records[:20] for field in values.flat(record)}
    if not costs or len(records) != len(costs.matrix) or _are_located(records, set()):
        return records
    if any(strength("name", field) for field in fields):
        return records
    names = costs.labels or range(1, len(records) + 1)
    return [{"name": name, **record} for name, record in zip(names, records)]


def warn_of_unused(unused: list[str], rest: dict[str, Any]) -> None:
    """Warns of keys that are left over, and hold places, costs or service times."""
    lost = [
        key
        for key in unused
        if not rule_in(key)
        and (
            strength("service", key) > 1
            or "matrix" in words_of(key)
            or (isinstance(rest[key], dict) and _locates(values.flat(rest[key])))
            or _are_located(_records(key, rest[key]), set())
        )
    ]
    if lost:
        warn(
            f"The values under {listed(lost, 12)} are not used; give positions and service times in the one "
            "list of places, and costs as a square."
        )


def _locates(keys: Iterable[Any]) -> bool:
    axes = {axis for key in list(keys)[:300] for axis in axes_in(str(key))}
    return axes >= {"lat", "lon"} or axes >= {"x", "y"}


def _are_located(records: list[Record], headers: set[str]) -> bool:
    fields = {str(field) for record in records[:20] for field in values.flat(record)}
    if headers and headers <= set(map(folded, fields)):
        return True
    return _locates(fields) or any(strength("pair", field) for field in fields)


def _heads_a_column(key: Any) -> bool:
    title = str(key)
    return strength("name", title) > 3 or strength("service", title) > 0 or folded(title) in ("from", "to")


def _is_column(value: Any) -> bool:
    return values.is_row(value) and not any(isinstance(cell, dict) or values.is_row(cell) for cell in value)


def _records(key: str, value: Any) -> list[Record]:
    if values.is_records(value):
        return list(value)
    if isinstance(value, dict):
        return _by_name(key, value) if len(value) > 1 and not rule_in(key) else []
    if (
        not values.is_row(value)
        or rule_in(key)
        or not (strength("pair", key) or _PLACES.intersection(words_of(key)))
    ):
        return []
    if all(map(values.is_position, value)):
        return [dict(zip(values.axis_titles(key), position)) for position in value]
    if all(values.is_row(row) and len(row) == 3 and values.is_position(row[1:]) for row in value):
        return [{"name": name, **dict(zip(values.axis_titles(key), position))} for name, *position in value]
    return []


def _by_name(key: str, value: dict[Any, Any]) -> list[Record]:
    """From `{"Inn": [3, 4]}` or `{"Inn": {"x": 3, "y": 4}}`."""
    if all(values.is_position(held) and len(held) == 2 for held in value.values()):
        return [{"name": name, **dict(zip(values.axis_titles(key), held))} for name, held in value.items()]
    if all(isinstance(held, dict) for held in value.values()) and _are_located(list(value.values()), set()):
        return [{"id" if "name" in held else "name": name, **held} for name, held in value.items()]
    return []


def _with_columns(
    records: list[Record], rest: dict[str, Any], headers: set[str], size: int | None
) -> list[Record]:
    """Adds the lists that have an entry for each place, unless nothing at all describes the places."""
    columns = {
        key: held for key, held in rest.items() if _is_column(held) and len(held) and not is_about_fleet(key)
    }
    lengths = Counter(len(held) for key, held in columns.items() if axes_in(key) or folded(key) in headers)
    count = len(records) or size or max(lengths, key=lengths.__getitem__, default=0)
    columns = {key: held for key, held in columns.items() if len(held) == count}
    titles = {key: key for key in columns}
    named = any(strength("name", str(field)) > 3 for field in [*columns, *(records[0] if records else ())])
    plural = [key for key in columns if _PLACES.intersection(words_of(key)) and folded(key) not in headers]
    if plural and not named:
        titles[min(plural, key=lambda key: not isinstance(columns[key][0], str))] = "name"
    if not records and not (named or plural or lengths or any(strength("service", key) for key in columns)):
        return []
    for key in columns:
        del rest[key]
    added = ({titles[key]: held[place] for key, held in columns.items()} for place in range(count))
    return [{**fields, **record} for fields, record in zip(added, records or [{}] * count)]
