"""Google's Routes API, `computeRouteMatrix`: an element for each pair, in any order. A 0 may be left out."""

from typing import Any

from mompso.readers.formats.content import Content
from mompso.readers.formats.services.reply import by_index, records_in, reply_content
from mompso.readers.source import Source

_UNITS = {"duration": "s", "staticDuration": "s", "distanceMeters": "m"}


def recognises(source: Source) -> bool:
    """Whether the value is a list of elements with Google's indices."""
    return isinstance(source.value, list) and any(
        isinstance(element, dict)
        and element.keys() & {"originIndex", "destinationIndex"}
        and element.keys() & _UNITS
        for element in source.value[:10]
    )


def content_of(source: Source) -> Content:
    """The durations, unless another matrix is asked for."""
    elements = records_in(source.value)
    asked = [key for key in _UNITS if any(key in element for element in elements)]
    matrices = by_index(
        (
            element.get("originIndex", 0),
            element.get("destinationIndex", 0),
            {key: _cost(element, key) for key in asked},
        )
        for element in elements
    )
    return reply_content(source, "Google", matrices, _UNITS)


def _cost(element: dict[str, Any], key: str) -> Any:
    """A duration is text, such as `160s`."""
    status = element.get("status")
    if element.get("condition") == "ROUTE_NOT_FOUND" or (isinstance(status, dict) and status.get("code")):
        return None
    cost = element.get(
        key, 0 if element.get("condition") == "ROUTE_EXISTS" or element.get("duration") == "0s" else None
    )
    return cost.removesuffix("s") if isinstance(cost, str) else cost
