"""Choosing one solution of a front."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from mompso.checks import real_number, whole_number
from mompso.decisions.fairness import BALANCES, fair_of
from mompso.errors import InfeasibleError, InputError
from mompso.problems.objectives import TOLERANCE, checked_weights
from mompso.results.dominance import undominated
from mompso.results.result import Result
from mompso.results.shape import knee_of, spans
from mompso.results.solution import Solution
from mompso.text import amount


@dataclass(frozen=True)
class Rule:
    """The options of `mompso pick` that choose a solution. Without any, it is the knee."""

    weights: str | Iterable[float] | None = None
    normalised: bool = False
    max_extra: float | None = None
    max_length: float | None = None
    index: int | None = None
    knee: bool = False
    fair: bool = False
    max_load: float | None = None

    def __post_init__(self) -> None:
        if len(self.given) > 1:
            raise InputError(f"{' and '.join(self.given)} each pick a solution; give only one of them.")
        if self.normalised and self.weights is None:
            raise InputError("--normalised says how to read --weights; give those too, or leave it out.")

    @property
    def given(self) -> list[str]:
        """The options that are set."""
        names = [name for name in ("fair", "knee") if getattr(self, name)]
        names += [
            name
            for name in ("weights", "max_extra", "max_length", "max_load", "index")
            if getattr(self, name) is not None
        ]
        return [f"--{name.replace('_', '-')}" for name in names]

    def choose(self, result: Result, objectives: tuple[str, ...]) -> int:
        """The index of the solution that the rule picks."""
        if self.fair:
            return fair_of(result, objectives)
        if self.index is not None:
            return whole_number("--index", self.index, 0, len(result) - 1)
        if self.weights is not None:
            return _by_weights(result, objectives, checked_weights(self.weights), self.normalised)
        if self.max_extra is not None:
            totals = result._values(["total"])[:, 0]
            limit = totals.min() * (1 + real_number("--max-extra", self.max_extra) / 100)
            return least(result, {traded_of(objectives): 1}, totals <= limit * (1 + TOLERANCE))
        if self.max_length is not None:
            return _cheapest_within(result, real_number("--max-length", self.max_length))
        if self.max_load is not None:
            return _cheapest_carrying(result, real_number("--max-load", self.max_load))
        return knee_of(result._values(objectives))


def own_or_knee(result: Result, solution: Solution | None) -> Solution:
    """The solution if it is one of the result's; the knee in place of None."""
    if solution is None:
        return result[knee_of(result.F)]
    if solution not in (*result.solutions, *(each.solution for each in result.baselines), result.current):
        raise InputError("That is not a solution of this front; give one such as front.pick(index=0).")
    return solution


def traded_of(objectives: tuple[str, ...]) -> str:
    """What a greater total buys: the measure of balance, else the first of the user's own objectives."""
    others = [name for name in objectives if name != "total"]
    return min(others, key=lambda name: name not in BALANCES, default="longest")


def is_about_balance(objectives: tuple[str, ...]) -> bool:
    """False if the total is traded for users' own objectives alone, so that no plan is the fair one."""
    return traded_of(objectives) in BALANCES


def plane_of(objectives: tuple[str, ...]) -> tuple[str, ...]:
    """Two values to draw a front by: its own two, else the total and what that is traded for."""
    if len(objectives) == 2:
        return objectives
    return (
        objectives[:2]
        if len(objectives) > 2 and "total" not in objectives
        else ("total", traded_of(objectives))
    )


def listed(result: Result, objectives: tuple[str, ...]) -> list[str]:
    """The values that a list of plans shows. The spread is only for those who made it an objective."""
    return list(dict.fromkeys(["total", "longest", *objectives, *["heaviest"] * bool(result[0].loads)]))


def least(result: Result, weights: Mapping[str, float], allowed: np.ndarray | None = None) -> int:
    """The index of the allowed solution with the least weighted sum; of equals, the cheapest."""
    rows = np.arange(len(result)) if allowed is None else np.flatnonzero(allowed)
    matrix = result._coefficients(tuple(weights), tuple(weights.values()))
    return int(rows[undominated(result._measured[rows], matrix)[0]])


def _by_weights(
    result: Result, objectives: tuple[str, ...], weights: tuple[float, ...], normalised: bool
) -> int:
    if len(weights) != len(objectives):
        raise InputError(
            f"--weights has {len(weights)} number(s) for the objective(s) {','.join(objectives)}; give one "
            "weight for each, or name others with --objectives."
        )
    if normalised:
        extent = spans(result._values(objectives))
        weights = tuple(weights / np.where(extent > 0, extent, np.inf))
    return least(result, dict(zip(objectives, weights)))


def _cheapest_within(result: Result, limit: float) -> int:
    longest, unit = result._values(["longest"])[:, 0], result.unit
    allowed = longest <= limit * (1 + TOLERANCE)
    if not allowed.any():
        raise InfeasibleError(
            f"No solution keeps every route within {amount(limit, unit, 12)}: the best has a longest route "
            f"of {amount(longest.min(), unit, 12)}; raise --max-length, or solve with more salesmen."
        )
    return least(result, {"total": 1}, allowed)


def _cheapest_carrying(result: Result, limit: float) -> int:
    heaviest, unit = result._values(result._among("heaviest"))[:, 0], result._load_unit
    allowed = heaviest <= limit * (1 + TOLERANCE)
    if not allowed.any():
        raise InfeasibleError(
            f"No solution keeps every load within {amount(limit, unit, 12)}: the best has a heaviest load of "
            f"{amount(heaviest.min(), unit, 12)}; raise --max-load, or solve with that --capacity."
        )
    return least(result, {"total": 1}, allowed)
