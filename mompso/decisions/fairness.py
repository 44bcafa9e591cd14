"""The fair plan, and how evenly a plan shares the work."""

import numpy as np

from mompso.problems.objectives import TOLERANCE
from mompso.results.result import Objectives, Result
from mompso.results.solution import Solution

BALANCES = ("longest", "spread", "heaviest")
# A salesman whose route is under this share of the mean route is nearly idle.
_REAL_WORK = 0.25


def balance_of(objectives: tuple[str, ...]) -> str:
    """The measure of balance: the first among the objectives, else the longest route."""
    return next((name for name in objectives if name in BALANCES), "longest")


def fair_of(result: Result, among: Objectives = None) -> int:
    """The index of the solution with the least product of total and balance; of equals, the cheapest.

    This is Nash's bargain between cost and balance: past it, 1% more balance costs over 1% more in total.
    """
    factors = _factors(result, result._among(among))
    products = factors.prod(axis=1)
    tied = np.flatnonzero(products <= products.min() * (1 + TOLERANCE))
    return int(tied[np.lexsort(factors[tied].T[::-1])[0]])


def fair_rates(result: Result, objectives: tuple[str, ...]) -> np.ndarray | None:
    """Weights on the objectives that reach the fair plan, if total and balance are both among them.

    They are the product's gradient. All solutions lie on or above the hyperbola through the fair plan, and
    so above its tangent there.
    """
    balance = balance_of(objectives)
    total, balanced = _factors(result, objectives)[fair_of(result, objectives)]
    if not (total and {"total", balance} <= set(objectives)):
        return None
    rates = {"total": balanced + total * _mean_share(result, balance), balance: total}
    return np.array([rates.get(name, 0.0) for name in objectives])


def _factors(result: Result, objectives: tuple[str, ...]) -> np.ndarray:
    balance = balance_of(objectives)
    total, balanced = result._values(("total", balance)).T
    return np.column_stack([total, balanced + total * _mean_share(result, balance)])


def _mean_share(result: Result, balance: str) -> float:
    """A spread of 0 would win at any cost, so the mean route is added to it: this share of the total."""
    return 1 / len(result.depots) if balance == "spread" else 0.0


def working(solution: Solution) -> int:
    """How many salesmen have real work: some stops, and at least a quarter of the mean route."""
    least = _REAL_WORK * solution.total / len(solution.lengths) * (1 - TOLERANCE)
    routes = zip(solution._places, solution.lengths)
    return sum(len(stops) > 0 and length >= least for stops, length in routes)
