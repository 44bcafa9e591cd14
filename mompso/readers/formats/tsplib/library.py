"""TSPLIB and VRPLIB files, and loaded tsplib95 problems."""

import re
from itertools import chain
from typing import Any

import numpy as np

from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.instance.metrics import RULES
from mompso.limits import MOST_MATRIX_PLACES, MOST_PLACES, MOST_SALESMEN
from mompso.readers.formats.content import Content
from mompso.readers.formats.tsplib.edge_weights import LAYOUTS, square
from mompso.readers.formats.tsplib.rules import with_rules
from mompso.readers.formats.tsplib.sections import Section, looks_like_tsplib, node_lines, numbers, split
from mompso.readers.source import Source

# The EXACT types are LKH's.
_METRICS = {name: name for name in RULES if name.isupper()} | {
    "EXPLICIT": "matrix",
    "EXACT_2D": "euclidean",
    "EXACT_3D": "euclidean",
}
_OTHER_PROBLEMS = {"TOUR": "a tour", "HCP": "a graph without distances", "SOP": "an ordering problem"}
_USED = {"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", "DEPOT_SECTION"}
_DESCRIPTIVE = {"NAME", "TYPE", "COMMENT", "DIMENSION", "SALESMEN", "VEHICLES"}
_IN_WORDS = {
    "FIXED_EDGES_SECTION": "fixed edges",
    "BACKHAUL_SECTION": "pickups (BACKHAUL_SECTION)",
    "PICKUP_SECTION": "pickups (PICKUP_SECTION)",
    "PICKUP_AND_DELIVERY_SECTION": "pickups and deliveries (PICKUP_AND_DELIVERY_SECTION)",
}


def recognises(source: Source) -> bool:
    """Whether the input has TSPLIB's keywords, or is a problem of tsplib95."""
    if source.is_file:
        return looks_like_tsplib(source.start)
    return hasattr(source.given, "edge_weight_type") and hasattr(source.given, "as_keyword_dict")


def content_of(source: Source) -> Content:
    """The instance, by the file's own rule unless another metric is asked for."""
    if source.is_file:
        return Content(instance=from_text(source.text, source.name, source.metric))
    return Content(instance=from_problem(source.given, source.metric))


def from_text(text: str, name: str, metric: str | None) -> Instance:
    """The instance in a TSPLIB file; `name` is the file's, since NAME is often wrong."""
    import tsplib95

    values, sections = split(text)
    _check_type(values.get("TYPE", ""))
    kind, layout = _word(values, "EDGE_WEIGHT_TYPE"), _word(values, "EDGE_WEIGHT_FORMAT")
    _metric_for(kind, layout, metric)
    size = _count(values, "DIMENSION", MOST_MATRIX_PLACES if kind == "EXPLICIT" else MOST_PLACES)
    clean = [f"DIMENSION: {size}"]
    for section, widths in (("NODE_COORD_SECTION", (2, 3)), ("DISPLAY_DATA_SECTION", (2,))):
        if section in sections:
            clean += [section, node_lines(sections[section], size, widths)]
    problem = tsplib95.parse("\n".join([*clean, ""]))
    problem.edge_weight_type, problem.edge_weight_format = kind, layout
    if "DEPOT_SECTION" in sections:
        problem.depots = _depots(numbers(sections["DEPOT_SECTION"]))
    # tsplib95 would hold each weight as a Python object, at five times the memory.
    weights = numbers(sections["EDGE_WEIGHT_SECTION"]) if "EDGE_WEIGHT_SECTION" in sections else np.empty(0)
    fleet = next((_count(values, key) for key in ("SALESMEN", "VEHICLES") if key in values), None)
    instance = _instance(problem, weights, name, metric, fleet)
    instance, used = with_rules(instance, values, sections)
    unused = [
        key for key in values if key not in _DESCRIPTIVE | used and not key.endswith(("_TYPE", "_FORMAT"))
    ]
    unused += ["EDGE_WEIGHT_SECTION"] * (len(weights) > 0 and kind != "EXPLICIT")
    _warn_of(name, [*(key for key in sections if key not in _USED | used), *unused])
    return instance


def from_problem(problem: Any, metric: str | None) -> Instance:
    """The instance in a problem that tsplib95 has loaded."""
    _check_type(problem.type or "")
    try:
        rows = (row if np.ndim(row) else [row] for row in problem.edge_weights)
        weights = np.fromiter(chain.from_iterable(rows), dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"The problem's edge_weights must be rows of numbers ({error}).") from error
    name = str(problem.name or "instance")
    instance = _instance(problem, weights, name, metric, None)
    given = problem.as_keyword_dict()
    _warn_of(name, [key for key in (*_IN_WORDS, "EDGE_DATA_SECTION") if given.get(key)])
    demands = "".join(f"{node} {demand}\n" for node, demand in (problem.demands or {}).items())
    values = {"CAPACITY": str(problem.capacity)} if problem.capacity else {}
    sections = {"DEMAND_SECTION": Section("DEMAND_SECTION", demands, 1)} if demands else {}
    return with_rules(instance, values, sections)[0]


