"""What `nsga2`, `weighted-ga` and `weighted-sweep` add to pymoo's own algorithms."""

from copy import copy
from typing import Any

import numpy as np
from pymoo.core.population import Population
from pymoo.core.sampling import Sampling
from pymoo.core.variable import Real, get

from mompso.algorithms.budget import evaluations_left
from mompso.algorithms.checks import population_size
from mompso.operators.base import Part, check_problem, probability
from mompso.operators.duplicates import RouteDuplicateElimination
from mompso.operators.names import operator
from mompso.operators.random_sampling import RandomSampling
from mompso.problems.mtsp import MTSP
from mompso.problems.own import has_own

# pymoo's 100 rounds take half a second when duplicates are all that is left.
_MATING_ROUNDS = 3

# The best of those compared in docs/operators.md.
_MOVES = "shake,balancing-insertion,nearest-exchange,best-swap"
_MUTATIONS = _MOVES, "cross-elimination", "branch-and-bound(share=0.5)"
# Always to shorten a child would put out of reach what the user's own objectives or constraints prefer.
_OWN_MUTATIONS = (
    f"{_MOVES},swap,reverse,slide,distribution",
    "cross-elimination(prob=0.5)",
    "branch-and-bound(share=0.5,prob=0.5)",
)
# Under a fleet's rules, nearly every child of a blind move breaks one.
_FLEET_MUTATION = "reinsertion:12,balancing-insertion,nearest-exchange,shake,slide"
_OWN_FLEET_MUTATION = (
    "reinsertion:4,balancing-insertion,nearest-exchange,shake,swap,reverse,slide,distribution"
)
_CROSSOVER = "best-route(prob=0.3)"


def _mix(problem: MTSP) -> dict[str, str]:
    """The operators that suit a problem."""
    if not problem.formulation.rules.is_plain:
        mutation = _OWN_FLEET_MUTATION if has_own(problem) else _FLEET_MUTATION
        return {"sampling": "insertion", "crossover": _CROSSOVER, "mutation": mutation}
    mapped = problem.instance.coordinates is not None
    moves, uncrossing, reordering = _OWN_MUTATIONS if has_own(problem) else _MUTATIONS
    mutation = "+".join([moves, uncrossing, reordering] if mapped else [moves, reordering])
    return {"sampling": "sweep" if mapped else "random", "crossover": _CROSSOVER, "mutation": mutation}


class _SuitableSampling(Sampling):
    """Chooses at the last moment, so that it can be wrapped to start from an earlier result."""

    def _do(self, problem: MTSP, n_samples: int, *_: Any, **run: Any) -> np.ndarray:
        return operator("sampling", _mix(problem)["sampling"])._do(problem, n_samples, **run)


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
    pop_size: int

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
        # pymoo's own are for real numbers.
        self.initialization.sampling = self._given.get("sampling", _SuitableSampling())
        self.mating.crossover = self.mating.mutation = None

    def _chosen(self, problem: MTSP) -> dict[str, Any]:
        """The values of the parameters whose default is None, on this problem."""
        parts = _mix(problem) | self._given
        rates = {role: get(operator(role, parts[role]).prob) for role in ("crossover", "mutation")}
        return parts | {f"{role}_rate": rate for role, rate in (rates | self._rates).items()}

    def _check(self, problem: MTSP) -> None:
        check_problem(problem)
        for part in self._given.values():
            if isinstance(part, Part):
                part._check(problem)

    def _setup(self, problem: MTSP, **_: Any) -> None:
        self._check(problem)
        parts = {role: operator(role, part) for role, part in (_mix(problem) | self._given).items()}
        del parts["sampling"]
        for role, rate in self._rates.items():
            parts[role] = copy(parts[role])
            parts[role].prob = Real(rate, bounds=(0.0, 1.0))
        for role, part in parts.items():
            setattr(self.mating, role, part)
        self.eliminate_duplicates = RouteDuplicateElimination(problem)
        self.initialization.eliminate_duplicates = self.mating.eliminate_duplicates = (
            self.eliminate_duplicates
        )
        self.mating.n_max_iterations = _MATING_ROUNDS

    def _initialize_infill(self) -> Population:
        count = evaluations_left(self, self.pop_size)
        return self.initialization.do(self.problem, count, algorithm=self, random_state=self.random_state)

    def _infill(self) -> Population:
        return self._children(self.problem, self.pop)

    def _children(self, problem: MTSP, pop: Population) -> Population:
        """The children; random newcomers where mating finds nothing new, at which pymoo would stop."""
        run = {"algorithm": self, "random_state": self.random_state}
        wanted = evaluations_left(self, self.n_offsprings)
        children = self.mating.do(problem, pop, wanted, **run)
        if len(children):
            return children
        newcomers = RandomSampling().do(problem, wanted, **run)
        return self.eliminate_duplicates.do(newcomers, pop)
