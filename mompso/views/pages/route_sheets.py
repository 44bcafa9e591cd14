"""Route sheets to print: a salesman to a sheet, each with a small map. The page has no script."""

import math
from typing import Any

import numpy as np

from mompso.decisions.words import extent, salesman_title
from mompso.exports.clock import Start, clock_of
from mompso.exports.sheets import RouteSheets, Table
from mompso.files import PathLike, write_text
from mompso.results.breaches import salesman_name
from mompso.results.result import Result
from mompso.results.solution import Solution
from mompso.text import plain
from mompso.views import look
from mompso.views.pages.glance import TEMPLATES

# In the map's own units.
_SIZE, _MARGIN, _LETTER = np.array([700, 260]), 22, np.array([7.0, 11.0])
_LONG_LEG = 45
_AROUND = np.array([(1, -1), (-1, -1), (1, 1), (-1, 1), (1.2, 0), (-1.2, 0), (0, -1.3), (0, 1.3)])
_MOST_NUMBERED = 200
# More further columns than this do not fit beside each other, and go under the stop's name.
_MOST_BESIDE = 4
# In points: what A4 and Letter both leave for the map and the table, and a letter's width in type size.
_PAPER_WIDTH, _PAPER_HEIGHT, _LETTER_WIDTH = 527, 615, 0.6
# The facts above the map take a further line for every so many, and a line so many points.
_FACTS_IN_A_LINE, _FACTS_HEIGHT = 7, 30
# The type size and the map's height, in points, from the best to the least that can be read.
_FITS = ((10, 200), (9, 200), (8, 200), (8, 145), (7, 145))


def write_route_sheets(front: Result, path: PathLike, solution: Solution, start: Start = None) -> None:
    """Writes the page. Its overview is for the screen alone, and an idle salesman gets no sheet."""
    setting = front._setting
    sheets = RouteSheets(setting, solution, clock_of(setting.rules, start))
    points, aspect = look.positions(setting)
    points = points[:, :2] * (1, -aspect)
    others = len(setting.other_columns.keys() - set(setting.rule_columns))
    pages: list[dict[str, Any]] = [
        {
            "number": index + 1,
            "name": plain(salesman_name(setting.rules, index)),
            "title": plain(salesman_title(setting.rules, index)),
            "elsewhere": route[-1].kind == "end",
            "colour": look.colour(index),
            "facts": sheets.facts(index),
            "table": _table(
                sheets.sheet(route), len(sheets.details(route)) + others, len(sheets.facts(index))
            ),
            "map": _map(points[[visit.place for visit in route]], len(solution._places[index])),
        }
        for index, route in enumerate(sheets.routes)
        if len(route) > 1
    ]
    page = TEMPLATES.get_template("route_sheets.html").render(
        name=plain(front.name),
        extent=extent(solution, front.unit),
        breaches=list(map(plain, solution.breaches)),
        overview=_table(sheets.overview, 0, 0),
        pages=pages,
        map_note=look.map_note(setting),
        stacked=any(page["table"]["stacked"] for page in pages),
    )
    write_text(path, page)


def _table(table: Table, others: int, facts: int) -> dict[str, Any]:
    """The headers, each column's class in the style sheet, and the rows."""
    kinds = ["text" if all(isinstance(cell, str) for cell in cells) else "figure" for cells in table.values()]
    kinds[len(kinds) - others :] = ["other"] * others
    return {
        "columns": list(zip(table, kinds)),
        "rows": list(zip(*table.values())),
        "stacked": others > _MOST_BESIDE,
        "fit": _fit(table, others, _PAPER_HEIGHT - max(facts - 1, 0) // _FACTS_IN_A_LINE * _FACTS_HEIGHT),
    }


def _fit(table: Table, others: int, height: float) -> tuple[int, int] | None:
    """The first of `_FITS` at which the table should fit one sheet, by a cautious estimate."""
    rows = list(zip(*table.values()))
    widths = [
        max(len(str(cell)) for cell in [*header.split(), *cells]) + 2 for header, cells in table.items()
    ]
    breaks = sum(max(str(cell).count("\n") for cell in row) for row in rows)
    for size, map_height in _FITS:
        letters = _PAPER_WIDTH / (size * _LETTER_WIDTH)
        if others > _MOST_BESIDE:
            lines = 1 + math.ceil((sum(widths[-others:]) + sum(map(len, list(table)[-others:]))) / letters)
        else:
            lines = 1 if sum(widths) <= letters else math.ceil(1.3 * sum(widths) / letters)
        if len(rows) * (size * (1.2 * lines + 0.4) + 1) + 1.2 * size * breaks + map_height <= height:
            return size, map_height
    return None


def _map(path: np.ndarray, stops: int) -> dict[str, Any]:
    """One route, as large as fits, with arrows on its long legs."""
    scale = 1 / ((np.ptp(path, axis=0) / (_SIZE - 2 * _MARGIN)).max() or 1)
    spots = ((path - (path.min(axis=0) + path.max(axis=0)) / 2) * scale + _SIZE / 2).round(1)
    legs, width = np.diff(spots, axis=0), round(np.ptp(spots[:, 0])) + 2 * _MARGIN
    # Before the middle, so that the arrows of a way there and back stay apart.
    arrows = np.column_stack([spots[:-1] + 0.42 * legs, np.degrees(np.arctan2(legs[:, 1], legs[:, 0]))])
    return {
        "box": " ".join(map(str, [(_SIZE[0] - width) / 2, 0, width, _SIZE[1]])),
        "spots": spots.tolist(),
        "arrows": arrows[np.linalg.norm(legs, axis=1) > _LONG_LEG].round(1).tolist(),
        "numbers": _numbers(spots[: stops + 1]) if stops <= _MOST_NUMBERED else [],
    }


def _numbers(spots: np.ndarray) -> list[tuple[float, ...]]:
    """Each stop's number beside it, where it covers no stop and no other number, if there is room."""
    centres, halves, numbers = spots, np.full(spots.shape, 2.5), []
    halves[0] = 6
    for number, spot in enumerate(spots[1:], 1):
        half = _LETTER * (len(str(number)), 1) / 2
        for centre in spot + _AROUND * (half + 2.6):
            if (np.abs(centres - centre) >= halves + half).any(axis=1).all():
                centres, halves = np.vstack([centres, centre]), np.vstack([halves, half])
                numbers.append((number, *centre.round(1).tolist()))
                break
    return numbers
