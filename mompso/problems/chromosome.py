"""The two-part chromosome: a permutation of the stops 0 to n - 1, then each salesman's stop count."""

from collections.abc import Iterable, Sequence

import numpy as np

from mompso.compiled import kernel
from mompso.errors import InputError
from mompso.problems.network import Network
from mompso.problems.routes import route_figures, route_length

GENE = np.int32
LENGTH, LOAD, WARP, STRAYS = range(4)  # the layers of `all_figures`


def join(routes: Iterable[Sequence[int] | np.ndarray]) -> np.ndarray:
    """The chromosome of these routes of stop numbers."""
    parts = [np.asarray(route, dtype=GENE) for route in routes]
    return np.concatenate([*parts, np.array([len(part) for part in parts], dtype=GENE)])


def split(chromosome: np.ndarray, salesmen: int) -> list[np.ndarray]:
    """The routes of stop numbers in a chromosome."""
    return np.split(chromosome[:-salesmen], np.cumsum(chromosome[-salesmen:-1]))


def checked_chromosomes(given: np.ndarray, stops: int, salesmen: int) -> np.ndarray:
    """Returns the rows as kernels take them. Kernels check no bounds, so nothing else may reach one."""
    rows = np.asarray(given)
    if rows.ndim == 2 and rows.shape[1] == stops + salesmen and rows.dtype.kind in "iuf":
        with np.errstate(invalid="ignore"):
            genes = np.require(rows, GENE, ["C", "W"])
        if (genes is rows or np.array_equal(genes, rows)) and _well_formed(genes, stops):
            return genes
    raise InputError(
        f"A chromosome must be a permutation of the stops 0 to {stops - 1} followed by {salesmen} stop "
        "counts, which pymoo's own operators do not keep; use those of mompso.operators, as in "
        "NSGA2(sampling=SweepSampling(), crossover=EdgeRecombination(), mutation=ReverseMutation())."
    )


@kernel
def _well_formed(rows: np.ndarray, stops: int) -> bool:
    seen_in = np.empty(stops, np.int64)
    for stop in range(stops):
        seen_in[stop] = -1
    for row in range(len(rows)):
        counted = 0
        for index in range(rows.shape[1]):
            gene = rows[row, index]
            if gene < 0 or (index < stops and (gene >= stops or seen_in[gene] == row)):
                return False
            if index < stops:
                seen_in[gene] = row
            else:
                counted += gene
        if counted != stops:
            return False
    return True


@kernel
def route_lengths(network: Network, rows: np.ndarray) -> np.ndarray:
    """Each salesman's route length in each chromosome."""
    lengths = np.empty((len(rows), network.salesmen))
    for row in range(len(rows)):
        first = 0
        for salesman in range(network.salesmen):
            last = first + rows[row, network.stops + salesman]
            lengths[row, salesman] = route_length(network, salesman, rows[row, first:last])
            first = last
    return lengths


@kernel
def all_figures(network: Network, rows: np.ndarray) -> np.ndarray:
    """A layer for each of a route's figures, with a row for each chromosome and a column for each route."""
    figures = np.empty((4, len(rows), network.salesmen))
    for row in range(len(rows)):
        first = 0
        for salesman in range(network.salesmen):
            last = first + rows[row, network.stops + salesman]
            route = route_figures(network, salesman, rows[row, first:last])
            figures[LENGTH, row, salesman], figures[LOAD, row, salesman] = route.length, route.load
            figures[WARP, row, salesman], figures[STRAYS, row, salesman] = route.warp, route.strays
            first = last
    return figures
