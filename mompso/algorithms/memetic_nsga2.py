"""`memetic-nsga2`, the default for a problem with objectives or constraints of the user's own."""

import math
from collections.abc import Iterator
from typing import Any

import moocore
import numpy as np
from pymoo.core.population import Population

from mompso.algorithms.budget import Budget, evaluations_left
from mompso.algorithms.memetic import Memetic
from mompso.algorithms.nsga2 import RoutingNSGA2
from mompso.problems.chromosome import join, split
from mompso.problems.restating import without_own

# memetic's share of the time. It gets fewer of the generations, as its own are far longer.
_TIME_SHARE, _GENERATION_SHARE = 1 / 3, 1 / 20
_MOST_RENUMBERED = 4  # populations


class MemeticNSGA2(RoutingNSGA2):
    """NSGA-II on the problem's own evaluation, started from `memetic`'s front for the built-in objectives.

    Its optimum is the front of all that it evaluated, so no point of the start is lost to crowding.

    Args:
        workers: The threads of `memetic`.
        pop_size, sampling, selection, crossover, mutation, crossover_rate, mutation_rate: As for `nsga2`.
    """

    opt: Any

    def __init__(
        self,
        *,
        workers: int | None = None,
        pop_size: int = 100,
        sampling: Any = None,
        selection: Any = "tournament",
        crossover: Any = None,
        mutation: Any = None,
        crossover_rate: float | None = None,
        mutation_rate: float | None = None,
    ) -> None:
        super().__init__(
            pop_size=pop_size,
            sampling=sampling,
            selection=selection,
            crossover=crossover,
            mutation=mutation,
            crossover_rate=crossover_rate,
            mutation_rate=mutation_rate,
        )
        self.workers = workers
        self._starts: np.ndarray | None = None
        self._front, self._front_values = Population.empty(), np.empty((0, 0))

    def start_from(self, X: np.ndarray) -> None:
        """Begins the next run with these chromosomes too."""
        self._starts = np.array(X)

    def _initialize_infill(self) -> Population:
        found = self._memetic_front()
        rows = [*([] if self._starts is None else self._starts), *found, *self._renumbered(found)]
        founders = Population.merge(Population.new(X=np.array(rows)), super()._initialize_infill())
        founders = self.eliminate_duplicates.do(founders)
        count = evaluations_left(self, len(founders))
        return founders[np.linspace(0, len(founders) - 1, count).round().astype(int)]

    def _memetic_front(self) -> np.ndarray:
        memetic = Memetic(workers=self.workers)
        if self._starts is not None:
            memetic.start_from(self._starts)
        try:
            memetic.setup(
                without_own(self.problem),
                termination=self._memetic_budget(),
                seed=int(self.random_state.integers(2**31)),
            )
            while memetic.has_next():
                memetic.next()
            assert memetic.opt is not None
            return memetic.opt.get("X")
        finally:
            memetic.close()

    def _memetic_budget(self) -> Budget:
        """Its share of whichever limits the run has, be they a `Budget` or pymoo's."""
        limit = self.termination

        def most(*names: str) -> float:
            return min(getattr(limit, name, None) or math.inf for name in names)

        seconds = _TIME_SHARE * most("seconds", "max_time")
        generations = min(
            most("generations", "n_max_gen"), most("evaluations", "n_max_evals") / self.pop_size
        )
        budget = Budget(
            seconds,
            math.ceil(_GENERATION_SHARE * generations) if generations < math.inf else None,
            automatic=getattr(limit, "automatic", min(seconds, generations) == math.inf),
        )
        if isinstance(limit, Budget):
            budget.halt, budget.clock = limit.halt, limit.clock
        return budget

    def _renumbered(self, X: np.ndarray) -> Iterator[np.ndarray]:
        """The same routes passed round among salesmen who are alike, so that each gets each in turn.

        The own evaluation may care who drives which route, and memetic does not.
        """
        kinds = self.problem.formulation.rules.kinds
        crews = [np.flatnonzero(kinds == kind) for kind in np.unique(kinds)]
        choices = len(X) * (max(map(len, crews)) - 1)
        for choice in self.random_state.permutation(choices)[: _MOST_RENUMBERED * self.pop_size]:
            turn, row = divmod(choice, len(X))
            dealt = np.empty(len(kinds), dtype=int)
            for crew in crews:
                dealt[crew] = np.roll(crew, turn + 1)
            routes = split(X[row], len(kinds))
            yield join(routes[old] for old in dealt)

    def _initialize_advance(self, infills: Population, **run: Any) -> None:
        self._keep(infills)
        self.pop = self.survival.do(
            self.problem, infills, n_survive=self.pop_size, algorithm=self, random_state=self.random_state
        )

    def _advance(self, infills: Population | None = None, **run: Any) -> None:
        if infills is not None and len(infills):
            self._keep(infills)
        super()._advance(infills, **run)

    def _keep(self, evaluated: Population) -> None:
        allowed = evaluated[(evaluated.get("CV")[:, 0] <= 0) & np.isfinite(evaluated.get("F")).all(axis=1)]
        if len(allowed):
            values = np.vstack([self._front_values.reshape(-1, self.problem.n_obj), allowed.get("F")])
            kept = moocore.is_nondominated(values)
            self._front, self._front_values = Population.merge(self._front, allowed)[kept], values[kept]

    def _set_optimum(self, **_: Any) -> None:
        if len(self._front):
            self.opt = self._front
        else:
            super()._set_optimum()
