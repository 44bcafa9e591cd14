"""GraphHopper's Matrix API. Distances are metres, times are seconds, and weights have no unit."""

from typing import Any

from mompso.readers.formats.content import Content
from mompso.readers.formats.services.reply import reply_content
from mompso.readers.source import Source

# Distances stand first, as in any document that has both.
_UNITS = {"distances": "m", "times": "s", "weights": ""}


def recognises(source: Source) -> bool:
    """Whether the value has its matrices and its `info`, or is the finished job of a batch request."""
    reply = source.value
    if not isinstance(reply, dict) or not _solution(reply).keys() & _UNITS:
        return False
    info = _solution(reply).get("info")
    return _solution(reply) is not reply or (
        isinstance(info, dict) and bool(info.keys() & {"copyrights", "took"})
    )


def content_of(source: Source) -> Content:
    """The distances if it has them, unless another matrix is asked for."""
    solution = _solution(source.value)
    matrices = {key: solution[key] for key in _UNITS if key in solution}
    return reply_content(source, "GraphHopper", matrices, _UNITS, ("info", "hints", "status", "solution"))


def _solution(reply: dict[str, Any]) -> dict[str, Any]:
    is_job = isinstance(reply.get("solution"), dict) and str(reply.get("status")) == "finished"
    return reply["solution"] if is_job else reply
