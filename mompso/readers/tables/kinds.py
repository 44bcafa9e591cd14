"""Whether a table is a list or a matrix, and which of a workbook's tables is meant."""

from collections.abc import Callable

from mompso.errors import InputError
from mompso.readers.cells.labels import folded, listed
from mompso.readers.cells.numbers import is_number
from mompso.readers.tables.headers import is_postal
from mompso.readers.tables.lists.columns import find_header
from mompso.readers.tables.matrices.frame import labelled_frame, looks_like_matrix
from mompso.readers.tables.matrices.pair_layout import find_pairs, pairs_with_positions
from mompso.readers.tables.table import Table

KINDS = "give a TSPLIB file, a list of stops (CSV, xlsx, xls, ods, JSON, GeoJSON, GPX, KML) or a matrix"


def holds_matrix(table: Table) -> bool:
    """Whether a table is a matrix rather than a list of stops."""
    headed = find_header(table, {}) is not None
    # Places may well be labelled X and Y.
    frame = labelled_frame(table)
    if frame and frame.header and (not headed or len(frame.header.filled) >= len(table.head) - frame.start):
        return True
    if headed:
        return pairs_with_positions(table) is not None
    return find_pairs(table, {}) is not None or (looks_like_matrix(table) and not _has_addresses(table))


def chosen_table(
    sheets: list[Table], chosen: dict[str, str], *, for_matrix: bool, placed: bool = True
) -> Table:
    """The one table that is meant. Sheets are judged by their look, so a faulty one is not passed over."""
    tables = [table for table in sheets if table.head]
    if not tables:
        raise InputError(f"There is nothing in it; {KINDS}.")
    if len(tables) > 1:
        tests: list[Callable[[Table], bool]]
        tests = [lambda table: find_header(table, chosen) is not None, holds_matrix, _has_pairs_of_numbers]
        if not placed:
            tests.insert(1, lambda t: find_header(t, chosen, False) is not None and not holds_matrix(t))
        if for_matrix:
            tests = [lambda table: _has_headers(table, chosen), holds_matrix]
        fits = (list(filter(test, tables)) for test in tests)
        tables = next(filter(None, fits), tables)
    if len(tables) > 1:
        way_out = "save the matrix as a file of its own" if for_matrix else "choose one with --sheet"
        raise InputError(
            f"Sheets {listed([table.sheet for table in tables], 12)} could each be meant; {way_out}."
        )
    return tables[0]


def _has_headers(table: Table, chosen: dict[str, str]) -> bool:
    wanted = set(map(folded, chosen.values()))
    return bool(wanted) and any(wanted <= set(map(folded, row.cells)) for row in table.head)


def _has_addresses(table: Table) -> bool:
    """House numbers and postcodes can make a short list look square."""
    return len(table.head[0].cells) < 30 and any(map(is_postal, table.head[0].cells))


def _has_pairs_of_numbers(table: Table) -> bool:
    return sum(sum(map(is_number, row.cells[:100])) > 1 for row in table.head) > 1
