"""A plan as GeoJSON (RFC 7946): a line for each route and a point for each place."""

import json
import math
from itertools import pairwise
from typing import Any

import numpy as np

from mompso.errors import InputError, warn
from mompso.exports.clock import Clock
from mompso.exports.csv_tables import detail_headers, details, tidy, time_value
from mompso.exports.itinerary import Visit, itineraries, other_columns
from mompso.results.breaches import salesman_name
from mompso.results.legs import drivers
from mompso.results.setting import Setting, ends_differ, other_ends
from mompso.results.solution import Solution

_OURS = ("kind", "name", "salesman", "order", "length_so_far", "unit", "arrive", "leave")


def plan_geojson(setting: Setting, solution: Solution, clock: Clock | None = None) -> str:
    """A feature collection of routes, depots, ends and stops, told apart by their property `kind`."""
    positions, rules = _positions(setting), setting.rules
    routes, features = itineraries(setting, solution, clock), []
    for route in routes:
        if len(route) > 1:
            line = [positions[visit.place] for visit in route]
            parts = _cut_at_date_line(line) if setting.geographic else [line]
            shape, coordinates = ("LineString", parts[0]) if len(parts) == 1 else ("MultiLineString", parts)
            features.append(_feature(shape, coordinates, _route(setting, solution, route, clock)))
    bases = [("depot", depot, rules.depots) for depot in dict.fromkeys(rules.depots.tolist())]
    bases += [("end", end, rules.fleet.ends) for end in other_ends(rules).tolist()]
    for kind, place, whose in bases:
        based = (np.flatnonzero(whose == place) + 1).tolist()
        base = {"kind": kind, "name": setting.names[place], "salesmen": based}
        features.append(_feature("Point", positions[place], base))
    headers = detail_headers(rules, clock is not None)
    others = other_columns(setting, [*_OURS, *headers, *_who(setting, 0)])
    for visit in (visit for route in routes for visit in route if visit.kind == "stop"):
        stop = {"kind": "stop", "name": setting.names[visit.place], **_who(setting, visit.salesman - 1)}
        stop |= {"order": visit.order, "length_so_far": tidy(visit.length), "unit": rules.unit}
        stop |= zip(headers, details(rules, visit, clock))
        stop |= {header: cells[visit.place] for header, cells in others.items()}
        features.append(_feature("Point", positions[visit.place], stop))
    return json.dumps({"type": "FeatureCollection", "features": features}, ensure_ascii=False) + "\n"


def _who(setting: Setting, route: int) -> dict[str, Any]:
    rules = setting.rules
    return {"salesman": route + 1} | (
        {"salesman_name": salesman_name(rules, route)} if rules.fleet.names else {}
    )


def _route(setting: Setting, solution: Solution, route: list[Visit], clock: Clock | None) -> dict[str, Any]:
    rules, first, last, index = setting.rules, route[0], route[-1], route[0].salesman - 1
    facts = {"kind": "route", **_who(setting, index), "depot": setting.names[first.place]}
    facts |= {
        "stops": len(solution._places[index]),
        "length": tidy(solution.lengths[index]),
        "unit": rules.unit,
    }
    if ends_differ(rules):
        facts["end"] = None if last.kind == "stop" else setting.names[last.place]
    if solution.loads:
        capacity = rules.fleet.capacities[drivers(rules, index + 1)[index]]
        facts |= {"load": tidy(last.load), "capacity": tidy(capacity) if math.isfinite(capacity) else None}
    if rules.has_hours:
        facts |= {"start": time_value(first.leaving, clock), "finish": time_value(last.leaving, clock)}
        facts["waiting"] = tidy(sum(visit.waiting for visit in route))
    return facts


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
