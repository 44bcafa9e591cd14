"""One thread's tools: the kernels, each with the room it needs."""

from typing import NamedTuple

import numpy as np

from mompso.compiled.chance import Stream
from mompso.search.annealing.anneal import SCHEDULE, anneal
from mompso.search.annealing.workspace import new_annealing_workspace
from mompso.search.construction.greedy import greedy_tour
from mompso.search.construction.split import split_tour
from mompso.search.construction.transfer import transfer
from mompso.search.eax.crossover import Matings, cross, new_crossover_workspace
from mompso.search.polishing.polish import MEASURE_ONLY, QUICK, THOROUGH, polish
from mompso.search.state.archive import Archive
from mompso.search.state.candidates import POINT_WIDTH, Candidates
from mompso.search.state.linked_routes import SUCCESSOR
from mompso.search.state.problem_data import ProblemData
from mompso.search.state.successors import from_routes, to_routes

_MOST_CANDIDATES = 64


class Offers(NamedTuple):
    """Solutions for the archive, with their exact route lengths."""

    solutions: np.ndarray
    lengths: np.ndarray


class Worker:
    """No result depends on what a worker did before, so it does not matter which one takes a job."""

    def __init__(self, data: ProblemData, archive: Archive, detours: bool, halt: np.ndarray) -> None:
        self._data, self._archive, self._halt = data, archive, halt
        self._network, self._near = data.network, data.near
        self._finish = MEASURE_ONLY if detours else THOROUGH
        self._annealing = new_annealing_workspace(self._network)
        self._crossover = new_crossover_workspace(self._network)
        room = 1 if archive.dimensions == 1 else min(_MOST_CANDIDATES, archive.capacity // 8)
        self._found = np.zeros((room, len(self._network.points)), SUCCESSOR)

    def construct(
        self, model: np.ndarray | None, cap: float, noise: float, random: np.random.Generator
    ) -> Offers:
        """Builds a tour through all stops, afresh or from a solution's routes, and splits it under `cap`."""
        stops = self._network.stops
        sizes = np.zeros(self._network.salesmen, np.int64)
        sizes[0] = stops
        tour = greedy_tour(self._data, noise, random) if model is None else to_routes(model, stops)[0]
        alone = from_routes(tour, sizes)
        self._polish(alone[None], QUICK)
        return self._polish(
            split_tour(self._network, to_routes(alone, stops)[0], cap, random)[None], THOROUGH
        )

    def transfer(self, solution: np.ndarray, random: np.random.Generator) -> np.ndarray:
        """A copy in which one salesman has moved to another region. It may break the rules."""
        lengths = self._polish(solution[None], MEASURE_ONLY).lengths[0]
        return self._polish(transfer(solution, lengths, self._near, random)[None], QUICK).solutions[0]

    def finish(self, solutions: np.ndarray) -> Offers:
        """Makes solutions fit for the archive, in place."""
        return self._polish(solutions, self._finish)

    def anneal(
        self,
        solutions: np.ndarray,
        scalarisations: np.ndarray,
        schedules: np.ndarray,
        scores: np.ndarray,
        stream: Stream,
    ) -> Offers:
        """Anneals and scores solutions in place, and returns what it found on the way."""
        network, near, candidates = self._network, self._near, self._new_candidates()
        anneal(
            network,
            near,
            self._annealing,
            solutions,
            scalarisations,
            schedules,
            scores,
            candidates,
            stream,
            self._halt,
        )
        return self._offers(candidates)

    def cross(
        self,
        solutions: np.ndarray,
        scalarisations: np.ndarray,
        matings: Matings,
        scores: np.ndarray,
        stream: Stream,
    ) -> Offers:
        """Crosses solutions in place, scores them unless `scores` is empty, and returns what it found."""
        network, near, candidates = self._network, self._near, self._new_candidates()
        cross(
            network, near, self._crossover, solutions, matings, scalarisations, candidates, stream, self._halt
        )
        if len(scores):
            if scalarisations["strict"].any():
                self._polish(solutions, THOROUGH)
            idle = np.zeros(len(solutions), SCHEDULE)
            anneal(
                network,
                near,
                self._annealing,
                solutions,
                scalarisations,
                idle,
                scores,
                candidates,
                stream,
                self._halt,
            )
        return self._offers(candidates)

    def _offers(self, candidates: Candidates) -> Offers:
        return self.finish(self._found[candidates.points[: len(self._found), 0] < np.inf])

    def _new_candidates(self) -> Candidates:
        points = np.concatenate([np.full((len(self._found), POINT_WIDTH), np.inf), self._archive.points])
        return Candidates(
            self._archive.coefficients, points, self._found, np.zeros(POINT_WIDTH), np.zeros(1, np.int64)
        )

    def _polish(self, solutions: np.ndarray, effort: int) -> Offers:
        lengths = np.empty((len(solutions), self._network.salesmen))
        if len(solutions):
            polish(
                self._network,
                self._near,
                self._annealing.state,
                self._annealing.polishing,
                solutions,
                effort,
                lengths,
            )
        return Offers(solutions, lengths)
