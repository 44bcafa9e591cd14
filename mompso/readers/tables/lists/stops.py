"""A table, as a list of stops."""

from collections.abc import Set
from dataclasses import dataclass, field

import numpy as np

from mompso.errors import InputError, warn
from mompso.instance.units import SECONDS_IN
from mompso.readers.cells.angles import all_degrees, halves
from mompso.readers.cells.durations import seconds
from mompso.readers.cells.labels import as_typed, folded, listed, quoted
from mompso.readers.cells.numbers import Spelling
from mompso.readers.tables import place_names
from mompso.readers.tables.headers import strength, time_unit
from mompso.readers.tables.lists.columns import PAIRS, ListLayout, find_header, layout_under, longitude_first
from mompso.readers.tables.lists.headerless import guessed_layout
from mompso.readers.tables.lists.stop_rows import StopRows, stop_rows
from mompso.readers.tables.table import Table

_IN_WORDS = {"lat": "latitude", "lon": "longitude", "service": "service time"}
_REACH = {"lat": 90, "lon": 360}


@dataclass(kw_only=True)
class Stops:
    """What a list says, before a metric or a matrix is put to it.

    Attributes:
        keys: The name column and any others that a matrix's labels may refer to.
        other_columns: The text of the columns without a role, by header.
        service_unit: `s`, `min` or `h`, where the list says.
    """

    names: tuple[str, ...]
    keys: list[list[str]]
    coordinates: np.ndarray | None
    geographic: bool
    depots: list[int]
    layout: ListLayout
    other_columns: dict[str, tuple[str, ...]] = field(default_factory=dict)
    service: np.ndarray | None = None
    service_unit: str = ""
    notes: list[str] = field(default_factory=list)


