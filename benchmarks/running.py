"""The settings of a benchmark, and runs in processes of one thread each."""

import json
import math
import multiprocessing
import os
import signal
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

import mompso
from benchmarks.cases import Case
from benchmarks.checker import Checker, Invalid
from benchmarks.recording import keep_records

T = TypeVar("T")


@dataclass(frozen=True)
class Settings:
    jobs: int
    seed: int
    time_factor: float
    out: Path
    repeats: int
    beside: Path | None
    records: Path

    def __str__(self) -> str:
        return f"Seed {self.seed}, time factor {self.time_factor:g}, {self.jobs} at a time."


class Score(NamedTuple):
    """The mean and worst gap, in percent, after so many seconds. They are NaN without a valid answer."""

    seconds: float
    mean: float = math.nan
    worst: float = math.nan


def scored(seconds: float, found: np.ndarray, case: Case) -> Score:
    gaps = Checker(case).cover_gaps(found, case.reference()[0])
    return Score(seconds, float(gaps.mean()), float(gaps.max()))


def run_mompso(case: Case, settings: Settings) -> Score:
    """One run with the default settings. A result that beats a published value is saved in `records`."""
    problem = case.problem()
    # A first generation compiles or loads all that the timed run needs.
    corners = mompso.Instance.from_coordinates([(0, 0), (0, 1), (1, 1), (1, 0)])
    with suppress(mompso.InfeasibleError):
        mompso.solve(problem if case.rules else mompso.MTSP(corners, 2), generations=1, workers=1, quiet=True)
    try:
        front = mompso.solve(problem, time=case.seconds, seed=settings.seed, workers=1, quiet=True)
    except mompso.InfeasibleError as failure:
        print(f"mompso has no answer to {case.name}. {failure}", file=sys.stderr)
        return Score(case.seconds)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "result.json")
        front.save(path)
        result = json.loads(path.read_text("utf-8"))
    try:
        found = Checker(case).values(result)
    except Invalid as fault:
        print(f"mompso's answer to {case.name} is invalid: {fault}.", file=sys.stderr)
        return Score(front.run.seconds)
    keep_records(case, result, settings.records)
    return scored(front.run.seconds, found, case)


def run_pyvrp(case: Case, settings: Settings) -> Score:
    """One run of PyVRP for the least total, checked as mompso's are."""
    from benchmarks.peers.pyvrp_default import least_total

    routes = least_total(case, settings.seed)
    try:
        total = Checker(case).measure(routes)["total"]
    except Invalid as fault:
        print(f"PyVRP's answer to {case.name} is invalid: {fault}.", file=sys.stderr)
        return Score(case.seconds)
    return scored(case.seconds, np.array([[total]]), case)


def in_processes(tasks: Iterable[Callable[[], T]], jobs: int) -> Iterator[T]:
    """Runs `jobs` tasks at a time, and yields their results in order."""
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")
    # Ctrl-C has to end a process, or mompso would hand in half a run as its answer.
    pool = ProcessPoolExecutor(
        jobs, multiprocessing.get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_DFL)
    )
    try:
        for future in [pool.submit(task) for task in tasks]:
            yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)
