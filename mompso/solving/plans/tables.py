"""A plan in a table: a salesman and a stop in each row, and perhaps the order."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from mompso.errors import InputError
from mompso.files import PathLike
from mompso.instance.instance import Instance
from mompso.readers.cells.labels import folded, listed
from mompso.readers.table_file import HeadedTable, read_tables
from mompso.readers.tables.headers import vocabulary, words_of
from mompso.solving.plans.drafts import Draft, Places, Route

_SALESMAN = vocabulary(
    "salesman salesperson driver vehicle van truck route tour round rep courier technician crew team agent "
    "fahrer fahrzeug chauffeur véhicule tournée conductor vehículo ruta autista motorista"
)
_ORDER = vocabulary("order sequence seq position pos step reihenfolge ordre orden ordine volgorde")
_NUMBER = vocabulary("no nr num number id name")
_STOP = vocabulary("stop visit call drop")
_CLOCK = re.compile(r"(\d{1,2})[:h](\d\d)(?::(\d\d))?\s*(?:([ap])\.?m\.?)?", re.IGNORECASE)


class Call(NamedTuple):
    """One row of a plan, as text."""

    salesman: str
    stop: str
    order: str | None = None
    at_depot: bool = False


def from_columns(instance: Instance, headers: Sequence[str], no_stops: Sequence[int]) -> Draft:
    """The plan in the input's own columns: the salesman's, and perhaps the order's."""
    known = list(instance.other_columns)
    salesmen, *orders = (instance.other_columns[known[column_named(known, header)]] for header in headers)
    calls = [
        Call(salesmen[place], name, orders[0][place] if orders else None)
        for place, name in enumerate(instance.names)
        if place not in no_stops
    ]
    return _drafted(calls, ordered=bool(orders))


def column_named(headers: Sequence[str], wanted: str) -> int:
    """The position of a header that `--current-columns` names."""
    keys = [folded(header) for header in headers]
    if folded(wanted) not in keys:
        choice = f"choose among {listed(headers, 10)}" if headers else "the input has none beside its places"
        raise InputError(f"--current-columns finds no column {wanted!r}; {choice}.")
    return keys.index(folded(wanted))


def from_table(path: PathLike, instance: Instance, headers: Sequence[str] = ()) -> Draft:
    """The plan in a text table, or in all sheets of a workbook. Rows are in driving order unless numbered.

    Args:
        headers: Those of the salesman and the order, where they are not the usual ones.
    """

    def salesman_in(cells: Sequence[str]) -> int | None:
        if headers:
            return next((at for at, cell in enumerate(cells) if folded(cell) == folded(headers[0])), None)
        return _leftmost(cells, _SALESMAN)

    def is_header(cells: list[str]) -> bool:
        return sum(map(bool, cells)) > 1 and salesman_in(cells) is not None

    tables = [table for table in read_tables(path, is_header=is_header) if is_header(table.header.cells)]
    # Beside the sheets of the salesmen, mompso's workbook has an overview with a count of stops.
    tables = [table for table in tables if "stop" in map(folded, table.header.cells)] or tables
    places, calls = Places(instance), []
    for table in tables:
        cells = table.header.cells
        order = column_named(cells, headers[1]) if len(headers) > 1 else _order_in(cells)
        calls += _calls(table, salesman_in(cells) or 0, order, places)
    if not calls:
        raise InputError(
            f"{path} holds no plan for {instance.name}; give a row for each stop, with the columns "
            f"{headers[0] if headers else 'salesman'!r} and 'stop', the stops named as in the input."
        )
    return _drafted(calls, ordered=True)


def _leftmost(cells: Sequence[str], words: frozenset[str]) -> int | None:
    for at, cell in enumerate(cells):
        rest = set(words_of(cell)) - _NUMBER
        if rest & words and not rest - words - {"today", "current", "assigned", "to"}:
            return at
    return None


def _order_in(cells: Sequence[str]) -> int | None:
    for at, cell in enumerate(cells):
        words = set(words_of(cell))
        # "Order no" is what a customer bought.
        if (
            words & _ORDER
            and words - _STOP - _SALESMAN - _NUMBER <= _ORDER
            and not ("order" in words and words & _NUMBER)
        ):
            return at
    return None


def _calls(table: HeadedTable, salesman: int, order: int | None, places: Places) -> list[Call]:
    keys = [folded(cell) for cell in table.header.cells]
    rows = [row.cells for row in table.rows]

    def fit(column: int) -> tuple[int, bool]:
        found = {places.find(row[column]) for row in rows if row[column]} - {None}
        return len(found), keys[column] == "stop"

    others = [column for column in range(len(keys)) if column not in (salesman, order)]
    stop = max(others, key=fit, default=None)
    # A column headed "stop" is believed, unless it just counts the stops that another column names.
    if "stop" in keys and fit(keys.index("stop"))[0]:
        stop = keys.index("stop")
    if stop is None or not fit(stop)[0]:
        return []
    kind = keys.index("kind") if "kind" in keys else None
    return [
        Call(
            row[salesman],
            row[stop],
            None if order is None else row[order],
            kind is not None and row[kind] in ("depot", "return", "end"),
        )
        for row in rows
        if row[stop]
    ]


def _drafted(calls: list[Call], ordered: bool) -> Draft:
    groups: dict[str, list[Call]] = {}
    # Where a salesman is named only at the head of the rows, as merged cells are, the blanks are theirs.
    headed = max(Counter(folded(call.salesman) for call in calls if call.salesman).values(), default=0) == 1
    label = ""
    for call in calls:
        label = folded(call.salesman) or (label if headed else "")
        if label:
            groups.setdefault(label, []).append(call)
    labels = list(groups)
    if all(re.search(r"\d", label) for label in labels):
        labels.sort(key=lambda label: [int(digits) for digits in re.findall(r"\d{1,18}", label)])
    numbered = labels == [str(number) for number in range(1, len(labels) + 1)]
    return Draft(tuple(_route(groups[label]) for label in labels), numbered, ordered)


def _route(calls: list[Call]) -> Route:
    depot = next((call.stop for call in calls if call.at_depot), None)
    stops = [call for call in calls if not call.at_depot]
    if all(call.order is not None for call in stops):
        stops.sort(key=_turn)
    names, salesman = tuple(call.stop for call in stops), calls[0].salesman
    if depot is None and len(names) > 1 and names[0] == names[-1]:
        return Route(names[1:-1], names[0], salesman)
    return Route(names, depot, salesman)


def _turn(call: Call) -> float:
    """A stop's place in its route, from a number or a clock time."""
    text = (call.order or "").strip()
    if clock := _CLOCK.fullmatch(text):
        hours = int(clock[1]) % 12 + 12 * (clock[4].lower() == "p") if clock[4] else int(clock[1])
        return 3600 * hours + 60 * int(clock[2]) + int(clock[3] or 0)
    if re.fullmatch(r"\d{1,15}([.,]\d*)?", text):
        return float(text.replace(",", "."))
    raise InputError(
        f"The plan's order for {call.stop!r} is {repr(text) if text else 'blank'}; give every stop a "
        "number or a time such as 08:30, or leave the order out."
    )
