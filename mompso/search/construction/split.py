"""Cutting a tour into routes: for the least total, for the least longest, or under a cap on length."""

import math

import numpy as np

from mompso.compiled import kernel, step
from mompso.problems.network import Network, arc, end_of, start_of
from mompso.search.state.successors import from_routes

_BISECTIONS = 30
# The cheapest split and the search for depots' doors take a step for each stop and salesman.
_MOST_STEPS = 4_000_000


def split_tour(network: Network, tour: np.ndarray, cap: float, random: np.random.Generator) -> np.ndarray:
    """The solution whose routes are pieces of a closed tour.

    Without a cap it is the cheapest such. Otherwise routes are filled in turn up to the cap, or up to the
    least length that allows a split; so a cap of 0 gives the most even one.
    """
    # Where routes must be short, some cuts will be far from a depot anyway, and variety counts for more.
    anywhere = cap == 0 or ((cap < math.inf or network.max_stops < len(tour)) and random.random() < 0.5)
    tour, salesmen = in_turn_along(network, tour, random, anywhere)
    reach, cuts = np.zeros(len(tour)), np.zeros(network.salesmen + 1, np.int64)
    cheapest = cap == math.inf and len(tour) * network.salesmen <= _MOST_STEPS
    origins = np.zeros((network.salesmen + 1 if cheapest else 0, len(tour) + 1), np.int64)
    _split(network, tour, salesmen, float(cap), reach, origins, np.zeros((2, len(tour) + 1)), cuts)
    routes = [tour[cuts[turn] : cuts[turn + 1]] for turn in np.argsort(salesmen)]
    return from_routes(np.concatenate(routes), np.array([len(route) for route in routes]))


def in_turn_along(
    network: Network, tour: np.ndarray, random: np.random.Generator, anywhere: bool
) -> tuple[np.ndarray, np.ndarray]:
    """Opens a closed tour, by a depot or `anywhere`; returns it, and the salesmen in their order on it."""
    doors = np.zeros(network.salesmen, np.int64)
    _find_doors(network, tour, doors)
    first = random.integers(len(tour)) if anywhere else random.choice(doors)
    return np.roll(tour, -first), np.argsort((doors - first) % len(tour), kind="stable")


@kernel
def _find_doors(network: Network, tour: np.ndarray, doors: np.ndarray) -> None:
    """Finds the position in the tour that is nearest to each salesman's depot."""
    for salesman in range(network.salesmen):
        least = math.inf
        for position in range(0, len(tour), 1 + len(tour) * network.salesmen // _MOST_STEPS):
            way = arc(network, start_of(network, salesman), tour[position])
            if way < least:
                doors[salesman], least = position, way


@kernel
def _split(
    network: Network,
    tour: np.ndarray,
    salesmen: np.ndarray,
    cap: float,
    reach: np.ndarray,
    origins: np.ndarray,
    table: np.ndarray,
    cuts: np.ndarray,
) -> None:
    for position in range(1, len(tour)):
        reach[position] = reach[position - 1] + arc(network, tour[position - 1], tour[position])
    if len(origins):
        _cut_cheapest(network, tour, salesmen, reach, origins, table, cuts)
        return
    low, high = cap, _fill(network, tour, salesmen, cap, reach, cuts)
    if high > cap:
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            if _fill(network, tour, salesmen, middle, reach, cuts) <= middle:
                high = middle
            else:
                low = middle
        _fill(network, tour, salesmen, high, reach, cuts)


@step
def _fill(
    network: Network, tour: np.ndarray, salesmen: np.ndarray, cap: float, reach: np.ndarray, cuts: np.ndarray
) -> float:
    """Gives each salesman in turn as many stops as `cap` and the stop limits let; returns the longest."""
    longest = 0.0
    for turn in range(len(salesmen)):
        start, end = start_of(network, salesmen[turn]), end_of(network, salesmen[turn])
        first, others = cuts[turn], len(salesmen) - 1 - turn
        needed = max(first + network.min_stops, len(tour) - others * network.max_stops)
        allowed = min(first + network.max_stops, len(tour) - others * network.min_stops)
        length, position = 0.0, first
        while position < allowed:
            longer = arc(network, start, tour[first]) + reach[position] - reach[first]
            longer += arc(network, tour[position], end)
            if longer > cap and position >= needed:
                break
            length, position = longer, position + 1
        cuts[turn + 1], longest = position, max(longest, length)
    return longest


@step
def _cut_cheapest(
    network: Network,
    tour: np.ndarray,
    salesmen: np.ndarray,
    reach: np.ndarray,
    origins: np.ndarray,
    table: np.ndarray,
    cuts: np.ndarray,
) -> None:
    """Dynamic programming over salesmen and cuts, with the best start of a route kept in a sliding window."""
    # cost[c] is the least total that serves the first c stops; opening[c] that, on the way to one more.
    cost, opening, window = table[0], table[1], origins[-1]
    for cut in range(1, len(cost)):
        cost[cut] = math.inf
    for turn in range(len(salesmen)):
        start, end = start_of(network, salesmen[turn]), end_of(network, salesmen[turn])
        for cut in range(len(tour)):
            opening[cut] = cost[cut] + arc(network, start, tour[cut]) - reach[cut]
        head, tail = 0, 0
        for cut in range(len(cost)):
            origins[turn, cut] = cut
            cost[cut] = math.inf if network.min_stops else cost[cut]
            newest = cut - max(1, network.min_stops)
            if newest < 0:
                continue
            while tail > head and opening[window[tail - 1]] >= opening[newest]:
                tail -= 1
            window[tail] = newest
            tail += 1
            head += window[head] < cut - network.max_stops
            closed = opening[window[head]] + reach[cut - 1] + arc(network, tour[cut - 1], end)
            if closed < cost[cut]:
                cost[cut], origins[turn, cut] = closed, window[head]
    cuts[-1] = len(tour)
    for turn in range(len(salesmen) - 1, 0, -1):
        cuts[turn] = origins[turn, cuts[turn + 1]]
