"""pymoo's NSGA-II with the papers' operators."""

from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.population import Population
from pymoo.operators.survival.rank_and_crowding import RankAndCrowding

from mompso.algorithms.by_name import OperatorsByName
from mompso.problems.mtsp import MTSP


class RoutingNSGA2(OperatorsByName, NSGA2):
    """pymoo's NSGA-II, by default with the mix of the papers' operators that measured best.

    Args:
        pop_size: The solutions kept, and the children of a generation.
        sampling, selection, crossover, mutation: Each a name from docs/operators.md or a pymoo operator.
        crossover_rate, mutation_rate: In place of the operator's own `prob`.
    """

    survival: Any

    def _setup(self, problem: MTSP, **options: Any) -> None:
        super()._setup(problem, **options)
        if type(self.survival) is RankAndCrowding:
            self.survival = _StableRankAndCrowding(self.survival.nds, self.survival.crowding_func)


class _StableRankAndCrowding(RankAndCrowding):
    """pymoo's survival, but for its sorts, which order equal crowding and violations by processor."""

    def do(
        self, problem: MTSP, pop: Population, *, n_survive: int, random_state: Any, **_: Any
    ) -> Population:
        feasible = pop.get("FEAS")[:, 0]
        survivors = self._least_crowded(pop[feasible], n_survive, random_state)
        others = pop[~feasible]
        least_violation = np.argsort([one.CV[0] for one in others], kind="stable")
        return Population.merge(survivors, others[least_violation[: n_survive - len(survivors)]])

    def _least_crowded(self, pop: Population, count: int, random_state: np.random.Generator) -> Population:
        """Whole fronts while they fit, and then the least crowded of the next."""
        if not len(pop):
            return pop
        F = pop.get("F").astype(float)
        kept: list[int] = []
        for rank, front in enumerate(self.nds.do(F, n_stop_if_ranked=count)):
            surplus = max(0, len(kept) + len(front) - count)
            crowding = self.crowding_func.do(F[front], n_remove=surplus)
            pop[front].set("rank", np.full(len(front), rank), "crowding", crowding)
            if surplus:
                front = front[np.lexsort([random_state.permutation(len(front)), -crowding])[:-surplus]]
            kept.extend(front)
        return pop[kept]
