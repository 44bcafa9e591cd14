"""Problems with objectives or constraints of the user's own, as functions or in a subclass."""

from typing import Any

import numpy as np

from mompso.errors import InputError
from mompso.problems.chromosome import GENE, route_lengths
from mompso.problems.functions import Column, Function
from mompso.problems.mtsp import MTSP, OpenMTSP
from mompso.problems.objectives import ALL_MEASURES, MOST_OBJECTIVES, measures
from mompso.problems.options.unused import once_warned

_EVALUATING = ("_evaluate", "lengths", "evaluate", "do", "_evaluate_vectorized")
_PROBES = 8


def overrides(problem: MTSP) -> bool:
    """Whether the problem is evaluated by code other than `MTSP`'s."""
    return any(
        getattr(getattr(problem, name), "__func__", None) is not getattr(MTSP, name) for name in _EVALUATING
    )


def has_own(problem: MTSP) -> bool:
    """Whether only `problem.evaluate` knows how good a solution is, and whether it is allowed."""
    return bool(problem.formulation.functions or problem.formulation.constraints) or overrides(problem)


def refuse_own(algorithm: str, problem: MTSP) -> None:
    """The refusal of an algorithm that works on route lengths alone."""
    if not has_own(problem):
        return
    names = [*problem.formulation.functions, *problem.formulation.constraints]
    what = f"the evaluation that {type(problem).__name__} overrides"
    raise InputError(
        f"{algorithm} works on route lengths alone, and cannot honour "
        f"{what if overrides(problem) else ', '.join(names)}; name no algorithm, or use nsga2 or weighted-ga."
    )


def goal_of(problem: MTSP) -> tuple[tuple[str, ...], tuple[float, ...] | None]:
    """The names of what the problem truly minimises, and their weights if it minimises a sum."""
    formulation = spelt_out(problem).formulation
    return formulation.objectives, formulation.weights


def spelt_out(problem: MTSP, rows: np.ndarray | None = None) -> MTSP:
    """An equal problem whose formulation holds all that a subclass adds or replaces.

    A column of F keeps its name if it has the formulation's values, on a few fixed chromosomes and on
    `rows`. Any other is called `f1`, `f2` or `f3`, unless the subclass names it in `objectives`.
    """
    if not overrides(problem):
        return problem
    if problem.n_obj > MOST_OBJECTIVES:
        raise InputError(
            f"{type(problem).__name__} has {problem.n_obj} objectives, and a front holds {MOST_OBJECTIVES} "
            "at most; drop some, or use pymoo's minimize and its own result."
        )
    constraints = [
        Column(f"{key.lower()}{index + 1}", problem, key, index)
        for key, count in (("G", problem.n_ieq_constr), ("H", problem.n_eq_constr))
        for index in range(count)
    ]
    probes = _probes(problem) if rows is None else np.vstack([_probes(problem), rows])
    arguments = {
        **problem.formulation.lasting_arguments,
        **_goal(problem, probes),
        "constraints": constraints,
    }
    with once_warned():
        return (OpenMTSP if problem.open else MTSP)(problem.instance, **arguments)


def _goal(problem: MTSP, rows: np.ndarray) -> dict[str, Any]:
    formulation = problem.formulation
    lengths = route_lengths(formulation.network, rows)
    stated = formulation.evaluated(rows, lengths)[0].T
    found = problem.evaluate(rows, return_as_dictionary=True)["F"].T
    noise = 1e-9 * measures(lengths).min(axis=1)
    same = [bool(np.isclose(a, b, rtol=1e-9, atol=noise).all()) for a, b in zip(found, stated)]
    same += [False] * (len(found) - len(same))
    entries = [formulation.functions.get(name, name) for name in formulation.objectives]
    if formulation.weights and same == [True]:
        return {"objectives": entries}
    labels = list(problem.objectives) if len(problem.objectives) == len(found) else [""] * len(found)
    objectives: list[str | Function] = []
    for index, label in enumerate(labels):
        if label and label not in (*ALL_MEASURES, *formulation.objectives):
            objectives.append(Column(str(label), problem, "F", index))
        elif same[index] and not formulation.weights:
            objectives.append(entries[index])
        else:
            objectives.append(Column(f"f{index + 1}", problem, "F", index))
    return {"objectives": objectives, "weights": None}


def _probes(problem: MTSP) -> np.ndarray:
    """The same few chromosomes every time. Even shares keep any stop limits that can be kept."""
    chance = np.random.default_rng(0)
    shares = np.bincount(np.arange(problem.n_stops) % problem.salesmen, minlength=problem.salesmen)
    return np.array([[*chance.permutation(problem.n_stops), *shares] for _ in range(_PROBES)], dtype=GENE)
