"""The places on the front that an evolution attacks, and the scalarisations that lead there."""

import math
from typing import NamedTuple

import numpy as np

from mompso.problems.objectives import SPREAD, TOTAL
from mompso.search.control.caps import caps_along, penalties_to_hold, slopes_at
from mompso.search.control.scalariser import CHEAPEST, Scalariser
from mompso.search.state.archive import Archive, weighted

_PENALTY_MARGIN = 2.0


class Islands(NamedTuple):
    """Each island minimises a weighted sum, or else `total` with a charge on length above its cap."""

    weights: np.ndarray  # on the measures
    caps: np.ndarray  # about its place on the front's axis, or infinite for an end
    capped: np.ndarray
    strict: bool = False

    def scalarisations(
        self, scalariser: Scalariser, archive: Archive, softness: float, least_total: float
    ) -> np.ndarray:
        scalarisations = scalariser.scalarisations(
            len(self.caps), self.weights, softness, least_total=least_total, strict=self.strict
        )
        if self.capped.any():
            caps = self.caps[self.capped]
            excess = _PENALTY_MARGIN * penalties_to_hold(archive, caps)
            scalarisations[self.capped] = scalariser.capped(
                caps, excess, softness, self.weights[self.capped, SPREAD]
            )
        return scalarisations


def one_end(weights: np.ndarray, strict: bool) -> Islands:
    return Islands(weights[None], np.array([math.inf]), np.array([False]), strict)


def along_front(archive: Archive, objectives: np.ndarray, count: int, random: np.random.Generator) -> Islands:
    """Scatters islands over the front so far."""
    if not objectives[:, TOTAL].any():
        weights = weighted(random.dirichlet(np.ones(len(objectives)), count), objectives.T)
        caps = archive.caps[weighted(archive.measures, weights).argmin(axis=0)]
        return Islands(weights, caps, np.zeros(count, bool))
    caps = caps_along(archive, (np.arange(count) + random.random(count)) / count)
    balances = objectives[objectives[:, TOTAL] == 0]
    weights = (
        CHEAPEST + slopes_at(archive, caps)[:, None] * balances[random.integers(len(balances), size=count)]
    )
    # Weights are best at the front's corners, and only caps reach what lies between them.
    return Islands(weights, caps, random.random(count) < 0.5)
