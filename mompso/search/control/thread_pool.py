"""The threads, and the batches of work that they budget.

A batch is cut into jobs, each with its own random stream, in a way that does not depend on the number of
threads, and their candidates enter the archive in the jobs' order. So one seed gives one result.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from mompso.compiled.chance import Stream
from mompso.problems.objectives import TOLERANCE
from mompso.search.annealing.anneal import SCORE
from mompso.search.control.scalariser import SHORTEST_LONGEST
from mompso.search.control.worker import Offers, Worker
from mompso.search.eax.ab_cycles import sites_of
from mompso.search.eax.crossover import Matings, count_arcs
from mompso.search.state.archive import Archive
from mompso.search.state.linked_routes import SUCCESSOR
from mompso.search.state.problem_data import ProblemData

# Work is counted in annealing moves. Other steps cost about this much for each stop:
_WORK_TO_CONSTRUCT, _WORK_TO_TRANSFER, _WORK_TO_CROSS, _WORK_TO_LOAD = 1.0, 0.2, 0.04, 0.004
_WORK_TO_CALL = 100  # Python's part of any step
_WORK_PER_JOB = 800
# Python delivers Ctrl-C to the calling thread and not inside a kernel, so in longer batches that only waits.
_MOST_WORK_TO_JOIN_IN = 60_000


class ThreadPool:
    """Runs batches, and feeds the archive.

    Attributes:
        work: The work done so far, which unlike time is the same in every run.
        misses: While nothing keeps the length limit, holds the solution that comes nearest.
    """

    def __init__(
        self,
        data: ProblemData,
        archive: Archive,
        workers: int,
        detours: bool,
        halt: np.ndarray,
        random: np.random.Generator,
    ) -> None:
        self.network, self.archive, self.random, self.halt = data.network, archive, random, halt
        self.size = workers
        self.work = 0.0
        self.misses = Archive(SHORTEST_LONGEST[None], self.network.stops, self.network.salesmen)
        self._stop_penalty = 2.0
        self._new_worker = lambda: Worker(data, archive, detours, halt)
        self._workers = [self._new_worker()]
        self._executor = ThreadPoolExecutor(workers, thread_name_prefix="mompso")
        self._sites = sites_of(self.network)

    def close(self) -> None:
        self._executor.shutdown()

    def inherit(self, solutions: np.ndarray) -> None:
        """Takes in an earlier result, which the archive will always match or beat."""
        self.archive.protect(*self._within_limit(self._workers[0].finish(solutions)))

    def construct(self, models: list[np.ndarray | None], caps: np.ndarray, noise: float) -> np.ndarray:
        """Builds a solution for each of `caps`, from its model if it has one; fewer if the run is halted."""
        seeds = self.random.integers(2**63, size=len(caps))

        def job(worker: Worker, index: int) -> Offers:
            return worker.construct(models[index], caps[index], noise, np.random.default_rng(seeds[index]))

        return self._run(
            job, len(caps), len(caps) * (_WORK_TO_CONSTRUCT * self.network.stops + _WORK_TO_CALL)
        )

    def transfer(self, solution: np.ndarray) -> np.ndarray:
        """A copy in which one salesman has moved to another region."""
        self.work += _WORK_TO_TRANSFER * self.network.stops + _WORK_TO_CALL
        return self._workers[0].transfer(solution, self.random)

    def anneal(
        self, parents: np.ndarray, scalarisations: np.ndarray, schedules: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Returns annealed copies of the parents, and their scores."""
        children, scores, penalised = (
            parents.copy(),
            np.full(len(parents), np.inf, SCORE),
            self._penalised(scalarisations),
        )
        moves = schedules["regions"] * np.minimum(schedules["width"], self.network.stops) * schedules["moves"]

        def job(worker: Worker, rows: slice, stream: Stream) -> Offers:
            return worker.anneal(children[rows], penalised[rows], schedules[rows], scores[rows], stream)

        self._deal(job, moves + _WORK_TO_LOAD * self.network.stops)
        # The next bursts begin halfway to the penalty that these came to.
        self._stop_penalty = float(
            np.sqrt(
                self._stop_penalty * np.median(penalised["stop_penalty"] / scalarisations["stop_penalty"])
            )
        )
        if not self.archive and (sound := scores["violation"] < 1).any():
            self._run(lambda worker, _: worker.finish(children[sound]), 1, 0)
        return children, scores

    def cross(
        self,
        parents: np.ndarray,
        scalarisations: np.ndarray,
        donors: np.ndarray,
        choices: np.ndarray,
        most_cycles: int,
        scored: bool = True,
    ) -> tuple[np.ndarray, np.ndarray]:
        """Crosses a copy of each parent with the donors in its row of `choices`; returns them and scores."""
        children, scores, penalised = (
            parents.copy(),
            np.full(len(parents) * scored, np.inf, SCORE),
            self._penalised(scalarisations),
        )
        frequencies = np.zeros(1 << (16 * len(self._sites)).bit_length(), np.int16)
        if scored:
            count_arcs(self._sites, parents, frequencies)

        def job(worker: Worker, rows: slice, stream: Stream) -> Offers:
            matings = Matings(donors, choices[rows], most_cycles, frequencies)
            return worker.cross(children[rows], penalised[rows], matings, scores[rows], stream)

        self._deal(job, np.full(len(parents), choices.shape[1] * (1 + _WORK_TO_CROSS * self.network.stops)))
        return children, scores

    def _penalised(self, scalarisations: np.ndarray) -> np.ndarray:
        scalarisations = scalarisations.copy()
        scalarisations["stop_penalty"] *= self._stop_penalty
        return scalarisations

    def _deal(self, job: Callable[[Worker, slice, Stream], Offers], work: np.ndarray) -> None:
        """Cuts rows that take `work` each into an even number of jobs of about equal work, and does them."""
        done = np.cumsum(work)
        count = 1 if done[-1] < _WORK_PER_JOB / 4 else 2 * int(np.ceil(done[-1] / _WORK_PER_JOB / 2))
        cuts = np.unique(
            np.r_[0, np.searchsorted(done - work / 2, done[-1] * np.arange(1, count + 1) / count)]
        )
        streams = self.random.integers(2**64, size=(len(cuts) - 1, 1), dtype=np.uint64)
        self._run(
            lambda worker, at: job(worker, slice(cuts[at], cuts[at + 1]), streams[at]), len(streams), done[-1]
        )

    def _run(self, job: Callable[[Worker, int], Offers], count: int, work: float) -> np.ndarray:
        """Does the jobs 0 to `count` - 1, and returns all their solutions."""
        self.work += work + _WORK_TO_CALL
        results: dict[int, Offers] = {}
        waiting = iter(range(count))

        def drain(worker: Worker) -> None:
            for index in waiting:
                # Even the shortest run has to come up with a solution.
                if not self.halt[0] or (index == 0 and not (self.archive or self.misses)):
                    results[index] = job(worker, index)

        while len(self._workers) < min(self.size, count):
            self._workers.append(self._new_worker())
        joining = bool(work < _MOST_WORK_TO_JOIN_IN)
        futures = [self._executor.submit(drain, worker) for worker in self._workers[joining:count]]
        if joining:
            drain(self._workers[0])
        for future in futures:
            future.result()
        found = [results[index] for index in sorted(results) if len(results[index].solutions)]
        if not found:
            return np.empty((0, len(self._sites)), SUCCESSOR)
        offers = Offers(*map(np.concatenate, zip(*found)))
        self.archive.add(*self._within_limit(offers))
        if not self.archive:
            self.misses.add(*offers)
        return offers.solutions

    def _within_limit(self, offers: Offers) -> Offers:
        allowed = offers.lengths.max(axis=1) <= self.network.max_length * (1 + TOLERANCE)
        return Offers(offers.solutions[allowed], offers.lengths[allowed])
