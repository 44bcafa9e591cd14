"""Continuing from an earlier result."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from pymoo.core.algorithm import Algorithm
from pymoo.core.sampling import Sampling

from mompso.errors import warn
from mompso.problems.mtsp import MTSP
from mompso.results.given import chromosome_of
from mompso.solving.plans.adapting import adapted
from mompso.solving.plans.drafts import Places
from mompso.solving.plans.files import Plans, drafts_in, is_path
from mompso.solving.plans.matching import Matched, check_overlap, matched
from mompso.text import counted

# Adapted plans are only a start, and adapting all of a large front would take seconds.
_MOST_ADAPTED = 20


def earlier_chromosomes(problem: MTSP, earlier: Plans, *, silent: bool = False) -> np.ndarray:
    """The earlier plans that fit this problem as they are; if none does, some of them made to fit."""
    called = str(earlier) if is_path(earlier) else "the earlier result"
    places = Places(problem.instance)
    plans = [matched(problem, draft, places) for draft in drafts_in(earlier, problem.instance)]
    check_overlap(problem, plans[0], called)
    rows = [chromosome_of(problem, plan.routes) for plan in plans if not _misfits(problem, plan)]
    if not rows:
        if not silent:
            warn(f"The start from {called} is adapted, as it {' and '.join(_misfits(problem, plans[0]))}.")
        spread_out = np.linspace(0, len(plans) - 1, min(len(plans), _MOST_ADAPTED)).round().astype(int)
        return np.array([adapted(problem, plans[index].routes) for index in spread_out])
    X, allowed = np.array(rows), len(rows)
    if problem.n_ieq_constr:
        allowed = int((problem.evaluate(X, return_as_dictionary=True)["G"] <= 0).all(axis=1).sum())
    if allowed < len(plans) and not silent:
        warn(f"{len(plans) - allowed} of the {len(plans)} solutions of {called} break this run's rules.")
    return X


def start_of(problem: MTSP, routes: Sequence[np.ndarray]) -> np.ndarray:
    """The chromosome of routes of places, which are adapted only if they must be."""
    fits = not _misfits(problem, Matched(list(routes)))
    return chromosome_of(problem, routes) if fits else adapted(problem, routes)


def _misfits(problem: MTSP, plan: Matched) -> list[str]:
    """What keeps a plan from being a chromosome of the problem, in words."""
    rules, visits = problem.formulation.rules, np.concatenate(plan.routes)
    counts = [len(route) for route in plan.routes]
    missed = int((np.bincount(visits, minlength=len(problem.instance))[rules.stops] == 0).sum())
    found = {
        f"lacks {counted(missed, 'stop')}": missed,
        f"has {counted(len(plan.unknown), 'stop')} that the input lacks": plan.unknown,
        "visits a place twice": len(visits) + missed > problem.n_stops,
        f"has {counted(len(counts), 'route')}, not {problem.salesmen}": len(counts) != problem.salesmen,
        "breaks the stop limits": min(counts) < rules.min_stops or max(counts) > rules.max_stops,
    }
    return [misfit for misfit, holds in found.items() if holds]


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
