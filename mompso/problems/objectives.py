"""The three measures of a solution, and what a problem minimises of them."""

from collections.abc import Iterable, Sequence

import numpy as np

from mompso.checks import real_number
from mompso.errors import InputError
from mompso.limits import LARGEST_NUMBER

MEASURES = ("total", "longest", "spread")
# Where each stands in an array of measures, or of weights on them.
TOTAL, LONGEST, SPREAD = map(MEASURES.index, ("total", "longest", "spread"))

# Values closer than this share of `total` are one value: sums differ so much by their order alone.
TOLERANCE = 1e-11


def measures(lengths: np.ndarray) -> np.ndarray:
    """Turns route lengths, along the last axis, into total, longest and spread."""
    return np.stack([lengths.sum(axis=-1), lengths.max(axis=-1), np.ptp(lengths, axis=-1)], axis=-1)


def coefficients(objectives: Sequence[str], weights: Sequence[float] | None) -> np.ndarray:
    """The matrix, a row for each value to minimise, for which F = measures @ matrix.T."""
    rows = np.eye(len(MEASURES))[[MEASURES.index(name) for name in objectives]]
    return rows if weights is None else np.array([weights]) @ rows


def route_scales(salesmen: int) -> np.ndarray:
    """Weights under which the measures count alike: one route is about a salesman's share of the total."""
    return np.array([1 if name == "total" else salesmen for name in MEASURES])


def checked_goal(
    objectives: str | Iterable[str] | None, weights: str | Iterable[float] | None
) -> tuple[tuple[str, ...], tuple[float, ...] | None]:
    """Returns the objectives and their weights, if any. Either may come as text with commas."""
    factors = None if weights is None else checked_weights(weights)
    if objectives is None:
        objectives = MEASURES if factors and len(factors) == 3 else MEASURES[:2]
    names = checked_objectives(objectives)
    if factors is not None and len(factors) != len(names):
        raise InputError(
            f"--weights has {len(factors)} number(s) for the {len(names)} objective(s) {','.join(names)}; "
            "give one weight for each, or change --objectives."
        )
    return names, factors


def checked_objectives(objectives: str | Iterable[str]) -> tuple[str, ...]:
    """One to three distinct measures."""
    names = tuple(str(name).strip().lower() for name in _entries(objectives))
    for name in names or ("",):
        if name not in MEASURES:
            raise InputError(f"Unknown objective {name!r}; choose one to three of {', '.join(MEASURES)}.")
        if names.count(name) > 1:
            raise InputError(f"--objectives names {name} twice; name each objective once.")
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
