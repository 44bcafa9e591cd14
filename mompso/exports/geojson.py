"""A plan as GeoJSON (RFC 7946): a line for each route and a point for each place."""

import json
import math
from itertools import pairwise
from typing import Any

import numpy as np

from mompso.errors import InputError, warn
from mompso.exports.clock import Clock
from mompso.exports.csv_tables import tidy
from mompso.exports.itinerary import other_columns, visits
from mompso.results.setting import Setting, paths
from mompso.results.solution import Solution

_OURS = ("kind", "name", "salesman", "order", "length_so_far", "unit", "arrive", "leave")


def plan_geojson(setting: Setting, solution: Solution, clock: Clock | None = None) -> str:
    """A feature collection of routes, depots and stops, told apart by their property `kind`."""
    positions, rules = _positions(setting), setting.rules
    features = []
    for index, path in enumerate(paths(solution, rules)):
        line = [positions[place] for place in path.tolist()]
        route = {
            "kind": "route",
            "salesman": index + 1,
            "depot": setting.names[path[0]],
            "stops": len(solution._places[index]),
            "length": tidy(solution.lengths[index]),
            "unit": rules.unit,
        }
        if route["stops"]:
            parts = _cut_at_date_line(line) if setting.geographic else [line]
            shape, coordinates = ("LineString", parts[0]) if len(parts) == 1 else ("MultiLineString", parts)
            features.append(_feature(shape, coordinates, route))
    for depot in dict.fromkeys(rules.depots.tolist()):
        based = (np.flatnonzero(rules.depots == depot) + 1).tolist()
        home = {"kind": "depot", "name": setting.names[depot], "salesmen": based}
        features.append(_feature("Point", positions[depot], home))
    others = other_columns(setting, _OURS)
    for visit in visits(setting, solution):
        if visit.kind == "stop":
            stop = {"kind": "stop", "name": setting.names[visit.place], "salesman": visit.salesman}
            stop |= {"order": visit.order, "length_so_far": tidy(visit.length), "unit": rules.unit}
            if clock:
                stop |= {"arrive": clock.text(visit.arrival), "leave": clock.text(visit.length)}
            stop |= {header: cells[visit.place] for header, cells in others.items()}
            features.append(_feature("Point", positions[visit.place], stop))
    return json.dumps({"type": "FeatureCollection", "features": features}, ensure_ascii=False) + "\n"


def _positions(setting: Setting) -> list[list[float]]:
    if setting.coordinates is None:
        raise InputError(
            "GeoJSON needs coordinates, and this result has distances only; export it as .csv, or solve a "
            "list of stops with --matrix."
        )
    if not setting.geographic:
        warn("These coordinates are x and y, and a map will read them as longitude and latitude.")
        return setting.coordinates.tolist()
    return [
        [math.remainder(longitude, 360), latitude] for latitude, longitude in setting.coordinates.tolist()
    ]


def _cut_at_date_line(line: list[list[float]]) -> list[list[list[float]]]:
    """Without a cut, a map draws a leg across longitude 180 the long way round the world."""
    parts = [[line[0]]]
    for here, there in pairwise(line):
        if abs(there[0] - here[0]) > 180:
            edge, width = math.copysign(180, here[0]), 360 - abs(there[0] - here[0])
            latitude = here[1] + (there[1] - here[1]) * (abs(edge - here[0]) / width if width else 0)
            parts[-1].append([edge, latitude])
            parts.append([[-edge, latitude]])
        parts[-1].append(there)
    return parts


def _feature(shape: str, coordinates: Any, properties: dict[str, Any]) -> dict[str, Any]:
    geometry = {"type": shape, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}
