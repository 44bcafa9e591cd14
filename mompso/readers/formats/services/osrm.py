"""OSRM's table response, and matrices under other keys."""

from typing import Any

import numpy as np

from mompso.errors import InputError
from mompso.readers.formats.content import Content
from mompso.readers.source import Source
from mompso.readers.tables.matrices.frame import Frame
from mompso.readers.tables.matrices.matrix import Costs, read_matrix, square_costs
from mompso.readers.tables.table import Table

# OSRM's keys and units, and the names that OR-Tools' examples use.
_MATRICES = {"durations": "s", "distances": "m", "distance_matrix": "", "time_matrix": "", "matrix": ""}


def recognises(source: Source) -> bool:
    """Whether the value holds a matrix under a known key."""
    return isinstance(source.value, dict) and any(isinstance(source.value.get(k), list) for k in _MATRICES)


def content_of(source: Source) -> Content:
    """The first of the matrices."""
    key = next(key for key in _MATRICES if isinstance(source.value.get(key), list))
    return Content(costs=_costs(source.value, key, _MATRICES[key]))


def _costs(response: dict[str, Any], key: str, unit: str) -> Costs:
    rows = response[key]
    if not rows or not all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        raise InputError(f"{key!r} is not square; ask for the table from every place to every place.")
    sources, targets = _locations(response.get("sources")), _locations(response.get("destinations"))
    if sources and targets and sources != targets:
        raise InputError(
            "Sources and destinations differ; ask for the table from every place to every place."
        )
    try:
        costs = square_costs(np.array(rows, dtype=float).reshape(len(rows), len(rows)))
    except InputError:
        raise
    except (TypeError, ValueError, OverflowError):
        costs = read_matrix(Table.of(lambda: rows), Frame(None, None, 0))
    # Other services use these keys with other units, and only OSRM's answer has a code.
    costs.unit = unit if "code" in response or key == "durations" else ""
    costs.note = f"Matrix: the table of {key}" + (f", in {costs.unit}" if costs.unit else "")
    if len(sources) == len(rows):
        costs.coordinates = np.array(sources)[:, ::-1]
    return costs


def _locations(waypoints: Any) -> list[tuple[float, float]]:
    try:
        found = [(float(point["location"][0]), float(point["location"][1])) for point in waypoints]
    except (TypeError, LookupError, ValueError, OverflowError):
        return []
    return found if all(abs(lon) <= 180 and abs(lat) <= 90 for lon, lat in found) else []
