"""A JSON object or a dictionary of the user's own design. Each part takes the keys that it understands."""

from collections.abc import Mapping
from typing import Any

from mompso.errors import InputError
from mompso.readers.cells.labels import listed, quoted
from mompso.readers.formats import values
from mompso.readers.formats.content import Content
from mompso.readers.formats.documents import depots, matrices, places
from mompso.readers.formats.documents.rules import take_rules
from mompso.readers.formats.documents.salesmen import Salesmen
from mompso.readers.source import Source
from mompso.readers.tables.unused_rules import warn_of_rules

_MOST_WRAPPERS = 3
_MOST_KEYS_SHOWN = 40
_BULKY = dict | list | tuple


def recognises(source: Source) -> bool:
    """Whether the value has keys."""
    return isinstance(source.value, dict)


def content_of(source: Source) -> Content:
    """What the keys hold, or those of an object inside, such as `data`."""
    value = source.value
    _refuse_other_things(value)
    for _ in range(_MOST_WRAPPERS):
        if matrices.is_nested(value):
            return Content(costs=matrices.nested_costs(value, source.columns))
        if table := places.whole_table(value):
            return Content(tables=[table])
        if content := understood(value, source):
            return content
        inner = [
            key
            for key, held in value.items()
            if isinstance(held, dict) and any(isinstance(v, _BULKY) for v in held.values())
        ]
        if len(inner) != 1:
            break
        beside = {key: held for key, held in value.items() if key != inner[0]}
        value = value[inner[0]] if matrices.is_nested(value[inner[0]]) else beside | value[inner[0]]
    raise InputError(
        f"No places or costs were found under {listed(list(map(str, source.value)), 12) or 'any key'}; "
        "give a list with a record for each place, or a square matrix."
    )


def understood(
    value: Mapping[Any, Any], source: Source, units: Mapping[str, str] | None = None
) -> Content | None:
    """The content, if the keys hold places or costs. `units` are a service's, its usual matrix first."""
    rest = {str(key): held for key, held in value.items()}
    costs = matrices.take_costs(rest, source.columns, units or {})
    salesmen = Salesmen(rest)
    stated = depots.take_depots(rest)
    records = places.take_records(rest, source.columns, len(costs.matrix) if costs else None)
    if not costs and not records:
        return None
    content = Content(costs=costs)
    listed_places = len(records)
    content.depots, records = depots.placed(stated, records, costs)
    content.rules = take_rules(rest, len(records) or len(costs.matrix if costs else ()), listed_places)
    content.rules.literal = costs is not None
    salesmen.state(content.rules, content.depots, lambda place: depots.index_of(place, records, costs))
    content.salesmen = salesmen.count
    content.tables += [values.table_of(places.with_names(records, costs))] if records else []
    if unused := [key for key, held in rest.items() if _holds_something(held)]:
        content.notes.append(f"Keys not used: {listed(unused, _MOST_KEYS_SHOWN)}")
        warn_of_rules("keys", dict.fromkeys([key for key in unused if not matrices.is_square(rest[key])], ()))
        places.warn_of_unused(unused, rest)
    return content


def _holds_something(value: Any) -> bool:
    return len(value) > 0 if isinstance(value, _BULKY | str) else value is not None


def _refuse_other_things(value: dict[Any, Any]) -> None:
    if "solutions" in value:
        raise InputError("This is a result file; give the stops as the input, and this file to --start-from.")
    error = value.get("error", value.get("message") if value.keys() & {"code", "hints"} else None)
    error = error.get("message") if isinstance(error, dict) else error
    if isinstance(error, str) and error:
        raise InputError(f"The routing service answered {quoted(error, 200)}; ask it again.")
    if value.keys() & {"routes", "trips", "trip", "paths"} and value.keys() & {
        "code",
        "waypoints",
        "geocoded_waypoints",
        "info",
        "bbox",
    }:
        raise InputError("This is a service's reply with a route; ask it for its matrix or table instead.")
