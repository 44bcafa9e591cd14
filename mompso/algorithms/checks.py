"""What several algorithms ask of their options and their problem."""

from mompso.checks import whole_number
from mompso.errors import InputError
from mompso.problems.mtsp import MTSP
from mompso.problems.own import goal_of

_MOST_INDIVIDUALS = 10_000


def population_size(given: object) -> int:
    """Returns `pop_size` if a population can have that size."""
    return whole_number("pop_size", given, 2, _MOST_INDIVIDUALS)


def refuse_fleet(name: str, problem: MTSP) -> None:
    """The refusal of an algorithm that knows neither loads nor hours, and takes salesmen to be alike."""
    rules = problem.formulation.rules
    if rules.is_plain:
        return
    stated = {
        "loads": rules.demand is not None,
        "time windows or shifts": rules.has_hours,
        "pinned stops": rules.pinned,
    }
    what = (
        " or ".join(rule for rule, used in stated.items() if used)
        or "salesmen with their own ends, speeds or limits"
    )
    raise InputError(
        f"{name} is a paper's method, which knows nothing of {what}; name no algorithm, or use nsga2 or "
        "weighted-ga."
    )


def check_one_value(name: str, problem: MTSP) -> None:
    """Refuses a problem with a front."""
    if problem.n_obj > 1:
        raise InputError(
            f"{name} minimises one value, not {' and '.join(goal_of(problem)[0])} at once; give one of "
            "--objectives, or --weights, or use memetic or nsga2 for a front."
        )
