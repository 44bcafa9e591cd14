"""Writing a plan, or a table of the front, in the format that a path's ending names."""

from dataclasses import replace
from pathlib import Path

from mompso.errors import InputError
from mompso.exports.csv_tables import front_csv, plan_csv, tidy
from mompso.exports.geojson import plan_geojson
from mompso.files import PathLike, write_text
from mompso.problems.objectives import MEASURES
from mompso.results.file import saving
from mompso.results.result import Result
from mompso.results.setting import Setting
from mompso.results.solution import Solution
from mompso.text import plain


def export_plan(front: Result, path: PathLike, solution: Solution) -> None:
    """Writes one solution."""
    writers = {".csv": plan_csv, ".geojson": plan_geojson, ".sol": _plan_sol}
    ending = Path(path).suffix.lower()
    if ending == ".json":
        saving.write(replace(front, solutions=(solution,)), path)
    elif ending in writers:
        write_text(path, writers[ending](front._setting, solution))
    else:
        raise InputError(
            f"Cannot tell what to write to {path}; end its name in .csv, .geojson, .sol or .json."
        )


def export_front(front: Result, path: PathLike, objectives: str | None = None) -> None:
    """Writes a row for each solution."""
    if Path(path).suffix.lower() != ".csv":
        raise InputError(f"A whole front is exported as a table; end {path} in .csv, or pick one solution.")
    write_text(path, front_csv(front, objectives))


def _plan_sol(setting: Setting, solution: Solution) -> str:
    """VRPLIB's solution format, which numbers the places from 0 in the order of the input."""
    routes = (" ".join(map(str, route.tolist())) for route in solution._places)
    lines = [f"Route #{number}: {route}".rstrip() for number, route in enumerate(routes, 1)]
    for key, measure in zip(("Cost", "Longest", "Spread"), MEASURES):
        lines.append(f"{key} {tidy(getattr(solution, measure))}")
    if setting.rules.depots.any():
        lines.append(f"Depots {' '.join(map(str, setting.rules.depots.tolist()))}")
    if setting.rules.unit:
        lines.append(f"Unit {plain(setting.rules.unit)}")
    return "\n".join(lines) + "\n"
