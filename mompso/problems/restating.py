"""The same problem with other objectives or rules."""

from copy import copy
from typing import Any

from mompso.problems.mtsp import MTSP, OpenMTSP
from mompso.problems.objectives import MEASURES
from mompso.problems.own import spelt_out


def restated(problem: MTSP, **changes: Any) -> MTSP:
    """The problem with some arguments changed. Own objectives may be given by name; own constraints stay."""
    problem = spelt_out(problem)
    functions = problem.formulation.functions
    if isinstance(changes.get("objectives"), list | tuple):
        changes["objectives"] = [
            functions.get(entry, entry) if isinstance(entry, str) else entry
            for entry in changes["objectives"]
        ]
    # A subclass may take other arguments, so its constructor is not called again.
    other = copy(problem)
    MTSP.__init__(other, problem.instance, **{**problem.formulation.arguments, **changes})
    if changes.keys() <= {"objectives", "weights"}:
        other.formulation.share_network(problem.formulation)
    return other


def without_own(problem: MTSP) -> MTSP:
    """The nearest problem of built-in objectives and rules alone, whose front is a good place to start."""
    kept = [name for name in spelt_out(problem).objectives if name in MEASURES]
    if len(kept) < 2:
        kept = ["total", "spread" if "spread" in kept else "longest"]
    changes = {"objectives": kept, "weights": None, "constraints": None}
    return (OpenMTSP if problem.open else MTSP)(
        problem.instance, **{**problem.formulation.arguments, **changes}
    )
