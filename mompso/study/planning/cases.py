"""Making the plan of a study, and finding all of its faults."""

import copy
import os
import warnings
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from mompso.errors import InputError, MompsoError, warn
from mompso.instance.instance import Instance
from mompso.problems.functions import is_function, name_of
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import checked_goal
from mompso.problems.options.given import FILE, is_word
from mompso.solving.job import Job
from mompso.solving.options import OPTIONS as SOLVE_OPTIONS
from mompso.solving.options import READ_OPTIONS, instance_from, job_for, problem_from
from mompso.study.planning.digest import digest
from mompso.study.planning.fingerprint import job_key
from mompso.study.planning.outside import function_job, plans_job
from mompso.study.planning.plan import Case, Cell, Plan, goal_of
from mompso.study.planning.problem_objects import abridged, stated_by, varied
from mompso.study.planning.settings import (
    DEFAULT_SEEDS,
    Entrant,
    Outline,
    Settings,
    checked_seeds,
    entrants_of,
    key_faults,
    outlines_of,
    shared_settings,
)

_MOST_FAULTS_SHOWN = 10


def checked_plan(study: Settings, home: Path) -> Plan:
    """Makes the plan, or raises one error with all of its faults. Paths are relative to `home`."""
    entrants, outlines = entrants_of(study), outlines_of(study)
    _refuse(key_faults(study, outlines, entrants))
    if not outlines:
        raise InputError(
            'The study has no case; list some, as in instances = ["eil51.tsp"] and salesmen = [3].'
        )
    # The plan must stay as it was checked, whatever the caller then does with their objects.
    planner = _Planner(home, shared_settings(study), [_detached(entrant) for entrant in entrants])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        cases = [case for outline in outlines if (case := planner.case(outline))]
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        warn(message)
    _refuse(list(planner.faults.values()))
    labels = tuple(entrant.label for entrant in entrants)
    running = {cell.label for case in cases for cell in case.cells if cell.seeds}
    _refuse(
        [
            f"{entrant.label} has no file of plans for any case; check {str(entrant.settings['plans'])!r}. "
            "It may hold {instance}, {salesmen}, {case}, {seed} and *."
            for entrant in entrants
            if entrant.label not in running
        ]
    )
    return Plan(str(study.get("title", "Study")), labels, _told_apart(cases))


def _detached(entrant: Entrant) -> Entrant:
    try:
        return copy.deepcopy(entrant)
    except TypeError as error:
        raise InputError(
            f"{entrant.label} cannot be copied to a worker ({error}); leave that part out."
        ) from error


