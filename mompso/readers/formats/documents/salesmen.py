"""How many salesmen a document has."""

from typing import Any

from mompso.errors import InputError, warn
from mompso.readers.cells.labels import cell_of, listed, quoted
from mompso.readers.formats import values
from mompso.readers.tables.headers import vocabulary, words_of

_ONE = vocabulary("vehicle driver salesman truck")
_SALESMEN = _ONE | vocabulary(
    "vehicles salesmen salespeople salespersons drivers trucks vans couriers agents fleet"
)
_COUNT = vocabulary("num number n nb nr no of count size total max")
_DESCRIPTIVE = vocabulary("id name description")


def is_about_fleet(key: str) -> bool:
    """Whether a key such as `vehicle_capacities` has an entry for each salesman, not for each place."""
    return not (_SALESMEN | {"ends", "starts"}).isdisjoint(words_of(key))


def take_salesmen(rest: dict[str, Any]) -> int | None:
    """Takes their number out of `rest`: from a key such as `num_vehicles`, or a list of them."""
    stated = {key: _count(key, held) for key, held in rest.items() if _may_count(key, held)}
    counts = {key: count for key, count in stated.items() if count}
    if len(set(counts.values())) > 1:
        raise InputError(f"Keys {listed(list(counts))} give different numbers of salesmen; keep one.")
    for key in counts:
        _warn_of_fields(key, rest.pop(key))
    return next(iter(counts.values()), None)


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


def _warn_of_fields(key: str, value: Any) -> None:
    entries = [value] if isinstance(value, dict) else value if values.is_records(value) else []
    fields = dict.fromkeys(str(field) for entry in entries for field in entry)
    if unused := [field for field in fields if not set(words_of(field)) <= _COUNT | _SALESMEN | _DESCRIPTIVE]:
        warn(
            f"Only the number of {quoted(key)} is used, so the routes need not respect their "
            f"{listed(unused, len(unused))}."
        )
