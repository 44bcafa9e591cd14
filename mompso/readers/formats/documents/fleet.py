"""What a document says of its salesmen: how many they are, and where they start."""

from numbers import Real
from typing import Any

from mompso.errors import InputError, warn
from mompso.limits import MOST_SALESMEN
from mompso.readers.cells.labels import cell_of, folded, listed, quoted
from mompso.readers.formats import values
from mompso.readers.tables.headers import axes_in, strength, vocabulary, words_of
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.place_names import named_depots

Record = dict[Any, Any]

_SALESMEN = vocabulary(
    "vehicles vehicle salesmen salesman salespeople salespersons drivers driver trucks truck vans couriers "
    "agents fleet"
)
_COUNT = vocabulary("num number n nb nr no of count size total max")
_DEPOT = vocabulary("depot depots")
_START = vocabulary("start starts warehouse warehouses hub home base origin")
_WHICH = vocabulary("index indices idx id ids node nodes name location point position coordinates coords")
_ENDS = vocabulary("end ends")


def is_about_fleet(key: str) -> bool:
    """Whether a key such as `vehicle_capacities` has an entry for each salesman, not for each place."""
    return not (_SALESMEN | {"ends", "starts"}).isdisjoint(words_of(key))


def take_salesmen(rest: dict[str, Any]) -> int | None:
    """Takes their number out of `rest`: from a key such as `num_vehicles`, or a list of them."""
    counts = {}
    for key, held in rest.items():
        words = set(words_of(key))
        if key == "m" or (words & _SALESMEN and words <= _SALESMEN | _COUNT):
            is_one = words <= {"vehicle", "driver", "salesman", "truck"}
            if (not is_one or isinstance(held, dict)) and (count := _count(key, held)) is not None:
                counts[key] = count
    if len(set(counts.values())) > 1:
        raise InputError(f"Keys {listed(list(counts))} give different numbers of salesmen; keep one.")
    for key in counts:
        _warn_of_fields(key, rest.pop(key))
    return next(iter(counts.values()), None)


def take_depots(rest: dict[str, Any]) -> list[Any]:
    """Takes the depots out of `rest`, each as an index, a name, a position or a record."""
    for known in (_DEPOT, _START):
        for key, held in rest.items():
            words = set(words_of(key))
            if not (words & known and words <= known | _WHICH) or held is None:
                continue
            is_plural = bool(words & {"depots", "starts", "warehouses", "indices", "ids", "nodes"})
            several = values.is_row(held) and (is_plural or not values.is_position(held))
            stated = list(held) if several else [held]
            # A `start` may well be a time.
            if known is _DEPOT or key == "starts" or words & _WHICH or all(map(_is_located, stated)):
                del rest[key]
                _take_ends(rest, stated)
                return stated
    return []


def placed(stated: list[Any], records: list[Record], costs: Costs | None) -> tuple[list[int], list[Record]]:
    """Each depot's index; and the places, with those depots in front that stood apart from them."""
    if len(stated) > MOST_SALESMEN:
        raise InputError(f"There are {len(stated):,} depots, and the limit is {MOST_SALESMEN:,}; give fewer.")
    if stated:
        records = [dict(values.flat(record)) for record in records]
    stated = [_as_record(depot, records) for depot in stated]
    apart = [depot for depot in stated if isinstance(depot, dict) and _among(depot, records) is None]
    if costs and (not records or len(records) == len(costs.matrix)) and apart:
        warn("The depot is none of the matrix's places, so it is not used; give its index, from 0.")
        return [], records
    names = [field for field in (records[0] if records else ()) if strength("name", str(field))]
    for depot in apart:
        if names and not any(
            depot.get(field) not in (None, "") for field in names if strength("name", str(field)) > 2
        ):
            depot.setdefault(max(names, key=lambda field: strength("name", str(field))), "Depot")
    records = [*apart, *records]
    depots = [_index(depot, records, costs) for depot in stated]
    return depots[:1] if len(set(depots)) == 1 else depots, records


