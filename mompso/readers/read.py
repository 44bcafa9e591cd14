"""`read`: hands each kind of input to its reader."""

from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace

from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.readers import combining, doubts
from mompso.readers.cells.labels import folded, quoted
from mompso.readers.file_bytes import blamed_on
from mompso.readers.formats import opened
from mompso.readers.formats.content import Content
from mompso.readers.source import Source
from mompso.readers.tables.kinds import chosen_table, holds_matrix
from mompso.readers.tables.lists.columns import chosen_columns
from mompso.readers.tables.lists.stops import read_stops
from mompso.readers.tables.matrices.matrix import Costs, read_matrix
from mompso.readers.tables.matrices.pairs import find_pair_header, read_pairs
from mompso.readers.tables.table import Table

METRICS = ("tsplib", "euclidean", "manhattan", "haversine", "dimacs")


def read(
    source: object,
    *,
    metric: str | None = None,
    matrix: object = None,
    columns: str | Mapping[str, object] | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    keep: str | Iterable[str] = (),
) -> Instance:
    """Reads an instance. Its `notes` say how the input was understood.

    Args:
        source: The path of a TSPLIB file, a list of stops (CSV, text, xlsx, xls, ods, GeoJSON) or a matrix
            (those, or an OSRM table). Or a pandas DataFrame, a list of rows or of records, or a problem
            that tsplib95 has loaded.
        metric: `tsplib`, `euclidean`, `manhattan` or `haversine`. By default a TSPLIB file has its own
            rule, latitude and longitude have `haversine`, and x and y have `euclidean`.
        matrix: Distances or times between the places of `source`, as a path or a value. Places are
            matched by name where both have names, else by order.
        columns: The header or number of the column for any of `name`, `x`, `y`, `lat`, `lon` and `service`,
            as a mapping or as text such as `"name=Kunde,lat=Nord,lon=Ost"`.
        sheet: The name or number, from 1, of the workbook's sheet.
        encoding: The encoding of text files, where the guess is wrong.
        keep: Headers of columns that you use yourself. They stay among the instance's `other_columns`, and
            no warning says that they are not used.

    Raises:
        InputError: The input is damaged, ambiguous or past the limits.

    >>> read([("name", "lat", "lon"), ("Inn", 48.17, -1.69), ("Depot", "48,25", "1°32'W")]).depots
    (1,)
    """
    metric = metric.strip().lower() if isinstance(metric, str) else metric
    if metric is not None and metric not in METRICS:
        raise InputError(f"Unknown metric {metric!r}; choose one of {', '.join(METRICS)}.")
    if metric and matrix is not None:
        raise InputError("--metric and --matrix each give the distances; leave one out.")
    kept = frozenset(folded(str(header)) for header in ([keep] if isinstance(keep, str) else keep))
    given = Source(source, metric, chosen_columns(columns), sheet, encoding, kept)
    costs = None if matrix is None else _costs_beside(Source(matrix, encoding=encoding))
    with _named(given):
        found = opened(given)
        instance = _instance(given, found, costs)
    # Set in place, since `replace` would copy the matrix.
    object.__setattr__(instance, "notes", (*found.notes, *instance.notes))
    return instance


def _named(source: Source) -> AbstractContextManager[None]:
    return blamed_on(source.given) if source.is_file else nullcontext()


def _instance(source: Source, found: Content, costs: Costs | None) -> Instance:
    metric, chosen, own = source.metric, source.columns, found.costs
    if own is None and found.instance is None:
        table = chosen_table(found.tables, chosen, for_matrix=False, placed=costs is None)
        found.notes += [f"Sheet: {quoted(table.sheet)}"] * (len(found.tables) > 1)
        if chosen or not holds_matrix(table):
            if metric == "tsplib":
                raise InputError("--metric tsplib is for TSPLIB files; leave it out, or choose another.")
            stops = read_stops(table, chosen, source.kept, placed=costs is None, globe=metric == "haversine")
            if costs:
                return combining.from_both(stops, costs, source.name)
            return combining.from_stops(stops, source.name, metric)
        own = _costs_in(table)
    if chosen:
        raise InputError("--columns is for lists of stops, and this is none; leave it out.")
    if own:
        if metric or costs:
            option = "--metric" if metric else "--matrix"
            raise InputError(
                f"This is a matrix, so {option} cannot apply; leave it out, or give a list of stops."
            )
        return combining.from_costs(own, source.name)
    instance = found.instance
    assert instance is not None
    if costs:
        matrix, how = combining.matrix_for([instance.names], len(instance), costs)
        notes = (*instance.notes, f"{costs.note}; matched {how}")
        return replace(instance, metric="matrix", matrix=matrix, unit=costs.unit, notes=notes)
    doubts.warn_if_rounded_away(instance)
    return instance


def _costs_beside(matrix: Source) -> Costs:
    with _named(matrix):
        found = opened(matrix)
        if found.costs:
            return found.costs
        if found.instance is None:
            return _costs_in(chosen_table(found.tables, {}, for_matrix=True))
        if found.instance.matrix is None:
            raise InputError("This holds coordinates; give --matrix a file of distances or times.")
        return Costs(matrix=found.instance.matrix, note="Matrix: TSPLIB")


def _costs_in(table: Table) -> Costs:
    pairs = find_pair_header(table)
    return read_pairs(table, *pairs) if pairs else read_matrix(table)
