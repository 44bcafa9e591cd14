"""A problem as kernels see it: numbered nodes, and the cost of the arc between any two.

Nodes are the stops, then a start for each salesman, then an end for each. That one shape covers every
variant: an open route's end is free to reach, several depots are different starts, and speed and service
are part of an arc. An arc carries half of the service at either end, which keeps equal ways equal.

A problem that is not plain also has a fleet and orders, and perhaps windows. Which of them it has is part of
the network's type, so a kernel compiles no code for the others.
"""

from typing import NamedTuple

import numpy as np

from mompso.compiled import absent, has, inline, kernel, record, step
from mompso.compiled.decorators import keep_out_of_line
from mompso.instance.instance import Instance
from mompso.instance.metrics import RULES, distance
from mompso.problems.fleet import OPEN
from mompso.problems.objectives import TOLERANCE
from mompso.problems.rules import Rules

# Above this many nodes a look-up misses the processor's cache, and is no quicker than computing.
DENSE_NODES = 2500

_HALF_SERVICE, _PLACE = 3, 4

# `slowness` is a salesman's pace over the network's, and `slack` the time warp that rounding can explain.
_SALESMAN = record(
    slowness="f8", capacity="f8", max_length="f8", slack="f8", min_stops="i8", max_stops="i8", kind="i8"
)
# `pin` is the node's row in `allowed`, and 0 if anyone may serve it.
_ORDER = record(demand="f8", pin="i8")


class Network(NamedTuple):
    """Salesman `k` starts at node `stops + k` and ends at node `stops + salesmen + k`."""

    matrix: np.ndarray  # every arc's cost, or empty if arcs are computed from `points`
    points: np.ndarray  # for each node: x, y, z, half its service time, its place
    rule: int
    pace: float
    stops: int
    salesmen: int
    symmetric: bool
    min_stops: int  # these three are the loosest of the salesmen's limits
    max_stops: int
    max_length: float
    fleet: np.ndarray  # optional: a record for each salesman
    orders: np.ndarray  # with a fleet: a record for each node
    allowed: np.ndarray  # with a fleet: for each pin, whether each salesman may serve it
    windows: np.ndarray  # optional: for each node, when the middle of its service may be
    counts_waiting: bool


def build_network(instance: Instance, rules: Rules, stops: np.ndarray) -> Network:
    """Builds the network whose first nodes are the places `stops`, in that order."""
    ends = rules.fleet.ends
    places = np.concatenate([stops, rules.depots, np.where(ends == OPEN, rules.depots, ends)])
    points = np.zeros((len(places), 5))
    points[:, _HALF_SERVICE] = rules.service[places] / 2
    points[:, _PLACE] = np.concatenate([stops, rules.depots, ends])
    network = Network(
        matrix=np.empty((0, 0)),
        points=points,
        rule=RULES.get(instance.metric, -1),
        pace=rules.pace,
        stops=len(stops),
        salesmen=len(rules.depots),
        symmetric=instance.symmetric,
        min_stops=rules.min_stops,
        max_stops=rules.max_stops,
        max_length=rules.max_length,
        fleet=absent(_SALESMAN),
        orders=absent(_ORDER),
        allowed=absent(bool, 2),
        windows=_windows(rules, places) if rules.has_hours else absent(float, 2),
        counts_waiting=rules.counts_waiting,
    )
    if not rules.is_plain:
        network = _with_fleet(network, rules, places)
    if instance.matrix is not None:
        return network._replace(matrix=_given_arcs(instance.matrix[np.ix_(places, places)], network))
    points[:, :3] = instance._points[places]
    return network._replace(matrix=_computed_arcs(network)) if len(places) <= DENSE_NODES else network


def _windows(rules: Rules, places: np.ndarray) -> np.ndarray:
    """A start and an end have the part of their place's window that lies within the shift."""
    always, salesmen = [-np.inf, np.inf], len(rules.depots)
    windows = np.tile(always, (len(places), 1)) if rules.windows is None else rules.windows[places]
    starts, ends = windows[-2 * salesmen : -salesmen], windows[-salesmen:]
    ends[rules.fleet.ends == OPEN] = always
    for bounded in (starts, ends):
        bounded[:, 0] = np.maximum(bounded[:, 0], rules.fleet.shifts[:, 0])
        bounded[:, 1] = np.minimum(bounded[:, 1], rules.fleet.shifts[:, 1])
    return windows + rules.service[places, None] / 2


