"""Measuring a route from scratch, under all rules."""

from typing import NamedTuple

import numpy as np

from mompso.compiled import has, inline, step
from mompso.problems.network import Network, arc, end_of, is_stray, own_arc, start_of
from mompso.problems.segments import joined, length_of, visit


class Figures(NamedTuple):
    """What the objectives and the rules ask of a route."""

    length: float
    load: float
    warp: float  # by how much it is late, in all
    strays: int  # stops that are pinned to other salesmen


@step
def route_figures(network: Network, salesman: int, route: np.ndarray) -> Figures:
    """The figures of a salesman's route through the stops `route`."""
    here, end, length = start_of(network, salesman), end_of(network, salesman), 0.0
    if not has(network.fleet):
        for index in range(len(route)):
            length += arc(network, here, route[index])
            here = route[index]
        return Figures(length + arc(network, here, end), 0.0, 0.0, 0)
    if not len(route):
        return Figures(0.0, 0.0, 0.0, 0)
    load, strays = 0.0, 0
    if has(network.windows):
        timing = visit(network.windows, here)
    for index in range(len(route) + 1):
        node = int(route[index]) if index < len(route) else end
        way = own_arc(network, salesman, here, node)
        length, load, here = length + way, load + network.orders[node].demand, node
        strays += is_stray(network, node, salesman)
        if has(network.windows):
            timing = joined(timing, way, visit(network.windows, node))
    if has(network.windows):
        return Figures(length_of(network, timing), load, timing.warp, strays)
    return Figures(length, load, 0.0, strays)


@inline
def route_length(network: Network, salesman: int, route: np.ndarray) -> float:
    """The length of a salesman's route through the stops `route`."""
    return route_figures(network, salesman, route).length
