"""Which column of a fleet table holds what."""

from collections.abc import Collection, Sequence

from mompso.readers.cells.labels import folded
from mompso.readers.cells.loads import load_unit
from mompso.readers.cells.times import time_in, window_in
from mompso.readers.tables.cost_units import cost_unit, is_distance, is_time
from mompso.readers.tables.headers import axes_in, phrases_of, strength, time_unit, vocabulary, words_of
from mompso.readers.tables.time_columns import CLOSES, FROM, OPENS, UNTIL, WINDOW
from mompso.readers.tables.unused_rules import CAPACITY, DEMANDS, rule_in

COLUMNS = "name, start, end, speed, capacity, max length, min stops, max stops, from and until"

_PERSON = vocabulary(
    "driver drivers salesman salesmen salesperson rep courier technician employee person agent fahrer "
    "chauffeur livreur conductor autista motorista"
)
_VEHICLE = vocabulary("vehicle vehicles van truck car fahrzeug véhicule vehículo veicolo")
_ID = vocabulary("id ids no nr number label names")
_DESCRIPTIVE = vocabulary(
    "description note notes comment comments remark remarks phone mobile tel telephone email mail plate "
    "registration licence license colour color type model index bemerkung telefon kennzeichen"
)
_BASE = vocabulary("depot home base origin garage startort départ salida origen")
_GOAL = vocabulary("finish destination return ziel zielort arrivée llegada destino")
_PLACE = vocabulary("place location point index node at id ort address")
_SHIFT = vocabulary("shift shifts working work available availability schicht arbeitszeit turno") | WINDOW
_SPEED = vocabulary("speed speeds velocity kmh kph mph km_h tempo geschwindigkeit vitesse velocidad velocità")
_MOST = vocabulary("max maximum maximal maximale limit most máx máximo")
_LEAST = vocabulary("min minimum minimal least mín mínimo")
_STOPS = vocabulary("stops stop visits jobs tasks customers orders calls drops stopps arrêts paradas")
_COUNT = vocabulary("count num_available number_of how_many anzahl qty quantity")
_OTHER = vocabulary("date break breaks lunch pause cost costs price factor skill skills")


def fleet_role(header: str, cells: Sequence[str] = (), places: Collection[str] = ()) -> str:
    """A field of `Salesman`; or `opens`, `closes` or `window` for the shift, `count`, `remark` or nothing.

    >>> [fleet_role(header) for header in ("Driver", "maxStops", "shift end", "max hours", "breaks")]
    ['name', 'max_stops', 'closes', 'max_length', '']
    """
    words, phrases = set(words_of(header)), phrases_of(header)
    if not words or words & _OTHER or {"lat", "lon", "x", "y"}.intersection(axes_in(header)):
        return ""
    if phrases & _SPEED:
        return "speed"
    if words & _STOPS:
        return "max_stops" if words & _MOST else "min_stops" * bool(words & _LEAST)
    if phrases & _COUNT:
        return "count"
    if rule_in(header) in (CAPACITY, DEMANDS) or (load_unit(header) and words & _MOST):
        return "capacity" * (not is_time(header) and words.isdisjoint(_BASE | {"empty", "tare", "initial"}))
    measured = is_time(header) or is_distance(header) or time_unit(header) or cost_unit(header)
    if (words & _MOST and measured) or phrases & {"range", "shiftlength", "shiftduration"}:
        # A limit on driving alone is none on a route's length.
        return "max_length" * (not (words & {"travel", "driving"} and not is_distance(header)))
    if role := _place_or_time(header, cells, places):
        return role
    if name_rank(header):
        return "name"
    return "remark" * bool(words & _DESCRIPTIVE)


def name_rank(header: str) -> int:
    """How well a column names the salesmen: by a name, a person, a vehicle or a number; 0 if not at all."""
    words = words_of(header)
    named = {word for word in words if strength("name", word) > 3}
    rest = set(words) - named - _ID - {"first", "full"}
    if not words or not rest <= _PERSON | _VEHICLE:
        return 0
    if rest & _VEHICLE:
        return 2 + bool(named)
    return 5 if named else 4 if rest else 1


def _place_or_time(header: str, cells: Sequence[str], places: Collection[str]) -> str:
    """`start` is a place and `from` a time, unless the cells can only be the other."""
    words, phrases = set(words_of(header)), phrases_of(header)
    ends = bool(words & (UNTIL | _GOAL) or phrases & CLOSES)
    begins = bool(words & (FROM | _BASE) or phrases & OPENS)
    filled = [cell for cell in cells if cell]
    if begins == ends and not words & _BASE:
        spans = any(all(window_in(cell) or [None]) for cell in filled)
        timed = phrases & _SHIFT or is_time(header) or "hours" in words
        return "window" * bool((timed and spans) or (words & _SHIFT and words <= _SHIFT | _VEHICLE))
    as_place, as_time = ("end", "closes") if ends else ("start", "opens")
    if words & (_PLACE | _BASE):
        return as_place * (not is_time(header))
    if phrases & (_SHIFT | OPENS | CLOSES) or is_time(header):
        return as_time
    times = [time_in(cell) for cell in filled]
    if words & (_GOAL | {"start", "starts", "end", "ends", "ende"}):
        unknown = [time for cell, time in zip(filled, times) if folded(cell) not in places]
        numbered = not places or any(map(str.isdecimal, places))
        are_times = all(times) and any(time and not (time.plain and numbered) for time in unknown)
        return as_time if are_times else as_place
    return as_place if not any(times) and any(folded(cell) in places for cell in filled) else as_time
