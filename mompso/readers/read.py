"""`read`: hands each kind of input to its reader."""

from collections.abc import Iterable, Mapping

from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.instance.units import SECONDS_IN, STANDARD
from mompso.readers import combining, doubts
from mompso.readers.added_depot import Position, checked_position, instance_with_depot, stops_with_depot
from mompso.readers.cells.labels import folded
from mompso.readers.formats import opened
from mompso.readers.parts import Parts, costs_beside, named, parts_of
from mompso.readers.source import Source
from mompso.readers.tables.cost_units import cost_unit
from mompso.readers.tables.lists.stops import Stops
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.roles import COST_ROLES, LIST_ROLES, among, chosen_columns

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
        source: The path of a TSPLIB, VRPLIB, Solomon, Cordeau or VROOM file, a list of stops (CSV, text,
            xlsx, xls, ods, JSON, GeoJSON, GPX, KML) or a matrix (a table, JSON, npy, a routing service's
            reply). Or a pandas DataFrame, an array, a list of rows or of records, a dictionary, or a problem
            that tsplib95 has loaded.
        metric: `tsplib`, `euclidean`, `manhattan`, `haversine` or `dimacs`. By default a TSPLIB file has its
            own rule, latitude and longitude have `haversine`, and x and y have `euclidean`.
        matrix: Distances or times between the places of `source`, as a path or a value. Places are
            matched by name where both have names, else by order.
        matrix_unit: What the matrix holds: `km`, `m`, `mi`, `h`, `min` or `s`. It becomes km or minutes.
        columns: The header or number of the column for any of `name`, `x`, `y`, `lat`, `lon`, `service`,
            `demand`, `opens`, `closes` and `window`, and in a table of pairs `from`, `to` and `cost`; as a
            mapping, or as text such as `"name=Kunde,lat=Nord,lon=Ost"`. `cost` also chooses among the
            matrices in JSON, by key.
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
        costs = costs_beside(Source(matrix, columns=among(chosen, COST_ROLES), encoding=encoding))
        chosen = among(chosen, LIST_ROLES)
    given = Source(source, metric, chosen, sheet, encoding, kept)
    with named(given):
        found = opened(given)
        parts = parts_of(given, found, placed=costs is None)
        instance = _instance(given, parts, costs, unit, position)
        rules = found.rules.over(parts.places.rules) if isinstance(parts.places, Stops) else found.rules
        if rules:
            from mompso.readers.rules.adding import with_rules

            rules.plain_unit = rules.plain_unit or _converted_from(parts.costs)
            instance = with_rules(instance, rules, added=int(position is not None))
    # Set in place, since `replace` would check the whole instance again.
    object.__setattr__(instance, "notes", (*found.notes, *instance.notes))
    return instance


def _checked_unit(given: object) -> str | None:
    unit = cost_unit(given) if isinstance(given, str) else ""
    if given is not None and not unit:
        raise InputError(f"--matrix-unit must be one of {', '.join(STANDARD)}, not {given!r}.")
    return unit or None


def _instance(
    source: Source, parts: Parts, beside: Costs | None, unit: str | None, position: Position | None
) -> Instance:
    places, costs = parts.places, _costs(source, parts, beside, unit)
    has_own_matrix = (costs and not beside) or (isinstance(places, Instance) and places.matrix is not None)
    if position and has_own_matrix:
        raise InputError("This is a matrix, and has no costs for --depot-at; add the depot to it instead.")
    if isinstance(places, Stops):
        stops = stops_with_depot(places, position) if position else places
        if costs:
            stops.service_unit = stops.service_unit or _converted_from(parts.costs)
            return combining.from_both(stops, costs, source.name)
        return combining.from_stops(stops, source.name, source.metric)
    if places is None:
        assert costs is not None
        return combining.from_costs(costs, source.name)
    instance = instance_with_depot(places, position) if position else places
    if costs:
        return combining.with_costs(instance, costs)
    doubts.warn_if_rounded_away(instance)
    return instance


def _converted_from(own: Costs | None) -> str:
    """The unit of time that an input's own matrix had; the plain numbers beside it have that too."""
    return own.given_in if own and own.given_in in SECONDS_IN else ""


def _costs(source: Source, parts: Parts, beside: Costs | None, unit: str | None) -> Costs | None:
    """The matrix that counts, if any. An input's own gives way to another, or to a metric."""
    places, own = parts
    if own and (source.metric or beside):
        if places is None or (source.metric and places.coordinates is None):
            option = "--metric" if source.metric else "--matrix"
            raise InputError(
                f"This is a matrix, so {option} cannot apply; leave it out, or give a list of stops."
            )
        own = None
    costs = beside or own
    if unit is None:
        return costs
    if not costs and isinstance(places, Instance) and places.matrix is not None:
        costs = Costs(matrix=places.matrix, note="Matrix: TSPLIB")
    if not costs:
        raise InputError("--matrix-unit is for a matrix, and there is none; leave it out, or give one.")
    costs.standardise(unit)
    return costs
