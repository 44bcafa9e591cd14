"""A document's salesmen: how many there are, and what it says of each."""

from collections.abc import Callable
from typing import Any

from mompso.errors import InputError
from mompso.instance.salesman import ANYWHERE
from mompso.limits import MOST_SALESMEN
from mompso.readers.cells.labels import cell_of, listed, quoted
from mompso.readers.formats import values
from mompso.readers.tables.headers import vocabulary, words_of
from mompso.readers.tables.stated_rules import Column, StatedRules
from mompso.readers.tables.unused_rules import CAPACITY, LIMITS, rule_in

_ONE = vocabulary("vehicle driver salesman truck")
_SALESMEN = _ONE | vocabulary(
    "vehicles salesmen salespeople salespersons drivers trucks vans couriers agents fleet"
)
_COUNT = vocabulary("num number n nb nr no of count size total max")
_WHICH = vocabulary("index indices idx id ids node nodes depot depots location locations") | _SALESMEN
_PLACE_KEYS = {"end": vocabulary("end ends"), "start": vocabulary("start starts depot")}


def is_about_fleet(key: str) -> bool:
    """Whether a key such as `vehicle_capacities` has an entry for each salesman, not for each place."""
    return not (_SALESMEN | {"ends", "starts"}).isdisjoint(words_of(key))


class Salesmen:
    """Takes out of `rest` their number, any list of them, and keys such as `vehicle_capacities`."""

    def __init__(self, rest: dict[str, Any]) -> None:
        stated = {key: _count(key, held) for key, held in rest.items() if _may_count(key, held)}
        counts = {key: count for key, count in stated.items() if count}
        if len(set(counts.values())) > 1:
            raise InputError(f"Keys {listed(list(counts))} give different numbers of salesmen; keep one.")
        self._lists = {key: rest.pop(key) for key in counts}
        self._traits = {key: rest.pop(key) for key in list(rest) if _is_trait(key, rest[key])}
        self.count = next(iter(counts.values()), None)

    def state(self, rules: StatedRules, depots: list[int], index_of: Callable[[Any], int]) -> None:
        """Puts what is said of them into `rules`. `index_of` finds a place by name, index or position."""
        traits = dict(self._traits)
        for key, held in self._traits.items():
            if rule_in(key) == CAPACITY and (not values.is_row(held) or len(held) == 1):
                rules.columns["capacity"] = Column(key, [values.as_cell(traits.pop(key))], "key")
        described = {key: held for key, held in self._lists.items() if _describes(held)}
        if not (traits or described):
            return
        rules.fleet_source = f"key{'s' * (len(traits) + len(described) > 1)} {listed([*described, *traits])}"
        try:
            records = self._records(described, traits)
            if len(depots) == len(records) > 1:
                for record, depot in zip(records, depots):
                    record["start"] = record.get("start", _Index(depot))
            rules.fleet = _columns(records, index_of)
        except InputError as error:
            rules.faults["fleet"] = str(error)
            if any(rule_in(key) == CAPACITY for key in traits):
                rules.faults["capacity"], rules.sources["capacity"] = str(error), rules.fleet_source

    def _records(self, described: dict[str, Any], traits: dict[str, Any]) -> list[dict[Any, Any]]:
        lengths = [len(held) for held in traits.values() if values.is_row(held)]
        count = self.count = self.count or max(lengths, default=0) or None
        if not count or count > MOST_SALESMEN:
            raise InputError(
                f"{listed(list(traits))} needs 1 to {MOST_SALESMEN:,} salesmen; give 'num_vehicles'."
            )
        records: list[dict[Any, Any]] = [{} for _ in range(count)]
        for key, held in described.items():
            for record, entry in zip(records, _entries(key, held)):
                record |= {_header(field): value for field, value in entry.items()}
        for key, held in traits.items():
            if values.is_row(held) and len(held) != count:
                raise InputError(
                    f"{quoted(key)} has {len(held)} entries for {count} salesmen; give one for each."
                )
            for at, record in enumerate(records):
                record[_header(key)] = held[at] if values.is_row(held) else held
        return records


class _Index(int):
    """A place that is found already."""


def _header(key: Any) -> str:
    """`start` or `end` for a key that names such a place, else the key."""
    words = set(words_of(str(key)))
    return next(
        (role for role, known in _PLACE_KEYS.items() if words & known and words <= known | _WHICH), str(key)
    )


def _is_trait(key: str, held: Any) -> bool:
    if held is None or isinstance(held, dict) or values.is_records(held):
        return False
    if _header(key) in _PLACE_KEYS:
        # The starts are the depots, and an `end` may well be a time.
        return _header(key) == "end" and (key != "end" or isinstance(held, int))
    words = set(words_of(key))
    if "depot" in words:
        return False
    return rule_in(key) in (CAPACITY, LIMITS) or (bool(words & _SALESMEN) and not words <= _SALESMEN)


def _describes(held: Any) -> bool:
    if isinstance(held, dict):
        return not all(map(_is_count, held))
    return values.is_records(held) or (values.is_row(held) and all(isinstance(name, str) for name in held))


def _entries(key: str, held: Any) -> list[dict[Any, Any]]:
    """A record for each salesman, with a number after the name where an entry stands for several."""
    entries = []
    for entry in [held] if isinstance(held, dict) else held:
        entry = entry if isinstance(entry, dict) else {"name": entry}
        count = _count(key, held if entry is held else entry.get("count", 1)) or 0
        traits = {field: value for field, value in entry.items() if not _is_count(field)}
        names = [field for field in ("name", "id") if field in traits and count > 1]
        entries += [traits | {field: f"{traits[field]} {n}" for field in names} for n in range(1, count + 1)]
    return entries


def _columns(records: list[dict[Any, Any]], index_of: Callable[[Any], int]) -> list[Column]:
    def found(place: Any) -> Any:
        is_time = isinstance(place, str) and ":" in place
        return (
            place
            if place is None or isinstance(place, _Index) or is_time or str(place) == ANYWHERE
            else index_of(place)
        )

    for record in records:
        record |= {role: found(record[role]) for role in _PLACE_KEYS if role in record}
    return [
        column._replace(unit="index") if column.header in _PLACE_KEYS else column
        for column in values.columns_of(records, "key")
    ]


def _may_count(key: str, value: Any) -> bool:
    """`"vehicle": 2` names one vehicle, and does not count them."""
    words = set(words_of(key))
    if words <= _ONE and not isinstance(value, dict):
        return False
    return key == "m" or (bool(words & _SALESMEN) and words <= _SALESMEN | _COUNT)


def _is_count(field: Any) -> bool:
    words = set(words_of(str(field)))
    return bool(words & _COUNT) and words <= _COUNT | _SALESMEN


def _count(key: str, value: Any) -> int | None:
    if isinstance(value, dict):
        return _count(key, next((held for field, held in value.items() if _is_count(field)), None))
    if values.is_row(value):
        # An entry is one salesman, or a kind of which there are several.
        return sum(
            _count(key, entry.get("count", 1)) or 0 if isinstance(entry, dict) else 1 for entry in value
        )
    if value is None:
        return None
    if not (text := cell_of(value)).isdecimal() or len(text) > 9 or not int(text):
        raise InputError(f"{quoted(key)} is {quoted(text)}; give a whole number above 0.")
    return int(text)
