"""Solving for every size of the fleet within one budget, each from the solutions of the next larger."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from mompso.checks import switch, whole_number
from mompso.errors import InfeasibleError, InputError
from mompso.front import Front
from mompso.instance.instance import Instance
from mompso.instance.parts import part_of
from mompso.limits import MOST_SALESMEN
from mompso.problems.bounds import check_total_fits
from mompso.problems.mtsp import MTSP
from mompso.problems.options.places import named_depots
from mompso.results.given import measured
from mompso.solving.fleet.sizes import FOUND, IMPOSSIBLE, NONE_FOUND, NOT_TRIED, FleetSizes, Size
from mompso.solving.interrupts import Interrupts
from mompso.solving.job import BASELINE_OPTIONS, MOST_AUTOMATIC_SECONDS, Job, automatic_seconds
from mompso.solving.options import READ_OPTIONS, job_for, problem_from
from mompso.solving.plans.earlier import earlier_chromosomes, start_of
from mompso.solving.progress import compile_notice
from mompso.solving.solve import run_job

_REFUSED = {
    "salesmen": "it tries each number from 1 to up_to",
    **dict.fromkeys(READ_OPTIONS, "give it to mompso.read"),
    **dict.fromkeys(BASELINE_OPTIONS, "give it to mompso.solve, for the size that you choose"),
}
_LEAST_SECONDS = 1e-3


def fleet_size(instance: Instance, up_to: int, *, quiet: bool = False, **options: Any) -> FleetSizes:
    """What 1 to `up_to` salesmen can do, and the fewest that meet the rules.

    Ctrl-C returns what is known so far.

    Args:
        instance: The places. With several depots, salesmen take them in turn.
        up_to: The most salesmen.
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
        sizes = planned(instance, up_to, options)
        with Interrupts() as interrupts:
            return run_sizes(instance.name, sizes, interrupts, quiet)


def planned(instance: Instance, up_to: int, options: Mapping[str, Any]) -> list[Job | Size]:
    """For each size from 1 its checked job, or the proof that it is impossible."""
    sizes: list[Job | Size] = []
    largest: Job | None = None
    for salesmen in range(whole_number("--up-to", up_to, 1, MOST_SALESMEN), 0, -1):
        try:
            problem = _problem_of(instance, salesmen, options)
        except InfeasibleError as proof:
            sizes.append(Size(salesmen, IMPOSSIBLE, reason=_cause(proof)))
            continue
        if largest is None:
            sizes.append(largest := job_for(problem, options))
        else:
            plans = dict.fromkeys(("start_from", "current", "current_columns"))
            sizes.append(_with_today(job_for(problem, {**options, **plans, "seed": largest.seed}), largest))
    return sizes[::-1]


def _problem_of(instance: Instance, salesmen: int, options: Mapping[str, Any]) -> MTSP:
    depots = named_depots(instance, options.get("depot"))
    homes = np.resize(depots, salesmen).tolist()
    names = [instance.names[place] for place in homes]
    # A depot that no salesman has is not a stop.
    if unused := set(depots) - set(homes):
        instance = part_of(instance, [place for place in range(len(instance)) if place not in unused])
    problem = problem_from(instance, {**options, "salesmen": salesmen, "depot": names})
    check_total_fits(instance, problem.formulation.rules)
    return problem


def _with_today(job: Job, largest: Job) -> Job:
    """Hands on today's plan, which is read and put in order once. It needs all its depots."""
    job = replace(job, current_columns=largest.current_columns)
    if largest.current is None or job.problem.instance is not largest.problem.instance:
        return job
    routes = largest.current._places
    return replace(job, current=measured(job.problem, routes), earlier=start_of(job.problem, routes)[None])


def run_sizes(name: str, sizes: list[Job | Size], interrupts: Interrupts, quiet: bool) -> FleetSizes:
    """Runs the jobs from the largest down: a large fleet finds a plan most easily, and hands it on."""
    jobs = [job for job in sizes if isinstance(job, Job)]
    done = {size.salesmen: size for size in sizes if isinstance(size, Size)}
    today = jobs[-1].current if jobs else None
    share = _Shares(jobs)
    neighbour: Front | None = None
    while jobs:
        size = _run(share.of(jobs.pop()), neighbour, interrupts, quiet)
        done[size.salesmen], neighbour = size, size.front or neighbour
        share.spend(size.front)
    return FleetSizes(name, tuple(done[key] for key in sorted(done)), today, interrupts.pressed)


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
        return Size(salesmen, NONE_FOUND, reason=_cause(failure).partition("was found: ")[2])
    except KeyboardInterrupt:
        if not interrupts.pressed:
            raise
        return Size(salesmen, NOT_TRIED)


def _cause(error: InfeasibleError) -> str:
    """A message without its advice, which is for a single size."""
    cause = str(error).rpartition("; ")[0]
    return cause[:1].lower() + cause[1:]
