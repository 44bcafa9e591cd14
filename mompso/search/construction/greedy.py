"""A first tour through all stops, built greedily."""

import math

import numpy as np

from mompso.compiled import kernel
from mompso.problems.network import Network, arc
from mompso.search.state.linked_routes import NONE
from mompso.search.state.problem_data import ProblemData

_ARCS_OFFERED = 8


def greedy_tour(data: ProblemData, noise: float, random: np.random.Generator) -> np.ndarray:
    """The stops in the order of a tour built shortest arc first, each arc stretched by up to `noise`."""
    gaps = data.gaps[:, :_ARCS_OFFERED]
    ranking = np.argsort((gaps * (1 + noise * random.random(gaps.shape))).ravel(), kind="stable")
    stops, ranks = np.unravel_index(ranking, gaps.shape) if gaps.size else (ranking, ranking)
    count = data.network.stops
    tour, links, far_end = np.zeros(count, np.int64), np.full((count, 2), NONE), np.arange(count)
    _link_greedily(data.network, stops.copy(), data.nearest[stops, ranks].astype(np.int64), links, far_end)
    ends = random.permutation(
        np.flatnonzero((links if data.network.symmetric else links[:, :1]).min(axis=1) == NONE)
    )
    _chain_fragments(data.network, links, far_end, ends, tour)
    return tour


@kernel
def _link_greedily(
    network: Network, froms: np.ndarray, tos: np.ndarray, links: np.ndarray, far_end: np.ndarray
) -> None:
    """Takes each arc that neither branches nor closes a loop; `links` are each stop's two sides."""
    for index in range(len(froms)):
        a, b = froms[index], tos[index]
        if network.symmetric:
            a_side, b_side = int(links[a, 0] != NONE), int(links[b, 0] != NONE)
        else:
            a_side, b_side = 1, 0
            if arc(network, b, a) < arc(network, a, b):
                a, b = b, a
        if links[a, a_side] == NONE and links[b, b_side] == NONE and far_end[a] != b:
            links[a, a_side], links[b, b_side] = b, a
            a, b = far_end[a], far_end[b]
            far_end[a], far_end[b] = b, a


@kernel
def _chain_fragments(
    network: Network, links: np.ndarray, far_end: np.ndarray, ends: np.ndarray, tour: np.ndarray
) -> None:
    """Walks a fragment, then the one with the nearest end, and so on."""
    count, waiting, stop = 0, len(ends), ends[0]
    while waiting:
        far_end[far_end[stop]] = NONE
        far_end[stop], before = NONE, NONE
        while stop != NONE:
            tour[count] = stop
            count += 1
            before, stop = stop, links[stop, 0] + links[stop, 1] - before
        least, still_waiting = math.inf, 0
        for index in range(waiting):
            end = ends[index]
            if far_end[end] != NONE:
                ends[still_waiting] = end
                still_waiting += 1
                if arc(network, before, end) < least:
                    stop, least = end, arc(network, before, end)
        waiting = still_waiting
