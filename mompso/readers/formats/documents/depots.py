"""Where a document's salesmen start: at places that it names, or at depots that stand apart from them."""

from typing import Any

from mompso.errors import InputError, warn
from mompso.limits import MOST_SALESMEN
from mompso.readers.cells.labels import cell_of, folded, quoted
from mompso.readers.formats import values
from mompso.readers.formats.documents.places import Record
from mompso.readers.tables.headers import axes_in, strength, vocabulary, words_of
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.place_names import named_depots

_DEPOT = vocabulary("depot depots")
_START = vocabulary("start starts warehouse warehouses hub home base origin")
_WHICH = vocabulary("index indices idx id ids node nodes name location point position coordinates coords")
_PLURAL = vocabulary("depots starts warehouses indices ids nodes")


def take_depots(rest: dict[str, Any]) -> list[Any]:
    """Takes the depots out of `rest`, each as an index, a name, a position or a record."""
    for known in (_DEPOT, _START):
        for key, held in rest.items():
            words = set(words_of(key))
            if not (words & known and words <= known | _WHICH) or held is None:
                continue
            several = values.is_row(held) and (words & _PLURAL or not values.is_position(held))
            stated = list(held) if several else [held]
            # A `start` may well be a time.
            if known is _DEPOT or key == "starts" or words & _WHICH or all(map(_is_located, stated)):
                del rest[key]
                return stated
    return []


def placed(stated: list[Any], records: list[Record], costs: Costs | None) -> tuple[list[int], list[Record]]:
    """Each depot's index; and the places, with those depots in front that stood apart from them."""
    if len(stated) > MOST_SALESMEN:
        raise InputError(f"There are {len(stated):,} depots, and the limit is {MOST_SALESMEN:,}; give fewer.")
    records = [dict(values.flat(record)) for record in records] if stated else records
    first = records[0] if records else {}
    stated = [_spelt_like(first, depot) for depot in stated]
    apart = [depot for depot in stated if isinstance(depot, dict) and _among(depot, records) is None]
    if costs and apart and len(records) in (0, len(costs.matrix)):
        warn("The depot is none of the matrix's places, so it is not used; give its index, from 0.")
        return [], records
    if costs and records and not costs.labels and len(apart) + len(records) != (size := len(costs.matrix)):
        warn(f"The {len(records)} places beside the matrix are not used, since it has {size} rows.")
        records = []
    for depot in apart:
        for field in _name_fields(first)[:1]:
            depot.setdefault(field, "Depot")
    records = [*apart, *records]
    depots = [_index(depot, records, costs) for depot in stated]
    return depots[:1] if len(set(depots)) == 1 else depots, records


def index_of(place: Any, records: list[Record], costs: Costs | None) -> int:
    """The index of a place that a salesman starts or ends at: by its name, its index or its position."""
    place = _spelt_like(records[0] if records else {}, place)
    if not isinstance(place, dict):
        return _index(place, records, costs)
    fields = list(_axis_fields(place).values()) or _name_fields(place)
    for index, record in enumerate(map(values.flat, records if fields else ())):
        if all(cell_of(record.get(field)) == cell_of(place[field]) for field in fields):
            return index
    raise InputError(
        f"A salesman starts or ends at {place!r:.80}, which is none of the places; add it to them."
    )


def _is_located(value: Any) -> bool:
    return isinstance(value, dict) and sum(len(axes_in(str(field))) for field in values.flat(value)) > 1


def _axis_fields(record: Record) -> dict[str, Any]:
    return {axes[0]: field for field in record if len(axes := axes_in(str(field))) == 1}


def _name_fields(record: Record) -> list[Any]:
    """Those that may name the place, the surest first."""
    strengths = {field: strength("name", str(field)) for field in record}
    return sorted(filter(strengths.get, record), key=lambda field: -strengths[field])


def _spelt_like(place: Record, depot: Any) -> Any:
    """A depot that has a position, as a record with its coordinates under the same keys as a place's."""
    theirs = _axis_fields(place)
    if values.is_position(depot):
        if not theirs.keys() >= {"x", "y"}:
            raise InputError("The depot is two numbers, whose order is unknown; name them lat and lon.")
        return dict(zip((theirs["x"], theirs["y"]), depot))
    if not isinstance(depot, dict):
        return depot
    record = dict(values.flat(depot))
    renamed = {field: theirs.get(axis, field) for axis, field in _axis_fields(record).items()}
    return {renamed.get(field, field): value for field, value in record.items()}


def _among(depot: Record, records: list[Record]) -> int | None:
    """The place that has the depot's position and name, as far as it gives them."""
    fields = [*_name_fields(depot), *_axis_fields(depot).values()]
    candidates = list(range(len(records) if fields else 0))
    if candidates and not _name_fields(depot):
        # A customer may share the depot's address, so a position alone must be the first's or a depot's.
        candidates = [0, *named_depots(next(iter(_names(records)), []))]
    wanted = [cell_of(depot[field]) for field in fields]
    return next((i for i in candidates if [cell_of(records[i].get(f)) for f in fields] == wanted), None)


def _names(records: list[Record]) -> list[list[str]]:
    """Each column that may name the places."""
    fields = _name_fields(records[0]) if records else []
    return [[cell_of(record.get(field)) for record in records] for field in fields]


def _index(depot: Any, records: list[Record], costs: Costs | None) -> int:
    """A name or an id is looked up. Any other whole number counts from 0, as in OR-Tools."""
    if isinstance(depot, dict):
        added = (index for index, record in enumerate(records) if record is depot)
        return next(added, _among(depot, records) or 0)
    wanted = folded(cell_of(depot))
    for column in _names(records) if records or not costs else [costs.labels or []]:
        if wanted in (names := list(map(folded, column))):
            return names.index(wanted)
    size = len(records) or (len(costs.matrix) if costs else 0)
    if not (wanted.isdecimal() and len(wanted) < 9 and int(wanted) < size):
        raise InputError(
            f"The depot {quoted(cell_of(depot))} is none of the places; give its name, or its index from 0 "
            f"to {size - 1}."
        )
    return int(wanted)
