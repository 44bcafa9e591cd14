"""The threads, and the batches of tasks that they share.

A batch is cut into jobs in a way that does not depend on the number of threads. A job has its own seed and
sees the archive as it was when the batch began, and what it finds enters the archive when the batch is
collected. So one seed gives one result, whichever thread does a job, and when.
"""

import itertools
import math
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from queue import PriorityQueue
from typing import NamedTuple

import numpy as np

from mompso.problems.network import is_present
from mompso.search.control.threads.tasks import Task
from mompso.search.control.threads.worker import Worker
from mompso.search.state.archive import Archive
from mompso.search.state.offers import Offers
from mompso.search.state.problem_data import ProblemData

_WORK_PER_JOB = 1200  # some milliseconds, beside which Python's part in a job is small
_WORK_TO_STEER = 100  # Python's part in a batch
# Python delivers Ctrl-C to the calling thread and not inside a kernel, so for longer jobs that only waits.
_MOST_WORK_TO_JOIN_IN = 60_000


@dataclass(order=True)
class Job:
    """Some rows of a task. Threads take first the jobs whose batch will be collected first."""

    due: float
    number: int
    do: Callable[[Worker, slice], None] = field(compare=False)
    rows: slice = field(compare=False)
    work: float = field(compare=False)
    seed: int = field(compare=False)
    known: np.ndarray = field(compare=False)
    polishes: bool = field(compare=False)
    offers: Future[Offers | None] = field(compare=False, default_factory=Future)


class Batch(NamedTuple):
    due: float  # when it will be collected, on a clock that counts work
    work: float
    jobs: list[Job]


class Miss(NamedTuple):
    by: float
    solution: np.ndarray


class ThreadPool:
    """Runs batches, and feeds the archive. The thread that steers it does jobs only if it is alone.

    Attributes:
        work: The work collected so far, which unlike time is the same in every run.
        nearest_miss: While nothing keeps the rules, the solution that comes nearest.
        defers_polishing: Whether solutions now enter the archive unpolished.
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
        self.size, self.work = workers, 0.0
        self.defers_polishing, self._detours = False, detours
        self.nearest_miss = Miss(math.inf, np.empty(0))
        self._new_worker = lambda: Worker(data, archive, halt)
        self._idle_workers: list[Worker] = []
        self._lock = threading.Lock()
        self._executor = ThreadPoolExecutor(workers, thread_name_prefix="mompso")
        self._waiting: PriorityQueue[Job] = PriorityQueue()
        self._now, self._numbers = 0.0, itertools.count()

    def close(self) -> None:
        self._executor.shutdown(cancel_futures=True)

    def finished(self, solutions: np.ndarray) -> Offers:
        """Copies that are fit for the archive, made on the calling thread, if they keep the rules."""
        worker = self._take_worker()
        worker.begin(0, self.archive.points)
        worker.offer(solutions)
        offers = worker.end(polishes=not self._detours)
        self._idle_workers.append(worker)
        return offers.feasible()

    def submit(self, tasks: Sequence[Task], share: float) -> Batch:
        """Begins a batch, for a strand that has this `share` of the threads' work."""
        cuts = [(task.do, rows, work) for task in tasks for rows, work in _cut(task.work)]
        work = _WORK_TO_STEER + sum(work for _, _, work in cuts)
        due = self._now + work / share
        seeds = self.random.bit_generator.random_raw(len(cuts)).tolist()
        polishes = not (self._detours or (self.defers_polishing and self.archive))
        jobs = [
            Job(due, next(self._numbers), *cut, seed, self.archive.points, polishes)
            for cut, seed in zip(cuts, seeds)
        ]
        for job in jobs if self.size > 1 else ():
            self._waiting.put(job)
            self._executor.submit(self._do_most_urgent)
        return Batch(due, work, jobs)

    def collect(self, batch: Batch) -> None:
        """Waits for a batch, and gives the archive what it found."""
        results = [self._result_of(job) for job in batch.jobs]
        self._now, self.work = batch.due, self.work + batch.work
        if found := [offers for offers in results if offers and len(offers.solutions)]:
            offers = Offers(*map(np.concatenate, zip(*found)))
            self.archive.add(offers.feasible())
            if not self.archive:
                self._keep_nearest_miss(offers)

    def _result_of(self, job: Job) -> Offers | None:
        if self.size > 1:
            return job.offers.result()
        return (
            self._do(job)
            if job.work < _MOST_WORK_TO_JOIN_IN
            else self._executor.submit(self._do, job).result()
        )

    def _do_most_urgent(self) -> None:
        job = self._waiting.get()
        try:
            job.offers.set_result(self._do(job))
        except BaseException as error:
            job.offers.set_exception(error)

    def _do(self, job: Job) -> Offers | None:
        # Even the shortest run has to come up with a solution.
        if self.halt[0] and (job.number or self.archive):
            return None
        worker = self._take_worker()
        worker.begin(job.seed, job.known)
        job.do(worker, job.rows)
        offers = worker.end(job.polishes)
        self._idle_workers.append(worker)
        return offers

    def _take_worker(self) -> Worker:
        with self._lock:
            return self._idle_workers.pop() if self._idle_workers else self._new_worker()

    def _keep_nearest_miss(self, offers: Offers) -> None:
        # Without a fleet, only the one limit on length can be broken.
        misses = offers.violations if is_present(self.network.fleet) else offers.lengths.max(axis=1)
        if misses.min() < self.nearest_miss.by:
            self.nearest_miss = Miss(float(misses.min()), offers.solutions[misses.argmin()])


def _cut(work: np.ndarray) -> Iterator[tuple[slice, float]]:
    """Cuts rows that take `work` each into jobs of about equal work."""
    total = float(work.sum())
    size = total / max(1, round(total / _WORK_PER_JOB))
    first, gathered = 0, 0.0
    for row, amount in enumerate(work.tolist()):
        if gathered > size / 4 and gathered + amount / 2 > size:
            yield slice(first, row), gathered
            first, gathered = row, 0.0
        gathered += amount
    yield slice(first, len(work)), gathered
