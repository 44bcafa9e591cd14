"""Times the jobs of a one-worker run, and the steering between them."""

from time import perf_counter
from typing import Any
from unittest.mock import patch

import mompso
from benchmarks.scaling.replay import Step, TimedJob
from mompso.search.control import engine
from mompso.search.control.threads.thread_pool import Batch, Job, ThreadPool


def traced_run(problem: mompso.MTSP, generations: int, seed: int) -> list[Step]:
    """The steps of a run. With their jobs, they add up to its seconds of search."""
    pools: list[_TracedPool] = []

    def new_pool(*arguments: Any) -> ThreadPool:
        pools.append(_TracedPool(*arguments))
        return pools[-1]

    with patch.object(engine, "ThreadPool", new_pool):
        front = mompso.solve(problem, generations=generations, seed=seed, workers=1, quiet=True)
    steps = pools[-1].steps()
    traced = sum(step.seconds + sum(job.seconds for job in step.submitted) for step in steps)
    # Preparing the problem and handing out the result are serial too.
    return [*steps, Step(max(0.0, front.run.seconds - traced))]


class _TracedPool(ThreadPool):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._events: list[tuple[float, list[TimedJob], list[TimedJob]]] = []
        self._job_seconds: dict[int, float] = {}
        self._steering_since = perf_counter()

    def submit(self, *arguments: Any) -> Batch:
        batch = super().submit(*arguments)
        self._note(batch.jobs, [])
        return batch

    def collect(self, batch: Batch) -> None:
        self._note([], batch.jobs)
        super().collect(batch)

    def steps(self) -> list[Step]:
        def timed(jobs: list[TimedJob]) -> list[TimedJob]:
            return [job._replace(seconds=self._job_seconds.get(job.number, 0.0)) for job in jobs]

        return [
            Step(seconds, timed(submitted), timed(awaited)) for seconds, submitted, awaited in self._events
        ]

    def _do(self, job: Job) -> Any:
        began = perf_counter()
        offers = super()._do(job)
        self._job_seconds[job.number] = seconds = perf_counter() - began
        self._steering_since += seconds
        return offers

    def _note(self, submitted: list[Job], awaited: list[Job]) -> None:
        # Holding on to the pool's own jobs would keep all their arrays alive.
        begun, ended = ([TimedJob(job.due, job.number, 0.0) for job in jobs] for jobs in (submitted, awaited))
        now = perf_counter()
        self._events.append((now - self._steering_since, begun, ended))
        self._steering_since = now
