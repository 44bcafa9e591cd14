"""Puts a list, a matrix or both together as an instance."""

from collections.abc import Sequence

import numpy as np

from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.instance.units import SECONDS_IN
from mompso.readers.cells.angles import look_like_degrees
from mompso.readers.cells.labels import listed
from mompso.readers.doubts import warn_if_far_off
from mompso.readers.tables.lists.stops import Stops
from mompso.readers.tables.matrices.frame import counts_up, key
from mompso.readers.tables.matrices.matrix import Costs, order_of
from mompso.readers.tables.place_names import distinct, named_depots


def from_stops(stops: Stops, name: str, metric: str | None) -> Instance:
    """The instance of a list whose distances come from its coordinates."""
    assert stops.coordinates is not None
    metric = metric or ("haversine" if stops.geographic else "euclidean")
    instance = Instance(
        name=name,
        names=stops.names,
        metric=metric,
        coordinates=stops.coordinates,
        geographic=stops.geographic,
        depots=tuple(stops.depots) or (0,),
        service=service_in(stops, "min" if metric == "haversine" else ""),
        other_columns=stops.other_columns,
        notes=tuple(stops.notes),
    )
    if stops.geographic and metric != "haversine":
        warn(f"--metric {metric} takes degrees for flat units; leave it out to get kilometres.")
    if not stops.geographic and look_like_degrees(stops.coordinates):
        x, y = (stops.layout.roles[axis] + 1 for axis in "xy")
        warn(
            f"x and y look like degrees, but are taken as flat; for km give --columns lat={y},lon={x} "
            f"if x is the longitude, or --columns lat={x},lon={y} if it is the latitude."
        )
    if stops.layout.header and not stops.geographic and "z" in map(str.lower, stops.layout.header.cells):
        warn("Column z is ignored; give three dimensions in a TSPLIB file or to Instance.from_coordinates.")
    warn_if_far_off(instance)
    return instance


def from_costs(costs: Costs, name: str) -> Instance:
    """The instance of a matrix alone."""
    labels = costs.labels or [""] * len(costs.matrix)
    return Instance(
        name=name,
        names=distinct(labels),
        metric="matrix",
        matrix=costs.matrix,
        coordinates=costs.coordinates,
        geographic=costs.coordinates is not None,
        depots=tuple(named_depots(labels)) or (0,),
        unit=costs.unit,
        notes=(costs.note,),
    )


def service_in(stops: Stops, unit: str) -> np.ndarray | None:
    """The list's service times, in `unit` if both that and their own are known."""
    if stops.service is None or unit not in SECONDS_IN or stops.service_unit in ("", unit):
        return stops.service
    stops.notes.append(f"Service times: turned from {stops.service_unit} into {unit}")
    return stops.service * SECONDS_IN[stops.service_unit] / SECONDS_IN[unit]


def matrix_for(keys: Sequence[Sequence[str]], size: int, costs: Costs) -> tuple[np.ndarray, str]:
    """The costs between `size` places, which the columns `keys` name; and how they were matched."""
    labels = costs.labels or []
    known = list(map(key, labels))
    counted = counts_up(labels) and known[0] in "01"
    for column in keys if labels else ():
        wanted = list(map(key, column))
        if wanted == known:
            return costs.matrix, "by name"
        # Labels that only count say nothing of a place that the list calls 3.
        if set(wanted) <= set(known) and not (counted and size != len(labels)):
            order = order_of(column, labels)
            spare = f", leaving out {len(labels) - size:,} of its places" if len(labels) > size else ""
            return costs.matrix[np.ix_(order, order)], "by name" + spare
    if keys and labels and not counted:
        present = set(known)
        absent = min(([name for name in column if key(name) not in present] for column in keys), key=len)
        raise InputError(
            f"The matrix has no row for {listed(absent)}; its {len(labels)} places are {listed(labels, 3)}. "
            "Use the same names in both files, or remove the matrix's labels to match by order."
        )
    if len(costs.matrix) != size:
        raise InputError(
            f"The list has {size:,} places and the matrix has {len(costs.matrix):,}; give a row and a column "
            "for each place, the depot too."
        )
    return costs.matrix, "by order"


def from_both(stops: Stops, costs: Costs, name: str) -> Instance:
    """The instance of a list whose distances come from a matrix."""
    matrix, how = matrix_for(stops.keys, len(stops.names), costs)
    service = service_in(stops, costs.unit)
    if service is not None and service.any():
        if costs.unit == "m" or (costs.unit and not stops.service_unit):
            warn(
                f"The matrix is in {costs.unit}, and service times are added to it as they are; put their "
                "unit in their header, as in 'service minutes', and use a matrix of times or --speed."
            )
        elif not costs.unit:
            stops.notes.append(
                "Service times: added to the matrix's costs as they are, so they must share a unit"
            )
    named = stops.names if stops.keys or not costs.labels else distinct(costs.labels)
    borrowed = stops.coordinates is None and how == "by order" and costs.coordinates is not None
    return Instance(
        name=name,
        names=named,
        metric="matrix",
        matrix=matrix,
        coordinates=costs.coordinates if borrowed else stops.coordinates,
        geographic=borrowed or stops.geographic,
        depots=tuple(stops.depots or ([] if stops.keys else named_depots(named))) or (0,),
        service=service,
        other_columns=stops.other_columns,
        unit=costs.unit,
        notes=(*stops.notes, f"{costs.note}; matched {how}"),
    )
