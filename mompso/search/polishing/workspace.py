"""One thread's arrays for polishing, and what its methods agree on."""

from typing import NamedTuple

import numpy as np

from mompso.search.polishing.held_karp import new_table
from mompso.search.state.problem_data import ProblemData
from mompso.search.state.timing import new_segments

LONGEST_SHIFT = 3
NOISE = 1e-13  # of a route's length; a smaller gain is none


class PolishingWorkspace(NamedTuple):
    """The route to polish stands at the beginning of `path`."""

    nearest: np.ndarray
    path: np.ndarray
    position: np.ndarray  # of each node in the path; stale for the nodes of other routes
    awake: np.ndarray
    found: np.ndarray
    skew: np.ndarray  # how much longer the path up to each position is when driven backwards
    table: np.ndarray
    heads: np.ndarray  # with windows, the timing of the path up to each position
    tails: np.ndarray  # and from there on
    proven: np.ndarray  # fingerprints of routes known to be in good order, which all threads share


def new_polishing_workspace(data: ProblemData) -> PolishingWorkspace:
    nodes = len(data.network.points)
    path, position, found = np.zeros((3, nodes + 2), np.int64)
    return PolishingWorkspace(
        data.nearest,
        path,
        position,
        np.zeros(nodes, bool),
        found,
        np.zeros(nodes),
        new_table(),
        new_segments(data.network),
        new_segments(data.network),
        data.proven,
    )
