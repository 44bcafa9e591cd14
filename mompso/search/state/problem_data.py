"""What the search knows of a problem: the network, numbered for locality, and who is near whom."""

from dataclasses import dataclass, field

import numpy as np
from scipy.spatial import KDTree

from mompso.instance.instance import Instance
from mompso.instance.metrics import RULES, norm_of
from mompso.problems.network import Network, build_network
from mompso.problems.rules import Rules
from mompso.search.state.neighbours import likeliest, nearest_in_matrix, nearest_points

NEIGHBOURS = 24


@dataclass(frozen=True)
class ProblemData:
    """Read by all threads, which change nothing but `proven`.

    Attributes:
        near: For each stop, those that are most likely to be beside it on a route.
        nearest: Each stop's nearest stops, nearest first, by the cheaper of the two directions.
        gaps: The travel to each of those.
        genes: Each stop's number in a chromosome.
        proven: Fingerprints of routes that polishing would leave alone. They save time, and change no result.
    """

    network: Network
    near: np.ndarray
    nearest: np.ndarray
    gaps: np.ndarray
    genes: np.ndarray
    proven: np.ndarray = field(default_factory=lambda: np.zeros(1 << 16, np.uint64))


def prepare(instance: Instance, rules: Rules) -> ProblemData:
    """Prepares a problem for the search."""
    count = min(NEIGHBOURS, len(rules.stops) - 1)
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
    return ProblemData(network, likeliest(network, nearest), nearest, rules.pace * gaps, genes)
