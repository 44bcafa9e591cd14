"""Reading a result file, and checking all of it, so that nothing later meets a surprise."""

import json
import math
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from mompso.errors import InputError
from mompso.files import PathLike
from mompso.instance.metrics import ON_THE_GLOBE, RULES
from mompso.instance.validation import checked_coordinates
from mompso.problems.chromosome import GENE
from mompso.problems.objectives import ALL_MEASURES, MEASURES, MOST_OBJECTIVES
from mompso.results.file.entries import Damage, Entries
from mompso.results.file.rules import rules_in
from mompso.results.file.saving import FORMAT
from mompso.results.run import Baseline, HistoryRow, Run
from mompso.results.setting import Arcs, Setting, arc_keys
from mompso.results.solution import Solution

_WAY_OUT = "give a file written by `mompso solve --out FILE.json` or `Front.save`"


def read_fields(path: PathLike) -> dict[str, Any]:
    """The fields of the `Result` in a result file."""
    content = _parsed(path)
    version = content.get("format") if isinstance(content, dict) else None
    if type(version) is not int or version < 1:
        raise InputError(f"{path} is not a mompso result file, as it has no format number; {_WAY_OUT}.")
    if version > FORMAT:
        raise InputError(
            f"{path} has format {version}, from a newer mompso, and this release reads up to format "
            f"{FORMAT}; upgrade mompso to open it."
        )
    try:
        return _fields(Entries(content))
    except Damage as damage:
        raise InputError(f"{path} is damaged: {damage}; use another copy, or solve again.") from None


def _parsed(path: PathLike) -> object:
    try:
        file = Path(path).expanduser()
        if file.is_char_device() or file.is_block_device():
            raise InputError(f"Cannot read {path}: it is a device; {_WAY_OUT}.")
        return json.loads(file.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}; {_WAY_OUT}.") from error
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        fault = "is damaged or is not a result file, as it is not complete JSON"
        raise InputError(f"{path} {fault}; {_WAY_OUT}.") from error


def _fields(top: Entries) -> dict[str, Any]:
    objectives = top.texts("objectives")
    own = [name for name in objectives if name not in ALL_MEASURES]
    if not len(set(objectives)) == len(objectives) <= MOST_OBJECTIVES or (
        own and top.take("format", int) < 2
    ):
        raise top.fault("objectives")
    weights = tuple(top.numbers("weights", len(objectives)).tolist()) if top.has("weights") else None
    setting = _setting(top.part("instance"), top.part("rules"))
    if "heaviest" in objectives and setting.rules.demand is None:
        raise top.part("rules").fault("demand")
    index = {name: place for place, name in enumerate(setting.names)}
    solution_in = partial(_solution, setting=setting, index=index, own=own)
    solutions = tuple(solution_in(entry) for entry in top.parts("solutions"))
    if not solutions:
        raise top.fault("solutions", "is empty")
    baselines = tuple(
        Baseline(e.take("label", str), e.take("algorithm", str), solution_in(e.part("solution")))
        for e in top.parts("baselines")
    )
    columns = 1 if weights else len(objectives)
    return {
        "solutions": solutions,
        "objectives": objectives,
        "given_weights": weights,
        "run": _run(top.part("run")),
        "history": tuple(_history_row(entry, columns) for entry in top.parts("history")),
        "baselines": baselines,
        "current": solution_in(top.part("current"), todays=True) if top.has("current") else None,
        "constraints": top.texts("constraints") if top.has("constraints") else (),
        "_setting": setting,
    }


def _setting(instance: Entries, rules: Entries) -> Setting:
    names, metric = instance.texts("names"), instance.take("metric", str)
    geographic = instance.take("geographic", bool)
    if len(set(names)) < len(names):
        raise instance.fault("names", "holds a name twice")
    if (metric != "matrix" and metric not in RULES) or (metric in ON_THE_GLOBE and not geographic):
        raise instance.fault("metric")
    coordinates = layout = None
    if metric == "matrix" and not instance.has("coordinates"):
        layout, geographic = instance.numbers("layout", len(names), 2, least=-math.inf), False
    else:
        given = instance.numbers("coordinates", len(names), None, least=-math.inf)
        try:
            coordinates = checked_coordinates(given, names, geographic)
        except InputError:
            raise instance.fault("coordinates") from None
    return Setting(
        name=instance.take("name", str),
        names=names,
        metric=metric,
        distance_unit=instance.take("unit", str),
        coordinates=coordinates,
        geographic=geographic,
        layout=layout,
        arcs=_arcs(instance.part("arcs"), len(names)) if metric == "matrix" else None,
        rules=rules_in(rules, names),
        other_columns=_columns(instance.part("other_columns"), names)
        if instance.has("other_columns")
        else {},
        load_unit=instance.take("load_unit", str) if instance.has("load_unit") else "",
        rule_columns=instance.texts("rule_columns") if instance.has("rule_columns") else (),
    )


