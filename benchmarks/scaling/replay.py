"""A model of the thread pool: how long a traced run would take with more threads.

It leaves out Python's lock, the waking of threads and the sharing of caches, so a real run is slower.
"""

import heapq
from collections.abc import Sequence
from typing import NamedTuple


class TimedJob(NamedTuple):
    """Sorts as the pool's jobs do."""

    due: float
    number: int
    seconds: float


class Step(NamedTuple):
    """The steering thread works for so many seconds, and then submits a batch, awaits one, or ends."""

    seconds: float
    submitted: Sequence[TimedJob] = ()
    awaited: Sequence[TimedJob] = ()


def jobs_under_way(steps: Sequence[Step]) -> list[int]:
    """Each time that a batch is awaited, the jobs that are submitted and not yet collected."""
    counts, count = [], 0
    for step in steps:
        count += len(step.submitted)
        if step.awaited:
            counts.append(count)
            count -= len(step.awaited)
    return counts


def replay(steps: Sequence[Step], threads: int) -> float:
    """The seconds that the steps take on `threads` cores, which the steering thread has to share."""
    pool = _Pool(threads)
    for step in steps:
        steering = step.seconds
        while steering > 0:
            steering -= pool.advance(steering)
        for job in step.submitted:
            heapq.heappush(pool.waiting, job)
        while not pool.done.issuperset(step.awaited):
            pool.advance()
    return pool.now


class _Pool:
    def __init__(self, threads: int) -> None:
        self.now = 0.0
        self.waiting: list[TimedJob] = []
        self.done: set[TimedJob] = set()
        self._threads = threads
        self._left: dict[TimedJob, float] = {}

    def advance(self, *steering: float) -> float:
        """Goes on until a job or the steering ends, and returns the seconds of work that each has done."""
        while self.waiting and len(self._left) < self._threads:
            job = heapq.heappop(self.waiting)
            self._left[job] = job.seconds
        busy = [*self._left.values(), *steering]
        worked = min(busy)
        self.now += worked * max(1, len(busy) / self._threads)
        self.done.update(job for job, left in self._left.items() if left <= worked)
        self._left = {job: left - worked for job, left in self._left.items() if left > worked}
        return worked