def _count(key: str, value: Any) -> int | None:
    if isinstance(value, dict):
        counts = [
            held
            for field, held in value.items()
            if _COUNT.intersection(words := words_of(str(field))) and set(words) <= _COUNT | _SALESMEN
        ]
        return _count(key, counts[0]) if counts else None
    if values.is_row(value):
        kinds = [
            _count(key, entry["count"]) if isinstance(entry, dict) and "count" in entry else 1
            for entry in value
        ]
        return sum(count or 0 for count in kinds) or None
    if value is None:
        return None
    if not (text := cell_of(value)).isdecimal() or len(text) > 9 or not int(text):
        raise InputError(f"{quoted(key)} is {quoted(text)}; give a whole number above 0.")
    return int(text)


def _warn_of_fields(key: str, value: Any) -> None:
    entries = [value] if isinstance(value, dict) else value if values.is_records(value) else []
    fields = dict.fromkeys(str(field) for entry in entries for field in entry)
    unused = [f for f in fields if not set(words_of(f)) <= _COUNT | _SALESMEN | {"id", "name", "description"}]
    if unused:
        warn(
            f"Only the number of {quoted(key)} is used, so the routes need not respect their "
            f"{listed(unused, 40)}."
        )


def _take_ends(rest: dict[str, Any], starts: list[Any]) -> None:
    for key in [
        key
        for key in rest
        if _ENDS.intersection(words_of(key)) and set(words_of(key)) <= _ENDS | _WHICH | _DEPOT
    ]:
        ends = rest.pop(key)
        if repr(list(ends) if values.is_row(ends) else [ends]) != repr(starts):
            warn(
                f"{quoted(key)} is not used; a route ends where it began, or at its last stop if it is open."
            )


def _is_located(value: Any) -> bool:
    return isinstance(value, dict) and sum(len(axes_in(str(field))) for field in values.flat(value)) > 1


def _axis_fields(record: Record) -> dict[str, Any]:
    return {axes[0]: field for field in record if len(axes := axes_in(str(field))) == 1}


def _as_record(depot: Any, records: list[Record]) -> Any:
    """A depot's own fields, with its coordinates under the same keys as the other places'."""
    theirs = _axis_fields(records[0]) if records else {}
    if values.is_position(depot):
        if not theirs.keys() >= {"x", "y"}:
            raise InputError(
                "The depot is two numbers, whose order is unknown; give it a record with lat and lon."
            )
        return dict(zip((theirs["x"], theirs["y"]), depot))
    if not isinstance(depot, dict):
        return depot
    record = values.flat(depot)
    renamed = {field: theirs.get(axis, field) for axis, field in _axis_fields(dict(record)).items()}
    return {renamed.get(field, field): value for field, value in record.items()}


def _among(depot: Record, records: list[Record]) -> int | None:
    """The place that has the depot's position and name, as far as it gives them."""
    fields = [field for field in depot if axes_in(str(field)) or strength("name", str(field))]
    if not any(strength("name", str(field)) for field in fields):
        # A customer may share the depot's address, so a position alone must be the first's or a depot's.
        names = [" ".join(cell_of(v) for k, v in r.items() if strength("name", str(k)) > 2) for r in records]
        candidates = [0, *named_depots(names)][: len(records)]
    else:
        candidates = list(range(len(records)))
    same = (
        i
        for i in candidates
        if records[i] is depot
        or (fields and all(cell_of(records[i].get(f)) == cell_of(depot[f]) for f in fields))
    )
    return next(same, None)


def _index(depot: Any, records: list[Record], costs: Costs | None) -> int:
    """A name or an id is looked up. Any other whole number counts from 0, as in OR-Tools."""
    if isinstance(depot, dict):
        return next(
            (index for index, record in enumerate(records) if record is depot), _among(depot, records) or 0
        )
    wanted = cell_of(depot)
    fields = [field for field in (records[0] if records else ()) if strength("name", str(field))]
    columns = [[cell_of(record.get(field)) for record in records] for field in fields]
    columns += [costs.labels] if costs and costs.labels and not records else []
    for column in columns:
        if folded(wanted) in (names := list(map(folded, column))):
            return names.index(folded(wanted))
    size = len(records) or (len(costs.matrix) if costs else 0)
    if not (isinstance(depot, Real | str) and wanted.isdecimal() and len(wanted) < 9 and int(wanted) < size):
        raise InputError(
            f"The depot {quoted(wanted)} is none of the places; give its name, or its index from 0 to "
            f"{size - 1}."
        )
    return int(wanted)
