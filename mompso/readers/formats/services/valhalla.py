"""Valhalla's `sources_to_targets`, verbose or concise. Times are seconds, distances km or miles."""

from typing import Any

from mompso.readers.formats.content import Content
from mompso.readers.formats.services.reply import by_index, positions_of, records_in, reply_content
from mompso.readers.source import Source

_OWN_KEYS = ("sources_to_targets", "sources", "targets", "locations", "units", "algorithm", "id", "warnings")


def recognises(source: Source) -> bool:
    """By the key of its matrix."""
    return isinstance(source.value, dict) and "sources_to_targets" in source.value


def content_of(source: Source) -> Content:
    """The times, unless the distances are asked for."""
    reply = source.value
    table, length = reply["sources_to_targets"], "mi" if str(reply.get("units")).startswith("mi") else "km"
    if isinstance(table, dict):
        units = {"durations": "s", "distances": length}
        matrices = {key: table[key] for key in units if key in table}
    else:
        units = {"time": "s", "distance": length}
        matrices = by_index(
            (entry.get("from_index"), entry.get("to_index"), {key: entry.get(key) for key in units})
            for entry in records_in(_flat(table))
        )
    origins, targets = (positions_of(_flat(reply.get(key))) for key in ("sources", "targets"))
    return reply_content(source, "Valhalla", matrices, units, _OWN_KEYS, (origins, targets))


def _flat(rows: Any) -> Any:
    """Entries come in rows or in one list, depending on the version."""
    nested = isinstance(rows, list) and all(isinstance(row, list) for row in rows)
    return [entry for row in rows for entry in row] if nested else rows
