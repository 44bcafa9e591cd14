"""The parameters with which a run is done, defaults included. Defaults change, so each run keeps them."""

import inspect
import os
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np
from pymoo.core.algorithm import Algorithm
from pymoo.core.variable import Variable

from mompso.problems.functions import name_of
from mompso.solving.job import Job
from mompso.study.planning.outside import FunctionJob, PlansJob, solver_parameters

# What pymoo's base classes keep beside the parameters.
_MACHINERY = {
    *vars(Algorithm()),
    "initialization",
    "mating",
    "name",
    "vtype",
    "n_parents",
    "advance_after_initial_infill",
}
_MOST_LISTED = 12
_DEEPEST = 5


def effective_parameters(job: Job) -> str:
    """Such as `pop_size 100; sampling sweep`."""
    if isinstance(job, PlansJob):
        return ""
    if isinstance(job, FunctionJob):
        return _listed(solver_parameters(job.solver) | dict(job.parameters))
    algorithm = job.new_algorithm()
    ours = [kind for kind in type(algorithm).__mro__ if kind.__module__.startswith("mompso.")]
    if not ours:
        return _listed(_of_pymoos(algorithm))
    values = _of_ours(algorithm, ours[0], job) | dict(job.parameters)
    if ours[0] is not type(algorithm):
        values |= {name: value for name, value in _public(algorithm).items() if isinstance(value, Real | str)}
    return _listed(values)


def _listed(values: Mapping[str, Any]) -> str:
    """Those that are not None, each after its name."""
    return "; ".join(f"{name} {_described(value)}" for name, value in values.items() if value is not None)


def _of_ours(algorithm: Algorithm, kind: type, job: Job) -> dict[str, Any]:
    """The constructor's parameters. Those of `nsga2` and its kin reach pymoo's attributes only at setup."""
    held = {name[1:]: value for name, value in vars(algorithm).items() if name.startswith("_")} | vars(
        algorithm
    )
    held |= held["settings"]._asdict() if hasattr(held.get("settings"), "_asdict") else {}
    chosen = algorithm._chosen(job.problem) if hasattr(algorithm, "_chosen") else {}
    values = {}
    for name, each in inspect.signature(kind).parameters.items():
        if name in chosen:
            values[name] = chosen[name]
        elif each.default is not each.empty and not (each.default is None and chosen):
            # Only of an algorithm given by name is it known that what was not given is the default.
            values[name] = held.get(name, each.default if isinstance(job.algorithm, str) else None)
    return values


def _of_pymoos(algorithm: Algorithm) -> dict[str, Any]:
    places = {"sampling": "initialization", **dict.fromkeys(("selection", "crossover", "mutation"), "mating")}
    operators = {
        role: getattr(getattr(algorithm, holder, None), role, None) for role, holder in places.items()
    }
    return _public(algorithm) | {role: part for role, part in operators.items() if part is not None}


def _public(value: object) -> dict[str, Any]:
    attributes = getattr(value, "__dict__", {}).items()
    return {name: each for name, each in attributes if not name.startswith("_") and name not in _MACHINERY}


def _described(value: Any, depth: int = 0) -> str:
    if isinstance(value, Variable):
        value = value.value
    if isinstance(value, np.ndarray) and value.size > _MOST_LISTED:
        return f"{' by '.join(map(str, value.shape))} values"
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.10g}"
    if value is None or isinstance(value, str | int | os.PathLike):
        return str(value)
    if inspect.isroutine(value) or isinstance(value, type):
        return name_of(value, "a lambda")
    if depth >= _DEEPEST:
        return type(value).__name__
    if isinstance(value, Mapping):
        return _joined(
            f"{_described(key, depth + 1)}: {_described(each, depth + 1)}" for key, each in value.items()
        )
    if isinstance(value, list | tuple):
        return _joined(_described(each, depth + 1) for each in value)
    inner = [
        f"{name}={_described(each, depth + 1)}" for name, each in _public(value).items() if each is not None
    ]
    return type(value).__name__ + (f"({_joined(inner)[1:-1]})" if inner else "")


def _joined(parts: Iterable[str]) -> str:
    shown = list(parts)
    return f"[{', '.join(shown[:_MOST_LISTED])}{', ...' if len(shown) > _MOST_LISTED else ''}]"
