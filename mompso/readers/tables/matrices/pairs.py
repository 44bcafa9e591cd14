"""A matrix in long form, as routing tools export it: a row for each origin and destination."""

from array import array
from itertools import pairwise

import numpy as np

from mompso.errors import InputError
from mompso.readers.cells.angles import degrees, halves, is_pair
from mompso.readers.cells.labels import listed, quoted
from mompso.readers.cells.numbers import Spelling, is_number, plain_number
from mompso.readers.faults import refusal
from mompso.readers.tables.cost_units import cost_unit
from mompso.readers.tables.headers import vocabulary, words_of
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.matrices.grid import check_size
from mompso.readers.tables.matrices.matching import position_label
from mompso.readers.tables.matrices.pair_layout import PairLayout, names_an_end
from mompso.readers.tables.matrices.triangles import TEXT, complete
from mompso.readers.tables.roles import column_for
from mompso.readers.tables.table import Table

_ROW_NUMBER = vocabulary("id no nr index idx row fid oid objectid unnamed pair rank")


def read_pairs(table: Table, layout: PairLayout, cost: str | None = None) -> Costs:
    """Reads the column `cost`, or the only one. Where no pair stands both ways, each cost holds for both."""
    column, header = _cost_column(table, layout, cost), layout.header
    places: dict[object, int] = {}
    names: list[str] = []
    positions: list[list[str]] = []
    indices, cells, endless = array("q"), [], []
    for row in table.rows(layout.start):
        if header and row.cells == header.cells:
            continue
        for side, end in enumerate(layout.ends):
            key = tuple(map(row.at, end))
            if not all(key):
                endless.append(row.number)
                break
            if key not in places:
                places[key] = len(places)
                names.append(key[0])
                positions.append(list(map(row.at, layout.positions[side])) if layout.positions else [])
            indices.append(places[key])
        cells.append(row.at(column))
    if endless:
        faults = (f"Row {number} lacks its origin or its destination" for number in endless)
        raise refusal(faults, len(endless), "rows", "fill in both")
    coordinates, geographic = _coordinates(layout, names, positions)
    unnamed = len(layout.ends[0]) == 2 or (coordinates is not None and not layout.positions)
    if unnamed and coordinates is None:
        raise InputError("Not every origin and destination has two numbers for its position; correct them.")
    labels = list(map(position_label, coordinates)) if unnamed and coordinates is not None else names
    title = header.at(column) if header else ""
    return Costs(
        matrix=_matrix(labels, np.array(indices), _numbers(cells, table.separator)),
        labels=labels,
        labels_are="positions" if unnamed else "names",
        unit=cost_unit(title),
        coordinates=coordinates,
        geographic=geographic,
        chosen=True,
        note=f"Matrix: by pairs, from {quoted(title) if title else f'column {column + 1}'}",
    )


def _numbers(cells: list[str], separator: str) -> np.ndarray:
    spelling = Spelling(separator)
    costs = spelling.read(cells)
    spelling.settle()
    costs[[index for index in np.flatnonzero(np.isnan(costs)).tolist() if cells[index]]] = TEXT
    return costs


def _matrix(labels: list[str], ends: np.ndarray, costs: np.ndarray) -> np.ndarray:
    size, a, b = len(labels), ends[::2], ends[1::2]
    check_size(size)
    if 4 * len(costs) < size * (size - 1) and size > 100:
        raise InputError(f"There are {len(costs):,} costs for {size:,} places; give one for every pair.")
    grid, given = np.full((size, size), np.nan), np.zeros((size, size), dtype=bool)
    grid[a, b], given[a, b] = costs, a != b
    if len(clashes := np.flatnonzero((grid[a, b] != costs) & np.isfinite(costs))):
        faults = (
            f"There are two costs from {quoted(labels[a[i]])} to {quoted(labels[b[i]])}" for i in clashes
        )
        raise refusal(faults, len(clashes), "pairs", "keep one")
    if not (given & given.T).any():
        grid[b, a] = costs
    complete(grid, labels)
    return grid


def _coordinates(
    layout: PairLayout, names: list[str], positions: list[list[str]]
) -> tuple[np.ndarray | None, bool]:
    """The places' coordinates if all have sound ones, in columns or for a name; and whether on the globe."""
    geographic = layout.geographic
    if not layout.positions:
        if not names or not all(map(is_pair, names)):
            return None, False
        positions, geographic = [list(halves(name) or ()) for name in names], True
    points = np.array([list(map(degrees, position)) for position in positions])
    if not np.isfinite(points).all():
        return None, False
    return points, geographic and bool((np.abs(points) <= (90, 360)).all())


def _cost_column(table: Table, layout: PairLayout, wanted: str | None) -> int:
    header, below = layout.header, table.head[layout.start :]
    taken = {column for end in (*layout.ends, *layout.positions) for column in end}
    if wanted is not None:
        if (column := column_for("cost", wanted, header, below)) in taken:
            raise InputError(f"Column {wanted!r} names places, so it cannot be the cost; choose another.")
        return column
    titles = header.cells if header else [str(column + 1) for column in range(len(below[0].cells))]
    found = [
        column
        for column, title in enumerate(titles)
        if title and column not in taken and any(is_number(row.at(column)) for row in below)
    ]
    costs = [c for c in found if not _is_no_cost(titles[c], [row.at(c) for row in below])]
    found = costs or found
    if not found:
        raise InputError("This is a table of pairs without a column of costs; add one with plain numbers.")
    if len(found) > 1:
        raise InputError(
            f"Columns {listed([titles[column] for column in found], 12)} could each be the cost; choose the "
            f"one to plan by, as in --columns cost={_for_a_shell(titles[found[0]])}."
        )
    return found[0]


def _is_no_cost(title: str, cells: list[str]) -> bool:
    """Whether a column numbers the rows, or the places."""
    counts = len(cells) > 3 and all(b == a + 1 for a, b in pairwise(map(plain_number, cells)))
    return counts or names_an_end(title) or not _ROW_NUMBER.isdisjoint(words_of(title))


def _for_a_shell(title: str) -> str:
    return title if title.replace("_", "").isalnum() else quoted(title)
