"""A plan as GPX 1.1, for navigation devices and apps: a route for each salesman who has stops."""

import math
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from mompso.decisions.words import salesman_title
from mompso.errors import InputError
from mompso.exports.clock import Clock
from mompso.exports.sheets import RouteSheets
from mompso.results.setting import Setting
from mompso.results.solution import Solution
from mompso.text import plain


def plan_gpx(setting: Setting, solution: Solution, clock: Clock | None = None) -> str:
    """A point's description is its row of the route sheet. GPX's own times need a date, so it has none."""
    if setting.coordinates is None or not setting.geographic:
        raise InputError(
            "GPX needs latitude and longitude, and this result has none; export it as .xlsx or .html, or "
            "solve a list of stops that has them."
        )
    sheets = RouteSheets(setting, solution, clock)
    root = Element("gpx", version="1.1", creator="mompso", xmlns="http://www.topografix.com/GPX/1/1")
    _describe(SubElement(root, "metadata"), name=setting.name)
    for number, visits in enumerate(sheets.routes, 1):
        if len(visits) == 1:
            continue
        route, table = SubElement(root, "rte"), sheets.sheet(visits)
        facts = {} if setting.rules.is_plain else sheets.facts(number - 1)
        about = "; ".join(f"{header}: {cell}" for header, cell in facts.items())
        _describe(route, name=salesman_title(setting.rules, number - 1), desc=about, number=str(number))
        names, _ = table.pop("Stop"), table.pop("Order")
        for row, visit in enumerate(visits):
            latitude, longitude = setting.coordinates[visit.place].tolist()
            east = math.remainder(longitude, 360)
            point = SubElement(
                route, "rtept", lat=_decimal(latitude), lon=_decimal(-180 if east == 180 else east)
            )
            notes = (f"{header}: {cells[row]}" for header, cells in table.items() if cells[row] != "")
            _describe(point, name=str(names[row]), desc=" ".join("; ".join(notes).split()))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _describe(parent: Element, **texts: str) -> None:
    for tag, text in texts.items():
        if text:
            SubElement(parent, tag).text = plain(text)


def _decimal(degrees: float) -> str:
    """GPX has no exponents, which Python would write near the equator or Greenwich."""
    return np.format_float_positional(float(degrees), precision=9, trim="0")
