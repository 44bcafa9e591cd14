"""Entrants from outside mompso: a function that solves a problem, or finished plans in files."""

import glob
import inspect
import os
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from mompso.checks import real_number, whole_number
from mompso.errors import InputError, MompsoError, warn
from mompso.front import Front
from mompso.problems.functions import name_of
from mompso.problems.mtsp import MTSP
from mompso.results.given import checked_plans
from mompso.results.run import Run
from mompso.solving.job import Job, automatic_seconds
from mompso.solving.plans.files import read_plans
from mompso.solving.solve import versions

Solver = Callable[..., Any]

COUNTS = ("generations", "evaluations")
# That of plans whose files name no seed. They are one run: copies would make a difference look significant.
NO_SEED = 0


@dataclass(frozen=True, eq=False, kw_only=True)
class FunctionJob(Job):
    """A call of `solver(problem, seed, time, **parameters)`."""

    solver: Solver

    def run(self) -> Front:
        """Calls it, and measures its plans. Only the call is timed."""
        began = time.perf_counter()
        found = self.solver(*self._positional(), **self._keywords())
        if isinstance(found, Front):
            found = [solution.routes for solution in found]
        plans: Any = list(found) if inspect.isgenerator(found) else found
        seconds = time.perf_counter() - began
        if self.time and seconds > 1.1 * self.time + 0.5:
            warn(f"It took well over its {self.time:g} s, which flatters it; the tables have the seconds.")
        return Front._from_routes(self.problem, plans, _record(self, seconds))

    def _by_name(self) -> bool:
        return {"seed", "time"} <= _keyword_names(self.solver)

    def _positional(self) -> tuple[Any, ...]:
        return (self.problem,) if self._by_name() else (self.problem, self.seed, self.time)

    def _keywords(self) -> dict[str, Any]:
        return {**({"seed": self.seed, "time": self.time} if self._by_name() else {}), **self.parameters}


@dataclass(frozen=True, eq=False, kw_only=True)
class PlansJob(Job):
    """Finished plans, which are only measured. `plans` has each seed's chromosomes."""

    plans: Mapping[int, np.ndarray]

    def run(self) -> Front:
        return Front._from_chromosomes(self.problem, self.plans[self.seed], _record(self, 0.0))


def _record(job: Job, seconds: float) -> Run:
    return Run(job.name, job.seed, seconds, 0, versions(), job.recorded_options(), stopped="given")


def is_solver(given: object) -> bool:
    """A class is none: it is likely an algorithm that lacks its brackets."""
    return callable(given) and not isinstance(given, type)


def solver_parameters(solver: Solver) -> dict[str, Any]:
    """The defaults of its parameters beyond the problem, the seed and the time; None for a required one."""
    parameters = list(_signature(solver).parameters.values())
    names = _keyword_names(solver)
    return {
        each.name: None if each.default is each.empty else each.default
        for each in parameters[1 if {"seed", "time"} <= names else 3 :]
        if each.name in names - {"seed", "time"}
    }


def function_job(problem: MTSP, solver: Solver, options: Mapping[str, Any]) -> FunctionJob:
    """Its time is the study's; else none if it takes a count that is given; else what `solve` would take."""
    name = name_of(solver, "function")
    parameters = {key: options[key] for key in solver_parameters(solver) if key in options}
    parameters |= {key: whole_number(f"--{key}", parameters[key], 1) for key in COUNTS if key in parameters}
    seconds = real_number("--time", options["time"], positive=True) if "time" in options else None
    if seconds is None and not parameters.keys() & COUNTS:
        seconds = automatic_seconds(problem.n_stops)
    for count in COUNTS:
        if count in options and count not in parameters:
            limit = "" if "time" in options or seconds is None else " It gets the time that solve would take."
            warn(f"{name} has no parameter {count}, so that limit does not bind it.{limit}")
    job = FunctionJob(problem, name, 0, time=seconds, parameters=parameters, solver=solver)
    try:
        _signature(solver).bind(*job._positional(), **job._keywords())
    except TypeError as error:
        raise InputError(
            f"{name} cannot be called as {name}(problem, seed, time): {error}; give it those three "
            "parameters, and any other a default or a value in its variant."
        ) from None
    return job


def _signature(solver: Solver) -> inspect.Signature:
    try:
        return inspect.signature(solver)
    except ValueError:  # compiled code
        return inspect.signature(lambda *_: None)


def _keyword_names(solver: Solver) -> set[str]:
    return {
        each.name
        for each in _signature(solver).parameters.values()
        if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY)
    }


def plans_job(
    problem: MTSP, pattern: object, home: Path, fields: Mapping[str, object], seeds: Iterable[int]
) -> PlansJob:
    """Reads and checks the plans of each seed that has files. `fields` fill the pattern's {placeholders}."""
    if not isinstance(pattern, str | os.PathLike):
        raise InputError(
            f'plans must name files, as in "theirs/{{instance}}-{{salesmen}}.sol", not {pattern!r}.'
        )
    text, plans, missing = os.fspath(pattern), {}, []
    for seed in seeds if "{seed}" in text else (NO_SEED,):
        name = text
        for key, value in {**fields, "seed": seed}.items():
            name = name.replace(f"{{{key}}}", str(value))
        if files := _files(name, home):
            plans[seed] = np.vstack([_chromosomes(problem, file) for file in files])
        else:
            missing.append(name)
    if missing:
        more = f", nor for {len(missing) - 1} more seed(s)" if len(missing) > 1 else ""
        warn(f"There is no file {missing[0]} in {home.absolute()}{more}; the study goes without those plans.")
    return PlansJob(problem, "finished plans", 0, plans=plans)


def _files(name: str, home: Path) -> list[Path]:
    """Only * is a wildcard, since names do hold brackets."""
    for spelling in (name, name.replace("\\", "/")):
        pattern = "*".join(map(glob.escape, os.path.expanduser(spelling).split("*")))
        found = [home / match for match in sorted(glob.glob(pattern, root_dir=home))]
        # Excel keeps a file ~$NAME beside a workbook that is open.
        if files := [file for file in found if file.is_file() and not file.name.startswith("~$")]:
            return files
    return []


def _chromosomes(problem: MTSP, file: Path) -> np.ndarray:
    plans = read_plans(problem, file)
    try:
        return checked_plans(problem, plans)
    except MompsoError as error:
        raise InputError(f"{file}: {error}") from None
