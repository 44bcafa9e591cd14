"""Looking at a search while it runs: light history rows, and whether it still improves."""

import moocore
import numpy as np
from pymoo.core.algorithm import Algorithm

from mompso.problems.own import has_own
from mompso.results.dominance import undominated
from mompso.results.run import HistoryRow
from mompso.results.shape import thinned

_OUTLINE_POINTS = 12
# Rows lie evenly on a logarithmic time axis: about 40 for ten seconds, 80 for an hour.
_ROW_GROWTH, _ROW_LEAST_SECONDS = 1.15, 0.01
_PATIENCE_GENERATIONS = 200
_LEAST_GAIN = 1e-9


def front_values(algorithm: Algorithm) -> np.ndarray:
    """The objective values of the feasible front so far."""
    problem = algorithm.problem
    if hasattr(algorithm, "front_values"):
        return np.asarray(algorithm.front_values(), dtype=float).reshape(-1, problem.n_obj)
    feasible = [best for best in algorithm.opt if best.CV[0] <= 0]
    if not feasible:
        return np.empty((0, problem.n_obj))
    if has_own(problem):
        values = np.array([best.F for best in feasible])
        values = values[np.isfinite(values).all(axis=1)]
        return values[moocore.is_nondominated(values)]
    # Judged as the result is, or a route and its mirror image could count as two points.
    measured = problem.formulation.judged(np.array([best.X for best in feasible]))[0]
    return (
        measured[undominated(measured, problem.formulation.coefficients)] @ problem.formulation.coefficients.T
    )


class History:
    """The rows of one run."""

    def __init__(self) -> None:
        self.rows: list[HistoryRow] = []
        self._next = 0.0

    def due(self, seconds: float) -> bool:
        return seconds >= self._next

    def add(self, seconds: float, generation: int, values: np.ndarray) -> None:
        """Records a front, in place of any row of the same generation."""
        self._next = max(seconds * _ROW_GROWTH, seconds + _ROW_LEAST_SECONDS)
        if len(values):
            if self.rows and self.rows[-1].generation == generation:
                self.rows.pop()
            best = tuple(values.min(axis=0).tolist())
            outline = sorted(map(tuple, values[thinned(values, _OUTLINE_POINTS)].tolist()))
            self.rows.append(HistoryRow(seconds, generation, len(values), best, tuple(outline)))


class Stall:
    """The stopping rule of an algorithm that has none: half of the run brought no new point."""

    def __init__(self) -> None:
        self._best: np.ndarray | None = None
        self._improved = 0

    def reached(self, generation: int, values: np.ndarray) -> bool:
        """Takes each generation's front in turn."""
        best = values[:0] if self._best is None else self._best
        slack = _LEAST_GAIN * np.abs(values).max(initial=0)
        new = ~(best[:, None] <= values + slack).all(axis=2).any(axis=0)
        if new.any() or not len(values):
            best = np.vstack([best, values[new]])
            self._best, self._improved = best[moocore.is_nondominated(best)], generation
        return generation - self._improved >= max(_PATIENCE_GENERATIONS, self._improved)
