"""A first solution for a fleet: each salesman gets a piece of a tour, as large as he can handle.

It keeps the stop limits, and the pins where those allow. Annealing mends the loads and the hours.
"""

import math

import numpy as np

from mompso.problems.network import Network, is_present
from mompso.search.construction.split import in_turn_along
from mompso.search.state.successors import from_routes


def share_out(network: Network, tour: np.ndarray, evenly: bool, random: np.random.Generator) -> np.ndarray:
    """Cuts a closed tour into routes: for all salesmen if `evenly`, else for about as many as it takes."""
    tour, turns = in_turn_along(network, tour, random, anywhere=True)
    demand = network.orders["demand"][tour]
    weights = np.cumsum(demand + (demand.mean() or 1) / 100)
    shares = _shares(network, demand.sum(), evenly, random)[turns]
    pieces = np.searchsorted(np.cumsum(shares) / shares.sum(), (weights - demand / 2) / weights[-1])
    owners, pins = turns[np.minimum(pieces, len(turns) - 1)], network.orders["pin"][tour]
    if pins.any():
        owners = _with_pins(network.allowed[pins], owners, random)
    _keep_stop_limits(network, owners, network.allowed[pins])
    sizes = np.bincount(owners, minlength=network.salesmen)
    stops = tour[np.argsort(owners, kind="stable")]
    if is_present(network.windows):
        stops = _by_time(network.windows, stops, sizes)
    return from_routes(stops, sizes)


def _shares(network: Network, demand: float, evenly: bool, random: np.random.Generator) -> np.ndarray:
    fleet = network.fleet
    room = np.minimum(fleet["capacity"] / demand if demand else math.inf, fleet["max_stops"] / network.stops)
    has_hours = is_present(network.windows)
    if not (evenly or has_hours or network.max_length < math.inf):
        ranking = np.argsort(random.random(len(fleet)) - (fleet["min_stops"] > 0), kind="stable")
        is_spare = np.cumsum(room[ranking]) - room[ranking] > 1 + 0.5 * random.random() / len(fleet)
        room[ranking[is_spare]] = 0
    # Where there is room to spare, the faster get more.
    return np.minimum(room, 2 / np.count_nonzero(room) / fleet["slowness"])


def _with_pins(allowed: np.ndarray, owners: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Hands the pieces to those who may serve most of them, and the other pinned stops to whoever may."""
    from scipy.optimize import linear_sum_assignment  # slow to import

    fits = np.eye(allowed.shape[1]) / 2
    np.add.at(fits, owners, allowed)
    owners = linear_sum_assignment(fits, maximize=True)[1][owners]
    strays = np.flatnonzero(~allowed[np.arange(len(owners)), owners])
    owners[strays] = (allowed[strays] * (1 + random.random(allowed[strays].shape))).argmax(axis=1)
    return np.asarray(owners)


def _keep_stop_limits(network: Network, owners: np.ndarray, allowed: np.ndarray) -> None:
    least, most = network.fleet["min_stops"], network.fleet["max_stops"]
    while True:
        sizes = np.bincount(owners, minlength=network.salesmen)
        too_many, too_few = sizes > most, sizes < least
        if not (too_many.any() or too_few.any()):
            return
        givers = too_many if too_many.any() else sizes > least
        taker = np.argmax(least - sizes if too_few.any() else most - sizes)
        on_offer = np.flatnonzero(givers[owners])
        # Of those that he may serve, the taker gets the stop that is nearest to his own along the tour.
        apart = np.abs(on_offer - np.argmax(owners == taker)) + len(owners) * ~allowed[on_offer, taker]
        owners[on_offer[apart.argmin()]] = taker


def _by_time(windows: np.ndarray, stops: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """Spreads each route's stops over the day, and brings those forward or back that are closed then."""
    times, routes = windows[np.isfinite(windows)], np.repeat(np.arange(len(sizes)), sizes)
    progress = (np.arange(len(stops)) - (np.cumsum(sizes) - sizes)[routes]) / sizes[routes]
    visits = np.clip(times.min() + progress * np.ptp(times), *windows[stops].T)
    return stops[np.lexsort((visits, routes))]