def _instance(
    problem: Any, weights: np.ndarray, name: str, metric: str | None, fleet: int | None
) -> Instance:
    kind, layout = (problem.edge_weight_type or "").upper(), (problem.edge_weight_format or "").upper()
    chosen = _metric_for(kind, layout, metric)
    positions = problem.node_coords or (problem.display_data if kind == "EXPLICIT" else {})
    size = problem.dimension or len(positions)
    if not positions and kind != "EXPLICIT":
        raise InputError("There is no NODE_COORD_SECTION; the file is cut short, or is not an instance.")
    if not positions and chosen != "matrix":
        raise InputError(f"There are no coordinates, so --metric {metric} cannot apply; leave it out.")
    if positions and len(positions) != size:
        raise InputError(f"DIMENSION is {size}, but there are {len(positions)} nodes; correct one of them.")
    matrix = square(weights, layout, size) if chosen == "matrix" else None
    nodes = sorted(positions) or list(range(1, size + 1))
    coordinates = _coordinates([positions[node] for node in nodes], kind, chosen) if positions else None
    if absent := [depot for depot in problem.depots if depot not in nodes]:
        raise InputError(f"DEPOT_SECTION names node {absent[0]}, which does not exist; correct it.")
    degrees = kind == "GEO" and chosen in ("GEO", "haversine")
    return Instance(
        name=name,
        names=tuple(map(str, nodes)),
        metric=chosen,
        coordinates=_decimal_degrees(coordinates) if degrees and coordinates is not None else coordinates,
        matrix=matrix,
        depots=tuple(map(nodes.index, dict.fromkeys(problem.depots))) or (0,),
        salesmen=fleet,
    )


def _metric_for(kind: str, layout: str, metric: str | None) -> str:
    if metric not in (None, "tsplib"):
        return str(metric)
    if kind not in _METRICS:
        fault = f"EDGE_WEIGHT_TYPE {kind[:40]} is not supported" if kind else "There is no EDGE_WEIGHT_TYPE"
        raise InputError(f"{fault}; give --metric, or one of {', '.join(_METRICS)} in the file.")
    if kind == "EXPLICIT" and layout not in LAYOUTS:
        raise InputError(f"EXPLICIT needs an EDGE_WEIGHT_FORMAT; give one of {', '.join(LAYOUTS)}.")
    return _METRICS[kind]


def _coordinates(rows: list[list[float]], kind: str, chosen: str) -> np.ndarray:
    widths = {len(row) for row in rows}
    needed = 3 if chosen.endswith("3D") else 2
    if len(widths) > 1 or (chosen.isupper() and widths != {needed}):
        raise InputError(f"{kind} takes {needed} coordinates for every node; correct one or the other.")
    try:
        return np.array(rows, dtype=float)
    except (OverflowError, TypeError, ValueError) as error:
        raise InputError(f"A coordinate is not a usable number ({error}); correct it.") from error


def _decimal_degrees(coordinates: np.ndarray) -> np.ndarray:
    """GEO writes 16 degrees 47 minutes as 16.47."""
    minutes, degrees = np.modf(coordinates)
    return degrees + minutes * 5 / 3


def _depots(listed: np.ndarray) -> list[int]:
    nodes = listed[:-1] if len(listed) and listed[-1] == -1 else listed
    if len(nodes) > MOST_SALESMEN or not all(node.is_integer() for node in nodes):
        raise InputError(f"DEPOT_SECTION must list up to {MOST_SALESMEN:,} node numbers, and then -1.")
    return [int(node) for node in nodes]


def _word(values: dict[str, str], keyword: str) -> str:
    return next(iter(values.get(keyword, "").upper().split()), "")


def _count(values: dict[str, str], keyword: str, most: int = MOST_SALESMEN) -> int:
    if keyword not in values:
        raise InputError(f"There is no {keyword}; add a line that gives the number of nodes.")
    found = re.fullmatch(r"\+?(\d{1,40})(?:\.0*)?", values[keyword])
    if not found or not int(found[1]):
        raise InputError(f"{keyword} is {values[keyword][:40]!r}; give a whole number above 0.")
    if int(found[1]) > most:
        raise InputError(
            f"{keyword} is {int(found[1]):,}, and the limit is {most:,}; give a smaller instance."
        )
    return int(found[1])


def _check_type(kind: str) -> None:
    if (word := kind.strip().upper()) in _OTHER_PROBLEMS:
        raise InputError(f"TYPE is {word}, {_OTHER_PROBLEMS[word]}; give a TSP, ATSP or CVRP instance.")


def _warn_of(name: str, ignored: list[str]) -> None:
    if ignored:
        parts = ", ".join(_IN_WORDS.get(key, key[:40]) for key in ignored[:40])
        warn(f"Ignored in {name}, so the routes need not respect them: {parts}.")
