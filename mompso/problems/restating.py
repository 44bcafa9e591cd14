"""The same problem with other objectives or rules."""

from contextlib import nullcontext
from copy import copy
from typing import Any

from mompso.problems.mtsp import MTSP, OpenMTSP
from mompso.problems.objectives import ALL_MEASURES
from mompso.problems.options.unused import once_warned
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
    other, same_rules = copy(problem), changes.keys() <= {"objectives", "weights"}
    with once_warned() if same_rules else nullcontext():
        MTSP.__init__(other, problem.instance, **{**problem.formulation.lasting_arguments, **changes})
    if same_rules and other.formulation.measures == problem.formulation.measures:
        other.formulation.share_network(problem.formulation)
    return other


def without_own(problem: MTSP) -> MTSP:
    """The nearest problem of built-in objectives and rules alone, whose front is a good place to start."""
    kept = [name for name in spelt_out(problem).objectives if name in ALL_MEASURES]
    if len(kept) < 2:
        kept = ["total", next((name for name in kept if name != "total"), "longest")]
    changes = {"objectives": kept, "weights": None, "constraints": None}
    with once_warned():
        return (OpenMTSP if problem.open else MTSP)(
            problem.instance, **{**problem.formulation.lasting_arguments, **changes}
        )
