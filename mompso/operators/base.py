"""What the operators share: they check their input, work on copies, and skip what is not to be done."""

from collections.abc import Sequence
from copy import deepcopy
from typing import Any, NamedTuple

import numpy as np
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.core.population import Population
from pymoo.core.sampling import Sampling
from pymoo.core.variable import get

from mompso.checks import real_number
from mompso.compiled.chance import Stream, new_stream
from mompso.errors import InputError, warn
from mompso.problems.chromosome import GENE
from mompso.problems.mtsp import MTSP
from mompso.problems.network import Network


class Context(NamedTuple):
    """What one call of an operator has to hand."""

    problem: MTSP
    network: Network
    random_state: np.random.Generator
    stream: Stream
    halt: np.ndarray  # turns 1 when the run's time is up


def context_of(problem: Any, random_state: np.random.Generator | None, algorithm: Any = None) -> Context:
    """Gathers the context from what pymoo hands an operator."""
    check_problem(problem)
    random_state = np.random.default_rng(random_state)
    network = problem.formulation.network
    return Context(problem, network, random_state, new_stream(random_state), halt_of(algorithm))


def halt_of(algorithm: Any) -> np.ndarray:
    """The flag that ends the algorithm's run; one that is never raised if its termination has none."""
    return getattr(getattr(algorithm, "termination", None), "halt", np.zeros(1, np.uint8))


def check_problem(problem: Any) -> None:
    """Refuses a problem whose variables are not the two-part chromosome."""
    if not isinstance(problem, MTSP):
        raise InputError(f"mompso's operators need an MTSP or an OpenMTSP, not {type(problem).__name__}.")


def probability(option: str, value: object) -> float:
    """Returns `value` if it is a number from 0 to 1."""
    return real_number(option, value, most=1)


def one_of(option: str, value: object, choices: Sequence[str]) -> str:
    """Returns the choice that `value` names."""
    if (name := str(value).strip().lower().replace("_", "-")) not in choices:
        raise InputError(f"{option} must be one of {', '.join(choices)}, not {value!r}.")
    return name


class Part:
    """An operator that can tell, before a run, whether it suits a problem."""

    _needs_coordinates = False

    def _check(self, problem: MTSP) -> None:
        check_problem(problem)
        if self._needs_coordinates and problem.instance.coordinates is None:
            raise InputError(
                f"{type(self).__name__} needs coordinates, and {problem.instance.name} has only a matrix; "
                "choose another operator, or give a list of places and the matrix as --matrix."
            )


class RouteSampling(Part, Sampling):
    """A subclass makes the rows in `_sample`. It may make fewer, but at least one, once time is up."""

    def _do(
        self, problem: MTSP, n_samples: int, *_: Any, random_state: Any = None, **more: Any
    ) -> np.ndarray:
        self._check(problem)
        rows = self._sample(context_of(problem, random_state, more.get("algorithm")), n_samples)
        return np.array(rows, dtype=GENE).reshape(-1, problem.n_var)

    def _sample(self, context: Context, count: int) -> list[np.ndarray]:
        raise NotImplementedError


class RouteMutation(Part, Mutation):
    """A subclass changes one chromosome in place, in `_mutate`."""

    def __init__(self, *, prob: float = 1.0) -> None:
        super().__init__(prob=probability("prob", prob))
        self._last_call: tuple[int, int] | None = None
        self._repeats, self._warned = 0, False

    def do(
        self,
        problem: MTSP,
        pop: Population,
        inplace: bool = True,
        *_: Any,
        random_state: Any = None,
        **more: Any,
    ) -> Population:
        """Mutates each individual with probability `prob`. Unlike pymoo, it draws before it does the work."""
        random_state = np.random.default_rng(random_state)
        self._notice_barren_mating(more.get("algorithm"), len(pop))
        pop = pop if inplace else deepcopy(pop)
        chosen = pop[random_state.random(len(pop)) < get(self.prob, size=len(pop))]
        if len(chosen):
            rows = self._do(problem, np.array([one.X for one in chosen]), random_state=random_state, **more)
            for individual, row in zip(chosen, rows):
                individual.X = row
        return pop

    def _do(self, problem: MTSP, X: np.ndarray, *_: Any, random_state: Any = None, **more: Any) -> np.ndarray:
        self._check(problem)
        context = context_of(problem, random_state, more.get("algorithm"))
        rows = problem.formulation.checked(X).copy()
        for x in rows:
            if not context.halt[0]:
                self._mutate(context, x)
        return rows

    def _mutate(self, context: Context, x: np.ndarray) -> None:
        raise NotImplementedError

    def _notice_barren_mating(self, algorithm: Any, wanted: int) -> None:
        """Speaks up where pymoo would end a run without a word, for want of children that are new."""
        rounds = getattr(getattr(algorithm, "mating", None), "n_max_iterations", 0)
        # Under mompso.solve, which alone has a halt flag, the run loop says it.
        if (
            not rounds
            or hasattr(algorithm, "_survives_barren_mating")
            or hasattr(algorithm.termination, "halt")
        ):
            return
        call = (algorithm.n_gen, wanted)
        self._last_call, self._repeats = call, self._repeats + 1 if call == self._last_call else 1
        if self._repeats == rounds and wanted >= (algorithm.n_offsprings or 0) > 1 and not self._warned:
            self._warned = True
            warn(
                f"Mating finds next to nothing new in generation {algorithm.n_gen}, and pymoo ends a run "
                "once it finds nothing; use a stronger mutation or eliminate_duplicates=False."
            )


class RouteCrossover(Part, Crossover):
    """A subclass writes a child of two parents in `_cross`; a second child has them the other way round."""

    def __init__(self, children: int, prob: float) -> None:
        super().__init__(2, children, prob=probability("prob", prob))

    def do(
        self, problem: MTSP, pop: Any, parents: Any = None, *_: Any, random_state: Any = None, **more: Any
    ) -> Population:
        """Crosses each pair with probability `prob`. Unlike pymoo, it draws before it does the work."""
        random_state = np.random.default_rng(random_state)
        pairs = pop if parents is None else [pop[mating] for mating in parents]
        X = np.array([[parent.X for parent in pair] for pair in pairs]).swapaxes(0, 1)
        crossed = random_state.random(len(pairs)) < get(self.prob, size=len(pairs))
        children = X[: self.n_offsprings].copy()
        if crossed.any():
            children[:, crossed] = self._do(problem, X[:, crossed], random_state=random_state, **more)
        return Population.new("X", children.reshape(-1, X.shape[-1]))

    def _do(self, problem: MTSP, X: np.ndarray, *_: Any, random_state: Any = None, **more: Any) -> np.ndarray:
        self._check(problem)
        context = context_of(problem, random_state, more.get("algorithm"))
        parents = [problem.formulation.checked(side) for side in X]
        children = np.array(parents[: self.n_offsprings])
        for side, brood in enumerate(children):
            for first, second, child in zip(parents[side], parents[1 - side], brood):
                if not context.halt[0]:
                    self._cross(context, first, second, child)
        return children

    def _cross(self, context: Context, first: np.ndarray, second: np.ndarray, child: np.ndarray) -> None:
        raise NotImplementedError
