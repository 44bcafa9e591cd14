"""KML placemarks, as Google Earth and My Maps export them."""

import re
from xml.etree.ElementTree import Element

from mompso.errors import InputError, warn
from mompso.readers.cells.labels import quoted
from mompso.readers.faults import refusal, some_of
from mompso.readers.formats.content import Content
from mompso.readers.formats.maps.points import points_table, without_axes
from mompso.readers.formats.maps.xml_text import elements, root_of, text_of
from mompso.readers.source import Source

_SHAPES = {"linestring", "linearring", "polygon", "track", "multitrack", "model"}


def recognises(source: Source) -> bool:
    """By the outermost element."""
    return root_of(source.start) == "kml"


def content_of(source: Source) -> Content:
    """A row for each point."""
    return placemarks(source.text)


def placemarks(text: str) -> Content:
    """The points in a KML text. Lines and areas are left out, with a warning."""
    records, faults, shapes = [], [], []
    for number, mark in enumerate(elements(text, {"placemark"}), 1):
        fields = _fields(mark)
        called = f"Placemark {number}" + (f" ({quoted(fields['name'])})" if "name" in fields else "")
        positions = [re.split(r"\s*,\s*", text_of(point, "coordinates")) for point in mark.iter("point")]
        if not positions and any(element.tag in _SHAPES for element in mark.iter()):
            shapes.append(called)
        elif not positions:
            faults.append(
                f"{called} has no coordinates" + ", and addresses are not looked up" * ("address" in fields)
            )
        elif any(len(position) not in (2, 3) or not all(position) for position in positions):
            faults.append(f"{called} does not give its point as longitude,latitude")
        else:
            records += [
                fields | {"latitude": position[1], "longitude": position[0]} for position in positions
            ]
    if faults:
        raise refusal(faults, len(faults), "placemarks", "give each a point, or remove it")
    if not records:
        linked = re.search(r"<(\w+:)?NetworkLink\b", text)
        held = "a link to a map online" if linked else "only lines and areas" if shapes else "no placemarks"
        raise InputError(f"The KML file holds {held}; export the stops themselves, as points.")
    if shapes:
        warn(f"Lines and areas are no stops, and are left out: {some_of(shapes, len(shapes))}.")
    return Content(tables=[points_table(records)])


def _fields(mark: Element) -> dict[str, str]:
    own = {tag: text_of(mark, tag) for tag in ("name", "address", "description")}
    added = {data.get("name", ""): text_of(data, "value") for data in mark.iter("data")}
    added |= {data.get("name", ""): (data.text or "").strip() for data in mark.iter("simpledata")}
    stated = {title: text for title, text in own.items() if text}
    return stated | {
        title: text for title, text in without_axes(added).items() if title and title.lower() not in stated
    }
