"""GPX waypoints, or else the points of its routes."""

import re
from xml.etree.ElementTree import Element

from mompso.errors import InputError, warn
from mompso.readers.formats.content import Content
from mompso.readers.formats.maps.points import points_table
from mompso.readers.formats.maps.xml_text import elements, root_of, text_of
from mompso.readers.source import Source

_FIELDS = {"name": "name", "desc": "description", "cmt": "comment", "type": "type"}


def recognises(source: Source) -> bool:
    """By the outermost element."""
    return root_of(source.start) == "gpx"


def content_of(source: Source) -> Content:
    """A row for each point."""
    points: dict[str, list[dict[str, str]]] = {"wpt": [], "rtept": []}
    for element in elements(source.text, points.keys()):
        points[element.tag].append(_record(element))
    waypoints, on_routes = points["wpt"], list({tuple(r.items()): r for r in points["rtept"]}.values())
    has_track = re.search(r"<(\w+:)?trkpt\b", source.text) is not None
    if not (waypoints or on_routes):
        held = "only a recorded track" if has_track else "no waypoints"
        raise InputError(f"The GPX file holds {held}; mark the stops as waypoints, and export it again.")
    marked = {_position(record) for record in waypoints}
    if waypoints and (others := sum(_position(record) not in marked for record in on_routes)):
        warn(f"Only the waypoints are read, and not {others:,} other point(s) on the file's routes.")
    note = f"GPX: {'waypoints' if waypoints else 'the points of its routes'}" + ", not its tracks" * has_track
    return Content(tables=[points_table(waypoints or on_routes)], notes=[note])


def _record(point: Element) -> dict[str, str]:
    fields = {title: text for tag, title in _FIELDS.items() if (text := text_of(point, tag))}
    # A point with nothing in it must be refused, not passed over as an empty row.
    return fields | {"latitude": point.get("lat") or "none", "longitude": point.get("lon") or "none"}


def _position(record: dict[str, str]) -> tuple[str, str]:
    return record["latitude"], record["longitude"]
