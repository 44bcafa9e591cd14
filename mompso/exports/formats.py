"""Writing a plan, or a table of the front, in the format that a path's ending names."""

import json
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from mompso.errors import InputError
from mompso.exports.clock import Start, clock_of
from mompso.exports.csv_tables import front_csv, plan_csv, tidy
from mompso.exports.geojson import plan_geojson
from mompso.exports.gpx import plan_gpx
from mompso.exports.itinerary import departures
from mompso.exports.workbook import write_workbook
from mompso.files import PathLike, write_text
from mompso.problems.objectives import MEASURES
from mompso.results.file import saving
from mompso.results.legs import drivers
from mompso.results.result import Result
from mompso.results.setting import Setting, ends_differ
from mompso.results.solution import Solution
from mompso.text import plain


def is_page(path: PathLike) -> bool:
    """Whether the path is for route sheets to print, which have maps and so are a view."""
    return Path(path).suffix.lower() in (".html", ".htm")


def export_plan(front: Result, path: PathLike, solution: Solution, start: Start = None) -> None:
    """Writes one solution, in any format but the page."""
    setting, ending = front._setting, Path(path).suffix.lower()
    writers = {".csv": plan_csv, ".geojson": plan_geojson, ".gpx": plan_gpx}
    clock = clock_of(setting.rules, start)
    if ending in writers:
        write_text(path, writers[ending](setting, solution, clock))
    elif ending == ".xlsx":
        write_workbook(setting, solution, clock, path)
    elif ending not in (".sol", ".json"):
        raise InputError(
            f"Cannot tell what to write to {path}; end its name in .xlsx, .html, .gpx, .csv, .geojson, .sol "
            "or .json."
        )
    elif start is not None:
        raise InputError(f"A {ending} file holds no clock times; leave out --start, or write .xlsx or .csv.")
    elif ending == ".sol":
        write_text(path, _plan_sol(setting, solution))
    elif solution.breaches:
        raise InputError(
            f"A result file's solutions keep the rules, and this one does not; write {path} as .csv."
        )
    else:
        saving.write(replace(front, solutions=(solution,)), path)


def export_front(front: Result, path: PathLike, objectives: str | None = None, start: Start = None) -> None:
    """Writes a row for each solution."""
    if start is not None:
        raise InputError("A start gives the clock times of one plan; pick one, such as front.fair().")
    if Path(path).suffix.lower() != ".csv":
        raise InputError(f"A whole front is exported as a table; end {path} in .csv, or pick one solution.")
    write_text(path, front_csv(front, objectives))


def _plan_sol(setting: Setting, solution: Solution) -> str:
    """VRPLIB's solution format, which numbers the places from 0 in the order of the input."""
    routes = (" ".join(map(str, route.tolist())) for route in solution._places)
    lines = [f"Route #{number}: {route}".rstrip() for number, route in enumerate(routes, 1)]
    for key, measure in zip(("Cost", "Longest", "Spread"), MEASURES):
        lines.append(f"{key} {tidy(getattr(solution, measure))}")
    rules, salesmen = setting.rules, drivers(setting.rules, len(solution.lengths))
    lists: dict[str, Iterable[float]] = {}
    if rules.depots.any():
        lists["Depots"] = rules.depots[salesmen]
    if ends_differ(rules):
        lists["Ends"] = rules.fleet.ends[salesmen]
    if solution.loads:
        lists |= {"Heaviest": [max(solution.loads)], "Loads": solution.loads}
    if rules.has_hours:
        lists["Departures"] = departures(rules, setting.timetable(solution))
    lines += [f"{key} {' '.join(str(tidy(value)) for value in values)}" for key, values in lists.items()]
    if rules.fleet.names:
        # vrplib takes any line that holds the word for a route.
        lines.append(f"Salesmen: {json.dumps(rules.fleet.names)}".replace("Route", r"\u0052oute"))
    if rules.unit:
        lines.append(f"Unit {plain(rules.unit)}")
    return "\n".join(lines) + "\n"
