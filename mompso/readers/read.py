"""`read`: hands each kind of input to its reader."""

from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from typing import NamedTuple

from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.instance.units import STANDARD
from mompso.readers import combining, doubts
from mompso.readers.added_depot import Position, checked_position, instance_with_depot, stops_with_depot
from mompso.readers.cells.labels import folded, quoted
from mompso.readers.file_bytes import blamed_on
from mompso.readers.formats import opened
from mompso.readers.formats.content import Content
from mompso.readers.source import Source
from mompso.readers.tables.cost_units import cost_unit
from mompso.readers.tables.kinds import chosen_table, holds_matrix
from mompso.readers.tables.lists.stops import Stops, read_stops
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.matrices.matrix import read_matrix
from mompso.readers.tables.matrices.pair_layout import find_pairs, pairs_with_positions
from mompso.readers.tables.matrices.pairs import read_pairs
from mompso.readers.tables.roles import COST_ROLES, LIST_ROLES, among, chosen_columns
from mompso.readers.tables.table import Table

METRICS = ("tsplib", "euclidean", "manhattan", "haversine", "dimacs")


def read(
    source: object,
    *,
    metric: str | None = None,
    matrix: object = None,
    matrix_unit: str | None = None,
    columns: str | Mapping[str, object] | None = None,
    depot_at: str | Iterable[float] | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    keep: str | Iterable[str] = (),
) -> Instance:
    """Reads an instance. Its `notes` say how the input was understood.

    Args:
        source: The path of a TSPLIB file, a list of stops (CSV, text, xlsx, xls, ods, JSON, GeoJSON, GPX,
            KML) or a matrix (a table, JSON, npy, a routing service's reply). Or a pandas DataFrame, an array,
            a list of rows or of records, a dictionary, or a problem that tsplib95 has loaded.
        metric: `tsplib`, `euclidean`, `manhattan`, `haversine` or `dimacs`. By default a TSPLIB file has its
            own rule, latitude and longitude have `haversine`, and x and y have `euclidean`.
        matrix: Distances or times between the places of `source`, as a path or a value. Places are
            matched by name where both have names, else by order.
        matrix_unit: What the matrix holds: `km`, `m`, `mi`, `h`, `min` or `s`. It becomes km or minutes.
        columns: The header or number of the column for any of `name`, `x`, `y`, `lat`, `lon` and `service`,
            and in a table of pairs `from`, `to` and `cost`; as a mapping, or as text such as
            `"name=Kunde,lat=Nord,lon=Ost"`. `cost` also chooses among the matrices in JSON, by key.
        depot_at: Latitude and longitude, or x and y, of a depot that is not in the list. It is named `Depot`.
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
    chosen, unit, position = chosen_columns(columns), _checked_unit(matrix_unit), checked_position(depot_at)
    costs = None
    if matrix is not None:
        costs = _costs_beside(Source(matrix, columns=among(chosen, COST_ROLES), encoding=encoding))
        chosen = among(chosen, LIST_ROLES)
    given = Source(source, metric, chosen, sheet, encoding, kept)
    with _named(given):
        found = opened(given)
        instance = _instance(given, _parts(given, found, placed=costs is None), costs, unit, position)
    # Set in place, since `replace` would check the whole instance again.
    object.__setattr__(instance, "notes", (*found.notes, *instance.notes))
    return instance


class _Parts(NamedTuple):
    """What an input holds: its places, as a list or stated in full; costs; or both."""

    places: Stops | Instance | None
    costs: Costs | None


def _checked_unit(given: object) -> str | None:
    unit = cost_unit(given) if isinstance(given, str) else ""
    if given is not None and not unit:
        raise InputError(f"--matrix-unit must be one of {', '.join(STANDARD)}, not {given!r}.")
    return unit or None


def _named(source: Source) -> AbstractContextManager[None]:
    return blamed_on(source.given) if source.is_file else nullcontext()


def _instance(
    source: Source, parts: _Parts, costs: Costs | None, unit: str | None, position: Position | None
) -> Instance:
    places, own = parts
    if own and (source.metric or costs):
        if places is None or (source.metric and places.coordinates is None):
            option = "--metric" if source.metric else "--matrix"
            raise InputError(
                f"This is a matrix, so {option} cannot apply; leave it out, or give a list of stops."
            )
        own = None
    costs = costs or own
    if isinstance(places, Instance) and places.matrix is not None and unit and not costs:
        costs = Costs(matrix=places.matrix, note="Matrix: TSPLIB")
    if unit:
        if not costs:
            raise InputError("--matrix-unit is for a matrix, and there is none; leave it out, or give one.")
        costs.standardise(unit)
    if position:
        if places is None or own or (isinstance(places, Instance) and places.matrix is not None):
            raise InputError(
                "This is a matrix, and has no costs for --depot-at; add the depot to it instead."
            )
        places = (
            stops_with_depot(places, position)
            if isinstance(places, Stops)
            else instance_with_depot(places, position)
        )
    if isinstance(places, Stops):
        return (
            combining.from_both(places, costs, source.name)
            if costs
            else combining.from_stops(places, source.name, source.metric)
        )
    if places is None:
        assert costs is not None
        return combining.from_costs(costs, source.name)
    if costs:
        return combining.with_costs(places, costs)
    doubts.warn_if_rounded_away(places)
    return places


def _parts(source: Source, found: Content, *, placed: bool) -> _Parts:
    """Understands the tables. A list needs coordinates if `placed`, unless its file has a matrix too."""
    for_list, for_costs = among(source.columns, LIST_ROLES), among(source.columns, COST_ROLES)
    places: Stops | Instance | None = found.instance
    costs = found.costs
    if costs and found.tables:
        places = _stops_beside(source, found.tables[0])
    elif not costs and not places:
        pairs = bool(for_costs) and not for_list
        table = chosen_table(found.tables, for_list or for_costs, for_matrix=pairs, placed=placed)
        found.notes += [f"Sheet: {quoted(table.sheet)}"] * (len(found.tables) > 1)
        if for_list and pairs_with_positions(table):
            raise InputError(
                "This is a table of pairs, with a row for each origin and destination, and no list of stops; "
                f"leave {', '.join(for_list)} out of --columns."
            )
        if not for_list and (for_costs.keys() - {"cost"} or holds_matrix(table)):
            costs = _costs_in(table, for_costs)
        else:
            _check_cost_roles(source, None)
            places = _stops_in(source, table, placed)
    if for_list and not isinstance(places, Stops):
        raise InputError(
            f"--columns {next(iter(for_list))} is for lists of stops, and this is none; leave it out."
        )
    _check_cost_roles(source, costs)
    if isinstance(places, Stops):
        places.depots, places.salesmen = found.depots or places.depots, found.salesmen
    elif costs:
        costs.depots, costs.salesmen = tuple(found.depots), found.salesmen
    return _Parts(places, costs)


def _check_cost_roles(source: Source, costs: Costs | None) -> None:
    if (roles := among(source.columns, COST_ROLES)) and not (costs and costs.chosen):
        raise InputError(
            f"--columns {next(iter(roles))} is for a table of pairs or a service's reply, and this is "
            "neither; leave it out, or name all of from, to and cost."
        )


def _stops_in(source: Source, table: Table, placed: bool) -> Stops:
    if source.metric == "tsplib":
        raise InputError("--metric tsplib is for TSPLIB files; leave it out, or choose another.")
    chosen = among(source.columns, LIST_ROLES)
    return read_stops(table, chosen, source.kept, placed=placed, globe=source.metric == "haversine")


def _stops_beside(source: Source, table: Table) -> Stops | None:
    """The places that a file lists beside its matrix, which can be solved without them."""
    try:
        return _stops_in(source, table, placed=False)
    except InputError as error:
        if source.metric or among(source.columns, LIST_ROLES):
            raise
        warn(f"The places beside the matrix are not used. {error}")
        return None


def _costs_beside(matrix: Source) -> Costs:
    with _named(matrix):
        found = opened(matrix)
        if found.instance is not None:
            if found.instance.matrix is None:
                raise InputError("This holds coordinates; give --matrix a file of distances or times.")
            found.costs = Costs(matrix=found.instance.matrix, note="Matrix: TSPLIB")
        elif not found.costs:
            table = chosen_table(found.tables, matrix.columns, for_matrix=True)
            found = replace(found, tables=[], costs=_costs_in(table, matrix.columns))
        stops, costs = _parts(matrix, found, placed=False)
        assert costs is not None
        return combining.labelled_by(stops, costs) if isinstance(stops, Stops) else costs


def _costs_in(table: Table, chosen: dict[str, str]) -> Costs:
    pairs = find_pairs(table, chosen)
    return read_pairs(table, pairs, chosen.get("cost")) if pairs else read_matrix(table)
