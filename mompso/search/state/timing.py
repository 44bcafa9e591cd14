"""For each node, the timing of its route up to it and from it on, which prices a change in constant time.

Timings are not in the undo log. A route's record holds the version for which they were last computed, so
undoing a change makes them stale, and they are computed again when they are next needed.
"""

from typing import Any, NamedTuple

import numpy as np

from mompso.compiled import absent, inline, record, step
from mompso.problems.network import Network
from mompso.problems.segments import Segment, joined, length_of, visit

SEGMENT = record(**dict.fromkeys(Segment._fields, "f8"))


class Timings(NamedTuple):
    """All are absent without windows."""

    heads: np.ndarray
    tails: np.ndarray
    versions: np.ndarray  # by a route's start node; the last entry is the latest of all


def new_segments(network: Network) -> np.ndarray:
    return absent(SEGMENT) if network.windows is None else np.zeros(len(network.points), SEGMENT)


def new_timings(network: Network) -> Timings:
    versions = absent(np.int64) if network.windows is None else np.zeros(len(network.points), np.int64)
    return Timings(new_segments(network), new_segments(network), versions)


@inline
def segment_at(segments: np.ndarray, index: int) -> Segment:
    stored = segments[np.uint64(index)]
    return Segment(stored.driving, stored.duration, stored.warp, stored.earliest, stored.latest)


@inline
def put(stored: Any, segment: Segment) -> None:
    stored.driving, stored.duration, stored.warp, stored.earliest, stored.latest = segment


@inline
def retime(network: Network, nodes: np.ndarray, timings: Timings, route: int, first: int, last: int) -> None:
    """Gives a route its length and warp, after its nodes from `first` to `last` have changed."""
    end = route + network.salesmen
    if timings.versions[route] != nodes[route].version:
        first, last = route, end
    _time_nodes(network, nodes, timings, route, first, last)
    timings.versions[-1] += 1
    timings.versions[route] = nodes[route].version = timings.versions[-1]
    whole, is_busy = segment_at(timings.heads, end), nodes[route].count > 0
    nodes[route].length, nodes[route].warp = is_busy * length_of(network, whole), is_busy * whole.warp


@inline
def refresh(network: Network, nodes: np.ndarray, timings: Timings, route: int) -> None:
    """Makes a route's timings fit for use."""
    if timings.versions[route] != nodes[route].version:
        _time_nodes(network, nodes, timings, route, route, route + network.salesmen)
        timings.versions[route] = nodes[route].version


@step
def _time_nodes(
    network: Network, nodes: np.ndarray, timings: Timings, route: int, first: int, last: int
) -> None:
    windows, end = network.windows, route + network.salesmen
    put(timings.heads[route], visit(windows, route))
    put(timings.tails[end], visit(windows, end))
    node: Any = np.uint64(route if first == route else nodes[first].previous)
    timing = segment_at(timings.heads, node)
    while node != np.uint64(end):
        way, node = nodes[node].onward, np.uint64(nodes[node].next)
        timing = joined(timing, way, visit(windows, node))
        put(timings.heads[node], timing)
    node = np.uint64(end if last == end else nodes[last].next)
    timing = segment_at(timings.tails, node)
    while node != np.uint64(route):
        node = np.uint64(nodes[node].previous)
        timing = joined(visit(windows, node), nodes[node].onward, timing)
        put(timings.tails[node], timing)
