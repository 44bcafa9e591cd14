"""The unit of cost that a header, a title or a key states."""

import re

from mompso.instance.units import KM_IN, SECONDS_IN
from mompso.readers.cells.durations import UNIT_WORDS
from mompso.readers.tables.headers import vocabulary, words_of

_DISTANCE_UNITS = {
    word: unit
    for unit, words in {
        "km": "km kms kilometer kilometers kilometre kilometres kilómetros chilometri км 公里 千米",
        "m": "m meter meters metre metres metros metri",
        "mi": "mi mile miles meilen millas",
    }.items()
    for word in vocabulary(words)
}
_TIME = vocabulary(
    "time times duration durations zeit fahrzeit dauer temps durée tiempo duración tempo durata время 时间"
)
_DISTANCE = vocabulary(
    "distance distances dist length entfernung distanz strecke distancia distanza afstand расстояние 距离"
)
_FILLER = vocabulary("in en cost costs travel road drive driving total matrix from to unit units")


def is_time(title: str) -> bool:
    """Whether a header or key speaks of time."""
    return not _TIME.isdisjoint(words_of(title))


def is_distance(title: str) -> bool:
    """Whether a header or key speaks of distance."""
    return not _DISTANCE.isdisjoint(words_of(title))


def fits(unit: str, title: str) -> bool:
    """Whether the costs under a header or key can be in this unit."""
    return not (is_time(title) if unit in KM_IN else is_distance(title)) or (
        is_time(title) and is_distance(title)
    )


def cost_unit(title: str) -> str:
    """`km`, `m`, `mi`, `h`, `min` or `s`, if the title says so beyond doubt.

    >>> list(map(cost_unit, ["distance_km", "time (m)", "min distance", "km/h", "Plan H", "100 km"]))
    ['km', 'min', '', '', '', '']
    """
    words = words_of(title)
    if re.search(r"(?i)\bper\b|_per_|/ ?(h|km|min)|\d ?(km|m|mi|min|h|s)", title) or words[:2] == (
        "min",
        "cost",
    ):
        return ""
    units = set()
    for word in words:
        # A lone letter may be anything, unless the words round it are about costs.
        if len(word) > 1 or set(words) - {word} <= _TIME | _DISTANCE | _FILLER:
            meant = [_DISTANCE_UNITS.get(word), UNIT_WORDS.get(word)]
            units.add(next((unit for unit in meant if unit and fits(unit, title)), ""))
    stated = units & {*KM_IN, *SECONDS_IN}
    return stated.pop() if len(stated) == 1 else ""
