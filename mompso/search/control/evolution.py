"""An evolution: islands of solutions, each of which evolves towards one scalarisation.

Annealing finds a good division of the stops but often gets trapped, and EAX combines good pieces
but cannot redraw the division. So they take turns: an island is crossed until that stops paying, then its
best are kept, and copies of them are annealed apart again, less far each round.
"""

import math

import numpy as np

from mompso.problems.objectives import TOLERANCE
from mompso.search.annealing.anneal import SCORE
from mompso.search.control.caps import rows_near
from mompso.search.control.islands import Islands
from mompso.search.control.migration import migration
from mompso.search.control.parameters import EvolutionParameters
from mompso.search.control.scalariser import Scalariser, log_uniform, schedules
from mompso.search.control.threads import tasks
from mompso.search.control.threads.budget import WorkBudget
from mompso.search.control.threads.strands import Strand
from mompso.search.eax.ab_cycles import sites_of
from mompso.search.eax.crossover import Matings, arc_frequencies
from mompso.search.state.linked_routes import SUCCESSOR

_SURVIVING_SHARE = 0.3
_MATINGS = 5  # in one batch
_STOPS_PER_CYCLE = 700  # with more stops a child takes several cycles, or crossing would never end
_USUAL_ROUTE_STOPS = 140
_USUAL_STRAIN = 1.5
_STRANGER_REACH, _IMMIGRANT_REACH = 0.3, 0.02


