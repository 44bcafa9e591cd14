"""The timing of a piece of a route, in a form that joins in constant time (Vidal et al. 2013).

A salesman who would be late is set back to the closing time, and the time so gained is the time warp. A route
keeps its windows if it has none.
"""

from typing import NamedTuple

import numpy as np

from mompso.compiled import inline
from mompso.problems.network import Network


class Segment(NamedTuple):
    """A start between `earliest` and `latest` gives the least `duration` and the least `warp`."""

    driving: float  # with service, and without waiting
    duration: float
    warp: float
    earliest: float
    latest: float


@inline
def visit(windows: np.ndarray, node: int) -> Segment:
    """The segment of one node. Its service is part of the arcs."""
    return Segment(0.0, 0.0, 0.0, windows[np.uint64(node), 0], windows[np.uint64(node), 1])


@inline
def joined(first: Segment, way: float, second: Segment) -> Segment:
    """One segment after another, with an arc that takes `way` between them."""
    passed = first.duration - first.warp + way
    waiting = max(0.0, second.earliest - passed - first.latest)
    warp = max(0.0, first.earliest + passed - second.latest)
    return Segment(
        first.driving + way + second.driving,
        first.duration + way + waiting + second.duration,
        first.warp + warp + second.warp,
        max(second.earliest - passed, first.earliest) - waiting,
        min(second.latest - passed, first.latest) + warp,
    )


@inline
def length_of(network: Network, segment: Segment) -> float:
    """What a segment counts for in a route's length."""
    return segment.duration if network.counts_waiting else segment.driving
