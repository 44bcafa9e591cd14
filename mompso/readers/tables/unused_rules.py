"""Columns and keys that state a rule which the routes will not keep."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from mompso.errors import warn
from mompso.readers.cells.labels import quoted
from mompso.readers.tables.headers import vocabulary, words_of

# The first that fits counts, since `vehicle capacity` is no driver and `max load` no demand.
_RULES = {
    "capacity": vocabulary(
        "capacity capacities cap max_load max_weight payload kapazität capacité capacidad capacidade "
        "capacità capaciteit вместимость грузоподъемность 容量 载重"
    ),
    "limits on a route": vocabulary("max_distance max_length max_duration max_time max_stops route_length"),
    "pickups and deliveries": vocabulary("pickups_deliveries shipments"),
    "time windows": vocabulary(
        "window windows timewindow timewindows tw opens opening closes closing ready readytime due duedate "
        "duetime earliest latest deadline appointment timeslot slot open close start_time end_time "
        "time_from time_to from_time to_time time_start time_end delivery_time arrival_time not_before "
        "not_after zeitfenster öffnungszeiten frühestens spätestens créneau fenêtre ouverture fermeture "
        "horaires ventana horario apertura cierre janela finestra chiusura tijdvenster окно 时间窗 最早时间 "
        "最晚时间 時間枠"
    ),
    "demands": vocabulary(
        "demand demands load loads weight weights kg volume quantity quantities qty amount pallets parcels "
        "packages boxes cartons crates bedarf nachfrage menge gewicht paletten demande poids quantité colis "
        "demanda peso cantidad quantidade carga domanda quantità vraag aantal спрос вес 需求 需求量 重量 "
        "需要 수요"
    ),
    "drivers": vocabulary(
        "driver drivers salesman salesperson salesrep rep vehicle vehicles van truck courier technician "
        "assigned assignee pinned fahrer fahrzeug chauffeur livreur véhicule conductor repartidor vehículo "
        "motorista autista kierowca водитель курьер 司机 车辆 運転手"
    ),
}
_TIME_OF_DAY = r"\d\d?:\d\d(:\d\d)? ?([ap]m)?"
_SPAN = rf"{_TIME_OF_DAY} ?[-–] ?{_TIME_OF_DAY}"
_BOUNDS = vocabulary("from to until till start end begin von bis ab de à desde hasta")


def rule_in(header: str, cells: Sequence[str] = ()) -> str:
    """The kind of rule that a column or key states, in words; or nothing."""
    words = words_of(header)
    phrases = {*words, *map("".join, pairwise(words))}
    if named := next((rule for rule, known in _RULES.items() if phrases & known), ""):
        return named
    filled = [cell for cell in cells[:100] if cell]
    hours = f"{_SPAN}|{_TIME_OF_DAY}" if phrases & _BOUNDS else _SPAN
    timed = [cell for cell in filled if re.fullmatch(hours, cell, re.I)]
    return "time windows" if 2 * len(timed) > len(filled) else ""


def warn_of_rules(kind: str, stated: Mapping[str, Sequence[str]]) -> None:
    """Warns of the rules among the unused columns or keys, which `kind` calls so, with their cells if any."""
    found: dict[str, list[str]] = {}
    for header, cells in stated.items():
        if (any(cells) or not cells) and (rule := rule_in(header, cells)):
            found.setdefault(rule, []).append(quoted(header))
    if found:
        parts = "; ".join(f"{rule} ({', '.join(headers)})" for rule, headers in found.items())
        warn(f"These {kind} are not used, so the routes need not respect them: {parts}.")
