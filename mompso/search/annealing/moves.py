"""One random move of the annealing: an exchange where one looks promising, else a ruin-and-recreate."""

import numpy as np

from mompso.compiled import has, inline, step
from mompso.compiled.chance import Stream, below, uniform
from mompso.problems.network import Network
from mompso.search.annealing.cross_exchange import best_tails
from mompso.search.annealing.insertion import MOST_PLACES
from mompso.search.annealing.penalties import is_stuck
from mompso.search.annealing.regions import troubled_stop
from mompso.search.annealing.ruin_recreate import ruin_and_recreate
from mompso.search.annealing.two_opt import exchange, exchange_cost
from mompso.search.annealing.workspace import AnnealingWorkspace
from mompso.search.state.breaches import salesman_of
from mompso.search.state.linked_routes import NONE
from mompso.search.state.scalarisation import Scalarisation, delta_cost

_EXCHANGE_SHARE = 0.2
_HANDOVER_SHARE = 0.02
# While a rule stays broken, this share of the moves is made where it is. Some of those try every place.
_MENDING_SHARE, _PLACES_PER_MENDING = 0.5, 100
_EXCHANGES_TRIED = 4
_NEIGHBOURS_TRIED = 10
# An exchange walks its routes, so on routes with more stops than this it is made that much less often.
_USUAL_WALK = 300


@inline
def make_move(
    network: Network,
    near: np.ndarray,
    workspace: AnnealingWorkspace,
    scalarisation: Scalarisation,
    seed: int,
    most: float,
    slack: float,
    blink: float,
    stream: Stream,
) -> bool:
    """Makes a move around the stop `seed`. False: it would add more than `most`, and must be undone."""
    wide = False
    if has(network.fleet) and is_stuck(scalarisation) and uniform(stream) < _MENDING_SHARE:
        troubled = troubled_stop(network, workspace.state, scalarisation.limit, stream)
        if troubled != NONE:
            seed, wide = troubled, below(stream, min(network.stops, MOST_PLACES)) < _PLACES_PER_MENDING
    if (
        has(network.fleet)
        and uniform(stream) < _HANDOVER_SHARE
        and _try_handover(network, workspace, seed, stream)
    ):
        return True
    if uniform(stream) < _EXCHANGE_SHARE and _try_exchange(
        network, near, workspace, scalarisation, seed, most + slack, stream
    ):
        return True
    return ruin_and_recreate(
        network, near, workspace.state, scalarisation, seed, most, blink, wide, workspace.ruin, stream
    )


@step
def _try_handover(network: Network, workspace: AnnealingWorkspace, seed: int, stream: Stream) -> bool:
    """Has a random salesman trade routes with that of `seed`, or take its tail if he is idle."""
    nodes = workspace.state.nodes
    one, other = int(nodes[seed].route), network.stops + below(stream, network.salesmen)
    is_alike = salesman_of(network, one).kind == salesman_of(network, other).kind
    splits = nodes[other].count == 0 and (is_alike or uniform(stream) < 0.5)
    if (is_alike and not splits) or below(stream, nodes[one].count + nodes[other].count) >= _USUAL_WALK:
        return False
    exchange(network, workspace.state, seed if splits else one, other, False, workspace.polishing.path)
    return True


@step
def _try_exchange(
    network: Network,
    near: np.ndarray,
    workspace: AnnealingWorkspace,
    scalarisation: Scalarisation,
    seed: int,
    most: float,
    stream: Stream,
) -> bool:
    """Joins `seed` to a neighbour by an exchange, and tells whether it did."""
    nodes = workspace.state.nodes
    for _ in range(min(_EXCHANGES_TRIED, near.shape[1])):
        neighbour = near[seed, below(stream, min(_NEIGHBOURS_TRIED, near.shape[1]))]
        a = seed if uniform(stream) < 0.5 else nodes[seed].previous
        b = neighbour if uniform(stream) < 0.5 else nodes[neighbour].previous
        reverse = (a == seed) == (b == neighbour)
        one, other = nodes[a].route, nodes[b].route
        if a == b or nodes[a].next == b or nodes[b].next == a or (one == other and not reverse):
            continue
        if has(network.windows) and reverse and one != other:
            continue  # a tail driven backwards is nearly always late
        walk = nodes[one].count + nodes[other].count
        if exchange_cost(network, nodes, a, b, reverse) < most and below(stream, walk) < _USUAL_WALK:
            before = nodes[one].length + nodes[other].length
            exchange(network, workspace.state, a, b, reverse, workspace.polishing.path)
            if one != other and delta_cost(network, workspace.state, scalarisation)[0] > most:
                undoing = before - nodes[one].length - nodes[other].length
                forwards = not reverse and (has(network.windows) or not network.symmetric)
                a, b, reverse = best_tails(
                    network,
                    near,
                    workspace.state,
                    scalarisation,
                    one,
                    other,
                    undoing,
                    forwards,
                    workspace.prefixes,
                )
                if a != NONE:
                    exchange(network, workspace.state, a, b, reverse, workspace.polishing.path)
            return True
    return False
