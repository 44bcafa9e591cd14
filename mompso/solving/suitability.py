"""Whether an algorithm and its parameters can be used, as far as that shows before it runs."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches
from typing import Any

from pymoo.core.algorithm import Algorithm
from pymoo.core.repair import NoRepair

from mompso.algorithms import registry
from mompso.errors import InputError
from mompso.problems.mtsp import MTSP

# What pymoo's genetic algorithms use unless they are told otherwise.
_REAL_VALUED = ("FloatRandomSampling", "SBX", "PM", "SimulatedBinaryCrossover", "PolynomialMutation")


def check_object(algorithm: Any, problem: MTSP) -> None:
    """Refuses what is no fresh pymoo algorithm, or one that would crash on this problem."""
    if not isinstance(algorithm, Algorithm):
        raise InputError(
            f"The algorithm must be one of {', '.join(registry.NAMES)}, or a pymoo algorithm object such as "
            f"NSGA2(...), not {algorithm!r}."
        )
    name = type(algorithm).__name__
    if algorithm.problem is not None:
        raise InputError(f"This {name} is already set up for a run; make a new one.")
    if unfit := _real_valued_operators(algorithm):
        raise InputError(
            f"{name} has operators for real numbers ({', '.join(unfit)}), which break routes; use those of "
            f"mompso.operators, as in {name}(sampling=SweepSampling(), crossover=EdgeRecombination(), "
            "mutation=ReverseMutation())."
        )
    one_value = any(kind.__module__.startswith("pymoo.algorithms.soo.") for kind in type(algorithm).__mro__)
    if one_value and problem.n_obj > 1:
        raise InputError(
            f"{name} minimises one value; give the problem weights or one objective, or use NSGA2."
        )


def _real_valued_operators(algorithm: Algorithm) -> list[str]:
    if not isinstance(getattr(algorithm, "repair", None), NoRepair):
        return []  # a repair may turn real numbers into routes
    places = [("initialization", "sampling"), ("mating", "crossover"), ("mating", "mutation")]
    operators = [getattr(getattr(algorithm, holder, None), role, None) for holder, role in places]
    if any(getattr(operator, "repair", None) for operator in operators):
        return []
    return [type(operator).__name__ for operator in operators if type(operator).__name__ in _REAL_VALUED]


def check_parameters(algorithm: str | Algorithm, names: Iterable[str], run_options: Collection[str]) -> None:
    """Refuses a parameter that the algorithm lacks, which may be one of `run_options` misspelt."""
    by_name = isinstance(algorithm, str)
    own = [name for name in registry.option_names(algorithm) if name not in run_options] if by_name else []
    for name in names:
        if name in own:
            continue
        if alike := get_close_matches(name, [*run_options, *own], n=1, cutoff=0.75):
            hint = f"did you mean {alike[0]!r}?"
        elif not by_name:
            hint = "give an algorithm object its parameters when you make it."
        else:
            hint = (
                f"it has {', '.join(own)}."
                if own
                else "leave it out, or choose an --algorithm such as nsga2."
            )
        raise InputError(
            f"{algorithm if by_name else type(algorithm).__name__} has no parameter {name!r}; {hint}"
        )
