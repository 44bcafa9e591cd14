"""What the search knows of a problem: the network, numbered for locality, and who is near whom."""

import math
from dataclasses import dataclass, field

import numpy as np
from scipy.spatial import KDTree

from mompso.instance.instance import Instance
from mompso.instance.metrics import RULES, norm_of
from mompso.problems.network import Network, build_network
from mompso.problems.rules import Rules
from mompso.search.state.neighbours import in_time, likeliest, nearest_in_matrix, nearest_points

# A fleet has to look past routes that are full, and windows choose from among more still.
_NEIGHBOURS, _NEIGHBOURS_IN_A_FLEET, _NEIGHBOURS_IN_TIME = 24, 64, 100
_MOST_WAYS = 1_000_000


@dataclass(frozen=True)
class ProblemData:
    """Read by all threads, which change nothing but `proven`.

    Attributes:
        near: For each stop, those that are most likely to be beside it on a route.
        nearest: Each stop's nearest stops, nearest first, by the cheaper of the two directions.
        gaps: The travel to each of those.
        genes: Each stop's number in a chromosome.
        ways: The distance from each salesman's depot to each stop, if there are several depots.
        spacing: The usual length of an arc, and never 0.
        load_scale: The factor on the network's demands and capacities, which makes a stop weigh about that.
        proven: Fingerprints of routes that polishing would leave alone. They save time, and change no result.
    """

    network: Network
    near: np.ndarray
    nearest: np.ndarray
    gaps: np.ndarray
    genes: np.ndarray
    ways: np.ndarray | None
    spacing: float
    load_scale: float
    proven: np.ndarray = field(default_factory=lambda: np.zeros(1 << 16, np.uint64))


def prepare(instance: Instance, rules: Rules) -> ProblemData:
    """Prepares a problem for the search."""
    kept = _NEIGHBOURS if rules.is_plain else _NEIGHBOURS_IN_A_FLEET
    count = min(_NEIGHBOURS_IN_TIME if rules.has_hours else kept, len(rules.stops) - 1)
    if instance.matrix is None:
        # In a KD-tree's order, stops that are close on the map are close in memory.
        genes = KDTree(instance._points[rules.stops], leafsize=4).indices
        nearest = nearest_points(instance._points[rules.stops[genes]], count, norm_of(RULES[instance.metric]))
    else:
        genes = np.arange(len(rules.stops))
        nearest = nearest_in_matrix(instance.matrix, rules.stops, count)
    places = rules.stops[genes]
    gaps = instance.distances(places[:, None], places[nearest])
    if not instance.symmetric:
        gaps = np.minimum(gaps, instance.distances(places[nearest], places[:, None]))
    nearest = np.array(nearest, dtype=np.uint32, order="C")
    network = build_network(instance, rules, places)
    if rules.has_hours:
        near = in_time(network, nearest, rules.pace * gaps, rules.service[places])[:, :kept].copy()
        nearest, gaps = nearest[:, :kept].copy(), gaps[:, :kept]
    else:
        near = likeliest(network, nearest)
    spacing, load_scale = _spacing(rules.pace * gaps), 1.0
    if rules.demand is not None and rules.demand.any():
        load_scale = 2.0 ** round(math.log2(spacing / rules.demand[places].mean()))  # which is exact
        network.orders["demand"] *= load_scale
        network.fleet["capacity"] *= load_scale
    has_ways = np.ptp(rules.depots) and len(rules.depots) * len(places) <= _MOST_WAYS
    ways = instance.distances(rules.depots[:, None], places) if has_ways else None
    return ProblemData(network, near, nearest, rules.pace * gaps, genes, ways, spacing, load_scale)


def _spacing(gaps: np.ndarray) -> float:
    for some in (gaps[:, :3], gaps):
        if some.any():
            return float(np.minimum(some, 20 * np.quantile(some[some > 0], 0.9)).mean())
    return 1.0
