"""What one input holds, once its tables are understood: places, costs or both."""

from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from typing import NamedTuple

from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.readers import combining
from mompso.readers.cells.labels import listed, quoted
from mompso.readers.file_bytes import blamed_on
from mompso.readers.formats import opened
from mompso.readers.formats.content import Content
from mompso.readers.source import Source
from mompso.readers.tables.kinds import chosen_table, holds_matrix
from mompso.readers.tables.lists.stops import Stops, read_stops
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.matrices.matrix import read_matrix
from mompso.readers.tables.matrices.pair_layout import find_pairs, pairs_with_positions
from mompso.readers.tables.matrices.pairs import read_pairs
from mompso.readers.tables.roles import COST_ROLES, LIST_ROLES, among
from mompso.readers.tables.stated_rules import StatedRules
from mompso.readers.tables.table import Table


class Parts(NamedTuple):
    """What an input holds: its places, as a list or stated in full; costs; or both."""

    places: Stops | Instance | None
    costs: Costs | None


def named(source: Source) -> AbstractContextManager[None]:
    """Puts the name of the file, if it is one, before any error."""
    return blamed_on(source.given) if source.is_file else nullcontext()


def parts_of(source: Source, found: Content, *, placed: bool) -> Parts:
    """Understands the tables. A list needs coordinates if `placed`, unless its file has a matrix too."""
    for_list, for_costs = among(source.columns, LIST_ROLES), among(source.columns, COST_ROLES)
    places: Stops | Instance | None = found.instance
    costs = found.costs
    if costs and found.tables:
        places = _stops_beside(source, found.tables[0])
    elif not costs and not places:
        pairs = bool(for_costs) and not for_list
        table = chosen_table(
            _without_fleet(source, found), for_list or for_costs, for_matrix=pairs, placed=placed
        )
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
    return Parts(places, costs)


def _without_fleet(source: Source, found: Content) -> list[Table]:
    """The sheets that may hold the places. One that lists the salesmen goes to the rules."""
    if len(found.tables) + len(found.other_sheets) < 2:
        return found.tables
    from mompso.readers.rules.fleet_sheets import take_fleet_sheet

    return take_fleet_sheet(found.tables, found.other_sheets, among(source.columns, LIST_ROLES), found.rules)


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


def costs_beside(matrix: Source) -> Costs:
    """The costs in an input that was given as the matrix for another."""
    with named(matrix):
        found = opened(matrix)
        if found.instance is not None:
            if found.instance.matrix is None:
                raise InputError("This holds coordinates; give --matrix a file of distances or times.")
            found.costs = Costs(matrix=found.instance.matrix, note="Matrix: TSPLIB")
        elif not found.costs:
            table = chosen_table(found.tables, matrix.columns, for_matrix=True)
            found = replace(found, tables=[], costs=_costs_in(table, matrix.columns))
        stops, costs = parts_of(matrix, found, placed=False)
        assert costs is not None
        _warn_of_rules_beside(found.rules.over(stops.rules) if isinstance(stops, Stops) else found.rules)
        return combining.labelled_by(stops, costs) if isinstance(stops, Stops) else costs


def _warn_of_rules_beside(rules: StatedRules) -> None:
    if stated := [column.header for column in (*rules.columns.values(), *rules.fleet)]:
        warn(
            f"Only the costs of --matrix are used, so the routes need not respect its {listed(stated, 12)}; "
            "state those rules in the input."
        )


def _costs_in(table: Table, chosen: dict[str, str]) -> Costs:
    pairs = find_pairs(table, chosen)
    return read_pairs(table, pairs, chosen.get("cost")) if pairs else read_matrix(table)
