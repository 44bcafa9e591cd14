"""The multiple travelling salesman problem, closed and open."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, ClassVar

import numpy as np
from pymoo.core.problem import Problem

from mompso.checks import real_number
from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.instance.units import pace_and_unit
from mompso.problems.bounds import check_max_length
from mompso.problems.chromosome import checked_chromosomes, join, route_lengths, split
from mompso.problems.fleet import OPEN, Fleet
from mompso.problems.formulation import Formulation
from mompso.problems.functions import Function, checked_constraints
from mompso.problems.objectives import Objectives, checked_goal
from mompso.problems.rules import (
    Depot,
    Rules,
    checked_depots,
    checked_service,
    checked_speed,
    checked_stop_limits,
    is_even,
)


class MTSP(Problem):
    """Salesmen leave their depot, share out all other places, and return.

    A solution is a two-part chromosome of integers: a permutation of the stops 0 to n - 1, then each
    salesman's stop count. `max_length` is a pymoo constraint. The stop limits are for the operators to
    keep, as all of `mompso.operators` do; evaluating a chromosome that breaks them is an error.

    Args:
        instance: The places.
        salesmen: The number of routes; by default the instance's own, or one for each depot.
        objectives: One to three of `total`, `longest` and `spread`, or functions of a plan that give a
            number to minimise; by default the first two.
        constraints: Functions of a plan that give at most 0 where it is allowed.
        weights: One for each objective, in raw units; the problem then minimises their sum alone.
        min_stops: The least stops of a route; 0 lets a salesman stay home, and `even` is
            floor(stops / salesmen).
        max_stops: The most stops of a route; `even` is ceil(stops / salesmen).
        max_length: No route is longer.
        depot: The name of one depot for all, or of one for each salesman.
        service: The time spent at every stop, in place of the instance's own times.
        speed: A route's length is travel / speed + service; km/h and minutes where distances have a unit.

    >>> square = Instance.from_coordinates([(0, 0), (0, 3), (4, 3), (4, 0)])
    >>> problem = MTSP(square, salesmen=2)
    >>> problem.evaluate(problem.encode([["2", "3"], ["4"]])).tolist()
    [20.0, 12.0]
    """

    open: ClassVar[bool] = False

    def __init__(
        self,
        instance: Instance,
        salesmen: int | None = None,
        objectives: Objectives = None,
        *,
        constraints: Function | Iterable[Function] | None = None,
        weights: str | Iterable[float] | None = None,
        min_stops: int | str = 1,
        max_stops: int | str | None = None,
        max_length: float | None = None,
        depot: Depot = None,
        service: float | None = None,
        speed: float | None = None,
    ) -> None:
        if not isinstance(instance, Instance):
            raise InputError(
                f"A problem needs an Instance, not {type(instance).__name__}; make one with mompso.read, "
                "Instance.from_coordinates or Instance.from_matrix."
            )
        self.instance = instance
        self.objectives, self.weights, functions = checked_goal(objectives, weights)
        conditions = checked_constraints(constraints)
        depots = checked_depots(instance, salesmen, depot)
        stops = np.setdiff1d(np.arange(len(instance)), depots)
        self.salesmen, self.n_stops = len(depots), len(stops)
        least, most = checked_stop_limits(self.n_stops, self.salesmen, min_stops, max_stops)
        times = checked_service(instance, depots, service)
        speed = checked_speed(speed)
        pace, unit = pace_and_unit(instance, speed, bool(times.any()))
        limit = math.inf if max_length is None else real_number("--max-length", max_length)
        ends = np.full_like(depots, OPEN) if self.open else depots
        rules = Rules(depots, stops, Fleet.alike(ends, speed, pace, limit, least, most), times, unit)
        if max_length is not None:
            check_max_length(instance, rules)
        stated = tuple(functions.get(name, name) for name in self.objectives)
        arguments: dict[str, Any] = {
            "salesmen": self.salesmen,
            "objectives": None if objectives is None else stated,
            "weights": self.weights,
            "min_stops": "even" if is_even(min_stops) else least,
            "max_stops": max_stops,
            "max_length": max_length,
            "depot": [instance.names[place] for place in depots],
            "service": service,
            "speed": speed,
        }
        if conditions:
            arguments["constraints"] = tuple(conditions.values())
        self.formulation = Formulation(
            instance, rules, self.objectives, self.weights, arguments, functions, conditions
        )
        super().__init__(
            n_var=self.n_stops + self.salesmen,
            n_obj=len(self.formulation.coefficients),
            n_ieq_constr=int(max_length is not None) + len(conditions),
            xl=0,
            xu=self.n_stops,
            vtype=int,
        )

    def encode(self, routes: Iterable[Iterable[object]]) -> np.ndarray:
        """The chromosome of one route of stop names for each salesman."""
        gene_of = np.full(len(self.instance), -1)
        gene_of[self.formulation.rules.stops] = np.arange(self.n_stops)
        genes = [gene_of[[self.instance.index(name) for name in route]] for route in routes]
        if len(genes) != self.salesmen:
            raise InputError(f"There are {len(genes)} routes; give one for each of {self.salesmen} salesmen.")
        if not np.array_equal(np.sort(np.concatenate(genes)), np.arange(self.n_stops)):
            raise InputError(f"The routes must hold each of the {self.n_stops} stops once, and no depot.")
        return join(genes)

    def decode(self, chromosome: Sequence[int] | np.ndarray) -> list[list[str]]:
        """The routes of stop names in a chromosome."""
        genes = checked_chromosomes(np.array([chromosome]), self.n_stops, self.salesmen)[0]
        names, stops = self.instance.names, self.formulation.rules.stops
        return [[names[place] for place in stops[route].tolist()] for route in split(genes, self.salesmen)]

    def lengths(self, X: np.ndarray) -> np.ndarray:
        """Each salesman's route length, for one chromosome or for a row of each."""
        lengths = route_lengths(self.formulation.network, self.formulation.checked(np.atleast_2d(X)))
        return lengths if np.ndim(X) == 2 else lengths[0]

    def _evaluate(self, X: np.ndarray, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        out["F"], excess = self.formulation.evaluated(X, self.lengths(X))
        # A subclass that adds a constraint may build on G, so it is there if any constraint is declared.
        if self.n_ieq_constr:
            out["G"] = excess if excess.shape[1] else np.full((len(X), 1), -np.inf)

    def __repr__(self) -> str:
        goal = ",".join(self.objectives) + (f" weighted {self.weights}" if self.weights else "")
        fleet = f"{self.n_stops} stops, {self.salesmen} salesmen"
        return f"<{type(self).__name__} {self.instance.name!r}: {fleet}, {goal}>"

    __str__ = __repr__


class OpenMTSP(MTSP):
    """As `MTSP`, but each route ends at its last stop."""

    open = True
