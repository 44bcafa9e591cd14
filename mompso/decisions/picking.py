"""Choosing one solution of a front. `measured` has a row of total, longest and spread for each."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from mompso.checks import real_number, whole_number
from mompso.errors import InfeasibleError, InputError
from mompso.problems.objectives import LONGEST, MEASURES, TOLERANCE, TOTAL, checked_weights, coefficients
from mompso.results.dominance import undominated
from mompso.results.result import Result
from mompso.results.shape import knee_of, spans
from mompso.results.solution import Solution
from mompso.text import amount, change


@dataclass(frozen=True)
class Rule:
    """The arguments of `Front.pick`."""

    weights: str | Iterable[float] | None = None
    normalised: bool = False
    max_extra: float | None = None
    max_length: float | None = None
    index: int | None = None

    def __post_init__(self) -> None:
        if len(self.given) > 1:
            raise InputError(f"{' and '.join(self.given)} each pick a solution; give only one of them.")
        if self.normalised and self.weights is None:
            raise InputError("--normalised says how to read --weights; give those too, or leave it out.")

    @property
    def given(self) -> list[str]:
        """The options that are set."""
        names = ("weights", "max_extra", "max_length", "index")
        return [f"--{name.replace('_', '-')}" for name in names if getattr(self, name) is not None]

    def choose(self, measured: np.ndarray, objectives: tuple[str, ...], unit: str) -> int:
        """The index of the solution that the rule picks."""
        if self.index is not None:
            return whole_number("--index", self.index, 0, len(measured) - 1)
        if self.weights is not None:
            return _by_weights(measured, objectives, checked_weights(self.weights), self.normalised)
        if self.max_extra is not None:
            limit = measured[:, TOTAL].min() * (1 + real_number("--max-extra", self.max_extra) / 100)
            return _least(measured, balance_of(objectives), measured[:, TOTAL] <= limit * (1 + TOLERANCE))
        if self.max_length is not None:
            return _cheapest_within(measured, real_number("--max-length", self.max_length), unit)
        return knee_of(measured @ coefficients(objectives, None).T)


def own_or_knee(result: Result, solution: Solution | None) -> Solution:
    """The solution if it is one of the result's; the knee in place of None."""
    if solution is None:
        return result[knee_of(result.F)]
    if solution not in (*result.solutions, *(baseline.solution for baseline in result.baselines)):
        raise InputError("That is not a solution of this front; give one such as front.pick(index=0).")
    return solution


def balance_of(objectives: tuple[str, ...]) -> str:
    """The measure of balance: the first objective that is not the total."""
    return next((name for name in objectives if name != "total"), "longest")


def plane_of(objectives: tuple[str, ...]) -> tuple[str, ...]:
    """Two measures to draw a front by: its own two, else the total and its measure of balance."""
    return objectives if len(objectives) == 2 else ("total", balance_of(objectives))


def landmarks(measured: np.ndarray, objectives: tuple[str, ...]) -> dict[str, int]:
    """The indices of the cheapest solution, the knee and the most balanced, which may coincide."""
    everything = np.ones(len(measured), dtype=bool)
    return {
        "cheapest": _least(measured, "total", everything),
        "knee": Rule().choose(measured, objectives, ""),
        "most balanced": _least(measured, balance_of(objectives), everything),
    }


def standing(measured: np.ndarray, objectives: tuple[str, ...], index: int) -> str:
    """Where a solution stands on the front, and how it compares with the cheapest, in one line."""
    if len(measured) == 1:
        return "The only solution"
    marks, balance = landmarks(measured, objectives), balance_of(objectives)
    roles = " and ".join(f"the {role}" for role, marked in marks.items() if marked == index)
    heading = f"Solution {index} (of 0 to {len(measured) - 1})" + (f", {roles}" if roles else "")
    if index == marks["cheapest"]:
        return heading
    changes = dict(zip(MEASURES, map(change, measured[index], measured[marks["cheapest"]])))
    return f"{heading}: total {changes['total']} and {balance} {changes[balance]} against the cheapest"


def _by_weights(
    measured: np.ndarray, objectives: tuple[str, ...], weights: tuple[float, ...], normalised: bool
) -> int:
    if len(weights) != len(objectives):
        raise InputError(
            f"--weights has {len(weights)} number(s) for the objective(s) {','.join(objectives)}; give one "
            "weight for each, or name others with --objectives."
        )
    if normalised:
        extent = spans(measured @ coefficients(objectives, None).T)
        weights = tuple(weights / np.where(extent > 0, extent, np.inf))
    return int(undominated(measured, coefficients(objectives, weights))[0])


def _cheapest_within(measured: np.ndarray, limit: float, unit: str) -> int:
    longest = measured[:, LONGEST]
    allowed = longest <= limit * (1 + TOLERANCE)
    if not allowed.any():
        raise InfeasibleError(
            f"No solution keeps every route within {amount(limit, unit, 12)}: the best has a longest route "
            f"of {amount(longest.min(), unit, 12)}; raise --max-length, or solve with more salesmen."
        )
    return _least(measured, "total", allowed)


def _least(measured: np.ndarray, measure: str, allowed: np.ndarray) -> int:
    rows = np.flatnonzero(allowed)
    return int(rows[undominated(measured[rows], coefficients([measure], None))[0]])
