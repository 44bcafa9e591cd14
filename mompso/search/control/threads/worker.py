"""One thread's access to the kernels, with a workspace for each."""

import math

import numpy as np

from mompso.problems.network import is_present
from mompso.search.annealing.anneal import SCHEDULE, anneal
from mompso.search.annealing.workspace import new_annealing_workspace
from mompso.search.construction.greedy import greedy_tour
from mompso.search.construction.shares import share_out
from mompso.search.construction.split import split_tour
from mompso.search.construction.territories import territories
from mompso.search.construction.transfer import transfer
from mompso.search.eax.crossover import Matings, cross, new_crossover_workspace
from mompso.search.polishing.polish import MEASURE_ONLY, QUICK, THOROUGH, polish
from mompso.search.state.archive import Archive
from mompso.search.state.candidates import POINT_WIDTH, Candidates
from mompso.search.state.linked_routes import SUCCESSOR
from mompso.search.state.memory import unshared
from mompso.search.state.offers import Offers
from mompso.search.state.problem_data import ProblemData
from mompso.search.state.successors import from_routes, to_routes

_MOST_CANDIDATES = 64
_TERRITORY_SHARE = 0.6


class Worker:
    """Does one job at a time, from `begin` to `end`. No result depends on the jobs that it did before."""

    def __init__(self, data: ProblemData, archive: Archive, halt: np.ndarray) -> None:
        self._data, self._halt = data, halt
        self._graph = data.network, data.near
        self._annealing = new_annealing_workspace(data)
        self._crossover = new_crossover_workspace(data.network)
        self._stream = unshared(np.zeros(1, np.uint64))
        rows = 1 if archive.dimensions == 1 else min(_MOST_CANDIDATES, archive.capacity // 8)
        self._no_points = np.full((rows, POINT_WIDTH), np.inf)
        self._candidates = Candidates(
            archive.coefficients,
            self._no_points,
            np.zeros((rows, len(data.network.points)), SUCCESSOR),
            unshared(np.zeros(POINT_WIDTH)),
            unshared(np.zeros(1, np.int64)),
        )
        self._offered: list[np.ndarray] = []

    def begin(self, seed: int, known: np.ndarray) -> None:
        """Begins a job, in which only what adds to the `known` points becomes a candidate."""
        self._stream[0], self._candidates.last_rival[0] = seed, 0
        self._candidates = self._candidates._replace(points=np.concatenate([self._no_points, known]))
        self._offered = []

    def offer(self, solutions: np.ndarray) -> None:
        """Has the job's end offer a copy of these, whether or not they keep the rules."""
        self._offered.append(solutions.copy())

    def end(self, polishes: bool) -> Offers:
        """What the job found, measured afresh."""
        found = self._candidates.solutions[self._candidates.points[: len(self._no_points), 0] < np.inf]
        return self._polish(np.concatenate([*self._offered, found]), THOROUGH if polishes else MEASURE_ONLY)

    def construct(self, model: np.ndarray | None, cap: float, noise: float) -> np.ndarray:
        """Builds a tour through all stops, afresh or from a solution's routes, and splits it under `cap`."""
        network, random = self._data.network, self._new_random()
        tour = greedy_tour(self._data, noise, random) if model is None else to_routes(model, network.stops)[0]
        if not is_present(network.windows):
            alone = from_routes(tour, network.stops * (np.arange(network.salesmen) == 0))
            tour = to_routes(self._polish(alone[None], QUICK).solutions[0], network.stops)[0]
        if cap == 0 and noise and self._data.ways is not None and random.random() < _TERRITORY_SHARE:
            return self._polish(territories(self._data.ways, tour, random)[None], QUICK).solutions[0]
        if is_present(network.fleet):
            solution = share_out(network, tour, cap < math.inf, random)
        else:
            solution = split_tour(network, tour, cap, random)
        self.offer(self._polish(solution[None], THOROUGH).solutions)
        return solution

    def transfer(self, solution: np.ndarray) -> np.ndarray:
        """A copy in which one salesman has moved to another region. It may break the rules."""
        lengths = self._polish(solution[None], MEASURE_ONLY).lengths[0]
        moved = transfer(solution, lengths, self._data.near, self._new_random())
        return self._polish(moved[None], QUICK).solutions[0]

    def focus_on(self, guide: np.ndarray) -> None:
        """Has bursts with a focus work where they part from this solution."""
        self._annealing.guide[:] = guide

    def anneal(
        self, solutions: np.ndarray, scalarisations: np.ndarray, schedules: np.ndarray, scores: np.ndarray
    ) -> None:
        """Anneals and scores solutions in place. The scalarisations keep the penalties that they came to."""
        own = unshared(scalarisations)
        bursts = solutions, own, schedules, scores
        anneal(*self._graph, self._annealing, *bursts, self._candidates, self._stream, self._halt)
        scalarisations[:] = own

    def cross(self, solutions: np.ndarray, scalarisations: np.ndarray, matings: Matings) -> None:
        """Crosses solutions in place."""
        (network, near), crossings = self._graph, (solutions, matings, scalarisations)
        cross(network, near, self._crossover, *crossings, self._candidates, self._stream, self._halt)

    def score(self, solutions: np.ndarray, scalarisations: np.ndarray, scores: np.ndarray) -> None:
        """Scores solutions as annealing does, by a burst without moves."""
        if scalarisations["strict"].any():
            self._polish(solutions, THOROUGH)
        self.anneal(solutions, scalarisations, np.zeros(len(solutions), SCHEDULE), scores)

    def _new_random(self) -> np.random.Generator:
        self._stream += np.uint64(1)
        return np.random.default_rng(self._stream[0])

    def _polish(self, solutions: np.ndarray, effort: int) -> Offers:
        offers = Offers.unmeasured(self._data.network, solutions)
        if len(solutions):
            polish(self._data.network, self._annealing.state, self._annealing.polishing, offers, effort)
        return offers
