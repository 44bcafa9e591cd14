"""A first solution for several depots, in which each salesman serves the stops around his own."""

import numpy as np

from mompso.search.state.successors import from_routes

_ROUNDS = 40


def territories(ways: np.ndarray, tour: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Gives each stop to the nearest depot, with handicaps under which the shares are roughly even.

    Pieces of one tour seldom lie so, and annealing cannot hand a whole region to another depot. A route takes
    its stops in the order of `tour`, and may break the rules. `ways` are from each depot to each stop.
    """
    salesmen, stops = ways.shape
    wanted = 0.6 + 0.8 * random.random(int(salesmen))
    wanted *= stops / wanted.sum()
    handicaps, stride = np.zeros((salesmen, 1)), ways.min(axis=0).mean()
    for turn in range(_ROUNDS):
        owners = (ways + handicaps).argmin(axis=0)
        sizes = np.bincount(owners, minlength=salesmen)
        handicaps[:, 0] += stride / (2 + turn / 4) * np.minimum(sizes / wanted - 1, 1)
    return from_routes(tour[np.argsort(owners[tour], kind="stable")], sizes)
