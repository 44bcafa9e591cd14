"""Between the engine's successor arrays and the two-part chromosome."""

import numpy as np

from mompso.compiled import kernel
from mompso.problems.chromosome import GENE
from mompso.search.state.linked_routes import NONE, SUCCESSOR


def from_routes(stops: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """The successors of the solution that visits `stops` in order, `sizes` of them on each route."""
    starts = len(stops) + np.arange(len(sizes))
    lasts = np.cumsum(sizes)
    cuts = np.column_stack([lasts - sizes, lasts]).ravel()
    walk = np.insert(stops, cuts, np.column_stack([starts, starts + len(sizes)]).ravel())
    successors = np.empty(len(walk), SUCCESSOR)
    successors[walk[:-1]] = walk[1:]
    successors[starts + len(sizes)] = NONE
    return successors


def to_routes(successors: np.ndarray, stops: int) -> tuple[np.ndarray, np.ndarray]:
    """A solution's stops in order, and each route's number of them."""
    order, sizes = np.zeros(stops, np.int64), np.zeros((len(successors) - stops) // 2, np.int64)
    _follow(successors, order, sizes)
    return order, sizes


def from_chromosome(chromosome: np.ndarray, genes: np.ndarray) -> np.ndarray:
    """The successors of a chromosome, where `genes` is each stop's number in it."""
    return from_routes(np.argsort(genes)[chromosome[: len(genes)]], chromosome[len(genes) :])


def to_chromosome(successors: np.ndarray, genes: np.ndarray) -> np.ndarray:
    """The chromosome of a solution, where `genes` is each stop's number in it."""
    order, sizes = to_routes(successors, len(genes))
    return np.concatenate([genes[order], sizes]).astype(GENE)


@kernel
def _follow(successors: np.ndarray, order: np.ndarray, sizes: np.ndarray) -> None:
    count = 0
    for salesman in range(len(sizes)):
        node = successors[len(order) + salesman]
        while node < len(order):
            order[count] = node
            count += 1
            sizes[salesman] += 1
            node = successors[node]
