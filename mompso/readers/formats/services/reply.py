"""What the services' replies share. Each is brought into the shape of a document with plain matrices."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

import numpy as np

from mompso.errors import InputError
from mompso.readers.cells.labels import cell_of, quoted
from mompso.readers.formats.content import Content
from mompso.readers.formats.documents.document import understood
from mompso.readers.source import Source
from mompso.readers.tables.matrices.grid import check_size

Positions = list[tuple[float, float]]

NOT_SQUARE = (
    "Origins and destinations differ; ask for the matrix from every place to every place, in one order."
)


def reply_content(
    source: Source,
    service: str,
    matrices: Mapping[str, Any],
    units: Mapping[str, str],
    own_keys: Collection[str] = (),
    positions: tuple[Positions, Positions] = ([], []),
) -> Content:
    """The content of a reply. Keys that the user has added to it, such as names and a depot, count too.

    Args:
        matrices: By the key that `cost` names.
        units: Those of the matrices that the service can give, the usual one first.
        own_keys: The service's other keys.
        positions: Latitude and longitude of the origins and of the destinations, where the reply has them.
    """
    origins, targets = positions
    if origins and targets and origins != targets:
        raise InputError(NOT_SQUARE)
    reply = source.value if isinstance(source.value, dict) else {}
    added = {key: value for key, value in reply.items() if key not in own_keys}
    content = understood(added | dict(matrices), source, units)
    if content is None or content.costs is None:
        raise InputError(f"The reply of {service} holds no times or distances; ask it again.")
    costs = content.costs
    costs.note = f"{costs.note} from {service}"
    if len(origins) == len(costs.matrix):
        costs.coordinates, costs.geographic = np.array(origins), True
    return content


def positions_of(waypoints: Any) -> Positions:
    """From records with `lat` and `lon`, or a `location` with the longitude first; none if any is bad."""
    try:
        pairs = [
            point["location"][1::-1] if "location" in point else (point["lat"], point["lon"])
            for point in waypoints
        ]
        found = [(float(lat), float(lon)) for lat, lon in pairs]
    except (TypeError, LookupError, ValueError, OverflowError):
        return []
    return found if all(abs(lat) <= 90 and abs(lon) <= 180 for lat, lon in found) else []


def by_index(entries: Iterable[tuple[Any, Any, Mapping[str, Any]]]) -> dict[str, list[list[Any]]]:
    """A matrix for each key, from each pair's two indices and costs. A cost that is absent is None."""
    listed = [(_index(origin), _index(target), costs) for origin, target, costs in entries]
    size = 1 + max((origin for origin, _, _ in listed), default=0)
    check_size(size)
    if size != 1 + max((target for _, target, _ in listed), default=0) or 2 * len(listed) < size * (size - 1):
        raise InputError(NOT_SQUARE)
    if len({entry[:2] for entry in listed}) < len(listed):
        raise InputError(
            "A pair of indices stands twice, as when replies are joined; number the places throughout."
        )
    matrices: dict[str, list[list[Any]]] = {}
    for origin, target, costs in listed:
        for key, cost in costs.items():
            if cost is not None:
                if key not in matrices:
                    matrices[key] = [[None] * size for _ in range(size)]
                matrices[key][origin][target] = cost
    return matrices


def _index(value: Any) -> int:
    if not ((text := cell_of(value)).isdecimal() and len(text) < 10):
        raise InputError(f"A place has the index {quoted(text)}, not a whole number; save the reply again.")
    return int(text)


def records_in(value: Any) -> list[dict[str, Any]]:
    """The value, if it is a list of records."""
    if not (isinstance(value, list) and all(isinstance(record, dict) for record in value)):
        raise InputError("The reply is not shaped as the service sends it; save it again, unchanged.")
    return value
