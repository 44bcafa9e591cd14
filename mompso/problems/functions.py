"""A user's functions as objectives and constraints: what they are given, their names, and their values."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mompso.errors import InputError
from mompso.instance.instance import Instance


@dataclass(frozen=True, eq=False)
class Plan:
    """What an objective or a constraint of your own is called with. Its arrays are read-only.

    Attributes:
        routes: Each salesman's stops in driving order, as indices of the instance's places, without depot.
        lengths: Each route's length.
        depots: Each salesman's depot, as an index of a place.
        instance: The places.
    """

    routes: tuple[np.ndarray, ...]
    lengths: np.ndarray
    depots: np.ndarray
    instance: Instance

    @property
    def loads(self) -> np.ndarray:
        """Each route's sum of demands; without demands, its number of stops."""
        if fault := self.instance.faults.get("demand"):
            raise InputError(fault)
        demand = self.instance.demand
        return np.array(
            [len(route) if demand is None else demand[route].sum() for route in self.routes], float
        )


@dataclass(frozen=True, eq=False)
class Column:
    """A column of a subclass's F, G or H, which stands where a function may."""

    name: str
    problem: Problem
    key: str
    index: int

    def of(self, rows: np.ndarray) -> np.ndarray:
        """Its value for each chromosome. An equality becomes an inequality, with pymoo's tolerance."""
        values = self.problem.evaluate(rows, return_as_dictionary=True)[self.key][:, self.index]
        return (
            np.where(np.abs(values) <= _EQUALITY_TOLERANCE, 0, np.abs(values)) if self.key == "H" else values
        )


Function = Callable[[Plan], Any] | Column

_EQUALITY_TOLERANCE = 1e-4


def is_function(given: object) -> bool:
    """Whether this can stand as an objective or a constraint of the user's own."""
    return callable(given) or isinstance(given, Column)


def name_of(function: Any, nameless: str) -> str:
    """A function's own name, that of a partial's function or of an object's class, else `nameless`."""
    if isinstance(function, Column):
        return function.name
    named = function if hasattr(function, "__name__") else getattr(function, "func", function)
    name = str(getattr(named, "__name__", type(named).__name__))
    return nameless if name == "<lambda>" or not name else name


def told_apart(names: Sequence[str]) -> list[str]:
    """The names, a repeated one with its position from 1.

    >>> told_apart(["total", "load", "load"])
    ['total', 'load_2', 'load_3']
    """
    return [f"{name}_{at}" if names.count(name) > 1 else name for at, name in enumerate(names, 1)]


def checked_constraints(given: Function | Iterable[Function] | None) -> dict[str, Function]:
    """The constraints by name."""
    listed: list[Any] = []
    if given is not None:
        listed = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    for entry in listed:
        if not is_function(entry):
            raise InputError(
                f"A constraint is a function of a plan that gives at most 0 where it is met, not {entry!r}."
            )
    return dict(zip(told_apart([name_of(entry, f"g{at}") for at, entry in enumerate(listed, 1)]), listed))


def objective_value(name: str, answer: object) -> float:
    """What an objective returned, if that is one finite number."""
    value = np.asarray(answer)
    if value.size != 1 or value.dtype.kind not in "biuf" or not np.isfinite(value).all():
        raise InputError(
            f"The objective {name} returned {answer!r:.80}; return one finite number, and rule plans out "
            "with a constraint."
        )
    return float(value.item())


def constraint_value(name: str, answer: object) -> float:
    """What a constraint returned; of several numbers, such as one for each route, the greatest."""
    value = np.asarray(answer)
    # True for "met" would read as 1, which is "broken".
    if value.dtype.kind not in "iuf" or np.isnan(value).any():
        raise InputError(
            f"The constraint {name} returned {answer!r:.80}; return a number that is at most 0 where it is "
            "met, such as load - limit."
        )
    return float(value.max()) if value.size else 0.0


def values_of(
    functions: Mapping[str, Function],
    checked: Callable[[str, object], float],
    rows: np.ndarray,
    plans: Sequence[Plan],
) -> np.ndarray:
    """A row for each chromosome and its plan, and a column for each function."""
    values = np.empty((len(rows), len(functions)))
    for column, (name, function) in zip(values.T, functions.items()):
        if isinstance(function, Column):
            column[:] = function.of(rows)
        else:
            column[:] = [checked(name, function(plan)) for plan in plans]
    return values
