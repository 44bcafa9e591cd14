"""An evolution: islands of solutions, each of which evolves towards one scalarisation.

Annealing finds a good division of the stops but often gets trapped, and EAX combines good pieces
but cannot redraw the division. So they take turns: an island is crossed until that stops paying, then its
best are kept, and copies of them are annealed apart again, less far each round.
"""

import math

import numpy as np

from mompso.problems.objectives import TOLERANCE
from mompso.search.annealing.anneal import SCORE
from mompso.search.control.budget import Steps, WorkBudget
from mompso.search.control.caps import solutions_near
from mompso.search.control.islands import Islands
from mompso.search.control.migration import migrate
from mompso.search.control.parameters import EvolutionParameters
from mompso.search.control.scalariser import Scalariser, log_uniform, schedules
from mompso.search.control.thread_pool import ThreadPool

_SURVIVING_SHARE = 0.3
_COOLING = 0.1
_MATINGS = 5  # in one batch
_MIGRATIONS = 8
_STOPS_PER_CYCLE = 700  # with more stops a child takes several cycles, or crossing would never end
_USUAL_ROUTE_STOPS = 140
_USUAL_STRAIN = 1.5
_STRANGER_REACH, _IMMIGRANT_REACH = 0.3, 0.02


class Evolution:
    """Begins when it is made. Its members stand in one array, island after island."""

    def __init__(
        self,
        pool: ThreadPool,
        scalariser: Scalariser,
        parameters: EvolutionParameters,
        islands: Islands,
        budget: WorkBudget,
    ) -> None:
        self._pool, self._scalariser, self._parameters = pool, scalariser, parameters
        self._islands, self._budget = islands, budget
        effort = budget.work_left() / pool.network.stops / len(islands.caps)
        # Members and copies come in pairs, so that two threads have equal work.
        pairs = max(effort / parameters.work_per_member / 2, 1 + len(islands.caps) % 2)
        self._size = 2 * int(min(pairs, parameters.most_members / 2))
        self._founding_moves = min(parameters.founding_moves, effort / self._size / 4)
        self._caps = np.repeat(islands.caps, self._size)
        self._members, self._scores = np.empty((0, 0)), np.zeros(len(self._caps), SCORE)
        self._scalarisations = self._scalarisations_at(0.0)

    def run(self) -> Steps:
        yield from self._found()
        while self._budget.spent() < 1:
            yield from self._cross()
            migrate(self._pool, self._scalariser, self._members, self._caps, _MIGRATIONS)
            if self._budget.spent() < 1:
                yield from self._renew()

    def _found(self) -> Steps:
        """Splits tours, new ones or the front's, near each member's cap, and anneals the results."""
        pool, random, count = self._pool, self._pool.random, len(self._caps)
        caps = self._caps * random.uniform(0.97, 1.15, count)
        caps[(self._scalarisations["high"] > 0) & (caps == math.inf)] = 0
        known = pool.archive.solutions
        models = [known[random.integers(len(known))] if borrows else None for borrows in self._borrow(count)]
        founders = pool.construct(models, np.minimum(caps, self._scalarisations["limit"]), noise=0.5)
        yield
        if len(founders) < count:
            return
        # Whole islands are settled from the front, since its solutions would crowd out new ones.
        settlers = np.repeat(self._borrow(len(self._islands.caps)), self._size)
        origins = self._caps * log_uniform(random, 1 / 1.2, 1.2, count)
        founders[settlers] = solutions_near(pool.archive, origins[settlers], 0.0, random)
        temperature = self._parameters.founding_temperature
        hot, cold = log_uniform(random, temperature, 4 * temperature, count), _COOLING * min(1, temperature)
        cooling = schedules(count, self._founding_moves, hot, cold, leave=settlers)
        self._members, self._scores = pool.anneal(founders, self._scalarisations, cooling)
        yield

    def _cross(self) -> Steps:
        """Crosses each member with others, again and again, until few children beat their parents."""
        pool, parameters = self._pool, self._parameters
        most_work = pool.work + parameters.crossing_work * len(self._members) * pool.network.stops
        most_cycles, success = 1 + pool.network.stops // _STOPS_PER_CYCLE, 1.0
        while success > parameters.least_success and pool.work < most_work and self._budget.spent() < 1:
            children, scores = pool.cross(self._members, self._scalarisations, *self._mates(), most_cycles)
            better = _beats(scores, self._scores)
            self._members[better], self._scores[better] = children[better], scores[better]
            success = float(better.mean())
            yield

    def _mates(self) -> tuple[np.ndarray, np.ndarray]:
        """Donors, and for each member those to cross it with: others of its island, or strangers."""
        random, size = self._pool.random, self._size
        rows = np.arange(len(self._members))[:, None]
        choices = rows - rows % size + (rows + random.integers(1, size, (len(rows), _MATINGS))) % size
        strange = self._borrow(choices.shape)
        caps = self._caps[strange.nonzero()[0]]
        strangers = solutions_near(self._pool.archive, caps, _STRANGER_REACH, random)
        choices[strange] = len(rows) + np.arange(len(strangers))
        return np.concatenate([self._members, strangers]), choices

    def _renew(self) -> Steps:
        """Keeps each island's best members, and replaces the others with annealed copies of those."""
        pool, parameters, size, progress = self._pool, self._parameters, self._size, self._budget.spent()
        self._scalarisations = self._scalarisations_at(progress)
        kept = 2 * round(_SURVIVING_SHARE * size / 2) or 1
        scores = self._scores.reshape(-1, size)
        ranking = np.lexsort((scores["value"], scores["violation"])) + size * np.arange(len(scores))[:, None]
        parents = self._members[ranking[:, np.arange(size) % kept].ravel()]
        immigrants = size * np.flatnonzero(self._borrow(len(scores))) + size - 1
        parents[immigrants] = solutions_near(
            pool.archive, self._caps[immigrants], _IMMIGRANT_REACH, pool.random
        )
        is_copy = np.arange(len(parents)) % size >= kept
        transferred = is_copy & (pool.random.random(len(parents)) < parameters.transfers * (1 - progress))
        for row in np.flatnonzero(transferred):
            parents[row] = pool.transfer(parents[row])
        # The survivors make no moves; they only get their score at the new softness.
        moves = is_copy * min(parameters.moves, self._budget.work_left() / pool.network.stops / is_copy.sum())
        temperature = _between(*parameters.temperature, progress)
        cooling = schedules(
            len(parents), moves, temperature, temperature * _COOLING, blink=parameters.blink, leave=True
        )
        self._members, self._scores = pool.anneal(parents, self._scalarisations, cooling)
        yield

    def _scalarisations_at(self, progress: float) -> np.ndarray:
        network, parameters = self._pool.network, self._parameters
        # Long routes have to trade large regions, which a stiff balance would forbid.
        scale = max(parameters.least_softness_scale, network.stops / network.salesmen / _USUAL_ROUTE_STOPS)
        softness = _between(parameters.softness[0] * scale, parameters.softness[1] * min(1, scale), progress)
        scalarisations = self._islands.scalarisations(
            self._scalariser, self._pool.archive, softness, parameters.least_total
        )
        # Where a few routes to far stops bear all the strain, the same softness would hide far more.
        strain = self._scores["strain"].reshape(-1, self._size).mean(axis=1) * (scalarisations["high"] > 0)
        scalarisations["softness"] /= np.maximum(1, strain / _USUAL_STRAIN)
        return np.repeat(scalarisations, self._size)

    def _borrow(self, shape: int | tuple[int, ...]) -> np.ndarray:
        """Draws, for each of some solutions, whether it comes from the front."""
        return self._pool.random.random(shape) < self._parameters.borrowing


def _between(first: float, last: float, progress: float) -> float:
    return float(first * (last / first) ** progress)


def _beats(scores: np.ndarray, rivals: np.ndarray) -> np.ndarray:
    cheaper = scores["value"] + TOLERANCE * np.abs(scores["value"]) < rivals["value"]
    return (scores["violation"] < rivals["violation"]) | (
        (scores["violation"] == rivals["violation"]) & cheaper
    )
