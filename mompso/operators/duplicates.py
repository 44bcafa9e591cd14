"""Telling when two chromosomes are the same plan."""

from typing import Any

import numpy as np
from pymoo.core.duplicate import DuplicateElimination

from mompso.compiled import inline, kernel
from mompso.operators.base import check_problem
from mompso.problems.chromosome import checked_chromosomes
from mompso.problems.mtsp import MTSP
from mompso.problems.own import has_own


class RouteDuplicateElimination(DuplicateElimination):
    """Drops a solution that drives the same arcs as another, in linear time.

    It sees through the order of the routes of salesmen who are alike and, where routes are closed, costs
    are the same both ways and no hours are set, through their direction; but not where the user's own
    objectives or constraints may tell these apart. pymoo does not tell it the problem, so it is given here.
    """

    def __init__(self, problem: MTSP) -> None:
        super().__init__()
        check_problem(problem)
        self._stops = problem.n_stops
        own = has_own(problem)
        rules = problem.formulation.rules
        crews = rules.depots if rules.is_plain else rules.kinds
        self._depots = (np.arange(len(crews), dtype=crews.dtype) if own else crews) + problem.n_stops
        closed = np.array_equal(rules.fleet.ends, rules.depots)
        self._reversible = problem.instance.symmetric and closed and not rules.has_hours and not own

    def _keys(self, X: Any) -> list[int]:
        """A number for each chromosome, equal for equal plans."""
        rows = checked_chromosomes(np.array(X), self._stops, len(self._depots))
        return _fingerprints(rows, self._depots, self._reversible).tolist()

    def _do(self, pop: Any, other: Any, is_duplicate: np.ndarray) -> np.ndarray:
        seen = set() if other is None else set(self._keys([one.X for one in other]))
        for index, key in enumerate(self._keys([one.X for one in pop])):
            is_duplicate[index] |= key in seen
            if other is None:
                seen.add(key)
        return is_duplicate


@kernel
def _fingerprints(rows: np.ndarray, depots: np.ndarray, reversible: bool) -> np.ndarray:
    """Sums a 64-bit hash of every arc, so that their order does not count."""
    stops = rows.shape[1] - len(depots)
    keys = np.empty(len(rows), np.uint64)
    for row in range(len(rows)):
        key, first = np.uint64(0), 0
        for salesman in range(len(depots)):
            here, last = depots[salesman], first + rows[row, stops + salesman]
            for index in range(first, last + 1):
                there = depots[salesman] if index == last else rows[row, index]
                key += _hash(there, here) if reversible and there < here else _hash(here, there)
                here = there
            first = last
        keys[row] = key
    return keys


@inline
def _hash(here: int, there: int) -> np.uint64:
    bits = np.uint64((here << 32) + there) + np.uint64(0x9E3779B97F4A7C15)
    for factor in (np.uint64(0xFF51AFD7ED558CCD), np.uint64(0xC4CEB9FE1A85EC53)):
        bits = (bits ^ (bits >> np.uint64(33))) * factor
    return bits ^ (bits >> np.uint64(33))
