"""What a front offers over today's plan."""

from typing import NamedTuple

import numpy as np

from mompso.problems.objectives import TOLERANCE
from mompso.results.result import Result


class Savings(NamedTuple):
    """Indices into a front; None where no solution keeps to today's figure.

    Attributes:
        cheaper: The least total with no longer a longest route than today's.
        shorter: The shortest longest route for no more total than today's.
    """

    cheaper: int | None
    shorter: int | None


def savings(result: Result) -> Savings:
    """The two solutions to compare with `result.current`."""
    if result.current is None:
        return Savings(None, None)
    total, longest = result._values(("total", "longest")).T
    return Savings(
        cheaper=_least(total, longest, result.current.longest),
        shorter=_least(longest, total, result.current.total),
    )


def _least(values: np.ndarray, held: np.ndarray, limit: float) -> int | None:
    rows = np.flatnonzero(held <= limit * (1 + TOLERANCE))
    return int(rows[np.lexsort([held[rows], values[rows]])[0]]) if len(rows) else None
