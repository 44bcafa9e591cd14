"""Puts a list, a matrix or both together as an instance."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.instance.units import KM_IN, SECONDS_IN
from mompso.instance.validation import handed_over
from mompso.limits import MOST_LISTED
from mompso.readers import doubts
from mompso.readers.cells.angles import look_like_degrees
from mompso.readers.cells.labels import listed
from mompso.readers.tables.lists.stops import Stops
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.matrices.frame import counts_up
from mompso.readers.tables.matrices.matching import in_one_order, key, order_of, position_label
from mompso.readers.tables.place_names import distinct, named_depots


def from_stops(stops: Stops, name: str, metric: str | None) -> Instance:
    """The instance of a list whose distances come from its coordinates."""
    assert stops.coordinates is not None
    metric = metric or ("haversine" if stops.geographic else "euclidean")
    service, service_unit = _service_in(stops, "min" if metric == "haversine" else "")
    instance = Instance(
        name=name,
        names=stops.names,
        metric=metric,
        coordinates=stops.coordinates,
        geographic=stops.geographic,
        depots=tuple(stops.depots) or (0,),
        salesmen=stops.salesmen,
        service=service,
        service_unit=service_unit,
        other_columns=stops.other_columns,
        notes=tuple(stops.notes),
    )
    if stops.geographic and metric != "haversine":
        warn(f"--metric {metric} takes degrees for flat units; leave it out to get kilometres.")
    if not stops.geographic and look_like_degrees(stops.coordinates):
        x, y = (stops.layout.roles[axis] + 1 for axis in "xy")
        warn(
            f"x and y look like degrees, but are taken as flat; for km, make them --columns lat={y},lon={x} "
            f"if x is the longitude, or lat={x},lon={y} if it is the latitude."
        )
    if stops.layout.header and not stops.geographic and "z" in map(str.lower, stops.layout.header.cells):
        warn("Column z is ignored; give three dimensions in a TSPLIB file or to Instance.from_coordinates.")
    if not doubts.warn_if_swapped(stops):
        doubts.warn_if_far_off(instance)
    doubts.warn_if_repeated(instance)
    return instance


def from_costs(costs: Costs, name: str) -> Instance:
    """The instance of a matrix alone."""
    labels = costs.labels or [""] * len(costs.matrix)
    return Instance(
        name=name,
        names=distinct(labels),
        metric="matrix",
        matrix=handed_over(costs.matrix),
        coordinates=costs.coordinates,
        geographic=costs.geographic,
        depots=costs.depots or tuple(named_depots(labels)) or (0,),
        salesmen=costs.salesmen,
        unit=costs.unit,
        notes=(costs.described,),
    )


def from_both(stops: Stops, costs: Costs, name: str) -> Instance:
    """The instance of a list whose distances come from a matrix."""
    costs = matched(costs, stops.keys, len(stops.names), stops.coordinates)
    service, service_unit = _service_in(stops, "min" if costs.unit in KM_IN else costs.unit)
    if service is not None and service.any():
        if costs.unit in ("s", "h") and not service_unit:
            warn(
                f"The matrix is in {costs.unit}, and service times are added to it as they are; put their "
                "unit in their header, as in 'service minutes'."
            )
        elif not costs.unit:
            stops.notes.append(
                "Service times: added to the matrix's costs as they are, so they must share a unit"
            )
    doubts.warn_if_swapped(stops)
    named = (
        stops.names
        if stops.keys or not costs.labels or costs.labels_are == "positions"
        else distinct(costs.labels)
    )
    placed = costs if stops.coordinates is None else stops
    return Instance(
        name=name,
        names=named,
        metric="matrix",
        matrix=handed_over(costs.matrix),
        coordinates=placed.coordinates,
        geographic=placed.geographic,
        depots=tuple(stops.depots or costs.depots or ([] if stops.keys else named_depots(named))) or (0,),
        salesmen=stops.salesmen or costs.salesmen,
        service=service,
        service_unit=service_unit,
        other_columns=stops.other_columns,
        unit=costs.unit,
        notes=(*stops.notes, costs.described),
    )


def with_costs(instance: Instance, costs: Costs) -> Instance:
    """An instance that was stated in full, with the distances of a matrix in place of its own."""
    costs = matched(costs, [instance.names], len(instance), instance.coordinates)
    notes = (*instance.notes, costs.described)
    return replace(instance, metric="matrix", matrix=handed_over(costs.matrix), unit=costs.unit, notes=notes)


def labelled_by(stops: Stops, costs: Costs) -> Costs:
    """The costs with all that their own file says of the places, for use beside another list."""
    costs = matched(costs, stops.keys, len(stops.names), stops.coordinates)
    placed = costs if stops.coordinates is None else stops
    if stops.keys and not costs.labels:
        costs.labels, costs.labels_are = stops.keys[0], "hints"
    costs.coordinates, costs.geographic = placed.coordinates, placed.geographic
    costs.depots, costs.salesmen = tuple(stops.depots), stops.salesmen
    return costs


def matched(costs: Costs, keys: Sequence[Sequence[str]], size: int, coordinates: np.ndarray | None) -> Costs:
    """The costs between `size` places, which the columns `keys` name."""
    by_position = costs.labels_are == "positions" and coordinates is not None
    order = _order(
        [list(map(position_label, coordinates))] if by_position and coordinates is not None else keys,
        size,
        costs,
    )
    how = "order" if order is None else "position" if by_position else "name"
    spare = len(costs.matrix) - size
    match = f"matched by {how}" + f", leaving out {spare:,} of its places" * bool(spare)
    if order is None or order == list(range(len(costs.matrix))):
        return replace(costs, match=match)
    return replace(
        costs,
        matrix=costs.matrix[np.ix_(order, order)],
        labels=[costs.labels[place] for place in order] if costs.labels else None,
        coordinates=None if costs.coordinates is None else costs.coordinates[order],
        depots=tuple(order.index(depot) for depot in costs.depots if depot in order),
        match=match,
    )


def _order(keys: Sequence[Sequence[str]], size: int, costs: Costs) -> list[int] | None:
    """Where each place stands in the matrix, or None if only their order can tell."""
    labels = costs.labels or []
    known = set(map(key, labels))
    counted = counts_up(labels) and key(labels[0]) in "01"
    for column in keys if labels else ():
        if in_one_order(column, labels):
            return list(range(size))
        # Labels that only count say nothing of a place that the list calls 3.
        if set(map(key, column)) <= known and not (counted and size != len(labels)):
            return order_of(column, labels)
    if keys and labels and not counted:
        absent = min(([name for name in column if key(name) not in known] for column in keys), key=len)
        if costs.labels_are != "hints":
            raise InputError(
                f"The matrix has no row for {listed(absent, MOST_LISTED)}; its {len(labels)} places are "
                f"{listed(labels, 3)}. Use the same {costs.labels_are} in both files, or remove the matrix's "
                "labels to match by order."
            )
        pairs = ((key(name), key(label)) for column in keys for name, label in zip(column, labels))
        if size == len(labels) and any(name != label and name in known for name, label in pairs):
            warn(
                f"The matrix has no row for {listed(absent)}, so it is matched by order, though it has other "
                "names in another order than the list; use the same names in both files."
            )
    if len(costs.matrix) != size:
        raise InputError(
            f"The list has {size:,} places and the matrix has {len(costs.matrix):,}; give a row and a column "
            "for each place, the depot too."
        )
    return None


def _service_in(stops: Stops, unit: str) -> tuple[np.ndarray | None, str]:
    """The list's service times and their unit: `unit`, if both that and their own are known."""
    if stops.service is None or unit not in SECONDS_IN or stops.service_unit in ("", unit):
        return stops.service, stops.service_unit
    stops.notes.append(f"Service times: turned from {stops.service_unit} into {unit}")
    return stops.service * SECONDS_IN[stops.service_unit] / SECONDS_IN[unit], unit
