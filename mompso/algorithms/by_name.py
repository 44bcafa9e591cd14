"""What `nsga2` and `weighted-ga` add to pymoo's own algorithms."""

from copy import copy
from typing import Any

from pymoo.core.population import Population
from pymoo.core.variable import Real

from mompso.algorithms.budget import evaluations_left
from mompso.algorithms.checks import population_size
from mompso.operators.base import Part, check_problem, probability
from mompso.operators.duplicates import RouteDuplicateElimination
from mompso.operators.names import operator
from mompso.operators.random_sampling import RandomSampling
from mompso.problems.mtsp import MTSP

# pymoo's 100 rounds take half a second when duplicates are all that is left.
_MATING_ROUNDS = 3

# The best of those compared in docs/operators.md.
_MOVES = "shake,balancing-insertion,nearest-exchange,best-swap"
_MIX = {
    "sampling": "sweep",
    "crossover": "best-route(prob=0.3)",
    "mutation": f"{_MOVES}+cross-elimination+branch-and-bound(share=0.5)",
}
_MIX_WITHOUT_COORDINATES = {**_MIX, "sampling": "random", "mutation": f"{_MOVES}+branch-and-bound(share=0.5)"}


class OperatorsByName:
    """Takes operators by name, chooses those not given to suit the problem, and never runs out of children.

    It stands before a pymoo `GeneticAlgorithm` among the bases of a class.
    """

    _survives_barren_mating = True

    problem: Any
    pop: Any
    mating: Any
    initialization: Any
    random_state: Any
    n_offsprings: int

    def __init__(
        self,
        *,
        pop_size: int = 100,
        sampling: Any = None,
        selection: Any = "tournament",
        crossover: Any = None,
        mutation: Any = None,
        crossover_rate: float | None = None,
        mutation_rate: float | None = None,
    ) -> None:
        super().__init__(pop_size=population_size(pop_size))  # type: ignore[call-arg]
        if isinstance(selection, str) and selection.strip().lower() == "tournament":
            selection = None
        given = {"sampling": sampling, "selection": selection, "crossover": crossover, "mutation": mutation}
        self._given = {role: operator(role, value) for role, value in given.items() if value is not None}
        rates = {"crossover": crossover_rate, "mutation": mutation_rate}
        self._rates = {role: probability(f"{role}_rate", p) for role, p in rates.items() if p is not None}

    def _check(self, problem: MTSP) -> None:
        check_problem(problem)
        for part in self._given.values():
            if isinstance(part, Part):
                part._check(problem)

    def _setup(self, problem: MTSP, **_: Any) -> None:
        self._check(problem)
        mix = _MIX_WITHOUT_COORDINATES if problem.instance.coordinates is None else _MIX
        parts = {role: operator(role, name) for role, name in mix.items()} | self._given
        for role, rate in self._rates.items():
            parts[role] = copy(parts[role])
            parts[role].prob = Real(rate, bounds=(0.0, 1.0))
        self.initialization.sampling = parts.pop("sampling")
        for role, part in parts.items():
            setattr(self.mating, role, part)
        self.eliminate_duplicates = RouteDuplicateElimination(problem)
        self.initialization.eliminate_duplicates = self.mating.eliminate_duplicates = (
            self.eliminate_duplicates
        )
        self.mating.n_max_iterations = _MATING_ROUNDS

    def _infill(self) -> Population:
        """The children; random newcomers where mating finds nothing new, at which pymoo would stop."""
        run = {"algorithm": self, "random_state": self.random_state}
        wanted = evaluations_left(self, self.n_offsprings)
        children = self.mating.do(self.problem, self.pop, wanted, **run)
        if len(children):
            return children
        newcomers = RandomSampling().do(self.problem, wanted, **run)
        return self.eliminate_duplicates.do(newcomers, self.pop)
