"""The multiple travelling salesman problem, closed and open."""

from collections.abc import Iterable, Sequence
from typing import Any, ClassVar

import numpy as np
from pymoo.core.problem import Problem

from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.problems.chromosome import checked_chromosomes, join, route_lengths, split
from mompso.problems.formulation import Formulation
from mompso.problems.functions import Function, checked_constraints
from mompso.problems.objectives import Objectives, checked_goal
from mompso.problems.options.building import checked_rules
from mompso.problems.options.given import Counts, Crew, Numbers, Options, Pins, Places
from mompso.problems.proofs.refusal import refuse_impossible


class MTSP(Problem):
    """Salesmen leave their depot, share out all other places, and return.

    A solution is a two-part chromosome of integers: a permutation of the stops 0 to n - 1, then each
    salesman's stop count. Each rule is a pymoo constraint, but for stop limits that hold for all. Those are
    for the operators to keep, as all of `mompso.operators` do; evaluating a chromosome that breaks them is an
    error. Limits, places and speeds are one for all salesmen, or a list with one for each.

    Args:
        instance: The places.
        salesmen: The number of routes; by default the instance's own, or one for each depot.
        objectives: One to three of `total`, `longest`, `spread` and `heaviest`, or functions of a plan that
            give a number to minimise; by default the first two.
        constraints: Functions of a plan that give at most 0 where it is allowed.
        weights: One for each objective, in raw units; the problem then minimises their sum alone.
        min_stops: The least stops of a route; 0 lets a salesman stay home, and `even` is
            floor(stops / salesmen).
        max_stops: The most stops of a route; `even` is ceil(stops / salesmen).
        max_length: No route is longer.
        depot: The name of the place where a route starts.
        service: The time spent at every stop, in place of the instance's own times.
        speed: A route's length is travel / speed + service; km/h and minutes where distances have a unit.
        end: The name of the place where a route ends, if not where it began; or `anywhere`.
        capacity: The demands of a route add up to at most this; `file` takes the instance's own.
        windows: Whether service must begin within the instance's time windows.
        ignore_waiting: Waiting keeps the windows, but is no part of a route's length.
        pinned: The header of the column that says who may serve a stop, or a mapping from stops to a
            salesman or several, by name or by number from 1.
        fleet: A table with a row for each salesman: a path, a list of dictionaries, or `file` for the
            instance's own. The other arguments fill in its blanks.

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
        min_stops: Counts = 1,
        max_stops: Counts = None,
        max_length: Numbers = None,
        depot: Places = None,
        service: float | None = None,
        speed: Numbers = None,
        end: Places = None,
        capacity: Numbers = None,
        windows: bool = False,
        ignore_waiting: bool = False,
        pinned: Pins = None,
        fleet: Crew = None,
    ) -> None:
        if not isinstance(instance, Instance):
            raise InputError(
                f"A problem needs an Instance, not {type(instance).__name__}; make one with mompso.read, "
                "Instance.from_coordinates or Instance.from_matrix."
            )
        self.instance = instance
        self.objectives, self.weights, functions = checked_goal(objectives, weights)
        conditions = checked_constraints(constraints)
        options = Options(
            open=self.open,
            weighs="heaviest" in self.objectives,
            salesmen=salesmen,
            min_stops=min_stops,
            max_stops=max_stops,
            max_length=max_length,
            depot=depot,
            service=service,
            speed=speed,
            end=end,
            capacity=capacity,
            windows=windows,
            ignore_waiting=ignore_waiting,
            pinned=pinned,
            fleet=fleet,
        )
        rules, arguments = checked_rules(instance, options)
        refuse_impossible(instance, rules)
        self.salesmen, self.n_stops = len(rules.depots), len(rules.stops)
        stated = None if objectives is None else tuple(functions.get(name, name) for name in self.objectives)
        arguments = {"salesmen": self.salesmen, "objectives": stated, "weights": self.weights, **arguments}
        if conditions:
            arguments["constraints"] = tuple(conditions.values())
        self.formulation = Formulation(
            instance, rules, self.objectives, self.weights, arguments, functions, conditions
        )
        super().__init__(
            n_var=self.n_stops + self.salesmen,
            n_obj=len(self.formulation.coefficients),
            n_ieq_constr=len(self.formulation.limits) + len(conditions),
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
