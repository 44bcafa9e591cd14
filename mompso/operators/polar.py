"""Wang's initial population: one sweep from the widest gap, and shaken copies of it."""

from itertools import chain, repeat

import numpy as np

from mompso.checks import whole_number
from mompso.operators.base import Context, RouteSampling
from mompso.operators.geometry import angles, clockwise
from mompso.operators.random_sampling import distinct_rows
from mompso.operators.sweep import share_evenly
from mompso.operators.virtual_nodes import shake
from mompso.problems.chromosome import GENE
from mompso.problems.mtsp import MTSP


class PolarSampling(RouteSampling):
    """Polar classification: stops clockwise from the widest angular gap, in even shares.

    From Wang, Lu and Shen (2021), Algorithm 1. The first solution is that sweep, and each other one
    is a copy of it with flipped fragments.

    Args:
        flips: The fragments flipped in each copy.
    """

    _needs_coordinates = True

    def __init__(self, *, flips: int = 1) -> None:
        super().__init__()
        self.flips = whole_number("flips", flips, 1, 10**4)

    def _sample(self, context: Context, count: int) -> list[np.ndarray]:
        classified = _classified(context.problem)
        flips = chain([0], repeat(self.flips))

        def shaken() -> np.ndarray:
            x = classified.copy()
            for _ in range(next(flips)):
                shake(context.network, x, context.stream)
            return x

        return distinct_rows(context, count, shaken)


def _classified(problem: MTSP) -> np.ndarray:
    order = clockwise(problem)
    falling = angles(problem)[order]
    gap_before = -np.diff(falling, prepend=falling[-1] + 2 * np.pi)
    x = np.empty(problem.n_var, GENE)
    x[: problem.n_stops] = np.roll(order, -gap_before.argmax())
    share_evenly(problem.formulation.network, x)
    return x
