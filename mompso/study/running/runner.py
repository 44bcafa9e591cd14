"""Doing the runs that a study's folder lacks."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from datetime import timedelta
from typing import Any

from mompso.cores import usable_cores
from mompso.errors import warn
from mompso.solving.job import Job
from mompso.solving.progress import on_a_terminal
from mompso.study.folder import Folder
from mompso.study.planning.outside import PlansJob
from mompso.study.planning.plan import Plan
from mompso.study.results import Failure
from mompso.study.running.cluster import run_on_cluster
from mompso.study.running.local import run_locally
from mompso.study.running.worker import Task


def run_missing(
    plan: Plan, folder: Folder, workers: int | None, cluster: Any, quiet: bool
) -> tuple[int, list[Failure]]:
    """Saves each run as it ends. Returns the number of new runs, and those that failed."""
    tasks, saved = _missing(plan, folder)
    if not quiet:
        print(f"{len(tasks):,} runs to do, {saved:,} saved earlier.", file=sys.stderr)
    if not tasks:
        return 0, []
    if cluster is None:
        threads = max(task.cell.job.engine.get("workers", 1) for task in tasks)
        replies = run_locally(iter(tasks), min(len(tasks), workers or max(1, usable_cores() // threads)))
    else:
        replies = run_on_cluster(iter(tasks), cluster)
    failures, said = [], set()

    def say_once(task: Task, message: str) -> None:
        if (task.cell.label, message) not in said:
            said.add((task.cell.label, message))
            warn(f"{task.cell.label} on {task.case}, seed {task.seed}{message}")

    with closing(replies), _progress(tasks, quiet) as advance:
        for task, reply in replies:
            if reply.fault:
                failures.append(Failure(task.case, task.cell.label, task.seed, reply.fault))
                say_once(task, f", failed: {reply.fault}")
            else:
                folder.save(task.cell, task.seed, reply.text)
            for warning in reply.warnings:
                say_once(task, f": {warning}")
            advance(task)
    return len(tasks) - len(failures), failures


def _missing(plan: Plan, folder: Folder) -> tuple[list[Task], int]:
    """Seed by seed, so that a study cut short has treated its entrants alike."""
    wanted = {
        (cell.key, seed): Task(case.label, cell, seed)
        for case in plan.cases
        for cell in case.cells
        for seed in cell.seeds
    }
    tasks = [task for task in wanted.values() if folder.load(task.cell, task.seed) is None]
    return sorted(tasks, key=lambda task: task.seed), len(wanted) - len(tasks)


def _effort(job: Job) -> float:
    """The seconds that a run should take, or 1 where only its generations are known."""
    if isinstance(job, PlansJob):
        return 0.01
    seconds = job.new_budget().seconds
    return (1 + len(job.baselines)) * (1.0 if seconds == float("inf") else seconds)


@contextmanager
def _progress(tasks: list[Task], quiet: bool) -> Iterator[Callable[[Task], None]]:
    if quiet or not on_a_terminal():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn

    whole = sum(_effort(task.cell.job) for task in tasks)
    marks = [(time.monotonic(), 0.0)]
    columns = BarColumn(bar_width=20), TextColumn("{task.description}")
    with Progress(*columns, console=Console(stderr=True), transient=True, refresh_per_second=2) as progress:
        bar = progress.add_task(f"0/{len(tasks)} runs; a first use compiles before it starts", total=whole)

        def advance(task: Task) -> None:
            count, now, effort = len(marks), time.monotonic(), marks[-1][1] + _effort(task.cell.job)
            marks.append((now, effort))
            # The pace leaves out the earliest runs, which waited for workers to start and to compile.
            then, effort_then = marks[count // 4]
            left = timedelta(seconds=round((whole - effort) * (now - then) / max(effort - effort_then, 1e-9)))
            progress.update(bar, completed=effort, description=f"{count}/{len(tasks)} runs, {left} left")

        yield advance
