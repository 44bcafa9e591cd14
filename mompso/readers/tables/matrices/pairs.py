"""A matrix in long form, as routing tools export it: a row for each origin and destination."""

import re
from array import array

import numpy as np

from mompso.errors import InputError
from mompso.readers.cells.labels import listed, quoted
from mompso.readers.cells.numbers import Spelling, is_number
from mompso.readers.tables.headers import vocabulary, words_of
from mompso.readers.tables.matrices.matrix import Costs, check_size
from mompso.readers.tables.matrices.triangles import complete
from mompso.readers.tables.table import Row, Table

_CLOCK = re.compile(r"\d\d?:\d\d")
_FROM = vocabulary("from origin source von origen origine input")
_TO = vocabulary("to destination dest target nach destino")


def find_pair_header(table: Table) -> tuple[int, int, int] | None:
    """The place in the head of a header with `from` and `to`, and those two columns."""
    for index, row in enumerate(table.head[:15]):
        origins, targets = _columns(row, _FROM), _columns(row, _TO)
        if len(origins) == len(targets) == 1 and origins != targets and len(row.filled) > 2:
            below = table.head[index + 1 :]
            starts, ends = ({line.at(column) for line in below} for column in (*origins, *targets))
            # Opening hours are headed `from` and `to` as well.
            if (starts & ends or len(starts) == 1) and not any(map(_CLOCK.match, starts)):
                return index, origins[0], targets[0]
    return None


def _columns(row: Row, known: frozenset[str]) -> list[int]:
    return [column for column, title in enumerate(row.cells[:20]) if known.intersection(words_of(title))]


def read_pairs(table: Table, index: int, origin: int, target: int) -> Costs:
    """Reads the costs. If no pair is listed in both directions, each cost holds both ways."""
    column = _cost_column(table, index, {origin, target})
    places: dict[str, int] = {}
    starts, ends, cells = array("q"), array("q"), []
    for row in table.rows(index + 1):
        if not (row.at(origin) and row.at(target)):
            raise InputError(f"Row {row.number} lacks its origin or its destination; fill it in.")
        starts.append(places.setdefault(row.at(origin), len(places)))
        ends.append(places.setdefault(row.at(target), len(places)))
        cells.append(row.at(column))
    labels, size = list(places), len(places)
    check_size(size)
    if 4 * len(cells) < size * (size - 1) and size > 100:
        raise InputError(f"There are {len(cells):,} costs for {size:,} places; give one for every pair.")
    spelling = Spelling(table.separator)
    costs = spelling.read(cells)
    spelling.settle()
    a, b = np.array(starts), np.array(ends)
    grid, given = np.full((size, size), np.nan), np.zeros((size, size), dtype=bool)
    grid[a, b], given[a, b] = costs, a != b
    if len(clashes := np.flatnonzero((grid[a, b] != costs) & ~np.isnan(costs))):
        start, end = labels[a[clashes[0]]], labels[b[clashes[0]]]
        raise InputError(f"There are two costs from {quoted(start)} to {quoted(end)}; keep one.")
    if not (given & given.T).any():
        grid[b, a] = costs
    complete(grid, labels)
    return Costs(
        matrix=grid, labels=labels, note=f"Matrix: by pairs, from {quoted(table.head[index].at(column))}"
    )


def _cost_column(table: Table, index: int, ends: set[int]) -> int:
    header, below = table.head[index], table.head[index + 1 :]
    found = [
        column
        for column, title in enumerate(header.cells)
        if title and column not in ends and any(is_number(row.at(column)) for row in below)
    ]
    if len(found) != 1:
        among = f", not {listed([header.cells[column] for column in found])}" if found else ""
        raise InputError(f"A list of pairs needs just one column of costs{among}; keep the one to plan by.")
    return found[0]
