"""What several algorithms ask of their options and their problem."""

from mompso.checks import whole_number
from mompso.errors import InputError
from mompso.problems.mtsp import MTSP
from mompso.problems.own import goal_of

_MOST_INDIVIDUALS = 10_000


def population_size(given: object) -> int:
    """Returns `pop_size` if a population can have that size."""
    return whole_number("pop_size", given, 2, _MOST_INDIVIDUALS)


def check_one_value(name: str, problem: MTSP) -> None:
    """Refuses a problem with a front."""
    if problem.n_obj > 1:
        raise InputError(
            f"{name} minimises one value, not {' and '.join(goal_of(problem)[0])} at once; give one of "
            "--objectives, or --weights, or use memetic or nsga2 for a front."
        )
