"""What a problem states, as one value: all that the rest of the package needs to know of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.problems.chromosome import checked_chromosomes
from mompso.problems.network import Network, build_network
from mompso.problems.objectives import TOLERANCE, coefficients
from mompso.problems.rules import Rules


@dataclass(frozen=True, eq=False)
class Formulation:
    """A problem's instance, rules and objectives, all checked.

    Attributes:
        arguments: Those of `MTSP` that state the same problem again.
    """

    instance: Instance
    rules: Rules
    objectives: tuple[str, ...]
    weights: tuple[float, ...] | None
    arguments: Mapping[str, Any]

    @cached_property
    def coefficients(self) -> np.ndarray:
        """For each value to minimise, a row of weights on the measures."""
        return coefficients(self.objectives, self.weights)

    @cached_property
    def network(self) -> Network:
        """The problem as kernels see it, with the stops numbered as in a chromosome."""
        return build_network(self.instance, self.rules, self.rules.stops)

    def overrun(self, longest: np.ndarray) -> np.ndarray:
        """The constraint's value: above 0 where `max_length` is broken."""
        return longest - self.rules.max_length * (1 + TOLERANCE)

    def checked(self, X: np.ndarray) -> np.ndarray:
        """The rows as kernels take them, if they are chromosomes within the stop limits."""
        rules = self.rules
        rows = checked_chromosomes(X, len(rules.stops), len(rules.depots))
        counts = rows[:, len(rules.stops) :]
        if counts.size and (counts.min() < rules.min_stops or counts.max() > rules.max_stops):
            raise InputError(
                f"Routes have {counts.min()} to {counts.max()} stops where {rules.min_stops} to "
                f"{rules.max_stops} are allowed; keep the stop limits, as mompso.operators do."
            )
        return rows

    def __getstate__(self) -> dict[str, Any]:
        # The network may hold a large matrix, and is quickly made again.
        return {name: value for name, value in vars(self).items() if name != "network"}