class Evolution:
    """Begins when it is made. Its members stand in one array, island after island."""

    def __init__(
        self, scalariser: Scalariser, parameters: EvolutionParameters, islands: Islands, budget: WorkBudget
    ) -> None:
        self._scalariser, self._parameters, self._islands, self._budget = (
            scalariser,
            parameters,
            islands,
            budget,
        )
        self._pool, self._network = budget.pool, budget.pool.network
        effort = budget.work_left() / self._network.stops / len(islands.caps)
        pairs = max(effort / parameters.work_per_member / 2, 1 + len(islands.caps) % 2)
        self._size = 2 * int(min(pairs, parameters.most_members / 2))
        self._founding_moves = min(parameters.founding_moves, effort / self._size / 4)
        self._caps = np.repeat(islands.caps, self._size)
        self._members = np.empty((len(self._caps), len(self._network.points)), SUCCESSOR)
        self._scores = np.zeros(len(self._caps), SCORE)
        self._scalarisations = self._scalarisations_at(0.0)
        self._sites = sites_of(self._network)

    def run(self) -> Strand:
        if self._budget.spent() < 1:
            yield from self._found()
        while self._budget.spent() < 1:
            yield from self._cross()
            if self._budget.spent() < 1:
                yield from self._renew()
            else:
                yield self._budget.submit(*self._migrations())

    def _found(self) -> Strand:
        """Splits tours, new ones or the front's, near each member's cap, and anneals the results."""
        archive, random, count = self._pool.archive, self._pool.random, len(self._caps)
        caps = self._caps * random.uniform(0.97, 1.15, count)
        balances = self._scalarisations["high"] + self._scalarisations["heavy"] > 0
        caps[balances & (caps == math.inf)] = 0
        # Whole islands begin with solutions of the front, since those would crowd out new ones.
        borrowed = np.repeat(self._borrow(len(self._islands.caps)), self._size)
        if borrowed.any():
            origins = self._caps * log_uniform(random, 1 / 1.2, 1.2, count)
            self._members[borrowed] = archive.take(rows_near(archive, origins[borrowed], 0.0, random))
        models = {
            row: archive.solutions[random.integers(len(archive))] if has_model else None
            for row, has_model in enumerate(self._borrow(count))
            if not borrowed[row]
        }
        caps = np.minimum(caps, self._scalarisations["limit"])
        temperature = self._parameters.founding_temperature
        hot, cold = (
            log_uniform(random, temperature, 4 * temperature, count),
            self._parameters.cooling * min(1, temperature),
        )
        yield from self._anneal(
            tasks.constructing(self._network, self._members, caps, models, noise=0.5),
            schedules(count, self._founding_moves, hot, cold, leave=borrowed),
        )

    def _anneal(self, first: tasks.Task, cooling: np.ndarray, *beside: tasks.Task) -> Strand:
        """Anneals the members in place, each after the task `first`."""
        members, scores = self._members, self._scores
        scalarisations = self._scalariser.penalised(self._scalarisations)
        guide = self._pool.archive.solutions[-1] if self._pool.archive else None
        cooling["focus"], cooling["lenient"] = self._parameters.focus, self._parameters.lenient
        steps = [first, tasks.annealing(self._network, members, scalarisations, cooling, scores, guide)]
        if not self._pool.archive:
            steps.append(tasks.offering_misses(members, scores))
        yield self._budget.submit(tasks.in_turn(*steps), *beside)
        self._scalariser.adapt_penalties(scalarisations)

    def _cross(self) -> Strand:
        """Crosses each member with others, again and again, until few children beat their parents."""
        network, parameters = self._network, self._parameters
        budget = self._budget.part(1.0, parameters.crossing_work * len(self._members) * network.stops)
        most_cycles, success = 1 + network.stops // _STOPS_PER_CYCLE, 1.0
        while success > parameters.least_success and budget.spent() < 1:
            children, scores = self._members.copy(), np.full(len(self._members), np.inf, SCORE)
            scalarisations = self._scalariser.penalised(self._scalarisations)
            matings = Matings(*self._mates(), most_cycles, arc_frequencies(self._sites, children))
            crossing = tasks.crossing(network, children, scalarisations, matings)
            yield budget.submit(tasks.in_turn(crossing, tasks.scoring(children, scalarisations, scores)))
            better = _beats(scores, self._scores)
            self._members[better], self._scores[better] = children[better], scores[better]
            success = float(better.mean())

    def _mates(self) -> tuple[np.ndarray, np.ndarray]:
        """Donors, and for each member those to cross it with: others of its island, or strangers."""
        random, size = self._pool.random, self._size
        rows = np.arange(len(self._members))[:, None]
        choices = rows - rows % size + (rows + random.integers(1, size, (len(rows), _MATINGS))) % size
        strange = self._borrow(choices.shape)
        if not strange.any():
            return self._members, choices
        archive = self._pool.archive
        strangers = archive.take(
            rows_near(archive, self._caps[strange.nonzero()[0]], _STRANGER_REACH, random)
        )
        choices[strange] = len(rows) + np.arange(len(strangers))
        return np.concatenate([self._members, strangers]), choices

    def _migrations(self) -> list[tasks.Task]:
        if not self._pool.archive:
            return []
        return [
            migration(
                self._pool, self._scalariser, self._members, self._caps, round(self._parameters.migrations)
            )
        ]

    def _renew(self) -> Strand:
        """Keeps each island's best members, and replaces the others with annealed copies of those."""
        archive, random = self._pool.archive, self._pool.random
        parameters, size, progress = self._parameters, self._size, self._budget.spent()
        migrations = self._migrations()
        self._scalarisations = self._scalarisations_at(progress)
        kept = 2 * round(_SURVIVING_SHARE * size / 2) or 1
        scores = self._scores.reshape(-1, size)
        ranking = np.lexsort((scores["value"], scores["violation"])) + size * np.arange(len(scores))[:, None]
        self._members = members = self._members[ranking[:, np.arange(size) % kept].ravel()]
        immigrants = size * np.flatnonzero(self._borrow(len(scores))) + size - 1
        if len(immigrants):
            members[immigrants] = archive.take(
                rows_near(archive, self._caps[immigrants], _IMMIGRANT_REACH, random)
            )
        is_copy = np.arange(len(members)) % size >= kept
        transferred = is_copy & (random.random(len(members)) < parameters.transfers * (1 - progress))
        # The survivors make no moves; they only get their score at the new softness.
        moves = is_copy * min(
            parameters.moves, self._budget.work_left() / self._network.stops / is_copy.sum()
        )
        hot = _between(*parameters.temperature, progress)
        cooling = schedules(
            len(members), moves, hot, hot * parameters.cooling, blink=parameters.blink, leave=True
        )
        yield from self._anneal(tasks.transferring(self._network, members, transferred), cooling, *migrations)

    def _scalarisations_at(self, progress: float) -> np.ndarray:
        network, parameters = self._network, self._parameters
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
