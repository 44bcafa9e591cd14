"""The kind of rule that a column or key states, and a warning of those that no option would use."""

from collections.abc import Mapping, Sequence

from mompso.errors import warn
from mompso.readers.cells.labels import quoted
from mompso.readers.tables.headers import phrases_of, vocabulary
from mompso.readers.tables.time_columns import CLOSES, OPEN, OPENS, WINDOW, is_bare_bound, time_role

CAPACITY, LIMITS, DEMANDS, DRIVERS = "capacity", "limits on a route", "demands", "drivers"
_PICKUPS = "pickups and deliveries"
_WHEN_AND_WHERE = vocabulary("time date day lat latitude lon lng longitude x y address")

# The first that fits counts, since `vehicle capacity` is no driver and `max load` no demand.
_RULES = {
    CAPACITY: vocabulary(
        "capacity capacities cap max_load max_weight payload kapazität capacité capacidad capacidade "
        "capacità capaciteit вместимость грузоподъемность 容量 载重"
    ),
    LIMITS: vocabulary("max_distance max_length max_duration max_time max_stops route_length"),
    _PICKUPS: vocabulary("pickup pickups pick_up backhaul backhauls shipments abholung"),
    "breaks": vocabulary("break breaks lunch pause pausen"),
    "skills": vocabulary("skill skills qualification qualifications"),
    "priorities": vocabulary("priority priorities prize prizes penalty penalties priorität priorité"),
    "release times": vocabulary("release_time release_times"),
    "time windows": OPENS | OPEN | CLOSES | WINDOW,
    DEMANDS: vocabulary(
        "demand demands load loads weight weights kg volume quantity quantities qty amount pallets parcels "
        "packages boxes cartons crates bedarf nachfrage menge gewicht paletten demande poids quantité colis "
        "demanda peso cantidad quantidade carga domanda quantità vraag aantal спрос вес 需求 需求量 重量 "
        "需要 수요 lbs tonnes litres liters cbm pieces pcs passengers"
    ),
    DRIVERS: vocabulary(
        "driver drivers salesman salesperson salesrep rep vehicle vehicles van truck courier technician "
        "assigned assignee pinned fahrer fahrzeug chauffeur livreur véhicule conductor repartidor vehículo "
        "motorista autista kierowca водитель курьер 司机 车辆 運転手"
    ),
}


def rule_in(header: str, cells: Sequence[str] = ()) -> str:
    """The kind of rule that a column or key states, in words; or nothing."""
    phrases = phrases_of(header)
    named = next((rule for rule, known in _RULES.items() if phrases & known), "")
    if named == _PICKUPS and phrases & _WHEN_AND_WHERE:
        named = ""
    return named or "time windows" * (bool(time_role(header, cells)) and not is_bare_bound(header, cells))


def warn_of_rules(kind: str, stated: Mapping[str, Sequence[str]]) -> None:
    """Warns of the rules among the unused columns or keys, which `kind` calls so, with their cells if any."""
    found: dict[str, list[str]] = {}
    for header, cells in stated.items():
        if (any(cells) or not cells) and (rule := rule_in(header, cells)):
            found.setdefault(rule, []).append(quoted(header))
    if found:
        parts = "; ".join(f"{rule} ({', '.join(headers)})" for rule, headers in found.items())
        warn(f"These {kind} are not used, so the routes need not respect them: {parts}.")