class _Planner:
    """Reads each input once, and notes each fault once, where it first shows."""

    def __init__(self, home: Path, shared: Settings, entrants: list[Entrant]) -> None:
        self._home, self._shared, self._entrants = home, shared, entrants
        self._instances: dict[tuple[Any, str], Instance | MompsoError] = {}
        self._named: dict[str, Any] = {}
        self.faults: dict[str, str] = {}

    def case(self, outline: Outline) -> Case | None:
        settings, name, cells = {**self._shared, **outline.settings}, self._name(outline.source), []
        for entrant in self._entrants:
            try:
                cells.append(self._cell(outline, name, settings, entrant))
            except MompsoError as error:
                fleet = "" if settings.get("salesmen") is None else f", salesmen = {settings['salesmen']!r}"
                self.faults.setdefault(str(error), f"{entrant.label} on {name}{fleet}: {error}")
        if len(cells) < len(self._entrants):
            return None
        goals = [goal_of(cell.job.problem) for cell in cells]
        if len(set(map(digest, goals))) == 1:
            goal = goals[0]
        elif isinstance(outline.source, MTSP):
            goal = goal_of(outline.source)
        else:
            goal = checked_goal(settings.get("objectives"), settings.get("weights"))
        salesmen = cells[0].job.problem.salesmen
        label = outline.label or f"{name}, {salesmen} {'salesman' if salesmen == 1 else 'salesmen'}"
        own = _in_words({**stated_by(outline.source), **outline.settings})
        return Case(label, name, salesmen, own, *goal, tuple(cells))

    def _cell(self, outline: Outline, name: str, shared: Settings, entrant: Entrant) -> Cell:
        heeded = (*SOLVE_OPTIONS, *entrant.parameter_names, "seeds")
        options = {"workers": 1, **{key: shared[key] for key in shared if key in heeded}, **entrant.settings}
        if "objectives" in entrant.settings and "weights" not in entrant.settings:
            options.pop("weights", None)  # they belong to other objectives
        seeds = checked_seeds(options.pop("seeds", DEFAULT_SEEDS))
        for key in ("matrix", "start_from", "current", "fleet"):
            if key == "fleet" and is_word(options.get(key), FILE):
                continue
            if isinstance(options.get(key), str | os.PathLike):
                options[key] = self._found(options[key])
            elif isinstance(options.get(key), int | float):
                raise InputError(f"{key} must be the name of a file, not {options[key]!r}.")
        if isinstance(outline.source, MTSP):
            problem = varied(
                outline.source, {key: options[key] for key in entrant.settings if key in options}
            )
        else:
            problem = problem_from(self._instance(outline.source, options), options)
        job: Job
        if entrant.algorithm is None:
            fields = {"instance": name, "salesmen": problem.salesmen, "case": outline.label or name}
            job = plans = plans_job(problem, options["plans"], self._home, fields, seeds)
            seeds = tuple(plans.plans)
        elif entrant.is_function:
            job = function_job(problem, entrant.algorithm, options)
        else:
            job = job_for(problem, {**options, "algorithm": entrant.algorithm, "seed": 0})
        return Cell(entrant.label, job, seeds, job_key(job))

    def _instance(self, source: Any, options: Settings) -> Instance:
        reading = {key: options[key] for key in READ_OPTIONS if key in options}
        if isinstance(source, Instance):
            if reading.get("metric", source.metric) != source.metric or set(reading) - {"metric"}:
                raise InputError(
                    f"An Instance is already read; give {', '.join(reading)} to mompso.read instead."
                )
            return source
        if "current" not in options:
            reading["current_columns"] = options.get("current_columns")
        if isinstance(options.get("pinned"), str):
            reading["pinned"] = options["pinned"]
        key = (source, repr(reading))
        if key not in self._instances:
            try:
                self._instances[key] = instance_from(self._found(source), reading)
            except MompsoError as error:
                self._instances[key] = error
        if isinstance(instance := self._instances[key], MompsoError):
            raise instance
        return instance

    def _found(self, name: str | os.PathLike[str]) -> Path:
        folders = [self._home, *([Path(data)] if (data := os.environ.get("MOMPSO_DATA")) else [])]
        for folder in folders:
            for spelling in (os.fspath(name), os.fspath(name).replace("\\", "/")):
                if os.path.exists(path := folder / os.path.expanduser(spelling)):
                    return path
        elsewhere = f"nor in MOMPSO_DATA, {data}" if data else "and MOMPSO_DATA names no other folder"
        raise InputError(f"There is no file {name} in {self._home.absolute()}, {elsewhere}; check the name.")

    def _name(self, source: Any) -> str:
        """The file's stem, or its path where two files share a stem."""
        source = source.instance if isinstance(source, MTSP) else source
        if isinstance(source, Instance):
            names = [source.name, *(f"{source.name} {count}" for count in range(2, len(self._named) + 3))]
        else:
            source = os.fspath(source)
            names = [Path(source.replace("\\", "/").removesuffix(".gz")).stem, source]
        return next((name for name in names if self._named.setdefault(name, source) == source), names[-1])


def _in_words(settings: Settings) -> str:
    def named(value: Any) -> Any:
        if isinstance(value, list | tuple) and any(map(is_function, value)):
            return ",".join(str(named(entry)) for entry in value)
        return name_of(value, "lambda") if is_function(value) else value

    shown = {key: value for key, value in settings.items() if key not in ("salesmen", "seeds")}
    return ", ".join(f"{key} {named(abridged(key, value))}" for key, value in shown.items())


def _told_apart(cases: list[Case]) -> tuple[Case, ...]:
    counts = Counter(case.label for case in cases)
    cases = [
        replace(case, label=f"{case.label}, {case.settings}")
        if counts[case.label] > 1 and case.settings
        else case
        for case in cases
    ]
    label, count = Counter(case.label for case in cases).most_common(1)[0]
    if count > 1:
        raise InputError(
            f"The study has the case {label!r} {count} times; list it once, or give each a label."
        )
    return tuple(cases)


def _refuse(faults: list[str]) -> None:
    faults = list(dict.fromkeys(faults))
    if len(faults) == 1:
        raise InputError(faults[0])
    if faults:
        lines = [f"- {fault}" for fault in faults[:_MOST_FAULTS_SHOWN]]
        more = [f"- and {len(faults) - len(lines)} more."] if len(faults) > len(lines) else []
        raise InputError("\n".join([f"The study has {len(faults)} faults:", *lines, *more]))
