"""The rules in a result file. Plain ones have the keys of format 1, and all others have more."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from mompso.problems.fleet import OPEN, Fleet
from mompso.problems.rules import Rules
from mompso.results.file.entries import Entries


def rules_entry(rules: Rules, names: tuple[str, ...]) -> dict[str, Any]:
    """What the file holds of the rules. A number that is not finite is to be written as null."""
    fleet = rules.fleet
    entry = {
        "depots": [names[place] for place in rules.depots],
        "open": rules.open,
        "min_stops": rules.min_stops,
        "max_stops": rules.max_stops,
        "max_length": rules.max_length,
        "speed": rules.speed,
        "pace": rules.pace,
        "unit": rules.unit,
        "service": rules.service if rules.service.any() else None,
        **({"salesmen": fleet.names} if fleet.names else {}),
    }
    if rules.is_plain:
        return entry
    opens, closes = (None, None) if rules.windows is None else rules.windows.T
    own = {
        "end": [None if end == OPEN else names[end] for end in fleet.ends],
        "speed": fleet.speeds,
        "pace": fleet.paces,
        "capacity": fleet.capacities,
        "max_length": fleet.max_lengths,
        "min_stops": fleet.min_stops,
        "max_stops": fleet.max_stops,
        "from": fleet.shifts[:, 0],
        "until": fleet.shifts[:, 1],
    }
    return entry | {
        "fleet": own,
        "demand": rules.demand,
        "opens": opens,
        "closes": closes,
        "clock": rules.clock,
        "counts_waiting": rules.counts_waiting,
        "pinned": {names[place]: np.add(salesmen, 1) for place, salesmen in rules.pinned.items()},
    }


def rules_in(entry: Entries, names: tuple[str, ...]) -> Rules:
    """The rules that a file holds."""
    place_of, homes = {name: place for place, name in enumerate(names)}, entry.texts("depots")
    if not set(homes) < place_of.keys():
        raise entry.fault("depots")
    depots = np.array([place_of[name] for name in homes], dtype=np.int64)
    salesmen = entry.texts("salesmen") if entry.has("salesmen") else ()
    if len(salesmen) not in (0, len(depots)):
        raise entry.fault("salesmen", "has the wrong number of entries")
    more: dict[str, Any] = {}
    if entry.has("fleet"):
        fleet = _fleet(entry.part("fleet"), place_of, len(depots))
        more = {
            "demand": entry.numbers("demand", len(names)) if entry.has("demand") else None,
            "windows": _spans(entry, "opens", "closes", len(names)) if entry.has("opens") else None,
            "clock": entry.take("clock", bool),
            "counts_waiting": entry.take("counts_waiting", bool),
            "pinned": _pinned(entry.part("pinned"), place_of, len(depots)),
        }
    else:
        fleet = Fleet.alike(
            ends=np.full_like(depots, OPEN) if entry.take("open", bool) else depots,
            least=entry.take("min_stops", int),
            most=entry.take("max_stops", int),
            max_length=entry.number("max_length") if entry.has("max_length") else math.inf,
            speed=entry.number("speed") if entry.has("speed") else None,
            pace=entry.number("pace"),
        )
    return Rules(
        depots=depots,
        stops=np.delete(np.arange(len(names)), np.append(depots, fleet.ends[fleet.ends != OPEN])),
        fleet=replace(fleet, names=salesmen),
        service=entry.numbers("service", len(names)) if entry.has("service") else np.zeros(len(names)),
        unit=entry.take("unit", str),
        **more,
    )


def _fleet(fleet: Entries, place_of: dict[str, int], count: int) -> Fleet:
    ends = fleet.take("end", list)
    if len(ends) != count or not all(end is None or (type(end) is str and end in place_of) for end in ends):
        raise fleet.fault("end")
    speeds = fleet.numbers("speed", count, gaps=True)
    least, most = (fleet.numbers(key, count).clip(max=len(place_of)) for key in ("min_stops", "max_stops"))
    return Fleet(
        ends=np.array([OPEN if end is None else place_of[end] for end in ends], dtype=np.int64),
        speeds=np.where(np.isinf(speeds), math.nan, speeds),
        paces=fleet.numbers("pace", count),
        capacities=fleet.numbers("capacity", count, gaps=True),
        max_lengths=fleet.numbers("max_length", count, gaps=True),
        min_stops=least.astype(np.int64),
        max_stops=most.astype(np.int64),
        shifts=_spans(fleet, "from", "until", count),
    )


def _spans(entry: Entries, first: str, last: str, count: int) -> np.ndarray:
    begins, ends = (entry.numbers(key, count, least=-math.inf, gaps=True) for key in (first, last))
    return np.column_stack([np.where(np.isinf(begins), -math.inf, begins), ends])


def _pinned(pins: Entries, place_of: dict[str, int], count: int) -> dict[int, tuple[int, ...]]:
    pinned = {}
    for name in pins:
        numbers = pins.take(name, list)
        if (
            name not in place_of
            or set(map(type, numbers)) != {int}
            or min(numbers) < 1
            or max(numbers) > count
        ):
            raise pins.fault(name)
        pinned[place_of[name]] = tuple(number - 1 for number in numbers)
    return pinned
