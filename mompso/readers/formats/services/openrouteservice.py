"""openrouteservice's matrix. Durations are seconds; distances are in the query's `units`, or metres."""

from typing import Any

from mompso.readers.formats.content import Content
from mompso.readers.formats.services.reply import positions_of, reply_content
from mompso.readers.source import Source
from mompso.readers.tables.cost_units import cost_unit

_OWN_KEYS = ("metadata", "info", "sources", "destinations")


def recognises(source: Source) -> bool:
    """By the service that its metadata names."""
    return isinstance(source.value, dict) and _metadata(source.value).get("service") == "matrix"


def content_of(source: Source) -> Content:
    """The durations if it has them, unless the distances are asked for."""
    reply = source.value
    query = _metadata(reply).get("query")
    length = cost_unit(str(query.get("units", "m"))) if isinstance(query, dict) else ""
    positions = positions_of(reply.get("sources")), positions_of(reply.get("destinations"))
    return reply_content(
        source, "openrouteservice", {}, {"durations": "s", "distances": length}, _OWN_KEYS, positions
    )


def _metadata(reply: dict[str, Any]) -> dict[str, Any]:
    """Version 4 called it `info`."""
    found = reply.get("metadata", reply.get("info"))
    return found if isinstance(found, dict) else {}
