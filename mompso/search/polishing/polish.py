"""Polishing the routes of a solution, and measuring them afresh."""

import numpy as np

from mompso.compiled import has, kernel, step
from mompso.problems.network import Network
from mompso.search.polishing.held_karp import MOST_STOPS
from mompso.search.polishing.local_search import polish_path
from mompso.search.polishing.timed_order import polish_timed_path
from mompso.search.polishing.workspace import PolishingWorkspace
from mompso.search.state.breaches import breaches_of, violation_of
from mompso.search.state.linked_routes import State, load, read_route, store, write_route
from mompso.search.state.offers import Offers
from mompso.search.state.undo_log import forget

MEASURE_ONLY, QUICK, THOROUGH = range(3)


@kernel
def polish(
    network: Network,
    state: State,
    workspace: PolishingWorkspace,
    offers: Offers,
    effort: int,
) -> None:
    """Polishes every route of each solution in place, and writes their exact figures."""
    solutions = offers.solutions
    for row in range(len(solutions)):
        load(network, state, solutions[row])
        for salesman in range(network.salesmen):
            if effort != MEASURE_ONLY:
                _polish_route(network, state, workspace, network.stops + salesman, effort == THOROUGH)
            offers.lengths[row, salesman] = state.routes[salesman].length
            if has(network.fleet):
                offers.loads[row, salesman] = state.routes[salesman].load
        offers.violations[row] = violation_of(breaches_of(network, state.routes, network.max_length))
        forget(state.move)
        store(state.nodes, solutions[row])


@step
def polish_changed(network: Network, state: State, workspace: PolishingWorkspace) -> None:
    """Polishes the routes that the move in hand has changed."""
    for entry in range(state.move.changed[-1]):
        node = state.move.changed[entry]
        if network.stops <= node < network.stops + network.salesmen:
            _polish_route(network, state, workspace, node, True)


@step
def _polish_route(
    network: Network,
    state: State,
    workspace: PolishingWorkspace,
    route: int,
    thorough: bool,
) -> None:
    path = workspace.path[: read_route(network, state.nodes, route, workspace.path)]
    mark = _fingerprint(path)
    if workspace.proven[mark % np.uint64(len(workspace.proven))] != mark:
        if has(network.windows):
            polish_timed_path(network, workspace, len(path), thorough)
        else:
            polish_path(network, workspace, len(path), state.nodes[route].length, thorough)
        # Only what polishing would leave alone is remembered, so that skipping it can change no result.
        # A short route may be given another order of the same length.
        polished = _fingerprint(path)
        if thorough and (polished == mark or len(path) - 2 > MOST_STOPS):
            workspace.proven[polished % np.uint64(len(workspace.proven))] = polished
    write_route(network, state, path)


@step
def _fingerprint(path: np.ndarray) -> np.uint64:
    mark = np.uint64(0)
    for index in range(len(path)):
        mark = (mark ^ (mark >> np.uint64(29)) ^ np.uint64(path[index])) * np.uint64(0x9E3779B97F4A7C15)
    return mark
