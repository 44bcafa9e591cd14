"""What users give to a plot of several fronts: results or plain arrays, and their labels."""

from collections.abc import Iterable
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mompso.decisions.picking import plane_of
from mompso.errors import InputError
from mompso.results.result import Objectives, Result
from mompso.text import counted
from mompso.views.look import objective_label
from mompso.views.plots.canvas import clipped

Fronts = Result | Iterable[Result]
Plottable = Result | ArrayLike | Iterable[Result | ArrayLike]


class Series(NamedTuple):
    """One front to draw: the drawn values, and the result that they come from, if any."""

    F: np.ndarray
    label: str
    result: Result | None


def labelled(fronts: Fronts, labels: Iterable[str] | None) -> list[tuple[Result, str]]:
    """Each result with its label."""
    listed = [fronts] if isinstance(fronts, Result) else list(fronts)
    if not listed or not all(isinstance(front, Result) for front in listed):
        raise InputError("Give a Front or a list of them; Front.load reads one from a result file.")
    return list(zip(listed, _labels(listed, labels)))


def series_of(
    fronts: Plottable, objectives: Objectives, labels: Iterable[str] | None
) -> tuple[list[Series], tuple[str, ...], list[str]]:
    """The fronts, the names of the two or three objectives to draw, and the labels of their axes."""
    listed = _listed(fronts)
    first = next((each for each in listed if isinstance(each, Result)), None)
    if first is not None:
        names, unit, own = first._among(objectives), first.unit, first.objectives
        names = names if len(names) == 3 else plane_of(names)
    else:
        names, unit, own = _names_of_columns(objectives, listed[0].shape[1]), "", ()
    series = [
        Series(each._values(each._among(names)), label, each)
        if isinstance(each, Result)
        else Series(_columns(each, names, own), label, None)
        for each, label in zip(listed, _labels(listed, labels))
    ]
    load_unit = "" if first is None else first._load_unit
    return series, names, [objective_label(name, unit, load_unit) for name in names]


def _listed(fronts: Any) -> list[Any]:
    """Tells one table of numbers from a list of fronts."""
    if isinstance(fronts, Result):
        return [fronts]
    if hasattr(fronts, "__array__") and np.ndim(fronts) <= 2:
        return [_checked(fronts)]
    given = list(fronts) if isinstance(fronts, Iterable) and not isinstance(fronts, str) else [fronts]
    if not given or _is_row(given[0]):
        return [_checked(given)]
    return [each if isinstance(each, Result) else _checked(each) for each in given]


def _is_row(entry: Any) -> bool:
    if isinstance(entry, np.ndarray):
        return entry.ndim <= 1
    return isinstance(entry, Real) or (
        isinstance(entry, list | tuple) and all(isinstance(x, Real) for x in entry)
    )


def _checked(values: Any) -> np.ndarray:
    try:
        F = np.atleast_2d(np.array(values, dtype=float))
    except (TypeError, ValueError):
        F = np.empty(0)
    if F.ndim != 2 or not F.size or not np.isfinite(F).all():
        raise InputError(
            "Give a Front, an array of finite numbers with a row for each solution, or a list of those; "
            "Front.load reads a Front from a result file."
        )
    return F


def _names_of_columns(objectives: Objectives, width: int) -> tuple[str, ...]:
    if objectives is None:
        objectives = [f"Objective {number}" for number in range(1, width + 1)]
    names = tuple(
        str(name).strip() for name in (objectives.split(",") if isinstance(objectives, str) else objectives)
    )
    if len(names) not in (2, 3):
        raise InputError(
            f"A front is drawn by two or three objectives, not {len(names)}; give a column for each."
        )
    return names


def _columns(F: np.ndarray, names: tuple[str, ...], own: tuple[str, ...]) -> np.ndarray:
    """An array holds the drawn objectives, or else all those of the first result."""
    if F.shape[1] == len(names):
        return F
    if F.shape[1] == len(own) and set(names) <= set(own):
        return F[:, list(map(own.index, names))]
    raise InputError(
        f"An array has {counted(F.shape[1], 'column')}; give one for each of {', '.join(names)}, and a row "
        "for each solution."
    )


def _labels(fronts: list[Any], labels: Iterable[str] | None) -> list[str]:
    """The given labels, else each result's algorithm, with the seed where that is needed."""
    results = [front for front in fronts if isinstance(front, Result)]
    if len(units := {result.unit or "no unit" for result in results}) > 1:
        raise InputError(f"These results are in {' and '.join(sorted(units))}; plot each unit on its own.")
    if labels is None:
        alike = len({result.run.algorithm for result in results}) < len(results)
        labels = [
            front.run.algorithm + f", seed {front.run.seed}" * alike
            if isinstance(front, Result)
            else f"Front {at}"
            for at, front in enumerate(fronts, 1)
        ]
    names = [labels] if isinstance(labels, str) else list(labels)
    if len(names) != len(fronts):
        raise InputError(f"There are {len(names)} labels for {len(fronts)} fronts; give one for each.")
    return list(map(clipped, names))
