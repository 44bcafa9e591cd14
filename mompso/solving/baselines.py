"""The options that choose baselines."""

from collections.abc import Iterable, Mapping
from typing import Any

from mompso.checks import switch
from mompso.errors import InputError
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import checked_weights

Weights = str | Iterable[float]


def baseline_choice(
    problem: MTSP, wanted: bool, weights: Any, algorithms: Any, only_weighted: bool
) -> list[tuple[str, str, MTSP]]:
    """A label, an algorithm's name and a problem for each baseline. Any of the options asks for them."""
    sums, chosen = _checked_weights(weights), _checked_algorithms(algorithms)
    if switch("--only-weighted-baselines", only_weighted) and not sums:
        raise InputError(
            "--only-weighted-baselines leaves none; give some, as in --baseline-weights 0.5,0.5."
        )
    if not (switch("--baselines", wanted) or sums or chosen):
        return []
    from mompso.algorithms.baselines import baseline_runs

    return baseline_runs(problem, sums, chosen, only_weighted)


def _checked_weights(given: Any) -> list[tuple[float, ...]]:
    if given is None:
        return []
    entries = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if entries and not any(isinstance(entry, Iterable) for entry in entries):
        entries = [entries]  # one set of weights, not a list of sets
    try:
        return [checked_weights(entry) for entry in entries]
    except InputError as error:
        raise InputError(str(error).replace("--weights", "--baseline-weights")) from None


def _checked_algorithms(given: Any) -> dict[str, str]:
    if given is None:
        return {}
    pairs = given.items() if isinstance(given, Mapping) else [p.split("=") for p in str(given).split(",")]
    if not all(len(pair) == 2 and all(isinstance(word, str) for word in pair) for pair in pairs):
        raise InputError(
            "--baseline-algorithms takes an objective, or 'weighted', and an algorithm for each, as in "
            f"longest=weighted-ga,weighted=vns-ga, not {given!r}."
        )
    return {role.strip(): name.strip() for role, name in pairs}
