"""GeoJSON points."""

import re
from typing import Any

from mompso.readers.cells.labels import quoted
from mompso.readers.faults import refusal
from mompso.readers.formats.content import Content
from mompso.readers.formats.maps.points import points_table, without_axes
from mompso.readers.source import Source
from mompso.readers.tables.table import Table

_IN_DEGREES = re.compile(r"CRS:?84|\b(4326|4258|4269|4283|4979)\b", re.I)


def recognises(source: Source) -> bool:
    """Whether the value is a feature, a list or collection of them, or a bare geometry."""
    value = source.value
    if isinstance(value, list):
        return bool(value) and isinstance(value[0], dict) and value[0].get("type") == "Feature"
    return isinstance(value, dict) and (
        "features" in value or str(value.get("type")) in ("Feature", "MultiPoint", "Point")
    )


def content_of(source: Source) -> Content:
    """A row for each point."""
    value = source.value
    return Content(tables=[_points(value if isinstance(value, dict) else {"features": value})])


def _points(collection: dict[str, Any]) -> Table:
    """GeoJSON puts the longitude first. Older files may declare a projection, and then hold x and y."""
    projected = collection.get("crs") and not _IN_DEGREES.search(str(collection["crs"]))
    axes = ("x", "y") if projected else ("longitude", "latitude")
    features = collection.get("features", [collection])
    records, faults = [], []
    for number, feature in enumerate(features if isinstance(features, list) else [None], 1):
        feature = feature if isinstance(feature, dict) else {"geometry": None}
        geometry = feature.get("geometry", feature)
        kind = str(geometry.get("type")).lower() if isinstance(geometry, dict) else "nothing"
        if not isinstance(geometry, dict) or kind not in ("point", "multipoint"):
            faults.append(f"Feature {number} holds {quoted(kind)}, not a point")
            continue
        positions = [geometry.get("coordinates")] if kind == "point" else geometry.get("coordinates")
        given = feature.get("properties")
        fields = without_axes(given) if isinstance(given, dict) else {}
        fields = ({"id": feature["id"]} if "id" in feature else {}) | fields
        for position in positions if isinstance(positions, list) and positions else [None]:
            if not isinstance(position, list | tuple) or len(position) < 2:
                faults.append(f"Feature {number} has no coordinates")
                break
            records.append(dict(zip(axes, position)) | fields)
    if faults:
        raise refusal(faults, len(faults), "features", "give each a point, or remove it")
    return points_table(records)
