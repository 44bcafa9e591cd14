"""The frame of the papers' algorithms: one pymoo step runs a block of compiled generations."""

import math
import time
from typing import Any

import numpy as np
from pymoo.core.algorithm import Algorithm
from pymoo.core.population import Population
from pymoo.core.termination import NoTermination
from pymoo.termination.max_gen import MaximumGenerationTermination
from pymoo.termination.max_time import TimeBasedTermination
from pymoo.util.display.single import SingleObjectiveOutput

from mompso.algorithms.budget import Budget, evaluations_left
from mompso.algorithms.checks import check_one_value, population_size, refuse_fleet
from mompso.algorithms.papers.pool import Pool, new_pool
from mompso.compiled.chance import new_stream
from mompso.operators.base import Context, Part, check_problem, halt_of
from mompso.operators.fitness import Score, better, goal_of
from mompso.operators.names import operator
from mompso.problems.mtsp import MTSP
from mompso.problems.own import refuse_own

_BLOCK_SECONDS = 0.04


class _OwnRule(NoTermination):
    """Stands where the user gave no termination."""

    automatic = True


class BlockAlgorithm(Algorithm):
    """A subclass gives its sampling, one generation on `_pool`, and its paper's stopping rule.

    `n_gen` counts the paper's generations, and the result does not depend on how they fall into blocks.
    """

    stops_itself = True
    _name: str
    _threshold = 0.0  # the share by which the best must fall to count as improved

    def __init__(self, pop_size: int, sampling: Any) -> None:
        super().__init__(termination=_OwnRule(), output=SingleObjectiveOutput())
        self.pop_size = population_size(pop_size)
        self.sampling = None if sampling is None else operator("sampling", sampling)

    def _default_sampling(self, has_coordinates: bool) -> Any:
        raise NotImplementedError

    def _chosen(self, problem: MTSP) -> dict[str, Any]:
        """The values, on this problem, of the parameters that no attribute of their name shows."""
        return {"sampling": self.sampling or self._default_sampling(problem.instance.coordinates is not None)}

    def _begin(self, context: Context) -> None:
        """Sets up whatever else the generations need."""

    def _generation(self, context: Context) -> int:
        """Runs one generation, within `evaluations_left`, and returns how many children it made."""
        raise NotImplementedError

    def _has_ended(self) -> bool:
        raise NotImplementedError

    def _leaders(self) -> Pool:
        """The pool whose first in rank is the best solution so far."""
        return self._pool

    def _check(self, problem: MTSP) -> None:
        check_problem(problem)
        refuse_own(self._name, problem)
        refuse_fleet(self._name, problem)
        check_one_value(self._name, problem)
        if isinstance(self.sampling, Part):
            self.sampling._check(problem)

    def _setup(self, problem: MTSP, **_: Any) -> None:
        self._check(problem)
        self._goal = goal_of(problem, self.random_state)
        self._stream = new_stream(self.random_state)

    def _initialize_infill(self) -> Population:
        sampling, count = self._chosen(self.problem)["sampling"], evaluations_left(self, self.pop_size)
        return sampling(self.problem, count, algorithm=self, random_state=self.random_state)

    def _initialize_advance(self, infills: Any = None, **_: Any) -> None:
        context = self._context()
        self._pool = new_pool(context.network, self._goal, self.problem.formulation.checked(infills.get("X")))
        self._begin(context)
        self._best_score, self._improved_in = self._leading_score(), self.n_iter

    def _advance(self, infills: Any = None, **_: Any) -> None:
        context, (last_generation, seconds) = self._context(), self._block_limits()
        own_rule, deadline = getattr(self.termination, "automatic", False), time.perf_counter() + seconds
        while True:
            self.evaluator.n_eval += self._generation(context)
            self._note_improvement()
            if own_rule and self._has_ended():
                self.termination.terminate()
                break
            spent = self.n_iter >= last_generation or not evaluations_left(self)
            if spent or context.halt[0] or time.perf_counter() >= deadline:
                break
            self.n_iter += 1
        self.pop = self._evaluated(self._pool.genes)

    def _note_improvement(self) -> None:
        score, best = self._leading_score(), self._best_score
        if score != best and better(
            self._goal, score, best._replace(value=best.value * (1 - self._threshold))
        ):
            self._best_score, self._improved_in = score, self.n_iter

    def _block_limits(self) -> tuple[float, float]:
        """The generation and the seconds at which a block ends."""
        if isinstance(self.termination, Budget):
            return self.termination.generations, _BLOCK_SECONDS
        if isinstance(self.termination, MaximumGenerationTermination):
            return self.termination.n_max_gen or math.inf, _BLOCK_SECONDS
        # Any other termination may count on seeing every generation.
        knows_no_generations = isinstance(self.termination, _OwnRule | TimeBasedTermination)
        return math.inf, _BLOCK_SECONDS if knows_no_generations else 0.0

    def _set_optimum(self) -> None:
        leaders = self._leaders()
        self.opt = self._evaluated(leaders.genes[leaders.ranking[:1]])

    def _evaluated(self, genes: np.ndarray) -> Population:
        pop = Population.new("X", genes.copy())
        return self.evaluator.eval(self.problem, pop, count_evals=False)

    def _leading_score(self) -> Score:
        leaders = self._leaders()
        return leaders.score(leaders.ranking[0])

    def _context(self) -> Context:
        network = self.problem.formulation.network
        return Context(self.problem, network, self.random_state, self._stream, halt_of(self))
