"""The repair for operators that do not keep the stop limits by construction."""

from typing import Any

import numpy as np
from pymoo.core.repair import Repair

from mompso.compiled import kernel
from mompso.operators.base import check_problem
from mompso.operators.genes import stop_limits
from mompso.problems.chromosome import checked_chromosomes
from mompso.problems.mtsp import MTSP
from mompso.problems.network import Network


class StopLimitRepair(Repair):
    """Shifts the cuts between routes, no further than needed, until all keep the stop limits.

    No operator of mompso needs it. Pass it as `repair=` to an operator of your own.
    """

    def _do(self, problem: MTSP, X: np.ndarray, **_: Any) -> np.ndarray:
        check_problem(problem)
        rows = checked_chromosomes(X, problem.n_stops, problem.salesmen).copy()
        for x in rows:
            keep_stop_limits(problem.formulation.network, x)
        return rows


def within_stop_limits(network: Network, x: np.ndarray) -> np.ndarray:
    """A copy that keeps each salesman's own limits."""
    kept = x.copy()
    keep_stop_limits(network, kept)
    return kept


@kernel
def keep_stop_limits(network: Network, x: np.ndarray) -> None:
    """Moves each cut in turn to the nearest index that leaves the later routes a way to keep the limits."""
    wanted, cut, later_least, later_most = 0, 0, 0, 0
    for salesman in range(network.salesmen):
        least, most = stop_limits(network, salesman)
        later_least, later_most = later_least + least, later_most + most
    for salesman in range(network.salesmen):
        least, most = stop_limits(network, salesman)
        later_least, later_most = later_least - least, later_most - most
        wanted += x[network.stops + salesman]
        earliest = max(cut + least, network.stops - later_most)
        latest = min(cut + most, network.stops - later_least)
        count = min(max(wanted, earliest), latest) - cut
        x[network.stops + salesman] = count
        cut += count
