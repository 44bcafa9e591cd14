"""The stops around which a burst makes its moves."""

import numpy as np

from mompso.compiled import inline, step
from mompso.compiled.chance import Stream, below, uniform
from mompso.problems.network import Network
from mompso.search.annealing.workspace import AnnealingWorkspace
from mompso.search.state.breaches import breaches_of, violation_of
from mompso.search.state.linked_routes import NONE, State

_SHARE_AT_DEPOTS = 0.1
_MOST_DRAWS = 30


@step
def list_region(
    network: Network, near: np.ndarray, workspace: AnnealingWorkspace, width: int, stream: Stream
) -> int:
    """Lists up to `width` stops, outwards from a random one, and returns how many."""
    region, listed = workspace.region, workspace.since_best.listed
    if width >= network.stops:
        for stop in range(network.stops):
            region[stop] = stop
        return network.stops
    # Some regions begin at a depot's door, where all routes meet.
    centre = workspace.state.nodes[network.stops + below(stream, network.salesmen)].next
    if centre >= network.stops or uniform(stream) >= _SHARE_AT_DEPOTS:
        centre = below(stream, network.stops)
    region[0], listed[centre] = centre, True
    done, count = 0, 1
    while done < count < width:
        for rank in range(near.shape[1]):
            neighbour = near[region[done], rank]
            if not listed[neighbour]:
                region[count], listed[neighbour] = neighbour, True
                count += 1
        done += 1
    for index in range(count):
        listed[region[index]] = False
    return count


@inline
def stray_stop(network: Network, nodes: np.ndarray, guide: np.ndarray, stream: Stream) -> int:
    """A random stop; most likely one at which the routes part from those of the solution `guide`."""
    stop = 0
    for _ in range(_MOST_DRAWS):
        stop = below(stream, network.stops)
        if guide[stop] != nodes[stop].next and guide[stop] != nodes[stop].previous:
            break
    return stop


@step
def troubled_stop(network: Network, state: State, limit: float, stream: Stream) -> int:
    """A random stop of a route that breaks a rule, or NONE."""
    index = below(stream, network.salesmen)
    for _ in range(network.salesmen):
        index = index + 1 if index + 1 < network.salesmen else 0
        route = state.routes[index]
        if route.count and violation_of(breaches_of(network, state.routes[index : index + 1], limit)):
            stop = route.next
            for _ in range(below(stream, route.count)):
                stop = state.nodes[stop].next
            return stop
    return NONE
