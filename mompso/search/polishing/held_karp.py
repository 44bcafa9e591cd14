"""The best order of a short route, by Held and Karp's recursion over subsets."""

import math

import numpy as np

from mompso.compiled import step
from mompso.problems.network import Network, arc

MOST_STOPS = 9


def new_table() -> np.ndarray:
    """A row for each subset of stops, and then for each stop's arcs to the others."""
    return np.zeros((2**MOST_STOPS + MOST_STOPS, MOST_STOPS))


@step
def put_in_best_order(network: Network, path: np.ndarray, table: np.ndarray, spare: np.ndarray) -> None:
    """Reorders the stops of `path`, which runs from a start to its end."""
    size = len(path) - 2
    arcs = table[2**MOST_STOPS :]
    for a in range(size):
        spare[a] = path[a + 1]
        for b in range(size):
            arcs[a, b] = arc(network, path[b + 1], path[a + 1])
    # table[subset, last] is the shortest way from the start through the subset that ends at `last`.
    for subset in range(1, 1 << size):
        for last in range(size):
            rest = subset ^ (1 << last)
            least = arc(network, path[0], spare[last]) if rest == 0 else math.inf
            if 0 < rest < subset:
                for before in range(size):
                    least = min(least, table[rest, before] + arcs[last, before])
            table[subset, last] = least
    subset = (1 << size) - 1
    for position in range(size, 0, -1):
        best, least = 0, math.inf
        for last in range(size):
            length = table[subset, last] + arc(network, spare[last], path[position + 1])
            if length < least:
                best, least = last, length
        path[position] = spare[best]
        subset ^= 1 << best
