"""The weights that reach each solution of a front, and the ones to recommend."""

from dataclasses import dataclass, replace

import numpy as np

from mompso.decisions.advice import advice_on, weights_table
from mompso.decisions.fairness import fair_of, fair_rates, working
from mompso.decisions.hull import Range, w1_ranges, winning_vectors
from mompso.decisions.picking import is_about_balance
from mompso.decisions.reach import Reach, WeightsRow
from mompso.results.result import Objectives, Result
from mompso.results.shape import knee_of, spans


@dataclass(frozen=True, repr=False)
class Weights(Reach):
    """A `WeightsRow` for each solution of a front. It can be indexed, looped over and printed."""

    @property
    def advice(self) -> str:
        """The weights of the fair plan and the knee, and what balance costs there, in words."""
        return advice_on(self)

    def __repr__(self) -> str:
        return f"{weights_table(self)}\n\n{self.advice}"


def weights_of(result: Result, among: Objectives = None) -> Weights:
    """Weighs a result on its own objectives, or on others, by which some solutions may be dominated."""
    objectives = result._among(among)
    F = result._values(objectives)
    # A constant objective decides nothing, so any scale will do for it.
    extent = spans(F)
    scales = np.where(extent > 0, extent, extent.max() or 1)
    if len(objectives) == 2:
        rows = [_ranged(index, F[index], w1, scales) for index, w1 in enumerate(w1_ranges(F))]
    else:
        vectors = winning_vectors(F) if len(objectives) == 3 else _least_alone(F)
        rows = [_pointed(index, F[index], vector, scales) for index, vector in enumerate(vectors)]
    rows = [
        replace(row, shortest=min(plan.lengths), working=working(plan)) for row, plan in zip(rows, result)
    ]
    knee = knee_of(F)
    # The knee is on the hull, and equal normalised weights reach it even where rounding hides that.
    recommended = rows[knee].weights or _shares(1 / scales)
    weights = Weights(objectives, result.unit, knee, recommended, tuple(rows), load_unit=result._load_unit)
    if not is_about_balance(objectives):
        return weights
    fair, rates = fair_of(result, objectives), fair_rates(result, objectives)
    if rates is not None:
        return replace(weights, fair=fair, fair_weights=_shares(rates))
    w1 = rows[fair].w1
    return replace(weights, fair=fair, fair_weights=None if w1 and w1[0] == w1[1] else rows[fair].weights)


def _ranged(index: int, values: np.ndarray, w1: Range | None, scales: np.ndarray) -> WeightsRow:
    if w1 is None:
        return WeightsRow(index, tuple(values.tolist()))
    middle = (w1[0] + w1[1]) / 2
    low, scaled, high = (_shares(scales * [w, 1 - w]) for w in (w1[0], middle, w1[1]))
    return WeightsRow(index, tuple(values.tolist()), (middle, 1 - middle), scaled, w1, (low[0], high[0]))


def _pointed(index: int, values: np.ndarray, vector: np.ndarray | None, scales: np.ndarray) -> WeightsRow:
    if vector is None:
        return WeightsRow(index, tuple(values.tolist()))
    return WeightsRow(index, tuple(values.tolist()), _shares(vector / scales), _shares(vector))


def _least_alone(F: np.ndarray) -> list[np.ndarray | None]:
    best = knee_of(F)
    return [np.ones(1) if index == best else None for index in range(len(F))]


def _shares(parts: np.ndarray) -> tuple[float, ...]:
    return tuple((parts / parts.sum()).tolist())
