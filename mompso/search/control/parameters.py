"""The settings of an evolution, for each of its three purposes."""

from dataclasses import dataclass, replace

import numpy as np

from mompso.search.control.scalariser import log_uniform


@dataclass(frozen=True)
class EvolutionParameters:
    """Work and moves are for each stop, temperature and softness in usual arcs; pairs are first and last."""

    work_per_member: float = 120.0
    most_members: int = 48
    founding_moves: float = 20.0
    founding_temperature: float = 1.5
    moves: float = 10.0
    temperature: tuple[float, float] = (2.0, 0.4)
    softness: tuple[float, float] = (6.0, 1.0)
    least_softness_scale: float = 0.15  # softness shrinks and grows with the number of stops on a route
    least_total: float = 0.1
    blink: float = 0.02
    least_success: float = 0.35  # crossing ends when a smaller share of the members gains by it
    crossing_work: float = 10.0  # or when it has taken this much for each member
    transfers: float = 0.4  # the share of early copies in which a salesman moves to another region
    borrowing: float = 0.0  # the chance that a founder, a mate or a copy is taken from the front

    def varied(self, random: np.random.Generator) -> "EvolutionParameters":
        """Every setting favours some kind of solution, so a restart should not repeat it."""
        softness, temperature, least_total, blink = log_uniform(
            random, [0.2, 0.4, 0.2, 0.5], [3, 2.5, 2, 8], 4
        )
        return replace(
            self,
            softness=(softness * self.softness[0], softness * self.softness[1]),
            temperature=(temperature * self.temperature[0], temperature * self.temperature[1]),
            least_total=least_total * self.least_total,
            blink=blink * self.blink,
        )


# Where balance or a rule binds, dividing the stops is the hard part, and annealing does most of the work.
BALANCING = EvolutionParameters()
# The plain total is nearly one salesman's problem, which crossing a large population solves best.
SAVING = EvolutionParameters(
    work_per_member=35.0,
    most_members=200,
    founding_moves=2.0,
    founding_temperature=0.5,
    moves=5.0,
    least_success=0.1,
    crossing_work=150.0,
    transfers=0.0,
)
# Between the ends there are many small islands, which lean on what the front already holds.
FILLING = EvolutionParameters(
    work_per_member=100.0,
    temperature=(1.0, 0.3),
    softness=(3.0, 0.5),
    least_softness_scale=1.0,
    transfers=0.1,
    borrowing=0.5,
)
