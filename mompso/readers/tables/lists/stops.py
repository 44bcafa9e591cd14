"""A table, as a list of stops."""

from collections.abc import Set
from dataclasses import dataclass, field

import numpy as np

from mompso.errors import InputError, warn
from mompso.readers.cells.labels import as_typed, folded, listed, quoted
from mompso.readers.cells.numbers import is_number
from mompso.readers.tables import place_names
from mompso.readers.tables.headers import is_postal, strength
from mompso.readers.tables.lists.columns import ListLayout, find_header, is_coordinate, layout_under
from mompso.readers.tables.lists.headerless import guessed_layout, lacking_coordinates
from mompso.readers.tables.lists.odd_rows import check_first_row
from mompso.readers.tables.lists.stop_rows import StopRows, stop_rows
from mompso.readers.tables.lists.stop_values import IN_WORDS, StopValues
from mompso.readers.tables.roles import AXES, POSITION_ROLES, RULE_ROLES
from mompso.readers.tables.rule_columns import found_rules
from mompso.readers.tables.stated_rules import Column, StatedRules
from mompso.readers.tables.table import Table
from mompso.readers.tables.unused_rules import warn_of_rules

_MOST_HEADERS_SHOWN = 40


@dataclass(kw_only=True)
class Stops:
    """What a list says, before a metric or a matrix is put to it.

    Attributes:
        keys: The name column and any others that a matrix's labels may refer to.
        row_numbers: As an editor shows them; 0 for a place that is not in the file.
        other_columns: The text of the columns beside name, position and service, by header.
        service_unit: `s`, `min` or `h`, where the list says.
    """

    names: tuple[str, ...]
    keys: list[list[str]]
    row_numbers: list[int]
    coordinates: np.ndarray | None
    geographic: bool
    depots: list[int]
    layout: ListLayout
    salesmen: int | None = None
    other_columns: dict[str, tuple[str, ...]] = field(default_factory=dict)
    service: np.ndarray | None = None
    service_unit: str = ""
    rules: StatedRules = field(default_factory=StatedRules)
    notes: list[str] = field(default_factory=list)


def read_stops(
    table: Table, chosen: dict[str, str], kept: Set[str], *, placed: bool = True, globe: bool = False
) -> Stops:
    """Reads a list. It needs coordinates if `placed`, and x and y are taken for degrees if `globe`."""
    layout = _layout(table, chosen, kept, placed, globe)
    roles, titles = layout.roles, layout.header.cells if layout.header else []
    for_rules = {role: roles.pop(role) for role in RULE_ROLES if role in roles}
    spare = [column for column, title in enumerate(titles) if title and column not in roles.values()]
    others = list(spare) if layout.header else _filled_columns(table, layout)
    spare = [c for c in spare if folded(titles[c]) not in kept and c not in for_rules.values()]
    markers = [column for column in spare if place_names.may_mark_depots(titles[column])]
    keys = [roles["name"]] if "name" in roles else []
    keys += [column for column in spare if not placed and strength("name", titles[column])]
    rows = stop_rows(table, layout, {*roles.values(), *for_rules.values(), *others})
    if layout.header:
        check_first_row(table, layout.start, len(rows.numbers))
    headers = place_names.distinct(titles[c] if titles else f"column {c + 1}" for c in others)
    values = StopValues(rows, layout, table.separator)
    stops = Stops(
        names=place_names.distinct(rows.names),
        keys=[rows.cells[column] for column in keys],
        row_numbers=rows.numbers,
        coordinates=values.coordinates(),
        geographic="lat" in roles,
        depots=[],
        layout=layout,
        other_columns={header: tuple(map(as_typed, rows.cells[c])) for header, c in zip(headers, others)},
    )
    used = ", ".join(_in_words(role, layout.title(column)) for role, column in _in_order(roles))
    stops.notes.append(f"Columns: {used}" if layout.header else f"Columns (no header): {used}")
    for column in markers:
        if not stops.depots and (marked := place_names.marked_depots(titles[column], rows.cells[column])):
            stops.depots = marked
            stops.notes[0] += f", depot mark = {layout.title(column)}"
            spare.remove(column)
    stops.depots = _once_each(
        stops.depots or place_names.named_depots(rows.names), rows.names, stops.coordinates
    )
    if "service" in roles:
        stops.service, stops.service_unit = values.service(stops.depots or [0])
    values.check()
    _add_rules(stops, rows, for_rules, spare, table.separator)
    return stops


