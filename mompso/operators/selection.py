"""The papers' two ways to choose parents."""

from typing import Any

import moocore
import numpy as np
from pymoo.core.selection import Selection

from mompso.compiled import kernel, step
from mompso.compiled.chance import Stream, new_stream, uniform
from mompso.operators.fitness import EXCESS_COLUMN, VALUE_COLUMN

# A cost may be 0, as a spread can.
_LEAST_COST = 1e-200


class RouletteSelection(Selection):
    """Chooses each parent with a probability proportional to 1 / cost.

    From Wang, Lu and Shen (2021), equation 11, and Singamsetty and Thenepalle (2021), section 3.1.4.
    With several objectives, or a negative value, the cost is the Pareto rank, counted from 1. A solution
    that breaks a constraint is chosen only if all do, and then by how much it does.
    """

    def __init__(self) -> None:
        super().__init__()

    def _do(self, _: Any, pop: Any, n_select: int, n_parents: int, *_a: Any, **more: Any) -> np.ndarray:
        F, violations = pop.get("F", "CV")
        if F.shape[1] > 1:
            costs = moocore.pareto_rank(F) + 1
        else:
            costs = F.ravel() if F.min() >= 0 else np.unique(F.ravel(), return_inverse=True)[1] + 1
        scores = np.column_stack([violations.ravel(), costs]).astype(float)
        return _spins(wheel_of(scores), n_select, n_parents, more.get("random_state"))


class RandomSelection(Selection):
    """Chooses each parent with equal probability, whatever its fitness.

    From Shaturia et al., section III.D.
    """

    def __init__(self) -> None:
        super().__init__()

    def _do(self, _: Any, pop: Any, n_select: int, n_parents: int, *_a: Any, **more: Any) -> np.ndarray:
        return _spins(np.arange(1.0, len(pop) + 1), n_select, n_parents, more.get("random_state"))


def _spins(wheel: np.ndarray, matings: int, parents: int, random_state: Any) -> np.ndarray:
    chosen = np.empty(matings * parents, np.int64)
    _fill_by_spinning(chosen, wheel, new_stream(np.random.default_rng(random_state)))
    return chosen.reshape(matings, parents)


@kernel
def _fill_by_spinning(chosen: np.ndarray, wheel: np.ndarray, stream: Stream) -> None:
    for index in range(len(chosen)):
        chosen[index] = spin(wheel, stream)


@kernel
def wheel_of(scores: np.ndarray) -> np.ndarray:
    """The running sum of 1 / cost, from rows that begin as a `Score` does."""
    any_feasible = False
    for row in range(len(scores)):
        any_feasible |= scores[row, EXCESS_COLUMN] == 0
    wheel, reached = np.empty(len(scores)), 0.0
    for row in range(len(scores)):
        if not any_feasible or scores[row, EXCESS_COLUMN] == 0:
            reached += 1 / max(scores[row, VALUE_COLUMN if any_feasible else EXCESS_COLUMN], _LEAST_COST)
        wheel[row] = reached
    return wheel


@step
def spin(wheel: np.ndarray, stream: Stream) -> int:
    """An index, drawn in proportion to its step in the running sum `wheel`."""
    ball = uniform(stream) * wheel[len(wheel) - 1]
    low, high = 0, len(wheel) - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if ball < wheel[middle] else (middle + 1, high)
    return low
