"""OSRM's table, whose shape Mapbox's matrix has too. Durations are seconds, and distances are metres."""

from typing import Any

import numpy as np

from mompso.readers.formats.content import Content
from mompso.readers.formats.services.reply import positions_of, reply_content
from mompso.readers.source import Source

_UNITS = {"durations": "s", "distances": "m"}
_OWN_KEYS = ("code", "sources", "destinations", "fallback_speed_cells", "data_version")
# Between places on one stretch of road, OSRM can report up to about this much less than nothing.
_SLACK = {"durations": 10, "distances": 100}


def recognises(source: Source) -> bool:
    """Whether the value has one of its matrices, and its code, its waypoints or nothing else."""
    reply = source.value
    if not isinstance(reply, dict) or not any(isinstance(reply.get(key), list) for key in _UNITS):
        return False
    return bool(reply.keys() & {"code", "sources"}) or reply.keys() <= _UNITS.keys()


def content_of(source: Source) -> Content:
    """The durations if it has them, unless the distances are asked for."""
    reply = source.value
    matrices = {key: _without_slack(reply[key], _SLACK[key]) for key in _UNITS if key in reply}
    positions = positions_of(reply.get("sources")), positions_of(reply.get("destinations"))
    # Other services use these keys with other units, and only OSRM's reply has a code.
    units = _UNITS if "code" in reply else {}
    return reply_content(
        source, "OSRM" if units else "a routing service", matrices, units, _OWN_KEYS, positions
    )


def _without_slack(rows: Any, slack: float) -> Any:
    try:
        matrix = np.array(rows, dtype=float)
    except (TypeError, ValueError, OverflowError):
        return rows
    return np.where((matrix < 0) & (matrix >= -slack), 0, matrix)
