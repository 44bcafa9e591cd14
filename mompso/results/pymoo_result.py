"""Reading what pymoo's `minimize` returns."""

import math
from typing import Any

import numpy as np
import pymoo

from mompso.errors import InputError
from mompso.problems.mtsp import MTSP
from mompso.results.run import Run
from mompso.version import __version__

# For each limit, its attribute in pymoo's terminations and in a `Budget`.
_LIMITS = {
    "generations": ("n_max_gen", "generations"),
    "evaluations": ("n_max_evals", "evaluations"),
    "time": ("max_time", "seconds"),
}


def unpacked(result: Any) -> tuple[MTSP, np.ndarray, Run]:
    """The problem, every chromosome that the result still holds, and the record of the run."""
    problem = getattr(result, "problem", None)
    if not isinstance(problem, MTSP):
        raise InputError("from_pymoo needs what pymoo's minimize returned for an MTSP or an OpenMTSP.")
    # The population counts too: `opt` is None if nothing is feasible, and NSGA-III thins it.
    groups = [group for group in (result.opt, result.pop, result.archive) if group is not None]
    X = np.array([member.X for group in groups for member in group]).reshape(-1, problem.n_var)
    algorithm = result.algorithm
    # pymoo has already counted the generation that would come next.
    generations = (getattr(algorithm, "n_gen", None) or 1) - 1
    evaluations = None if algorithm is None else int(algorithm.evaluator.n_eval)
    seconds, optimal = float(result.exec_time or 0), bool(getattr(algorithm, "optimal", False))
    spent = {"generations": generations, "evaluations": evaluations or 0, "time": seconds}
    limit = _limit_reached(getattr(algorithm, "termination", None), spent)
    run = Run(
        algorithm="pymoo" if algorithm is None else type(algorithm).__name__,
        seed=getattr(algorithm, "seed", None),
        seconds=seconds,
        generations=generations,
        versions={"mompso": __version__, "pymoo": pymoo.__version__},
        stopped=limit or ("optimal" if optimal else "converged"),
        optimal=optimal,
        evaluations=evaluations,
    )
    return problem, X, run


def _limit_reached(termination: Any, spent: dict[str, float]) -> str | None:
    """The limit that ended a run, if one did: an algorithm may stop before any."""
    for limit, attributes in _LIMITS.items():
        if any(spent[limit] >= (getattr(termination, name, None) or math.inf) for name in attributes):
            return limit
    parts = [*getattr(termination, "terminations", ()), *getattr(termination, "criteria", ())]
    return next(filter(None, (_limit_reached(part, spent) for part in parts)), None)
