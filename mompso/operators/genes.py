"""Small compiled steps on one chromosome, which the operators share."""

from typing import NamedTuple

import numpy as np

from mompso.compiled import has, inline, kernel, step
from mompso.compiled.chance import Stream, below
from mompso.problems.network import Network, arc, end_of, start_of
from mompso.problems.routes import route_length


class Walk(NamedTuple):
    """All routes one after another, each between its start node and its end node."""

    nodes: np.ndarray
    owners: np.ndarray  # the salesman at each position of `nodes`
    starts: np.ndarray  # the position of each salesman's start node, and then the length of `nodes`
    lengths: np.ndarray


@kernel
def walk_of(network: Network, x: np.ndarray) -> Walk:
    """Lays a chromosome out, so that every stop has a node before it and a node after it."""
    size = network.stops + 2 * network.salesmen
    nodes, owners = np.empty(size, np.int64), np.empty(size, np.int64)
    walk = Walk(nodes, owners, np.empty(network.salesmen + 1, np.int64), np.empty(network.salesmen))
    lay_out(network, x, walk)
    return walk


@step
def lay_out(network: Network, x: np.ndarray, walk: Walk) -> None:
    """Fills `walk` from a chromosome."""
    start = 0
    for salesman in range(network.salesmen):
        end = start + x[network.stops + salesman] + 1
        walk.starts[salesman], walk.owners[start] = start, salesman
        walk.nodes[start] = start_of(network, salesman)
        length = 0.0
        for position in range(start + 1, end + 1):
            node = end_of(network, salesman) if position == end else x[position - 2 * salesman - 1]
            walk.nodes[position], walk.owners[position] = node, salesman
            length += arc(network, walk.nodes[position - 1], node)
        if has(network.fleet):
            length = route_length(network, salesman, x[start - 2 * salesman : end - 2 * salesman - 1])
        walk.lengths[salesman] = length
        start = end + 1
    walk.starts[network.salesmen] = start


@inline
def gene_at(walk: Walk, position: int) -> int:
    """The index in the chromosome of the stop at a position of the walk."""
    return position - 2 * walk.owners[position] - 1


@inline
def through(network: Network, walk: Walk, position: int, stop: int) -> float:
    """The length of the two arcs around a position, if `stop` stood there."""
    return arc(network, walk.nodes[position - 1], stop) + arc(network, stop, walk.nodes[position + 1])


@inline
def stop_limits(network: Network, salesman: int) -> tuple[int, int]:
    """The least and the most stops of a salesman."""
    if has(network.fleet):
        return network.fleet[salesman].min_stops, network.fleet[salesman].max_stops
    return network.min_stops, network.max_stops


@inline
def allows_count(network: Network, salesman: int, count: int) -> bool:
    """Whether a salesman may have so many stops."""
    least, most = stop_limits(network, salesman)
    return least <= count <= most


@inline
def can_pass_a_stop(network: Network, x: np.ndarray, giver: int, taker: int) -> bool:
    """Whether the stop limits let one salesman lose a stop, and another gain one."""
    can_give = x[network.stops + giver] > stop_limits(network, giver)[0]
    return can_give and x[network.stops + taker] < stop_limits(network, taker)[1]


@inline
def two_of(stream: Stream, limit: int) -> tuple[int, int]:
    """Two distinct integers in [0, limit), in random order; (0, 0) if there is only one."""
    first = below(stream, limit)
    return first, (first + 1 + below(stream, limit - 1)) % limit


@inline
def copy_into(source: np.ndarray, target: np.ndarray) -> None:
    """Does `target[:] = source`, which numba takes seconds to compile."""
    for index in range(len(source)):
        target[index] = source[index]


@step
def reverse(genes: np.ndarray) -> None:
    """Reverses the genes in place."""
    last = len(genes) - 1
    for index in range(len(genes) // 2):
        genes[index], genes[last - index] = genes[last - index], genes[index]


@inline
def slide(genes: np.ndarray, origin: int, target: int) -> None:
    """Moves one gene to another index; those in between close up."""
    moved, direction = genes[origin], 1 if target > origin else -1
    for index in range(origin, target, direction):
        genes[index] = genes[index + direction]
    genes[target] = moved
