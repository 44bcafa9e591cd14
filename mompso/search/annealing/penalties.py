"""Penalties that rise while a rule is broken and fall while it is kept, to search along its edge."""

import math

from mompso.compiled import has, inline
from mompso.problems.network import Network
from mompso.search.state.breaches import Breaches
from mompso.search.state.scalarisation import Scalarisation

_RISE, _FALL = 1.1, 0.9
# Loads and windows are then kept a sixth of the time: enough to be noted, and free to pass tight spots.
_SLOW_RISE = 1.02
_LEAST, _MOST = 0.1, 1e4  # for a unit of load or time, or in usual arcs for a stop
_LEAST_ON_LENGTH, _MOST_ON_LENGTH = 0.2, 100.0
_LENIENT, _RAMP = 3.0, 0.006
_STUCK = 50.0


@inline
def adjust_penalties(
    network: Network, costs: Scalarisation, breaches: Breaches, spacing: float, lenient_steps: float
) -> None:
    most = _MOST * spacing + costs.softness
    costs.stop_penalty = _adjusted(costs.stop_penalty, float(breaches.amiss), _RISE, _LEAST * spacing, most)
    most = _MOST if has(network.fleet) else _MOST_ON_LENGTH
    costs.length_penalty = _adjusted(costs.length_penalty, breaches.overrun, _RISE, _LEAST_ON_LENGTH, most)
    if has(network.fleet):
        # Under tight rules, high penalties would freeze a large solution before it is in good shape.
        most = max(_LENIENT, _MOST * math.exp(-_RAMP * lenient_steps))
        costs.load_penalty = _adjusted(costs.load_penalty, breaches.overload, _SLOW_RISE, _LEAST, most)
        costs.warp_penalty = _adjusted(costs.warp_penalty, breaches.warp, _SLOW_RISE, _LEAST, most)


@inline
def is_stuck(costs: Scalarisation) -> bool:
    """Whether a rule has been broken for so long that a higher penalty alone will hardly mend it."""
    return max(costs.length_penalty, costs.load_penalty, costs.warp_penalty) > _STUCK


@inline
def _adjusted(penalty: float, breach: float, rise: float, least: float, most: float) -> float:
    return max(least, min(penalty * (rise if breach else _FALL), most))
