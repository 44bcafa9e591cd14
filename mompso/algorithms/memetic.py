"""`memetic`, the default algorithm: pymoo's face of the compiled engine in `mompso.search`."""

import math
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.core.algorithm import Algorithm
from pymoo.core.population import Population
from pymoo.termination.max_gen import MaximumGenerationTermination
from pymoo.termination.max_time import TimeBasedTermination

from mompso.algorithms.budget import Budget
from mompso.checks import whole_number
from mompso.cores import usable_cores
from mompso.errors import InputError
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import LONGEST
from mompso.search.control.engine import Engine, compile_kernels


class Memetic(Algorithm):
    """Annealing and edge assembly crossover on populations, which feed one archive: the result.

    A generation is a fixed amount of work, about a tenth of a second on one core. The search fits its
    plan to a limit on time or generations, and without one stops when it makes no more progress.

    Args:
        workers: The number of threads; by default one for each usable core.
        allow_detours: Let `spread` be lowered by driving a route in a worse order than need be.

    >>> from pymoo.optimize import minimize
    >>> from mompso import MTSP, Instance
    >>> line = Instance.from_coordinates([(0, 0), (1, 0), (2, 0), (-3, 0)])
    >>> minimize(MTSP(line, salesmen=2), Memetic(), ("n_gen", 1), seed=1).F.tolist()
    [[10.0, 6.0]]
    """

    stops_itself = True

    def __init__(self, *, workers: int | None = None, allow_detours: bool = False) -> None:
        self._engine: Engine | None = None
        self._population: Population | None = None
        super().__init__(termination=Budget(automatic=True))
        self.workers = usable_cores() if workers is None else whole_number("--workers", workers, 1)
        self.allow_detours = bool(allow_detours)
        self._starts: np.ndarray | None = None

    def start_from(self, X: np.ndarray) -> None:
        """Begins the next run with these chromosomes, which its result will match or beat."""
        self._starts = np.array(X)

    def _setup(self, problem: Any, **kwargs: Any) -> None:
        if not isinstance(problem, MTSP):
            raise InputError(f"Memetic solves mompso.MTSP and mompso.OpenMTSP, not {type(problem).__name__}.")
        compile_kernels()

    def next(self) -> None:
        """Runs one generation."""
        if self._engine is None:
            self._initialize()
            self.is_initialized = True
            self._engine = self._new_engine()
        self._population = None
        try:
            going_on = self._engine.advance()
        except BaseException:
            self._engine.halt()
            raise
        self.evaluator.n_eval = self._engine.work
        automatic = isinstance(self.termination, Budget) and self.termination.automatic
        if not going_on or (automatic and self._engine.has_stalled):
            self.termination.terminate()
        self._post_advance()

    def _new_engine(self) -> Engine:
        limit = self.termination
        if isinstance(limit, Budget):
            seconds, generations = limit.seconds, limit.generations
        else:
            seconds = limit.max_time if isinstance(limit, TimeBasedTermination) else math.inf
            generations = limit.n_max_gen if isinstance(limit, MaximumGenerationTermination) else math.inf
        return Engine(
            self.problem,
            self.random_state,
            workers=self.workers,
            allow_detours=self.allow_detours,
            seconds=seconds,
            generations=generations,
            clock=limit.clock.seconds if isinstance(limit, Budget) else _stopwatch(),
            halt=limit.halt if isinstance(limit, Budget) else np.zeros(1, np.uint8),
            starts=None if self._starts is None else self.problem.formulation.checked(self._starts),
        )

    def front_values(self) -> np.ndarray:
        """The objective values of the front so far."""
        return np.empty((0, self.problem.n_obj)) if self._engine is None else self._engine.values()

    @property
    def optimal(self) -> bool:
        """Whether `longest` is the only objective, and is proven to be the least possible."""
        return self._engine is not None and self._engine.optimal

    @property
    def opt(self) -> Population | None:
        """The front so far. It is made on demand, since pymoo's individuals are slow to make."""
        if self._population is None and self._engine is not None:
            X, measures = self._engine.result()
            self._population = Population.new(X=X, F=measures @ self.problem.formulation.coefficients.T)
            if self.problem.n_ieq_constr:
                self._population.set("G", self.problem.formulation.overrun(measures[:, [LONGEST]]))
            self._population.apply(lambda individual: individual.evaluated.update("FGH"))
        return self._population

    @opt.setter
    def opt(self, _: Any) -> None:
        """pymoo assigns to it as it starts."""

    pop = opt

    def _set_optimum(self) -> None:
        """The archive is the optimum."""

    def close(self) -> None:
        """Ends the threads."""
        if self._engine is not None:
            self._engine.close()

    def _finalize(self) -> None:
        self.close()

    def __getstate__(self) -> dict[str, Any]:
        # Threads cannot be copied, so a copy holds the front so far, and would go on from it.
        state = {**self.__dict__, "_engine": None, "_population": self.opt}
        if state["_population"] is not None:
            state["_starts"] = state["_population"].get("X")
        return state


def _stopwatch() -> Callable[[], float]:
    began = time.perf_counter()
    return lambda: time.perf_counter() - began
