"""Continuing from an earlier result."""

from typing import Any

import numpy as np
from pymoo.core.algorithm import Algorithm
from pymoo.core.sampling import Sampling

from mompso.errors import InputError, warn
from mompso.files import PathLike
from mompso.front import Front
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import TOLERANCE


def earlier_chromosomes(problem: MTSP, earlier: Front | PathLike) -> np.ndarray:
    """The solutions of an earlier result that keep this problem's stop limits."""
    if not isinstance(earlier, Front | str) and not hasattr(earlier, "__fspath__"):
        raise InputError(f"start_from takes a Front or a result file's path, not {type(earlier).__name__}.")
    front, called = (earlier, "the front") if isinstance(earlier, Front) else (Front.load(earlier), earlier)
    try:
        X = np.array([problem.encode(solution.routes) for solution in front.solutions])
    except InputError as error:
        raise InputError(
            f"Cannot start from {called}, which needs the same stops, depot and number of salesmen: {error}"
        ) from None
    counts, rules = X[:, problem.n_stops :], problem.formulation.rules
    kept = X[(counts.min(axis=1) >= rules.min_stops) & (counts.max(axis=1) <= rules.max_stops)]
    if not len(kept):
        raise InputError(
            f"Cannot start from {called}: none of its solutions has {rules.min_stops} to {rules.max_stops} "
            "stops on every route; loosen --min-stops or --max-stops, or leave out --start-from."
        )
    within_rules = len(kept)
    if problem.n_ieq_constr:
        within_rules = int((problem.lengths(kept).max(axis=1) <= rules.max_length * (1 + TOLERANCE)).sum())
    if within_rules < len(X):
        warn(f"{len(X) - within_rules} of the {len(X)} solutions of {called} break this run's rules.")
    return kept


def hand_over(algorithm: Algorithm, X: np.ndarray) -> None:
    """Lets an algorithm begin with these solutions, if it has a way to take them."""
    if hasattr(algorithm, "start_from"):
        algorithm.start_from(X.copy())
    elif isinstance(getattr(getattr(algorithm, "initialization", None), "sampling", None), Sampling):
        algorithm.initialization.sampling = _Continued(algorithm.initialization.sampling, X)


class _Continued(Sampling):
    """Another sampling, with earlier solutions in its first rows."""

    def __init__(self, sampling: Sampling, X: np.ndarray) -> None:
        super().__init__()
        self._sampling, self._X = sampling, X

    def _do(self, problem: MTSP, n_samples: int, *args: Any, **kwargs: Any) -> np.ndarray:
        rows = self._sampling.do(problem, n_samples, *args, **kwargs).get("X")
        count = min(len(rows), len(self._X))
        rows[:count] = self._X[np.linspace(0, len(self._X) - 1, count).round().astype(int)]
        return rows
