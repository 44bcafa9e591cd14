"""The algorithms by name. A module is imported only when its algorithm is asked for."""

import inspect
from contextlib import suppress
from importlib import import_module
from typing import Any, NamedTuple

from pymoo.core.algorithm import Algorithm

from mompso.errors import InputError
from mompso.problems.mtsp import MTSP
from mompso.problems.own import goal_of, has_own
from mompso.problems.restating import restated


class _Method(NamedTuple):
    """Where an algorithm is, and what it minimises unless the user says otherwise."""

    module: str
    class_name: str
    objectives: tuple[str, ...] = ("total", "longest")
    weighted: bool = False  # several objectives count equally


_METHODS = {
    "memetic": _Method("memetic", "Memetic"),
    "nsga2": _Method("nsga2", "RoutingNSGA2"),
    "memetic-nsga2": _Method("memetic_nsga2", "MemeticNSGA2"),
    "weighted-ga": _Method("weighted_ga", "WeightedGA", weighted=True),
    "weighted-sweep": _Method("weighted_sweep", "WeightedSweep"),
    "vns-ga": _Method("papers.vns_ga", "VNSGA", ("total", "spread"), weighted=True),
    "gal": _Method("papers.gal", "GAL", ("total",)),
    "open-ga": _Method("papers.open_ga", "OpenGA", ("total",)),
    "ssga": _Method("papers.ssga", "SSGA", ("longest",)),
}
_WORDS = {"true": True, "yes": True, "false": False, "no": False}

NAMES = tuple(_METHODS)
NAME_OF_CLASS = {method.class_name: name for name, method in _METHODS.items()}


def algorithm_class(name: str) -> type[Algorithm]:
    """The pymoo algorithm of this name."""
    method = _method(name)
    return getattr(import_module(f"mompso.algorithms.{method.module}"), method.class_name)


def option_names(name: str) -> tuple[str, ...]:
    """The options that `build` takes for this algorithm."""
    parameters = inspect.signature(algorithm_class(name)).parameters
    return tuple(option for option, one in parameters.items() if one.kind is not one.VAR_KEYWORD)


def build(name: str, problem: MTSP, **options: Any) -> Algorithm:
    """Makes an algorithm that is fit for the problem. Options are Python values or command-line text."""
    known = option_names(name)
    values = {option.replace("-", "_"): _from_text(value) for option, value in options.items()}
    for option in values:
        if option not in known:
            raise InputError(f"{name} has no option {option!r}; its options are {', '.join(known)}.")
    algorithm = algorithm_class(name)(**values)
    if hasattr(algorithm, "_check"):
        algorithm._check(problem)
    return algorithm


def posed(name: str, problem: MTSP) -> MTSP:
    """The problem with the method's own objectives and weights, where the user gave none."""
    method = _method(name)
    own = has_own(problem)
    if own and name != "weighted-ga":
        return problem  # the others take it as it is, or refuse it
    stated = objectives, weights = goal_of(problem)
    unstated = problem.formulation.arguments["objectives"] is None and not own
    if unstated and (weights is None or len(weights) == len(method.objectives)):
        objectives = method.objectives
    if weights is None and method.weighted and len(objectives) > 1:
        weights = (1 / len(objectives),) * len(objectives)
    if (objectives, weights) == stated:
        return problem
    return restated(problem, objectives=objectives, weights=weights)


def _method(name: str) -> _Method:
    if not isinstance(name, str) or name not in _METHODS:
        raise InputError(f"Unknown algorithm {name!r}; choose one of {', '.join(NAMES)}.")
    return _METHODS[name]


def _from_text(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    for number in (int, float):
        with suppress(ValueError):
            return number(value)
    return _WORDS.get(value.strip().lower(), value)
