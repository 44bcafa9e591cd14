"""`memetic`, the default algorithm: pymoo's face of the compiled engine in `mompso.search`."""

import inspect
import math
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.core.algorithm import Algorithm
from pymoo.core.individual import Individual
from pymoo.core.population import Population
from pymoo.core.termination import Termination
from pymoo.termination.collection import TerminationCollection

from mompso.algorithms.budget import Budget
from mompso.checks import whole_number
from mompso.cores import usable_cores
from mompso.errors import InputError
from mompso.problems.chromosome import GENE
from mompso.problems.mtsp import MTSP
from mompso.problems.own import refuse_own
from mompso.search.control.engine import Engine
from mompso.search.control.warming_up import compile_kernels

_PYMOO_OPTIONS = tuple(name for name in inspect.signature(Algorithm).parameters if name != "kwargs")


class Memetic(Algorithm):
    """Annealing and edge assembly crossover on populations, which feed one archive: the result.

    A generation is a fixed amount of work, about a tenth of a second on one core. The search fits its
    plan to a limit on time, generations or evaluations, and without one stops when it makes no more progress.

    Args:
        workers: The number of threads; by default one for each usable core.
        allow_detours: Let `spread` be lowered by driving a route in a worse order than need be.
        options: Those of every pymoo algorithm, such as `seed`, `callback` and `archive`.

    >>> from pymoo.optimize import minimize
    >>> from mompso import MTSP, Instance
    >>> line = Instance.from_coordinates([(0, 0), (1, 0), (2, 0), (-3, 0)])
    >>> minimize(MTSP(line, salesmen=2), Memetic(), ("n_gen", 1), seed=1).F.tolist()
    [[10.0, 6.0]]
    """

    stops_itself = True
    is_initialized: bool
    archive: Any

    def __init__(self, *, workers: int | None = None, allow_detours: bool = False, **options: Any) -> None:
        if unknown := sorted(options.keys() - set(_PYMOO_OPTIONS)):
            known = ", ".join(("workers", "allow_detours", *_PYMOO_OPTIONS))
            raise TypeError(f"Memetic has no argument {unknown[0]!r}; it takes {known}.")
        self._engine: Engine | None = None
        self._population: Population | None = None
        super().__init__(termination=options.pop("termination", None) or Budget(automatic=True), **options)
        self.workers = usable_cores() if workers is None else whole_number("--workers", workers, 1)
        self.allow_detours = bool(allow_detours)
        self._starts: np.ndarray | None = None

    def start_from(self, X: np.ndarray) -> None:
        """Begins the next run with these chromosomes, which its result will match or beat."""
        self._starts = np.array(X)

    def _check(self, problem: Any) -> None:
        if not isinstance(problem, MTSP):
            raise InputError(f"Memetic solves mompso.MTSP and mompso.OpenMTSP, not {type(problem).__name__}.")
        refuse_own("memetic", problem)

    def _setup(self, problem: Any, **kwargs: Any) -> None:
        self._check(problem)
        compile_kernels(problem.formulation.rules)

    def next(self) -> None:
        """Runs one generation, without the individuals that `ask` and `tell` have to make."""
        if not self.is_initialized:
            self._initialize()
        self._search()
        self.is_initialized = True
        self._post_advance()
        if self.archive is not None:
            self.archive = self.archive.add(self.opt)
        if self.termination.has_terminated():
            self.finalize()

    def _infill(self) -> Population:
        """`ask` runs one generation, and hands out the front's chromosomes."""
        return Population.new(X=self._search().result()[0])

    def _advance(self, infills: Population | None = None, **kwargs: Any) -> None:
        """`tell` offers the front those chromosomes that are not on it."""
        if isinstance(infills, Individual):
            infills = Population.create(infills)
        if infills is None or not len(infills):
            return
        X = self.problem.formulation.checked(infills.get("X"))
        for told, true in zip(infills, self.problem.evaluate(X, return_values_of=["F"])):
            if told.F is not None and len(told.F) and not np.allclose(told.F, true):
                raise InputError(
                    f"memetic was told the values {told.F.tolist()} for a solution that has {true.tolist()}, "
                    "and works on route lengths alone; use nsga2 for values of your own."
                )
        engine = self._running_engine()
        known = {row.tobytes() for row in engine.result()[0]}
        if new := [row for row in X.astype(GENE) if row.tobytes() not in known]:
            engine.take_in(np.array(new))
            self._population = None

    _initialize_infill, _initialize_advance = _infill, _advance

    def _search(self) -> Engine:
        engine, self._population = self._running_engine(), None
        work = engine.work
        try:
            going_on = engine.advance()
        except BaseException:
            engine.halt()
            raise
        self.evaluator.n_eval += engine.work - work
        automatic = isinstance(self.termination, Budget) and self.termination.automatic
        if not going_on or (automatic and engine.has_stalled):
            self.termination.terminate()
        return engine

    def _running_engine(self) -> Engine:
        """After a copy, or an end that the caller has put off, a new engine goes on from the front."""
        if self._engine is not None and self._engine.is_closed:
            self._starts, self._engine = self._engine.result()[0], None
        if self._engine is None:
            limit = self.termination
            seconds, generations, evaluations = _limits_of(limit)
            self._engine = Engine(
                self.problem,
                self.random_state,
                workers=self.workers,
                allow_detours=self.allow_detours,
                seconds=seconds,
                generations=generations - ((self.n_gen or 1) - 1),
                evaluations=evaluations - self.evaluator.n_eval,
                clock=limit.clock.seconds if isinstance(limit, Budget) else _stopwatch(),
                halt=limit.halt if isinstance(limit, Budget) else np.zeros(1, np.uint8),
                starts=None if self._starts is None else self.problem.formulation.checked(self._starts),
            )
        return self._engine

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
            X, F = self._engine.result()
            G = np.zeros((len(X), self.problem.n_ieq_constr))
            if len(X) and (G.size or not len(F)):
                values, G = self.problem.formulation.evaluated(X, self.problem.lengths(X))
                F = F if len(F) else values
            self._population = Population.new(X=X, F=F, G=G)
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


def _limits_of(termination: Termination) -> tuple[float, float, float]:
    """The seconds, generations and evaluations after which a termination ends a run at the latest."""
    if isinstance(termination, Budget):
        return termination.seconds, termination.generations, termination.evaluations
    parts = termination.terminations if isinstance(termination, TerminationCollection) else [termination]
    seconds, generations, evaluations = (
        min(getattr(part, name, None) or math.inf for part in parts)
        for name in ("max_time", "n_max_gen", "n_max_evals")
    )
    return seconds, generations, evaluations


def _stopwatch() -> Callable[[], float]:
    began = time.perf_counter()
    return lambda: time.perf_counter() - began
