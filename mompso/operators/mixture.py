"""Several mutations as one."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from pymoo.core.mutation import Mutation
from pymoo.core.variable import get

from mompso.checks import real_number
from mompso.errors import InputError
from mompso.limits import LARGEST_NUMBER
from mompso.operators.base import RouteMutation
from mompso.problems.mtsp import MTSP


class _Combination(RouteMutation):
    def __init__(self, mutations: Iterable[Mutation], prob: float) -> None:
        super().__init__(prob=prob)
        self.mutations = list(mutations)
        if not self.mutations or not all(isinstance(member, Mutation) for member in self.mutations):
            raise InputError(f"{type(self).__name__} needs one or more mutations, such as ReverseMutation().")

    def _check(self, problem: MTSP) -> None:
        super()._check(problem)
        for member in self.mutations:
            if isinstance(member, RouteMutation):
                member._check(problem)

    def _do(self, problem: MTSP, X: np.ndarray, *_: Any, random_state: Any = None, **more: Any) -> np.ndarray:
        self._check(problem)
        random_state = np.random.default_rng(random_state)
        rows = problem.formulation.checked(X).copy()
        for member, offered in zip(self.mutations, self._offers(len(rows), random_state)):
            chosen = offered & (random_state.random(len(rows)) < get(member.prob, size=len(rows)))
            if chosen.any():
                rows[chosen] = member._do(problem, rows[chosen], random_state=random_state, **more)
        return rows

    def _offers(self, rows: int, random_state: np.random.Generator) -> np.ndarray:
        """For each member, which rows it is offered."""
        raise NotImplementedError


class MutationMix(_Combination):
    """Gives each solution to one of several mutations, drawn by weight.

    Args:
        mutations: Any pymoo mutations: a list for equal weights, or a dict of each one's weight.

    >>> from mompso.operators import BestSwapMutation, SwapMutation
    >>> MutationMix({SwapMutation(): 3, BestSwapMutation(): 7}).shares.tolist()
    [0.3, 0.7]
    """

    def __init__(
        self, mutations: Mapping[Mutation, float] | Iterable[Mutation], *, prob: float = 1.0
    ) -> None:
        super().__init__(mutations, prob)
        given = mutations.values() if isinstance(mutations, Mapping) else [1.0] * len(self.mutations)
        weights = np.array([real_number("A mutation's weight", one, most=LARGEST_NUMBER) for one in given])
        if not weights.any():
            raise InputError("The mutations' weights are all 0; make at least one of them positive.")
        self.shares = weights / weights.sum()

    def _offers(self, rows: int, random_state: np.random.Generator) -> np.ndarray:
        members = np.arange(len(self.mutations))
        return members[:, None] == random_state.choice(members, rows, p=self.shares)


class MutationChain(_Combination):
    """Gives each solution to several mutations in turn, each with its own `prob`.

    Lo et al. (2018) run their local operators so: cross elimination, then branch and bound.
    """

    def __init__(self, mutations: Iterable[Mutation], *, prob: float = 1.0) -> None:
        super().__init__(mutations, prob)

    def _offers(self, rows: int, random_state: np.random.Generator) -> np.ndarray:
        return np.ones((len(self.mutations), rows), bool)