def read_stops(
    table: Table, chosen: dict[str, str], kept: Set[str], *, placed: bool = True, globe: bool = False
) -> Stops:
    """Reads a list. It needs coordinates if `placed`, and x and y are taken for degrees if `globe`."""
    layout = _layout(table, chosen, kept, placed, globe)
    roles, titles = layout.roles, layout.header.cells if layout.header else []
    spare = [column for column, title in enumerate(titles) if title and column not in roles.values()]
    others = list(spare) if layout.header else _filled_columns(table, layout)
    spare = [column for column in spare if folded(titles[column]) not in kept]
    markers = [column for column in spare if place_names.may_mark_depots(titles[column])]
    keys = [roles["name"]] if "name" in roles else []
    keys += [column for column in spare if not placed and strength("name", titles[column])]
    rows = stop_rows(table, layout, {*roles.values(), *others})
    headers = place_names.distinct(titles[c] if titles else f"column {c + 1}" for c in others)
    stops = Stops(
        names=place_names.distinct(rows.names),
        keys=[rows.cells[column] for column in keys],
        coordinates=_coordinates(rows, layout, table.separator),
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
        stops.service, stops.service_unit = _service(rows, layout, table.separator, stops.depots or [0])
    if spare:
        stops.notes.append(f"Columns not used: {listed([titles[column] for column in spare])}")
    return stops


def _layout(table: Table, chosen: dict[str, str], kept: Set[str], placed: bool, globe: bool) -> ListLayout:
    index = find_header(table, chosen, placed)
    layout = (
        guessed_layout(table, chosen, placed) if index is None else layout_under(table, index, chosen, kept)
    )
    roles = layout.roles
    whole = [pair for pair in PAIRS if roles.keys() >= set(pair)]
    if not whole and (placed or not roles or roles.keys() - {"name", "service"}):
        among = f" among {listed(layout.header.filled, 12)}" if layout.header else ""
        raise InputError(
            f"The columns of latitude and longitude, or of x and y, were not both found{among}; name them, "
            "as in --columns lat=HEADER,lon=HEADER or --columns x=HEADER,y=HEADER."
        )
    if "x" in roles and roles["x"] == roles["y"]:
        raise InputError("--columns gives one column for both x and y; give each its own.")
    if globe and "x" in roles:
        # Maps put longitude on x; bare pairs come as people say them, latitude first.
        order = ("lon", "lat") if layout.header or "x" in chosen else ("lat", "lon")
        roles |= dict(zip(order, (roles.pop("x"), roles.pop("y"))))
    return layout


def _filled_columns(table: Table, layout: ListLayout) -> list[int]:
    """The columns without a role that hold something, in a list without a header."""
    filled = {column for row in table.head[layout.start :] for column, cell in enumerate(row.cells) if cell}
    return sorted(filled - set(layout.roles.values()))


def _in_words(role: str, title: str) -> str:
    word = _IN_WORDS.get(role, role)
    return word if title.lower() == quoted(word) else f"{word} = {title}"


def _in_order(roles: dict[str, int]) -> list[tuple[str, int]]:
    return [(role, roles[role]) for role in ("name", "lat", "lon", "x", "y", "service") if role in roles]


def _coordinates(rows: StopRows, layout: ListLayout, separator: str) -> np.ndarray | None:
    axes = [role for role, _ in _in_order(layout.roles) if role not in ("name", "service")]
    if not axes:
        return None
    cells = [rows.cells[layout.roles[axis]] for axis in axes]
    if cells[0] is cells[1]:
        cells = _halved(rows, cells[0], layout.header.at(layout.roles["lat"]) if layout.header else "")
    spelling = Spelling(separator)
    values = [all_degrees(c, axis) if axis in _REACH else spelling.read(c) for axis, c in zip(axes, cells)]
    spelling.settle()
    for axis, texts, numbers in zip(axes, cells, values):
        reach = _REACH.get(axis, np.inf)
        if len(faults := np.flatnonzero(~(np.abs(numbers) <= reach))):
            way_out = "give a number"
            if axis in _REACH:
                way_out = f"give degrees from -{min(reach, 180)} to {min(reach, 180)}"
            if np.isfinite(numbers[faults[0]]) and 2 * len(faults) > len(numbers):
                way_out += ", or use --columns if the columns are swapped or hold x and y"
            raise _fault(rows, faults, axis, texts, way_out)
    return np.column_stack(values)


def _halved(rows: StopRows, cells: list[str], title: str) -> list[list[str]]:
    """Latitudes and longitudes from a column that holds both."""
    swap, latitudes, longitudes = longitude_first(title), [], []
    for index, cell in enumerate(cells):
        if not (pair := halves(cell)):
            raise _fault(rows, np.array([index]), "position", cells, "give a pair such as 48.25, -1.54")
        latitude, longitude = pair[::-1] if swap and "POINT" not in cell.upper() else pair
        latitudes.append(latitude)
        longitudes.append(longitude)
    return [latitudes, longitudes]


def _service(rows: StopRows, layout: ListLayout, separator: str, depots: list[int]) -> tuple[np.ndarray, str]:
    column = layout.roles["service"]
    cells, title = rows.cells[column], layout.header.at(column) if layout.header else ""
    spelling, unit = Spelling(separator), time_unit(title) or rows.units.get(column, "")
    times = spelling.read(cells)
    spelling.settle()
    blank = []
    for index in np.flatnonzero(np.isnan(times)).tolist():
        if cells[index] in ("", "-", "–") or (index in depots and not any(map(str.isdigit, cells[index]))):
            times[index] = 0
            blank += [rows.names[index] or str(index + 1)] * (index not in depots)
        else:
            unit = unit or "min"
            times[index] = seconds(cells[index], title) / SECONDS_IN[unit]
    if len(faults := np.flatnonzero(~(times >= 0))):
        raise _fault(
            rows, faults, "service", cells, "give a number of 0 or more, or h:mm:ss under five hours"
        )
    if blank:
        warn(f"There is no service time for {listed(blank)}; 0 is used.")
    return times, unit


def _fault(rows: StopRows, faults: np.ndarray, role: str, cells: list[str], way_out: str) -> InputError:
    cell, what = cells[faults[0]].strip(), _IN_WORDS.get(role, role)
    more = f", one of {len(faults):,} such rows" if len(faults) > 1 else ""
    if not cell:
        return InputError(f"{rows.called(faults[0])} has no {what}{more}; fill it in or remove the row.")
    return InputError(f"{rows.called(faults[0])} has {quoted(cell)} for its {what}{more}; {way_out}.")


def _once_each(depots: list[int], typed: list[str], coordinates: np.ndarray | None) -> list[int]:
    """A round often lists its depot again at the end, and that is no second depot."""
    first: dict[object, int] = {}
    for depot in depots:
        first.setdefault((typed[depot], coordinates is None or coordinates[depot].tobytes()), depot)
    if len(first) < len(depots):
        warn("A depot is listed more than once; the repeat counts as a stop, so you may want to remove it.")
    return list(first.values())