def _add_rules(
    stops: Stops, rows: StopRows, chosen: dict[str, int], spare: list[int], separator: str
) -> None:
    """Finds the rules among the `spare` columns, and names those that are left."""
    header = stops.layout.header

    def column(at: int) -> Column:
        title = (header and header.at(at)) or str(at + 1)
        return Column(title, rows.cells[at], unit=rows.units.get(at, ""))

    stops.rules, left = found_rules(list(map(column, spare)), {r: column(at) for r, at in chosen.items()})
    axes = [rows.cells[at][:20] for role, at in stops.layout.roles.items() if role in POSITION_ROLES]
    stops.rules.separator = separator
    stops.rules.decimal_comma = any("," in cell and is_number(cell) for cells in axes for cell in cells)
    if left:
        stops.notes.append(f"Columns not used: {listed([c.header for c in left], _MOST_HEADERS_SHOWN)}")
        warn_of_rules("columns", {c.header: c.cells for c in left})


def _layout(table: Table, chosen: dict[str, str], kept: Set[str], placed: bool, globe: bool) -> ListLayout:
    index = find_header(table, chosen, placed)
    layout = (
        guessed_layout(table, chosen, placed) if index is None else layout_under(table, index, chosen, kept)
    )
    roles = layout.roles
    whole = [pair for pair in AXES if roles.keys() >= set(pair)]
    if not whole and (placed or not roles or roles.keys() & POSITION_ROLES):
        raise _without_axes(table, layout, chosen, placed)
    if "x" in roles and roles["x"] == roles["y"]:
        raise InputError("--columns gives one column for both x and y; give each its own.")
    if globe and "x" in roles:
        # Maps put longitude on x; bare pairs come as people say them, latitude first.
        order = ("lon", "lat") if layout.header or "x" in chosen else ("lat", "lon")
        roles |= dict(zip(order, (roles.pop("x"), roles.pop("y"))))
    return layout


def _without_axes(table: Table, layout: ListLayout, chosen: dict[str, str], placed: bool) -> InputError:
    """Advises naming columns only where there are some that could hold coordinates."""
    header, below = layout.header, table.head[layout.start :]
    free = [
        column
        for column in range(max((len(row.cells) for row in below), default=0))
        if column not in layout.roles.values()
        and not (header and is_postal(header.at(column)))
        and any(is_coordinate(row.at(column)) for row in below)
    ]
    given = [pair for pair in AXES if layout.roles.keys() & set(pair)]
    if len(free) < 2 - len(given):
        return lacking_coordinates(header or table.head[0], placed)
    titles = [header.at(column) if header else "" for column in free]
    offered = listed([title or str(column + 1) for title, column in zip(titles, free)], 12)
    wanted = " or ".join(
        ",".join(f"{axis}=HEADER" for axis in pair if axis not in layout.roles) for pair in given or AXES
    )
    how = f"add {wanted} to the columns that you named" if chosen else f"name them with --columns {wanted}"
    return InputError(
        f"The columns of latitude and longitude, or of x and y, were not both found; {offered} hold numbers, "
        f"so {how}."
    )


def _filled_columns(table: Table, layout: ListLayout) -> list[int]:
    """The columns without a role that hold something, in a list without a header."""
    filled = {column for row in table.head[layout.start :] for column, cell in enumerate(row.cells) if cell}
    return sorted(filled - set(layout.roles.values()))


def _in_words(role: str, title: str) -> str:
    word = IN_WORDS.get(role, role)
    return word if title.lower() == quoted(word) else f"{word} = {title}"


def _in_order(roles: dict[str, int]) -> list[tuple[str, int]]:
    return [(role, roles[role]) for role in ("name", "lat", "lon", "x", "y", "service") if role in roles]


def _once_each(depots: list[int], typed: list[str], coordinates: np.ndarray | None) -> list[int]:
    """A round often lists its depot again at the end, and that is no second depot."""
    first: dict[object, int] = {}
    for depot in depots:
        first.setdefault((typed[depot], coordinates is None or coordinates[depot].tobytes()), depot)
    if len(first) < len(depots):
        warn("A depot is listed more than once; the repeat counts as a stop, so you may want to remove it.")
    return list(first.values())
