"""Ruin and recreate: take out a few strings of stops near one another, and put each stop back greedily.

After Christiaens and Vanden Berghe's slack induction by string removals, but with several strings from one
route, and with insertion beside near stops only.
"""

from typing import NamedTuple

import numpy as np

from mompso.compiled import has, inline, step
from mompso.compiled.chance import Stream, below, shuffle, uniform
from mompso.problems.network import Network, arc
from mompso.search.annealing.insertion import (
    MOST_PLACES,
    PLACE,
    choose_place,
    estimate_rises,
    list_every_place,
    list_places,
)
from mompso.search.state.linked_routes import OUT, State, insert, remove_string
from mompso.search.state.memory import unshared
from mompso.search.state.scalarisation import Scalarisation, update_cost

_MOST_STRINGS = 5
_LONGEST_STRING = 15
# Full routes can only trade stops, so a fleet's strings mostly come from different routes.
_MOST_STRINGS_IN_A_FLEET, _APART_SHARE = 3, 0.8
_MOST_THRIFT = 0.5
_SORTED_SHARE, _BY_DEMAND_SHARE = 0.6, 0.6


class RuinWorkspace(NamedTuple):
    """The stops that are out, and the places in question for one of them."""

    removed: np.ndarray
    places: np.ndarray


def new_ruin_workspace() -> RuinWorkspace:
    return RuinWorkspace(
        unshared(np.zeros(_MOST_STRINGS * _LONGEST_STRING, np.uint32)), unshared(np.zeros(MOST_PLACES, PLACE))
    )


@step
def ruin_and_recreate(
    network: Network,
    near: np.ndarray,
    state: State,
    scalarisation: Scalarisation,
    seed: int,
    most: float,
    blink: float,
    wide: bool,
    workspace: RuinWorkspace,
    stream: Stream,
) -> bool:
    """Rebuilds the routes around the stop `seed`, overlooking each best place with chance `blink`.

    Only a fleet's move can be `wide`, and try every place, not just the near ones.
    Gives up, with stops still out of the solution, as soon as the cost has risen by more than `most`.
    """
    nodes = state.nodes
    count, gaps, rise = _ruin(network, near, state, scalarisation, seed, workspace, stream)
    shuffle(stream, workspace.removed[:count])
    if has(network.fleet) and uniform(stream) < _SORTED_SHARE:
        _put_hardest_first(network, workspace.removed[:count], uniform(stream) < _BY_DEMAND_SHARE)
    thrift = _MOST_THRIFT * uniform(stream) if has(network.windows) else 0.0
    for index in range(count):
        if rise > most:
            return False
        stop = workspace.removed[index]
        if has(network.fleet) and wide:
            listed = list_every_place(network, nodes, workspace.places, gaps, stream)
        else:
            listed = list_places(network, near, nodes, stop, workspace.places, gaps, stream)
        places = workspace.places[:listed]
        estimate_rises(network, state, scalarisation, stop, places, thrift)
        insert(network, state, stop, choose_place(network, nodes, scalarisation, stop, places, blink, stream))
        rise += update_cost(network, scalarisation, nodes[nodes[stop].route])
    return True


@inline
def _ruin(
    network: Network,
    near: np.ndarray,
    state: State,
    scalarisation: Scalarisation,
    seed: int,
    workspace: RuinWorkspace,
    stream: Stream,
) -> tuple[int, int, float]:
    """Lists the stops it removes, and the gaps it leaves as the first places.

    Returns both numbers, and the change in cost without the penalties that putting stops back may lift.
    """
    nodes = state.nodes
    wanted, longest = 1 + below(stream, _MOST_STRINGS), 1 + below(stream, _LONGEST_STRING)
    count, strings, rise, apart = 0, 0, 0.0, False
    if has(network.fleet):
        wanted, apart = 1 + below(stream, _MOST_STRINGS_IN_A_FLEET), uniform(stream) < _APART_SHARE
    for rank in range(-1, near.shape[1]):
        anchor = seed if rank < 0 else near[seed, rank]
        if nodes[anchor].route == OUT:
            continue
        if has(network.fleet) and apart and _is_among(nodes, nodes[anchor].route, workspace.places[:strings]):
            continue
        size = 1 + below(stream, longest)
        after = nodes[anchor].previous
        for _ in range(below(stream, size)):
            if after < network.stops:
                after = nodes[after].previous
        count += remove_string(network, state, after, size, workspace.removed[count:])
        rise += min(0.0, update_cost(network, scalarisation, nodes[nodes[after].route]))
        workspace.places[strings].node = after
        strings += 1
        if strings == wanted:
            break
    gaps = 0
    for string in range(strings):
        workspace.places[gaps].node = workspace.places[string].node
        gaps += nodes[workspace.places[gaps].node].route != OUT
    return count, gaps, rise


@inline
def _is_among(nodes: np.ndarray, route: int, gaps: np.ndarray) -> bool:
    found = False
    for index in range(len(gaps)):
        found |= nodes[gaps[index].node].route == route
    return found


@step
def _put_hardest_first(network: Network, stops: np.ndarray, by_demand: bool) -> None:
    """Sorts stops by falling demand, or else by falling distance from the first depot."""
    for done in range(1, len(stops)):
        slot = done
        while slot and _hardness(network, stops[slot - 1], by_demand) < _hardness(
            network, stops[slot], by_demand
        ):
            stops[slot - 1], stops[slot] = stops[slot], stops[slot - 1]
            slot -= 1


@inline
def _hardness(network: Network, stop: int, by_demand: bool) -> float:
    return network.orders[stop].demand if by_demand else arc(network, network.stops, stop)
