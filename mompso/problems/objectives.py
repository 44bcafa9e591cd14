"""The measures of a solution, and what a problem minimises of them."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

import numpy as np

from mompso.checks import real_number
from mompso.errors import InputError
from mompso.limits import LARGEST_NUMBER
from mompso.problems.functions import Function, is_function, name_of, told_apart

MEASURES = ("total", "longest", "spread")
ALL_MEASURES = (*MEASURES, "heaviest")  # those of a problem with loads
# Where each stands in an array of measures, or of weights on them.
TOTAL, LONGEST, SPREAD, HEAVIEST = map(ALL_MEASURES.index, ("total", "longest", "spread", "heaviest"))
MOST_OBJECTIVES = 3

Objectives = str | Function | Iterable[str | Function] | None

# Values closer than this share of `total` are one value: sums differ so much by their order alone.
TOLERANCE = 1e-11


def measures(lengths: np.ndarray, loads: np.ndarray | None = None) -> np.ndarray:
    """Turns route lengths, along the last axis, into total, longest and spread; and loads into heaviest."""
    columns = [lengths.sum(axis=-1), lengths.max(axis=-1), np.ptp(lengths, axis=-1)]
    return np.stack(columns if loads is None else [*columns, loads.max(axis=-1)], axis=-1)


def coefficients(
    objectives: Sequence[str], weights: Sequence[float] | None, columns: Sequence[str] = MEASURES
) -> np.ndarray:
    """The matrix, a row for each value to minimise, for which F = values of the `columns` @ matrix.T."""
    rows = np.array([[name == column for column in columns] for name in objectives], dtype=float)
    return rows if weights is None else np.array([weights]) @ rows


def route_scales(salesmen: int) -> np.ndarray:
    """Weights under which the measures count alike: one route is about a salesman's share of the total."""
    return np.array([1 if name == "total" else salesmen for name in MEASURES])


def checked_goal(
    objectives: Objectives, weights: str | Iterable[float] | None
) -> tuple[tuple[str, ...], tuple[float, ...] | None, dict[str, Function]]:
    """Returns the objectives' names, their weights if any, and the functions among them by name.

    Objectives and weights may come as text with commas.
    """
    factors = None if weights is None else checked_weights(weights)
    if objectives is None:
        objectives = MEASURES if factors and len(factors) == 3 else MEASURES[:2]
    entries = _entries(objectives)
    functions = _named_functions(entries)
    own = iter(functions)
    names = checked_objectives([next(own) if is_function(entry) else entry for entry in entries], functions)
    if factors is not None and len(factors) != len(names):
        raise InputError(
            f"--weights has {len(factors)} number(s) for the {len(names)} objective(s) {','.join(names)}; "
            "give one weight for each, or change --objectives."
        )
    return names, factors, functions


def _named_functions(entries: list[Any]) -> dict[str, Function]:
    names = [name_of(entry, f"f{at}") if is_function(entry) else "" for at, entry in enumerate(entries, 1)]
    names = told_apart([f"own_{name}" if name.lower() in ALL_MEASURES else name for name in names])
    return {name: entry for name, entry in zip(names, entries) if is_function(entry)}


def checked_objectives(objectives: str | Iterable[object], own: Collection[str] = ()) -> tuple[str, ...]:
    """One to three distinct names, of measures or of the `own` objectives."""
    typed = [str(name) for name in _entries(objectives)]
    known = {name.strip().lower(): name for name in (*ALL_MEASURES, *own)}
    names = tuple(name if name in own else known.get(name.strip().lower(), name.strip()) for name in typed)
    for name in names or ("",):
        if name not in (*ALL_MEASURES, *own):
            raise InputError(
                f"Unknown objective {name!r}; choose one to three of {', '.join(known.values())}."
            )
        if names.count(name) > 1:
            raise InputError(f"--objectives names {name} twice; name each objective once.")
    if len(names) > MOST_OBJECTIVES:
        raise InputError(f"There are {len(names)} objectives; choose one to three, or make some constraints.")
    return names


def checked_weights(weights: str | Iterable[float]) -> tuple[float, ...]:
    """Numbers that are not negative, and not all 0."""
    entries = _entries(weights)
    if isinstance(weights, str):
        try:
            entries = [float(str(entry)) for entry in entries]
        except ValueError:
            raise InputError(f"--weights must be numbers such as 0.7,0.3, not {weights!r}.") from None
    factors = tuple(real_number("Each of --weights", entry, most=LARGEST_NUMBER) for entry in entries)
    if not any(factors):
        raise InputError("--weights are all 0; make at least one of them positive.")
    return factors


def _entries(given: object) -> list[object]:
    if isinstance(given, str):
        return list(given.split(","))
    return list(given) if isinstance(given, Iterable) else [given]
