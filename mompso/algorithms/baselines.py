"""The single-objective runs that a front is compared with, each by the papers' method for it."""

from collections.abc import Sequence

from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import checked_weights
from mompso.problems.restating import restated

# gal also serves open routes, where open-ga as printed ends at several times the least total.
_LEAST = {"total": "gal", "longest": "ssga", "spread": "vns-ga"}


def baseline_runs(problem: MTSP, weights: Sequence[Sequence[float]] = ()) -> list[tuple[str, str, MTSP]]:
    """A label, an algorithm's name and a problem for each least measure and each weighted sum.

    Weights apply to the problem's objectives if there are as many, else to total, longest and spread.
    """
    runs = [
        (f"least {measure}", algorithm, restated(problem, objectives=(measure,), weights=None))
        for measure, algorithm in _LEAST.items()
    ]
    for factors in dict.fromkeys(checked_weights(given) for given in weights):
        objectives = problem.objectives if len(factors) == len(problem.objectives) else None
        weighted = restated(problem, objectives=objectives, weights=factors)
        label = " + ".join(f"{factor:g} {name}" for factor, name in zip(factors, weighted.objectives))
        wangs_sum = set(weighted.objectives) == {"total", "spread"}
        runs.append((label, "vns-ga" if wangs_sum else "weighted-ga", weighted))
    return runs
