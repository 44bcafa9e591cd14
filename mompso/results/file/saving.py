"""Writing the result file. docs/result-file.md describes the format."""

import json
import math
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields
from typing import Any

import numpy as np

from mompso.files import PathLike, replacing
from mompso.problems.objectives import MEASURES
from mompso.results.file.rules import rules_entry
from mompso.results.result import Result
from mompso.results.setting import Setting
from mompso.results.solution import Solution

# Raise this only for a change that an earlier release would misread. New keys need no new number.
# A file has the lowest number that holds it: 2 only with rules that are not plain, or own objectives.
FORMAT = 2

_encoded = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode


class _QuotedNames:
    """Lists of names as JSON. Each name is encoded once and then copied, several times as fast as `json`."""

    def __init__(self, names: tuple[str, ...]) -> None:
        quoted = [f"{_encoded(name)},".encode(errors="backslashreplace") for name in names]
        # Rows of one width are the quickest to gather, unless a few long names would swell them all.
        even = max(map(len, quoted)) * len(quoted) <= 8 * sum(map(len, quoted))
        self._rows = np.array(quoted, dtype=bytes if even else object)

    def listed(self, places: np.ndarray) -> str:
        rows = self._rows[places]
        joined = b"".join(rows.tolist()) if rows.dtype == object else rows.tobytes().translate(None, b"\0")
        return f"[{joined[:-1].decode()}]"


def write(front: Result, path: PathLike) -> None:
    """Writes the file atomically, a solution at a time, so that a large front is never held twice."""
    with (
        replacing(path) as scratch,
        # A lone surrogate, as from a file name in another encoding, comes out as its JSON escape.
        open(scratch, "w", encoding="utf-8", errors="backslashreplace", newline="\n") as file,
    ):
        file.writelines(pieces(front))


def pieces(front: Result) -> Iterator[str]:
    single = {
        "format": 1 if set(front.objectives) <= set(MEASURES) and front._setting.rules.is_plain else 2,
        "objectives": front.objectives,
        "weights": front.given_weights,
        **({"constraints": front.constraints} if front.constraints else {}),
        "run": _record(front.run),
        "rules": jsonable(rules_entry(front._setting.rules, front._setting.names)),
        "instance": _instance(front._setting),
    }
    yield "{\n"
    for key, value in single.items():
        yield f'"{key}": {_encoded(value)},\n'
    yield from _listed("history", (_encoded(_record(row)) for row in front.history))
    yield ",\n"
    quoted = _QuotedNames(front._setting.names)
    baselines = (
        f'{{"label":{_encoded(baseline.label)},"algorithm":{_encoded(baseline.algorithm)},'
        f'"solution":{_solution(baseline.solution, quoted)}}}'
        for baseline in front.baselines
    )
    yield from _listed("baselines", baselines)
    yield ",\n"
    if front.current:
        yield f'"current": {_solution(front.current, quoted)},\n'
    yield from _listed("solutions", (_solution(solution, quoted) for solution in front.solutions))
    yield "\n}\n"


def _listed(key: str, entries: Iterable[str]) -> Iterator[str]:
    yield f'"{key}": ['
    for number, entry in enumerate(entries):
        yield ",\n  " if number else "\n  "
        yield entry
    yield "]"


def _solution(solution: Solution, quoted: _QuotedNames) -> str:
    rare = {"values": jsonable(solution._own), "weights": solution.weights, "breaches": solution.breaches}
    keys = (*MEASURES, "lengths", *(("heaviest", "loads") if solution.loads else ()))
    always = {key: getattr(solution, key) for key in keys}
    values = _encoded(always | {key: value for key, value in rare.items() if value})
    routes = ",".join(map(quoted.listed, solution._places))
    return f'{values[:-1]},"routes":[{routes}]}}'


def _instance(setting: Setting) -> dict[str, Any]:
    arcs = None
    if setting.arcs is not None:
        origins, targets = np.divmod(setting.arcs.keys, len(setting.names))
        arcs = {"from": origins.tolist(), "to": targets.tolist(), "distance": setting.arcs.distances.tolist()}
    return {
        "name": setting.name,
        "metric": setting.metric,
        "unit": setting.distance_unit,
        "geographic": bool(setting.geographic),
        "names": setting.names,
        "coordinates": None if setting.coordinates is None else setting.coordinates.tolist(),
        "layout": None if setting.layout is None else setting.layout.tolist(),
        "arcs": arcs,
        **({"other_columns": dict(setting.other_columns)} if setting.other_columns else {}),
        **({"load_unit": setting.load_unit} if setting.load_unit else {}),
        **({"rule_columns": setting.rule_columns} if setting.rule_columns else {}),
    }


def _record(record: Any) -> dict[str, Any]:
    return {field.name: jsonable(getattr(record, field.name)) for field in fields(record)}


def jsonable(value: object) -> Any:
    """The nearest thing that JSON holds. An odd option must never cost the user a finished run."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): jsonable(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [jsonable(entry) for entry in value]
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    return value if value is None or isinstance(value, str | int) else type(value).__name__