def _columns(part: Entries, names: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    columns = {header: part.texts(header) for header in part}
    for header, cells in columns.items():
        if len(cells) != len(names):
            raise part.fault(header, "has the wrong number of entries")
    return columns


def _arcs(arcs: Entries, places: int) -> Arcs:
    distances = arcs.numbers("distance", None)
    origins, targets = (arcs.numbers(key, len(distances)) for key in ("from", "to"))
    if not len(distances) or max(origins.max(), targets.max()) >= places:
        raise arcs.fault("from")
    keys = (origins * places + targets).astype(np.int64)
    order = np.argsort(keys, kind="stable")
    return Arcs(keys[order], distances[order])


def _solution(
    entry: Entries, setting: Setting, index: dict[str, int], own: list[str], todays: bool = False
) -> Solution:
    """Today's plan is as it was driven, and need not keep any rule."""
    rules, listed = setting.rules, entry.take("routes", list)
    spare = len(listed) - len(rules.depots)
    if spare < 0 or (spare and not todays) or set(map(type, listed)) != {list}:
        raise entry.fault("routes", "does not hold one route for each salesman")
    try:
        routes = tuple(np.fromiter(map(index.__getitem__, route), GENE, len(route)) for route in listed)
    except (KeyError, TypeError):
        raise entry.fault("routes", "names an unknown stop") from None
    if not todays and not np.array_equal(np.sort(np.concatenate(routes)), rules.stops):
        raise entry.fault("routes", "does not hold each stop once")
    lengths = tuple(entry.numbers("lengths", len(routes)).tolist())
    values = entry.part("values") if own else Entries({})
    solution = Solution(
        lengths=lengths,
        loads=None if rules.demand is None else tuple(entry.numbers("loads", len(routes)).tolist()),
        weights=tuple(entry.numbers("weights", None).tolist()) if entry.has("weights") else None,
        breaches=entry.texts("breaches") if todays and entry.has("breaches") else (),
        _own={name: math.nan if todays and not values.has(name) else values.signed(name) for name in own},
        _places=routes,
        _names=setting.names,
        _load_unit=setting.load_unit,
    )
    if setting.arcs is not None and np.isnan(setting.distances(arc_keys(solution, rules))).any():
        raise entry.fault("routes", "takes a way whose distance is missing")
    for measure in MEASURES:
        if abs(entry.number(measure) - getattr(solution, measure)) > 1e-9 * solution.total:
            raise entry.fault(measure, "does not agree with the route lengths")
    if solution.loads and entry.number("heaviest") != solution.heaviest:
        raise entry.fault("heaviest", "does not agree with the loads")
    return solution


def _run(run: Entries) -> Run:
    return Run(
        algorithm=run.take("algorithm", str),
        seed=run.take("seed", int, type(None)),
        seconds=run.number("seconds"),
        generations=run.take("generations", int),
        versions=run.take("versions", dict),
        options=run.take("options", dict),
        stopped=run.take("stopped", str),
        optimal=run.take("optimal", bool),
        evaluations=run.take("evaluations", int, type(None)),
    )


def _history_row(row: Entries, columns: int) -> HistoryRow:
    # Until a search has a feasible solution, its rows have no values.
    best = row.numbers("best", columns, least=-math.inf, gaps=True).tolist() if row.take("best", list) else []
    outline = (
        row.numbers("outline", None, columns, least=-math.inf, gaps=True).tolist()
        if row.take("outline", list)
        else []
    )
    counts = row.take("generation", int), row.take("size", int)
    return HistoryRow(row.number("seconds"), *counts, tuple(best), tuple(map(tuple, outline)))
