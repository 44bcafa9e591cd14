"""A matrix in long form, as routing tools export it: a row for each origin and destination."""

from array import array
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from mompso.errors import InputError, warn
from mompso.readers.cells.angles import degrees, halves, is_pair
from mompso.readers.cells.labels import listed, quoted
from mompso.readers.cells.numbers import Spelling, is_number, plain_number
from mompso.readers.faults import refusal
from mompso.readers.tables.cost_units import cost_unit
from mompso.readers.tables.headers import vocabulary, words_of
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.matrices.grid import check_size
from mompso.readers.tables.matrices.matching import position_label
from mompso.readers.tables.matrices.pair_layout import End, PairLayout, names_an_end, place_in
from mompso.readers.tables.matrices.triangles import TEXT, complete
from mompso.readers.tables.roles import column_for
from mompso.readers.tables.table import Row, Table

_ROW_NUMBER = vocabulary("id no nr index idx row fid oid objectid unnamed pair rank")


@dataclass
class _Pairs:
    """Each place's name and position as first written; and for each pair, its two places and its cost."""

    names: list[str] = field(default_factory=list)
    positions: list[list[str]] = field(default_factory=list)
    ends: "array[int]" = field(default_factory=lambda: array("q"))
    costs: list[str] = field(default_factory=list)


def read_pairs(table: Table, layout: PairLayout, cost: str | None = None) -> Costs:
    """Reads the column `cost`, or the only one. Where no pair stands both ways, each cost holds for both."""
    if layout.start >= len(table.head):
        raise InputError("There is a header and no pair under it; give a row for each pair of places.")
    column = _cost_column(table, layout, cost)
    unit = cost_unit(layout.header.at(column)) if layout.header else ""
    if layout.header and _gives_units(first := table.head[layout.start]):
        layout, unit = replace(layout, start=layout.start + 1), unit or cost_unit(first.at(column))
    pairs = _pairs(table, layout, column)
    coordinates, geographic = _coordinates(layout, pairs.names, pairs.positions)
    labels, by_position = pairs.names, len(layout.ends[0]) == 2 or not layout.positions
    if by_position and coordinates is not None:
        labels = list(map(position_label, coordinates))
    origin, target, costs = (_title(layout, end) for end in (*layout.ends, (column,)))
    matrix = _matrix(labels, np.array(pairs.ends), _numbers(pairs.costs, table.separator))
    if layout.guessed and layout.header and not np.array_equal(matrix, matrix.T):
        warn(f"The costs are taken to run from {origin} to {target}; if not, head them 'to' and 'from'.")
    return Costs(
        matrix=matrix,
        labels=labels,
        labels_are="names" if labels is pairs.names else "positions",
        unit=unit,
        coordinates=coordinates,
        geographic=geographic,
        chosen=True,
        note=f"Matrix: by pairs, from = {origin}, to = {target}, cost = {costs}",
    )


def _title(layout: PairLayout, columns: End) -> str:
    titles = [layout.header.at(column) if layout.header else "" for column in columns]
    return " and ".join(quoted(title) if title else f"column {c + 1}" for title, c in zip(titles, columns))


def _gives_units(row: Row) -> bool:
    return all(
        cell in ("", "-", "°") or cell[0] + cell[-1] in ("()", "[]") or cost_unit(cell) for cell in row.cells
    )


def _pairs(table: Table, layout: PairLayout, column: int) -> _Pairs:
    pairs, places, faults = _Pairs(), dict[object, int](), []
    for row in table.rows(layout.start):
        if layout.header and row.cells == layout.header.cells:
            continue
        for side, end in enumerate(layout.ends):
            if (place := place_in(row, end)) not in places:
                if "" in place or (len(end) == 2 and str in map(type, place)):
                    faults.append(row.number)
                    break
                places[place] = len(places)
                pairs.names.append(row.at(end[0]))
                pairs.positions.append(list(map(row.at, layout.positions[side] if layout.positions else ())))
            pairs.ends.append(places[place])
        pairs.costs.append(row.at(column))
    if faults:
        lacking = (f"Row {number} lacks its origin or its destination" for number in faults)
        raise refusal(lacking, len(faults), "rows", "give both, or remove the row")
    return pairs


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
    signs = {c: _signs_of_no_cost(titles[c], [row.at(c) for row in below]) for c in found}
    found = [c for c in found if not signs[c]] or [c for c in found if signs[c] == 1]
    if not found:
        raise InputError("This is a table of pairs without a column of costs; add one with plain numbers.")
    if len(found) > 1:
        raise InputError(
            f"Columns {listed([titles[column] for column in found], 12)} could each be the cost; choose the "
            f"one to plan by, as in --columns cost={_for_a_shell(titles[found[0]])}."
        )
    return found[0]


def _signs_of_no_cost(title: str, cells: list[str]) -> int:
    """A column that numbers the rows or the places shows it in its header, its cells or both."""
    counts = len(cells) > 3 and all(b == a + 1 for a, b in pairwise(map(plain_number, cells)))
    return counts + (not _ROW_NUMBER.isdisjoint(words_of(title))) + 2 * names_an_end(title)


def _for_a_shell(title: str) -> str:
    return title if title.replace("_", "").isalnum() else quoted(title)
