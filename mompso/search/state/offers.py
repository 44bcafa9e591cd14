"""Solutions on their way to the archive."""

from typing import NamedTuple, Self

import numpy as np

from mompso.problems.network import Network, is_present


class Offers(NamedTuple):
    """Each array has a row for each solution. Without a fleet, `loads` has no columns."""

    solutions: np.ndarray
    lengths: np.ndarray
    loads: np.ndarray
    violations: np.ndarray

    @classmethod
    def unmeasured(cls, network: Network, solutions: np.ndarray) -> Self:
        count, salesmen = len(solutions), network.salesmen
        loads = np.empty((count, salesmen * is_present(network.fleet)))
        return cls(solutions, np.empty((count, salesmen)), loads, np.empty(count))

    def feasible(self) -> Self:
        return type(self)(*(array[self.violations == 0] for array in self))
