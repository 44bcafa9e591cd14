"""What a problem states, as one value: all that the rest of the package needs to know of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.problems.chromosome import LOAD, STRAYS, WARP, all_figures, checked_chromosomes, route_lengths
from mompso.problems.functions import Function, Plan, constraint_value, objective_value, values_of
from mompso.problems.network import Network, build_network
from mompso.problems.objectives import ALL_MEASURES, MEASURES, TOLERANCE, coefficients, measures
from mompso.problems.rules import Rules


@dataclass(frozen=True, eq=False)
class Formulation:
    """A problem's instance, rules and objectives, all checked.

    Attributes:
        arguments: Those of `MTSP` that state the same problem again.
        functions: The user's own objectives, by their names in `objectives`.
        constraints: The user's own constraints, by name.
    """

    instance: Instance
    rules: Rules
    objectives: tuple[str, ...]
    weights: tuple[float, ...] | None
    arguments: Mapping[str, Any]
    functions: Mapping[str, Function] = field(default_factory=dict)
    constraints: Mapping[str, Function] = field(default_factory=dict)

    @property
    def measures(self) -> tuple[str, ...]:
        """The names of what every solution is measured by; `heaviest` is among them where loads count."""
        return MEASURES if self.rules.demand is None else ALL_MEASURES

    @property
    def lasting_arguments(self) -> Mapping[str, Any]:
        """The arguments under which loads go on counting, should `heaviest` cease to be an objective."""
        if self.rules.demand is None or np.isfinite(self.rules.fleet.capacities).any():
            return self.arguments
        return {**self.arguments, "capacity": np.inf}

    @cached_property
    def limits(self) -> tuple[str, ...]:
        """The rules that are columns of pymoo's G, in their order. The own constraints follow them."""
        rules, fleet = self.rules, self.rules.fleet
        in_force = {
            "max_length": np.isfinite(fleet.max_lengths).any(),
            "capacity": np.isfinite(fleet.capacities).any(),
            "windows": rules.has_hours,
            "pinned": rules.pinned,
            "stops": np.ptp(fleet.min_stops) or np.ptp(fleet.max_stops),
        }
        return tuple(name for name, used in in_force.items() if used)

    @cached_property
    def coefficients(self) -> np.ndarray:
        """For each value to minimise, a row of weights on the measures. Own objectives have none."""
        return coefficients(self.objectives, self.weights, self.measures)

    @cached_property
    def full_coefficients(self) -> np.ndarray:
        """For each value to minimise, a row of weights on the measures and then the own objectives."""
        return coefficients(self.objectives, self.weights, (*self.measures, *self.functions))

    @cached_property
    def network(self) -> Network:
        """The problem as kernels see it, with the stops numbered as in a chromosome."""
        return build_network(self.instance, self.rules, self.rules.stops)

    def share_network(self, other: "Formulation") -> None:
        """Takes the network of a formulation with the same instance and rules, if that has built one."""
        if "network" in vars(other):
            vars(self)["network"] = other.network

    def overrun(self, longest: np.ndarray) -> np.ndarray:
        """The constraint's value: above 0 where `max_length` is broken."""
        return longest - self.rules.max_length * (1 + TOLERANCE)

    def evaluated(self, rows: np.ndarray, lengths: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """pymoo's F and G of chromosomes with these route lengths."""
        values, excess = self.judged(rows, lengths)
        if self.functions or self.constraints:
            own, own_excess = self.own(self.checked(rows), lengths)
            values, excess = np.hstack([values, own]), np.hstack([excess, own_excess])
        return values @ self.full_coefficients.T, excess

    def judged(self, rows: np.ndarray, lengths: np.ndarray | None = None) -> tuple[np.ndarray, np.ndarray]:
        """For each chromosome its `measures`, and by how much it passes each of the `limits`."""
        if lengths is None:
            lengths = route_lengths(self.network, self.checked(rows))
        if self.rules.is_plain:
            excess = self.overrun(lengths.max(axis=1, keepdims=True))
            return measures(lengths), excess[:, : len(self.limits)]
        rows, fleet = self.checked(rows), self.rules.fleet
        figures, counts = all_figures(self.network, rows), rows[:, len(self.rules.stops) :]
        over = {
            "max_length": lengths - fleet.max_lengths * (1 + TOLERANCE),
            "capacity": figures[LOAD] - fleet.capacities * (1 + TOLERANCE),
            "windows": figures[WARP] - self.network.fleet["slack"],
            "pinned": figures[STRAYS],
            "stops": np.maximum(fleet.min_stops - counts, counts - fleet.max_stops),
        }
        excess = np.empty((len(rows), len(self.limits)))
        for column, name in zip(excess.T, self.limits):
            # The sum rewards the mending of any route, which the greatest alone would not.
            column[:] = np.maximum(over[name], 0).sum(axis=1) + np.minimum(over[name].max(axis=1), 0)
        return measures(lengths, None if self.rules.demand is None else figures[LOAD]), excess

    def own(self, rows: np.ndarray, lengths: np.ndarray | None = None) -> tuple[np.ndarray, np.ndarray]:
        """The values of the own objectives and of the own constraints, a row for each checked chromosome."""
        plans = []
        if any(map(callable, [*self.functions.values(), *self.constraints.values()])):
            plans = self._plans(rows, route_lengths(self.network, rows) if lengths is None else lengths)
        return (
            values_of(self.functions, objective_value, rows, plans),
            values_of(self.constraints, constraint_value, rows, plans),
        )

    def _plans(self, rows: np.ndarray, lengths: np.ndarray) -> list[Plan]:
        stops = len(self.rules.stops)
        places, lengths, depots = self.rules.stops[rows[:, :stops]], lengths.view(), self.rules.depots.view()
        for shared in (places, lengths, depots):
            shared.flags.writeable = False
        return [
            Plan(tuple(order[a:b] for a, b in pairwise([0, *ends])), its_lengths, depots, self.instance)
            for order, ends, its_lengths in zip(places, rows[:, stops:].cumsum(axis=1).tolist(), lengths)
        ]

    def checked(self, X: np.ndarray) -> np.ndarray:
        """The rows as kernels take them, if they are chromosomes within the loosest stop limits."""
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
