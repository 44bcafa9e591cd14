"""The `depot_at` option: a depot that the input does not list."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.readers.cells.angles import degrees, halves
from mompso.readers.cells.labels import folded, listed
from mompso.readers.tables.lists.stops import Stops

NAME = "Depot"
Position = tuple[float, float]


def checked_position(given: object) -> Position | None:
    """The option as two numbers.

    >>> checked_position("48.25,-1.5"), checked_position("1°30'W, 48°15'N"), checked_position([3, 4])
    ((48.25, -1.5), (48.25, -1.5), (3.0, 4.0))
    """
    if given is None:
        return None
    if isinstance(given, str):
        cells = list(halves(given) or re.split(r"\s*[,;]\s*|\s+", given.strip("()[] ")))
    else:
        cells = [str(value) for value in given] if isinstance(given, Iterable) else []
    if len(cells) == 2 and re.search("^[EW]|[EW]$", cells[0]):
        cells.reverse()
    values = [degrees(cell, axis) for cell, axis in zip(cells, ("lat", "lon"))]
    if len(cells) != 2 or not np.isfinite(values).all():
        raise InputError(f"--depot-at takes LAT,LON or X,Y, such as 48.25,-1.54; not {given!r}.")
    return values[0], values[1]


def stops_with_depot(stops: Stops, position: Position) -> Stops:
    """The list with the depot as its first place."""
    changes = _changes(stops, position)
    if stops.depots:
        marked = listed([stops.names[depot] for depot in stops.depots])
        warn(f"With the added depot, {marked} counts as a stop.")
    keys = [[NAME, *column] for column in stops.keys]
    return replace(stops, **changes, keys=keys, row_numbers=[0, *stops.row_numbers], depots=[0])


def instance_with_depot(instance: Instance, position: Position) -> Instance:
    """The instance with the depot as its first place."""
    changes = _changes(instance, position)
    for key, blank in (("demand", 0), ("window_service", 0), ("windows", [-np.inf, np.inf])):
        if (values := getattr(instance, key)) is not None:
            changes[key] = np.insert(values, 0, blank, axis=0)
    return replace(instance, **changes, depots=(0,))


def _changes(places: Stops | Instance, position: Position) -> dict[str, Any]:
    if clash := [name for name in places.names if folded(name) == folded(NAME)]:
        raise InputError(f"There is a place {clash[0]!r} already; rename it, or leave --depot-at out.")
    if places.geographic and not (abs(position[0]) <= 90 and abs(position[1]) <= 360):
        raise InputError(
            f"--depot-at has {position[0]:g},{position[1]:g}; give the latitude first, in degrees."
        )
    if places.coordinates is not None and places.coordinates.shape[1] != 2:
        raise InputError(
            "--depot-at has two coordinates, and the places have three; add the depot to the file."
        )
    return {
        "names": (NAME, *places.names),
        "coordinates": None if places.coordinates is None else np.vstack([position, places.coordinates]),
        "service": None if places.service is None else np.append(0, places.service),
        "other_columns": {header: ("", *cells) for header, cells in places.other_columns.items()},
        "notes": type(places.notes)(
            (*places.notes, f"Depot: added at {position[0]:.10g}, {position[1]:.10g}")
        ),
    }
