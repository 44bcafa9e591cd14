"""Google's Distance Matrix API. Each `value` is in seconds or metres, whatever units its `text` has."""

from typing import Any

from mompso.errors import InputError
from mompso.readers.cells.labels import quoted
from mompso.readers.formats.content import Content
from mompso.readers.formats.services.reply import NOT_SQUARE, by_index, records_in, reply_content
from mompso.readers.source import Source

_UNITS = {"duration": "s", "duration_in_traffic": "s", "distance": "m"}
# The JavaScript library spells the keys in camel case.
_ORIGINS, _TARGETS = (
    ("origin_addresses", "originAddresses"),
    ("destination_addresses", "destinationAddresses"),
)


def recognises(source: Source) -> bool:
    """Whether the value has rows of elements, or their addresses."""
    reply = source.value
    if not (isinstance(reply, dict) and isinstance(rows := reply.get("rows"), list)):
        return False
    return bool(reply.keys() & _ORIGINS) or any(
        isinstance(row, dict) and "elements" in row for row in rows[:1]
    )


def content_of(source: Source) -> Content:
    """The durations, unless another matrix is asked for; the addresses name the places."""
    reply = source.value
    if reply.get("status", "OK") != "OK":
        said = str(reply.get("error_message") or reply["status"])
        raise InputError(f"The routing service answered {quoted(said, 200)}; ask it again.")
    origins, targets = (reply.get(keys[0]) or reply.get(keys[1]) for keys in (_ORIGINS, _TARGETS))
    if origins and targets and origins != targets:
        raise InputError(NOT_SQUARE)
    matrices = by_index(
        (origin, target, {key: _value(element.get(key)) for key in _UNITS})
        for origin, row in enumerate(records_in(reply["rows"]))
        for target, element in enumerate(records_in(row.get("elements")))
    )
    own_keys = ("rows", "status", *_ORIGINS, *_TARGETS)
    content = reply_content(source, "Google", matrices, _UNITS, own_keys)
    if content.costs and isinstance(origins, list | tuple) and len(origins) == len(content.costs.matrix):
        content.costs.labels, content.costs.labels_are = list(map(str, origins)), "hints"
    return content


def _value(measure: Any) -> Any:
    return measure.get("value") if isinstance(measure, dict) else None
