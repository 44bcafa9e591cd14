"""The single-objective runs that a front is compared with, and the algorithm that serves each."""

from collections.abc import Mapping, Sequence
from typing import Any

from mompso.errors import InputError
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import MEASURES, checked_weights
from mompso.problems.own import goal_of, has_own
from mompso.problems.restating import restated

WEIGHTED = "weighted"
# gal also serves open routes, where it ends lower than open-ga.
_PAPERS = {"total": "gal", "longest": "ssga", "spread": "vns-ga"}
# One run of gal may stall a fifth above the least total. Its paper too reports the best of several runs,
# and with one elite they stall later.
PARAMETERS: dict[str, dict[str, Any]] = {"gal": {"runs": 5, "survival": "elite"}}


def baseline_runs(
    problem: MTSP,
    weights: Sequence[Sequence[float]] = (),
    algorithms: Mapping[str, str] | None = None,
    only_weighted: bool = False,
) -> list[tuple[str, str, MTSP]]:
    """A label, an algorithm's name and a problem for each objective's least value and each weighted sum.

    A paper's method serves its own measure. `weighted-ga` serves every sum, and whatever has a fleet's
    rules, or an objective or a constraint of the user's own.

    Args:
        weights: For the problem's objectives if there are as many, else for total, longest and spread.
        algorithms: In place of those, by an objective's name or by `weighted`.
        only_weighted: Leaves out the least values.
    """
    objectives, chosen = goal_of(problem)[0], dict(algorithms or {})
    names = () if only_weighted else dict.fromkeys([*MEASURES, *objectives])
    runs = [(name, f"least {name}", restated(problem, objectives=(name,), weights=None)) for name in names]
    for factors in dict.fromkeys(checked_weights(given) for given in weights):
        summed = objectives if len(factors) == len(objectives) else None
        weighted = restated(problem, objectives=summed, weights=factors)
        label = " + ".join(f"{factor:g} {name}" for factor, name in zip(factors, weighted.objectives))
        runs.append((WEIGHTED, label, weighted))
    kinds = dict.fromkeys(kind for kind, *_ in runs)
    for kind in chosen:
        if kind not in kinds:
            raise InputError(
                f"--baseline-algorithms names {kind!r}, and this run has no such baseline; "
                f"it has {', '.join(kinds) or 'none'}."
            )
    return [(label, chosen.get(kind) or _serving(kind, one), one) for kind, label, one in runs]


def _serving(kind: str, problem: MTSP) -> str:
    if has_own(problem) or not problem.formulation.rules.is_plain:
        return "weighted-ga"
    return _PAPERS.get(kind, "weighted-ga")
