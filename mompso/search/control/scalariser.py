"""From what the user wants to the scalarisations and schedules that bursts take."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from mompso.problems.objectives import ALL_MEASURES, HEAVIEST, LONGEST, SPREAD, TOTAL, coefficients
from mompso.search.annealing.anneal import SCHEDULE
from mompso.search.state.scalarisation import PENALTIES, SCALARISATION

CHEAPEST, SHORTEST_LONGEST = coefficients(("total", "longest"), None, ALL_MEASURES)
ALL_STOPS = 2**40
_MOST_LOW = 0.9  # of `total`


@dataclass
class Scalariser:
    """Makes scalarisations for one problem.

    Attributes:
        spacing: The usual length of an arc, and the unit of softness.
        forbids_detours: Whether a detour could pay, and is not allowed.
        axis: The measure that caps are on.
        penalties: Those at which a burst now begins, by name.
    """

    salesmen: int
    spacing: float
    max_length: float
    forbids_detours: bool
    axis: int = LONGEST
    penalties: dict[str, float] = field(init=False)

    def __post_init__(self) -> None:
        self.penalties = dict(zip(PENALTIES, (2 * self.spacing, 1.0, 3.0, 3.0)))

    def scalarisations(
        self,
        count: int,
        weights: np.ndarray,
        softness: ArrayLike = 1.0,
        *,
        least_total: ArrayLike = 0.1,
        cap: ArrayLike = math.inf,
        excess: ArrayLike = math.inf,
        strict: ArrayLike = False,
    ) -> np.ndarray:
        """Weighted sums of the measures; each argument is for all, or one for each.

        The weights are scaled so that a unit of length costs about 1, which gives temperature one meaning
        for all. At least `least_total` of that goes to `total`, or routes with room to spare would wander.

        Where `low` outweighs `total`, a short route gains by a detour. If that is forbidden, either the moves
        are `strict`, or `low` is held below `total` and the sum serves `longest` more than `spread`.
        """
        total, longest, spread, heaviest = np.transpose(weights)[[TOTAL, LONGEST, SPREAD, HEAVIEST]]
        scale = total + (longest + spread + heaviest) / self.salesmen
        scalarisations = np.zeros(count, SCALARISATION)
        scalarisations["total"] = np.maximum(total / scale, least_total)
        scalarisations["high"], scalarisations["low"] = (longest + spread) / scale, spread / scale
        scalarisations["softness"] = np.multiply(softness, self.spacing)
        scalarisations["heavy"], scalarisations["excess"] = heaviest / scale, excess
        scalarisations["cap"] = cap if self.axis == LONGEST else math.inf
        scalarisations["load_cap"] = cap if self.axis == HEAVIEST else math.inf
        # What minimises `longest` alone needs no limit on it, and comes nearest to one that is too low.
        scalarisations["limit"] = np.where(total + spread + heaviest > 0, self.max_length, math.inf)
        if self.forbids_detours:
            most_low = _MOST_LOW * scalarisations["total"]
            scalarisations["strict"] = strict
            scalarisations["low"] = np.minimum(scalarisations["low"], np.where(strict, math.inf, most_low))
        return self.penalised(scalarisations)

    def capped(
        self, caps: np.ndarray, excess: ArrayLike, softness: ArrayLike, low: ArrayLike = 0.0
    ) -> np.ndarray:
        """The total, with a charge of `excess` on what is above each cap, and `low` off for the shortest."""
        scalarisations = self.scalarisations(
            len(caps), CHEAPEST, np.divide(softness, excess), cap=caps, excess=excess
        )
        scalarisations["low"] = np.minimum(low, _MOST_LOW)
        return scalarisations

    def penalised(self, scalarisations: np.ndarray) -> np.ndarray:
        """A copy with the penalties at which a burst now begins."""
        scalarisations = scalarisations.copy()
        for name, penalty in self.penalties.items():
            scalarisations[name] = penalty
        return scalarisations

    def adapt_penalties(self, annealed: np.ndarray) -> None:
        """The next bursts begin halfway to the penalties that these came to."""
        for name, penalty in self.penalties.items():
            self.penalties[name] = math.sqrt(penalty * np.sort(annealed[name])[len(annealed) // 2])


def schedules(
    count: int,
    moves: ArrayLike,
    hot: ArrayLike,
    cold: ArrayLike,
    *,
    width: ArrayLike = ALL_STOPS,
    regions: ArrayLike = 1,
    blink: ArrayLike = 0.02,
    leave: ArrayLike = False,
) -> np.ndarray:
    """Schedules for bursts; each argument is for all, or one for each."""
    made = np.zeros(count, SCHEDULE)
    made["moves"], made["hot"], made["cold"], made["blink"] = moves, hot, cold, blink
    made["width"], made["regions"], made["leave"] = width, regions, leave
    return made


def log_uniform(
    random: np.random.Generator, low: ArrayLike, high: ArrayLike, shape: int | tuple[int, int]
) -> np.ndarray:
    """Random numbers between `low` and `high`, as often in one decade as in another."""
    return coarse(np.exp(random.uniform(np.log(low), np.log(high), shape)))


def coarse(values: np.ndarray) -> np.ndarray:
    """Drops the last digits, in which numpy's logarithms and powers differ between processors."""
    mantissas, exponents = np.frexp(values)
    return np.ldexp(mantissas.astype(np.float32).astype(float), exponents)
