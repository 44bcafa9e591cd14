"""Solving for every size of the fleet within one budget, each from the solutions of the next larger."""

import math
import re
from collections.abc import Mapping
from contextlib import nullcontext, suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from mompso.checks import switch, whole_number
from mompso.errors import InfeasibleError, InputError, warn
from mompso.front import Front
from mompso.instance.instance import Instance
from mompso.limits import MOST_SALESMEN
from mompso.problems.options.unused import once_warned
from mompso.results.given import measured
from mompso.results.solution import Solution
from mompso.solving.fleet.sizes import FOUND, IMPOSSIBLE, NONE_FOUND, NOT_TRIED, FleetSizes, Size
from mompso.solving.fleet.whole import WholeFleet
from mompso.solving.interrupts import Interrupts
from mompso.solving.job import BASELINE_OPTIONS, MOST_AUTOMATIC_SECONDS, Job, automatic_seconds
from mompso.solving.options import READ_OPTIONS, job_for
from mompso.solving.plans.earlier import earlier_chromosomes, start_of
from mompso.solving.progress import compile_notice
from mompso.solving.solve import run_job
from mompso.text import counted

_REFUSED = {
    "salesmen": "it tries each number from 1 to up_to",
    **dict.fromkeys(READ_OPTIONS, "give it to mompso.read"),
    **dict.fromkeys(BASELINE_OPTIONS, "give it to mompso.solve, for the size that you choose"),
}
_TODAY = ("current", "current_columns")
_LEAST_SECONDS = 1e-3


def fleet_size(instance: Instance, up_to: int, *, quiet: bool = False, **options: Any) -> FleetSizes:
    """What 1 to `up_to` salesmen can do, and the fewest that meet the rules.

    Ctrl-C returns what is known so far.

    Args:
        instance: The places. With several depots, salesmen take them in turn.
        up_to: The most salesmen. Of a fleet table, or of values for each salesman, a size takes the first.
        quiet: No progress bar, and no line about compiling.
        **options: Those of `MTSP` and `solve`, and `open`. `time`, `generations` and `evaluations` are for
            all sizes together.

    >>> square = Instance.from_coordinates([(0, 0), (0, 3), (4, 3), (4, 0)])
    >>> fleet_size(square, 3, max_length=12, generations=3, quiet=True).fewest.salesmen
    2
    """
    if not isinstance(instance, Instance):
        raise InputError(f"fleet_size needs an Instance, not {type(instance).__name__}; use mompso.read.")
    for name in options:
        if name in _REFUSED:
            raise InputError(f"fleet_size has no option {name!r}; {_REFUSED[name]}.")
    with compile_notice(switch("quiet", quiet)):
        sweep = planned(instance, up_to, options)
        with Interrupts() as interrupts:
            return run_sizes(sweep, interrupts, quiet)


class Sweep(NamedTuple):
    """For each size from 1 its checked job, or the proof that it is impossible."""

    name: str
    sizes: list[Job | Size]
    current: Solution | None
    order: tuple[str, ...]


def planned(instance: Instance, up_to: int, options: Mapping[str, Any]) -> Sweep:
    """Checks the options, and proves what it can."""
    up_to = whole_number("--up-to", up_to, 1, MOST_SALESMEN)
    fleet = WholeFleet(instance, options, up_to)
    if fleet.size and up_to > fleet.size:
        stated = counted(fleet.size, "salesman", "salesmen")
        warn(f"The options state {stated}, so no more are tried; add the others, to try {up_to}.")
        up_to = fleet.size
    today = None
    if fleet.size and up_to < fleet.size and any(options.get(name) is not None for name in _TODAY):
        with suppress(InfeasibleError):  # today's plan may use salesmen who are in no size
            today = job_for(fleet.problem(fleet.size), {**options, "start_from": None})
    sizes: list[Job | Size] = []
    for salesmen in range(up_to, 0, -1):
        larger = next((size for size in sizes if isinstance(size, Job)), None)
        try:
            with once_warned() if larger else nullcontext():
                problem = fleet.problem(salesmen)
        except InfeasibleError as proof:
            sizes.append(Size(salesmen, IMPOSSIBLE, reason=_cause(proof)))
            continue
        done = {"start_from": None, "seed": larger.seed} if larger else {}
        job = job_for(problem, {**options, **done, **dict.fromkeys(_TODAY if today else ())})
        sizes.append(_with_today(job, today) if today else job)
        today = today or job
    return Sweep(instance.name, sizes[::-1], today.current if today else None, fleet.order[:up_to])


