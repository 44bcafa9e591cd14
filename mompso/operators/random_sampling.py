"""Random solutions within the stop limits."""

from collections.abc import Callable, Iterable

import numpy as np

from mompso.compiled import kernel
from mompso.compiled.chance import Stream, below, shuffle
from mompso.operators.base import Context, RouteSampling
from mompso.operators.duplicates import RouteDuplicateElimination
from mompso.operators.genes import stop_limits
from mompso.problems.chromosome import GENE
from mompso.problems.network import Network

_DRAWS_PER_ROW = 10


class RandomSampling(RouteSampling):
    """Stops in random order, dealt at random to salesmen who have room.

    From Singamsetty and Thenepalle (2021), section 3.1.2. As in Shaturia et al., section III.B, the
    solutions are distinct, unless the problem has too few.
    """

    def _sample(self, context: Context, count: int) -> list[np.ndarray]:
        return distinct_rows(context, count, lambda: random_chromosome(context.network, context.stream))


def distinct_rows(context: Context, count: int, draw: Callable[[], np.ndarray]) -> list[np.ndarray]:
    """Draws until there are `count` distinct solutions; where that fails, some are repeated."""
    return first_distinct(context, count, (draw() for _ in range(count * _DRAWS_PER_ROW)))


def first_distinct(context: Context, count: int, candidates: Iterable[np.ndarray]) -> list[np.ndarray]:
    """The first `count` distinct candidates; where there are too few, some are repeated."""
    keys_of = RouteDuplicateElimination(context.problem)._keys
    found: dict[int, np.ndarray] = {}
    for x in candidates:
        found.setdefault(keys_of([x])[0], x)
        if len(found) == count or context.halt[0]:
            return list(found.values())
    return (list(found.values()) * count)[:count]


@kernel
def random_chromosome(network: Network, stream: Stream) -> np.ndarray:
    """One random solution."""
    x = np.empty(network.stops + network.salesmen, GENE)
    for stop in range(network.stops):
        x[stop] = stop
    shuffle(stream, x[: network.stops])
    with_room = np.empty(network.salesmen, GENE)
    choices, spare = 0, network.stops
    for salesman in range(network.salesmen):
        least, most = stop_limits(network, salesman)
        x[network.stops + salesman], with_room[choices] = least, salesman
        choices, spare = choices + (least < most), spare - least
    for _ in range(spare):
        choice = below(stream, choices)
        x[network.stops + with_room[choice]] += 1
        if x[network.stops + with_room[choice]] == stop_limits(network, with_room[choice])[1]:
            choices -= 1
            with_room[choice] = with_room[choices]
    return x
