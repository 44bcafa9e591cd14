"""What a job or a vehicle says."""

from typing import Any, NamedTuple

from mompso.readers.formats import values

Entry = dict[Any, Any]
LOADS = ("delivery", "amount", "pickup")


class Place(NamedTuple):
    """Its row in the matrices, and its longitude and latitude, as far as it has them."""

    row: Any = None
    position: tuple[float, ...] | None = None


def place_of(entry: Entry, key: str) -> Place | None:
    """The `location` of a job, or the `start` or `end` of a vehicle."""
    row, position = entry.get(f"{key}_index"), entry.get(key)
    place = Place(
        row if row is None or type(row) is int else str(row),
        tuple(position[:2]) if position is not None and values.is_position(position) else None,
    )
    return None if place == Place() else place


def asks_for(entry: Entry, key: str) -> bool:
    """Whether a key differs from its default."""
    held: Any = entry.get(key)
    if values.is_row(held):
        return any(held) if key in LOADS else len(held) > 0
    return bool(held) and (key, held) != ("speed_factor", 1)
