"""The costs in a document: a list of rows, a dictionary of dictionaries, or a record for each pair."""

import math
from collections.abc import Iterator, Mapping
from numbers import Real
from typing import Any

import numpy as np

from mompso.errors import InputError
from mompso.readers.cells.labels import folded, listed, quoted
from mompso.readers.formats import values
from mompso.readers.tables.cost_units import cost_unit, fits, is_distance, is_time
from mompso.readers.tables.headers import strength, vocabulary, words_of
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.matrices.frame import Frame
from mompso.readers.tables.matrices.matrix import read_matrix, square_costs
from mompso.readers.tables.matrices.pair_layout import PairLayout, find_pairs
from mompso.readers.tables.matrices.pairs import read_pairs
from mompso.readers.tables.roles import COST_ROLES, among
from mompso.readers.tables.table import Table

# OSRM's keys and those of OR-Tools' examples, in the order in which they are preferred.
_USUAL = ("durations", "distances", "distance_matrix", "time_matrix", "matrix")
_UNIT = vocabulary("unit units")
_COSTS = vocabulary("matrix cost costs weights")


def take_costs(rest: dict[str, Any], columns: dict[str, str], units: Mapping[str, str]) -> Costs | None:
    """Takes the matrix that is asked for, or the usual one, out of `rest`; and the others, which it names."""
    rest |= {key: _in_rows(rest[key]) for key in _USUAL if key in rest}
    usual = [key for key in dict.fromkeys([*units, *_USUAL]) if _is_rows(rest.get(key))]
    offered = list(dict.fromkeys([*usual, *(key for key, held in rest.items() if _holds_costs(key, held))]))
    if not offered:
        return _take_pairs(rest, among(columns, COST_ROLES))
    if columns.keys() & {"from", "to"}:
        raise InputError("This is a matrix, not a table of pairs; leave from and to out of --columns.")
    wanted = columns.get("cost")
    if len(offered) == 1 and is_nested(rest[offered[0]]) and wanted != offered[0]:
        key, costs = offered[0], nested_costs(rest[offered[0]], columns)
    else:
        key = _chosen(offered, wanted, has_default=bool(usual))
        costs = nested_costs(rest[key], {}) if is_nested(rest[key]) else _square(key, rest[key])
    stated = units[key] if key in units else costs.unit or cost_unit(key) or _take_unit(rest, key)
    costs.unit = stated or "s" * (key == "durations")
    others = [other for other in offered if other != key]
    costs.note = f"Matrix: {quoted(key)}" + f" (not {listed(others)})" * bool(others)
    costs.chosen = True
    for other in offered:
        del rest[other]
    return costs


def is_square(value: Any) -> bool:
    """Whether a value has as many rows as each of them has entries."""
    return _is_rows(value) and all(values.is_row(row) and len(row) == len(value) for row in value)


def is_nested(value: Any) -> bool:
    """Whether a value gives, for each place by name, something for each other place by name."""
    if not (isinstance(value, dict) and value and all(isinstance(inner, dict) for inner in value.values())):
        return False
    outer, inner = set(map(str, value)), {str(name) for row in value.values() for name in row}
    return bool(inner) and 2 * len(outer & inner) >= max(len(outer), len(inner))


def nested_costs(value: dict[Any, dict[Any, Any]], columns: dict[str, str]) -> Costs:
    """The costs from each outer key to each inner one. An entry may be a record of several costs."""
    entries = (entry for row in value.values() for entry in row.values())
    fields = list(dict.fromkeys(field for entry in entries if isinstance(entry, dict) for field in entry))[
        :30
    ]

    def rows() -> Iterator[list[Any]]:
        yield ["from", "to", *(fields or ["cost"])]
        # These put the places in the order of the outer keys.
        yield from ([name, name, *[0] * max(1, len(fields))] for name in value)
        for origin, row in value.items():
            for target, entry in row.items():
                if str(origin) != str(target):
                    yield [origin, target, *(map(entry.get, fields) if isinstance(entry, dict) else [entry])]

    table = Table.of(rows)
    costs = read_pairs(table, PairLayout(table.head[0], 1, ((0,), (1,))), columns.get("cost"))
    costs.note = costs.note if fields else "Matrix: from each outer key to each inner one"
    return costs


