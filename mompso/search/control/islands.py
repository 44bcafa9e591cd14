"""The places on the front that an evolution attacks, and the scalarisations that lead there."""

import math
from typing import NamedTuple

import numpy as np

from mompso.problems.objectives import LONGEST, SPREAD
from mompso.search.control.caps import caps_along, penalties_to_hold, slopes_at
from mompso.search.control.scalariser import CHEAPEST, Scalariser
from mompso.search.state.archive import Archive, weighted

_PENALTY_MARGIN = 2.0


class Islands(NamedTuple):
    """Each island minimises a weighted sum; one that weighs `total` alone pays for length above its cap."""

    weights: np.ndarray  # on total, longest and spread
    caps: np.ndarray  # about the `longest` of its place, or infinite for an end of the front

    def scalarisations(
        self, scalariser: Scalariser, archive: Archive, softness: float, least_total: float
    ) -> np.ndarray:
        scalarisations = scalariser.scalarisations(
            len(self.caps), self.weights, softness, least_total=least_total
        )
        capped = (self.caps < math.inf) & (scalarisations["high"] == 0)
        if capped.any():
            caps = self.caps[capped]
            excess = _PENALTY_MARGIN * penalties_to_hold(archive, caps)
            scalarisations[capped] = scalariser.scalarisations(
                len(caps), CHEAPEST, softness / excess, cap=caps, excess=excess
            )
        return scalarisations


def one_end(weights: np.ndarray) -> Islands:
    return Islands(weights[None], np.array([math.inf]))


def along_front(archive: Archive, objectives: np.ndarray, count: int, random: np.random.Generator) -> Islands:
    """Scatters islands over the front so far."""
    if objectives[:, SPREAD].any():
        weights = weighted(random.dirichlet(np.ones(len(objectives)), count), objectives.T)
        return Islands(weights, archive.measures[weighted(archive.measures, weights).argmin(axis=0), LONGEST])
    caps = caps_along(archive, (np.arange(count) + random.random(count)) / count)
    # Weights are best at the front's corners, and only caps reach what lies between them.
    weights = np.tile(CHEAPEST, (count, 1))
    weights[:, LONGEST] = slopes_at(archive, caps) * (random.random(count) < 0.5)
    return Islands(weights, caps)