def _with_today(job: Job, today: Job) -> Job:
    """Hands on today's plan, which is read and put in order once, if this size measures it alike."""
    job = replace(job, current_columns=today.current_columns)
    if today.current is None or len(job.problem.instance) != len(today.problem.instance):
        return job
    routes = today.current._places
    current = measured(job.problem, routes)
    starts = [*([] if job.earlier is None else job.earlier), start_of(job.problem, routes)]
    alike = job.problem.formulation.rules.is_plain and today.problem.formulation.rules.is_plain
    alike = alike or math.isclose(current.total, today.current.total)
    return replace(job, current=current if alike else None, earlier=np.array(starts))


def run_sizes(sweep: Sweep, interrupts: Interrupts, quiet: bool) -> FleetSizes:
    """Runs the jobs from the largest down: a large fleet finds a plan most easily, and hands it on."""
    jobs = [job for job in sweep.sizes if isinstance(job, Job)]
    done = {size.salesmen: size for size in sweep.sizes if isinstance(size, Size)}
    share = _Shares(jobs)
    neighbour: Front | None = None
    while jobs:
        size = _run(share.of(jobs.pop()), neighbour, interrupts, quiet)
        done[size.salesmen], neighbour = size, size.front or neighbour
        share.spend(size.front)
    sizes = tuple(done[key] for key in sorted(done))
    return FleetSizes(sweep.name, sizes, sweep.current, interrupts.pressed, sweep.order)


class _Shares:
    """Deals out one budget evenly. Time that a size does not use goes to the rest."""

    def __init__(self, jobs: list[Job]) -> None:
        self._count = self._left = len(jobs)
        self._seconds = 0.0
        if jobs:
            ceiling = min(MOST_AUTOMATIC_SECONDS, len(jobs) * automatic_seconds(jobs[0].problem.n_stops))
            self._seconds = jobs[0].time or ceiling

    def of(self, job: Job) -> Job:
        """The next job, with its share."""
        seconds = max(self._seconds / self._left, _LEAST_SECONDS)
        return replace(
            job,
            time=job.time and seconds,
            generations=job.generations and math.ceil(job.generations / self._count),
            evaluations=job.evaluations and math.ceil(job.evaluations / self._count),
            ceiling=seconds,
        )

    def spend(self, front: Front | None) -> None:
        self._seconds -= front.run.seconds if front else self._seconds / self._left
        self._left -= 1


def _run(job: Job, neighbour: Front | None, interrupts: Interrupts, quiet: bool) -> Size:
    salesmen = job.problem.salesmen
    if interrupts.pressed:
        return Size(salesmen, NOT_TRIED)
    if neighbour is not None:
        starts = earlier_chromosomes(job.problem, neighbour, silent=True)
        job = replace(job, earlier=starts if job.earlier is None else np.vstack([job.earlier, starts]))
    try:
        return Size(salesmen, FOUND, run_job(job, interrupts, quiet))
    except InfeasibleError as failure:
        return Size(salesmen, NONE_FOUND, reason=_nearest_miss(failure))
    except KeyboardInterrupt:
        if not interrupts.pressed:
            raise
        return Size(salesmen, NOT_TRIED)


def _nearest_miss(failure: InfeasibleError) -> str:
    """What the best attempt broke, without the advice."""
    if told := re.search(r"was found\. (.*)\. It would help", str(failure), re.DOTALL):
        return told[1][:1].lower() + told[1][1:]
    return _cause(failure).partition("was found: ")[2]


def _cause(error: InfeasibleError) -> str:
    """A message without its advice, which is for a single size."""
    cause = str(error).rpartition("; ")[0]
    return cause[:1].lower() + cause[1:]