def _in_rows(value: Any) -> Any:
    """A matrix may be one list, row after row. Its zeros on the diagonal tell it from a list of legs."""
    if not values.is_row(value) or _is_rows(value) or (size := math.isqrt(len(value))) < 3:
        return value
    if size * size != len(value) or not all(
        isinstance(cost, Real) and not cost for cost in value[:: size + 1]
    ):
        return value
    return [value[start : start + size] for start in range(0, len(value), size)]


def _is_rows(value: Any) -> bool:
    return values.is_row(value) and len(value) > 0 and values.is_row(value[0])


def _holds_costs(key: str, value: Any) -> bool:
    if is_nested(value):
        return True
    if not _is_rows(value) or not all(isinstance(cost, Real | None) for cost in value[0]):
        return False
    # Two positions or time windows make a square as well.
    named = is_time(key) or is_distance(key) or not _COSTS.isdisjoint(words_of(key))
    if is_square(value):
        return len(value) > 3 or (
            not strength("pair", key) and (len(value) > 2 or not value[0][0]) and not value[-1][-1]
        )
    return named and len(value[0]) > 3


def _chosen(offered: list[str], wanted: str | None, has_default: bool) -> str:
    if wanted is None:
        if has_default or len(offered) == 1:
            return offered[0]
        raise InputError(
            f"Keys {listed(offered, 12)} could each hold the costs; choose the one to plan by, as in "
            f"--columns cost={offered[0]}."
        )
    # Services differ on time or duration, and on the plural.
    alike = [key for key in offered if any(test(wanted) and test(key) for test in (is_time, is_distance))]
    found = [key for key in offered if folded(key) == folded(wanted)] or alike[:1] * (
        len(words_of(wanted)) == 1
    )
    if not found:
        raise InputError(f"There is no matrix {wanted!r} for cost; give one of {listed(offered, 12)}.")
    return found[0]


def _square(key: str, rows: Any) -> Costs:
    if not is_square(rows):
        raise InputError(f"{quoted(key)} is not square; give the costs from every place to every place.")
    try:
        grid = np.array(rows, dtype=float).reshape(len(rows), len(rows))
    except (TypeError, ValueError, OverflowError):
        return read_matrix(Table.of(lambda: rows), Frame(None, None, 0))
    return square_costs(grid)


def _take_unit(rest: dict[str, Any], matrix: str) -> str:
    """The unit under a key such as `unit` or `distance_unit`, if it can be this matrix's."""
    for key, held in rest.items():
        if isinstance(held, str) and not _UNIT.isdisjoint(words_of(key)):
            unit = cost_unit(held)
            if (
                unit
                and fits(unit, matrix)
                and (
                    len(words_of(key)) == 1
                    or is_time(key)
                    or is_distance(key)
                    or not _COSTS.isdisjoint(words_of(key))
                )
            ):
                del rest[key]
                return unit
    return ""


def _take_pairs(rest: dict[str, Any], chosen: dict[str, str]) -> Costs | None:
    """A list of records with an origin, a destination and a cost, such as a graph's edges."""
    for key, held in rest.items():
        if values.is_records(held):
            table = values.table_of(held)
            if not table.head or not {folded(chosen[role]) for role in chosen} <= set(
                map(folded, table.head[0].cells)
            ):
                continue
            if (layout := find_pairs(table, chosen)) and _has_most_pairs(table, layout):
                costs = read_pairs(table, layout, chosen.get("cost"))
                del rest[key]
                costs.unit = costs.unit or _take_unit(rest, costs.note)
                return costs
    return None


def _has_most_pairs(table: Table, layout: PairLayout) -> bool:
    """Shifts and orders have a `from` and a `to` too, but few of each."""
    ends = [[tuple(map(row.at, end)) for end in layout.ends] for row in table.rows(layout.start)]
    places = len({place for pair in ends for place in pair})
    return places > 2 and 4 * len(set(map(tuple, ends))) >= places * (places - 1) and len(ends) >= places
