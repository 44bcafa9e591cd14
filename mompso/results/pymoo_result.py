"""Reading what pymoo's `minimize` returns."""

from typing import Any

import numpy as np
import pymoo

from mompso.errors import InputError
from mompso.problems.mtsp import MTSP
from mompso.results.run import Run
from mompso.version import __version__

_STOPPED_BY = {
    "TimeBasedTermination": "time",
    "MaximumGenerationTermination": "generations",
    "MaximumFunctionCallTermination": "evaluations",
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
    run = Run(
        algorithm="pymoo" if algorithm is None else type(algorithm).__name__,
        seed=getattr(algorithm, "seed", None),
        seconds=float(result.exec_time or 0),
        # pymoo has already counted the generation that would come next.
        generations=(getattr(algorithm, "n_gen", None) or 1) - 1,
        versions={"mompso": __version__, "pymoo": pymoo.__version__},
        stopped=_STOPPED_BY.get(type(getattr(algorithm, "termination", None)).__name__, "converged"),
        evaluations=None if algorithm is None else int(algorithm.evaluator.n_eval),
    )
    return problem, X, run