def _with_fleet(network: Network, rules: Rules, places: np.ndarray) -> Network:
    fleet, orders, given = np.zeros(network.salesmen, _SALESMAN), np.zeros(len(places), _ORDER), rules.fleet
    fleet["slowness"], fleet["kind"] = given.paces / rules.pace, rules.kinds
    fleet["capacity"], fleet["max_length"] = given.capacities, given.max_lengths
    fleet["min_stops"], fleet["max_stops"] = given.min_stops, given.max_stops
    if rules.has_hours:
        fleet["slack"] = TOLERANCE * np.abs(network.windows[np.isfinite(network.windows)]).max(initial=0)
    if rules.demand is not None:
        orders["demand"] = rules.demand[places]
    everyone = tuple(range(network.salesmen))
    pins = {group: pin for pin, group in enumerate(dict.fromkeys([everyone, *rules.pinned.values()]))}
    if rules.pinned:
        orders["pin"] = [pins[rules.pinned.get(place, everyone)] for place in places.tolist()]
    allowed = np.array([np.isin(everyone, group) for group in pins])
    return network._replace(fleet=fleet, orders=orders, allowed=allowed)


def is_present(array: np.ndarray | None) -> bool:
    """Outside compiled code, whether an optional array of a network is there."""
    return array is not None and len(array) > 0


def places_of(network: Network) -> np.ndarray:
    """Each node's place in the instance; -1 for the end of an open route."""
    return network.points[:, _PLACE].astype(np.int64)


def _given_arcs(distances: np.ndarray, network: Network) -> np.ndarray:
    nowhere = places_of(network) == OPEN
    distances[nowhere] = distances[:, nowhere] = 0
    distances *= network.pace
    half_service = network.points[:, _HALF_SERVICE]
    if half_service.any():
        for node, row in enumerate(distances):
            row += half_service[node] + half_service
    return distances


@kernel
def _computed_arcs(network: Network) -> np.ndarray:
    nodes = len(network.points)
    matrix = np.empty((nodes, nodes))
    for a in range(nodes):
        for b in range(nodes):
            matrix[a, b] = _called_arc(network.points, network.rule, network.pace, a, b)
    return matrix


@inline
def computed_arc(points: np.ndarray, rule: int, pace: float, a: int, b: int) -> float:
    """An arc of a network without a matrix. Only the innermost loop has room for a copy of this."""
    service = points[a, _HALF_SERVICE] + points[b, _HALF_SERVICE]
    here, there = points[a, _PLACE], points[b, _PLACE]
    if here == there or min(here, there) == OPEN:
        return service
    return pace * distance(rule, points, a, b) + service


@step
def _called_arc(points: np.ndarray, rule: int, pace: float, a: int, b: int) -> float:
    keep_out_of_line()
    return computed_arc(points, rule, pace, a, b)


@inline
def arc(network: Network, a: int, b: int) -> float:
    """The length that going from node `a` straight to node `b` adds to a route."""
    # Unsigned indices spare the test for counting from the end.
    if len(network.matrix):
        return network.matrix[np.uint64(a), np.uint64(b)]
    return _called_arc(network.points, network.rule, network.pace, a, b)


@inline
def travel(network: Network, a: int, b: int) -> float:
    """An arc without its service, which is the same in whatever order a route's stops come."""
    return arc(network, a, b) - _half_services(network, a, b)


@inline
def _half_services(network: Network, a: int, b: int) -> float:
    return network.points[np.uint64(a), _HALF_SERVICE] + network.points[np.uint64(b), _HALF_SERVICE]


@inline
def own_arc(network: Network, salesman: int, a: int, b: int) -> float:
    """An arc as one salesman drives it. Without a stop he stays at home, whatever his end."""
    if has(network.fleet):
        return paced(network, salesman, a, b, arc(network, a, b)) if min(a, b) < network.stops else 0.0
    return arc(network, a, b)


@inline
def paced(network: Network, salesman: int, a: int, b: int, way: float) -> float:
    """The arc `way`, from `a` to `b`, at the pace of one salesman of a fleet."""
    slowness = network.fleet[np.uint64(salesman)].slowness
    if slowness == 1:
        return way
    return way + (slowness - 1) * (way - _half_services(network, a, b))


@inline
def is_stray(network: Network, node: int, salesman: int) -> bool:
    """Whether a node is pinned to others of a fleet."""
    pin = network.orders[np.uint64(node)].pin
    return pin > 0 and not network.allowed[pin, salesman]


@inline
def start_of(network: Network, salesman: int) -> int:
    """The node at which a salesman starts."""
    return network.stops + salesman


@inline
def end_of(network: Network, salesman: int) -> int:
    """The node at which a salesman ends."""
    return network.stops + network.salesmen + salesman
