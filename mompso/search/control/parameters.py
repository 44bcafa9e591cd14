"""The search's settings. Each has one value for small problems and one for large, and passes between them.

On a small problem many short tries find every corner of the front. On a large one there is time for few, and
what counts is to anneal each long, hot and soft enough for the routes to find their regions.
"""

import math
from dataclasses import astuple, dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from mompso.problems.network import Network, is_present
from mompso.search.control.scalariser import log_uniform

_SMALL, _LARGE = 400, 2000  # stops
_FEW = 20  # with no more stops, short tries and blind walks find a fleet's whole front too


@dataclass(frozen=True)
class EvolutionParameters:
    """Work and moves are for each stop, temperature and softness in usual arcs; pairs are first and last."""

    work_per_member: float = 120.0
    most_members: float = 48
    founding_moves: float = 20.0
    founding_temperature: float = 1.5
    moves: float = 10.0
    temperature: tuple[float, float] = (2.0, 0.4)
    cooling: float = 0.1  # a burst ends at this share of its first temperature
    softness: tuple[float, float] = (6.0, 1.0)
    least_softness_scale: float = 0.15  # softness shrinks and grows with the number of stops on a route
    least_total: float = 0.1
    blink: float = 0.02
    least_success: float = 0.35  # crossing ends when a smaller share of the members gains by it
    crossing_work: float = 10.0  # or when it has taken this much for each member
    transfers: float = 0.4  # the share of early copies in which a salesman moves to another region
    borrowing: float = 0.0  # the chance that a founder, a mate or a copy is taken from the front
    focus: float = 0.0  # the share of moves made where a member parts from the cheapest solution
    lenient: float = 0  # 1 where rules are so tight that no penalty keeps a hot solution within them
    migrations: float = 12  # solutions of the front that each member is crossed into, each round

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


@dataclass(frozen=True)
class PassParameters:
    """The shares of a pass over a front, and how finely it is worked."""

    cheap_end: float = 0.05
    balanced_end: float = 0.13
    middle: float = 0.37
    refining_beside: float = 0.2
    refining_last: float = 0.25
    effort: float = 1.0  # a factor on the work of every pass over a front
    work_per_island: float = 100  # for each stop
    total_at_ends: float = 1.0  # a factor on their `least_total`, since the middle inherits their routes
    migrations: float = 24  # solutions of the front that the result of each burst is crossed into


class Parameters(NamedTuple):
    passes: PassParameters
    balancing: EvolutionParameters
    saving: EvolutionParameters
    filling: EvolutionParameters


# Where balance or a rule binds, dividing the stops is the hard part, and annealing does most of the work.
_BALANCING = EvolutionParameters()
# The plain total is nearly one salesman's problem, which crossing a large population solves best.
_SAVING = EvolutionParameters(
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
_FILLING = EvolutionParameters(
    work_per_member=100.0,
    temperature=(1.0, 0.3),
    softness=(3.0, 0.5),
    least_softness_scale=1.0,
    transfers=0.1,
    borrowing=0.5,
)
_FOR_SMALL = Parameters(PassParameters(), _BALANCING, _SAVING, _FILLING)
_FOR_LARGE = Parameters(
    PassParameters(
        cheap_end=0.07,
        balanced_end=0.2,
        middle=0.55,
        refining_beside=0.05,
        refining_last=0.13,
        work_per_island=30,
        total_at_ends=5,
        migrations=8,
    ),
    replace(
        _BALANCING,
        moves=30,
        temperature=(3, 0.8),
        softness=(20, 1.0),
        migrations=6,
    ),
    replace(_SAVING, migrations=6),
    replace(
        _FILLING,
        borrowing=0.8,
        focus=0.7,
        migrations=6,
    ),
)
# With a fleet most children overload a route or are late, so a few members anneal long, for the total too.
_IN_A_FLEET = {
    "work_per_member": 400.0,
    "moves": 50.0,
    "cooling": 0.05,
    "founding_temperature": 0.5,
    "temperature": (0.8, 0.15),
}
# Where waiting counts, a small change can cost a route hours, and it takes more heat to get past that.
_WITH_WAITING = {
    "work_per_member": 200.0,
    "moves": 25.0,
    "cooling": 0.05,
    "founding_temperature": 2.0,
    "temperature": (3.0, 0.5),
}
# A fleet's fronts have few points, which differ too much for refining to lead from one to the next.
_FLEET_PASSES = {
    "cheap_end": 0.15,
    "balanced_end": 0.3,
    "middle": 0.4,
    "refining_beside": 0.05,
    "refining_last": 0.1,
    "effort": 6.0,
    "total_at_ends": 1.0,
}


def parameters_for(network: Network) -> Parameters:
    plain = _for_size(network.stops)
    if not is_present(network.fleet) or network.stops <= _FEW:
        return plain
    waiting_counts = is_present(network.windows) and network.counts_waiting
    changes: dict[str, Any] = _WITH_WAITING if waiting_counts else _IN_A_FLEET
    ends = replace(plain.balancing, **changes, softness=(40.0, 2.0))
    ends = replace(ends, moves=max(ends.moves, 2 * plain.balancing.moves))
    passes = replace(plain.passes, **_FLEET_PASSES, work_per_island=4 * plain.passes.work_per_island)
    filling = replace(plain.filling, **changes, borrowing=plain.filling.borrowing**2)
    return Parameters(passes, ends, ends, filling)


def _for_size(stops: int) -> Parameters:
    largeness = round(min(max(math.log(stops / _SMALL) / math.log(_LARGE / _SMALL), 0), 1), 3)

    def blended(small: Any, large: Any) -> Any:
        pairs = zip(astuple(small), astuple(large))
        return type(small)(*[np.add(low, largeness * np.subtract(high, low)).tolist() for low, high in pairs])

    return Parameters(*map(blended, _FOR_SMALL, _FOR_LARGE))
