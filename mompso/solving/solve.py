"""From a problem to its front."""

import platform
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numba
import numpy as np
import pymoo
from pymoo.core.algorithm import Algorithm

from mompso.checks import switch
from mompso.errors import InfeasibleError, InputError, warn
from mompso.front import Front
from mompso.instance.no_way import warn_of_no_way
from mompso.problems.mtsp import MTSP
from mompso.readers.cells.labels import folded
from mompso.results.run import Baseline, Run
from mompso.results.setting import paths
from mompso.solving.baselines import Weights
from mompso.solving.interrupts import Interrupts
from mompso.solving.job import Job, checked_job
from mompso.solving.loop import Outcome, search
from mompso.solving.options import OUTPUT_OPTIONS, PROBLEM_OPTIONS, READ_OPTIONS
from mompso.solving.plans.current import Headers
from mompso.solving.plans.files import Plans
from mompso.solving.progress import compile_notice
from mompso.version import __version__

_BELONGS = {
    **dict.fromkeys(READ_OPTIONS, "give it to mompso.read"),
    **dict.fromkeys(PROBLEM_OPTIONS, "give it to mompso.MTSP"),
    **dict.fromkeys(OUTPUT_OPTIONS, "use the front's methods save, plot and report"),
    "open": "solve a mompso.OpenMTSP",
    "termination": "give time, generations or evaluations",
}


def solve(
    problem: MTSP,
    algorithm: str | Algorithm | None = None,
    *,
    time: float | None = None,
    generations: int | None = None,
    evaluations: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    allow_detours: bool = False,
    start_from: Plans | None = None,
    current: Plans | None = None,
    current_columns: Headers = None,
    baselines: bool = False,
    baseline_weights: Iterable[Weights] = (),
    baseline_algorithms: str | Mapping[str, str] | None = None,
    only_weighted_baselines: bool = False,
    quiet: bool = False,
    **parameters: Any,
) -> Front:
    """Searches for the problem's front. Without a limit it stops by itself.

    Ctrl-C returns the front so far, with `front.run.stopped == "interrupted"`; before there is one it
    raises KeyboardInterrupt.

    Args:
        problem: An `MTSP` or `OpenMTSP`.
        algorithm: A name, or any pymoo algorithm object; the run uses a copy of it. By default
            `memetic`, or `memetic-nsga2` for a problem with objectives or constraints of its own.
        time: The most seconds of construction and search. Compiling does not count.
        generations: The most generations.
        evaluations: The most solutions to evaluate.
        seed: With `generations` and no `time`, one seed gives one result. By default random, and recorded.
        workers: The threads of `memetic`; by default the usable cores.
        allow_detours: Lets `memetic` lower `spread` by driving a route in a bad order.
        start_from: An earlier front, or anything that `current` takes. The new front matches or beats each
            plan that keeps the rules; plans for other stops or salesmen are adapted.
        current: Today's plan, for `front.current`: a table, `.sol` or result file, a solution, or routes of
            names. It is also a start.
        current_columns: The headers of the salesman and perhaps the order, in the input or in `current`.
        baselines: Also finds the least total, longest and spread, each by the papers' method for it and
            its own stopping rule, within `time` of its own, for `front.baselines`.
        baseline_weights: Sets of weights whose weighted sums are further baselines.
        baseline_algorithms: Other algorithms for baselines, by objective or for `"weighted"`.
        only_weighted_baselines: No baselines but the weighted sums.
        quiet: No progress bar, and no line about compiling.
        **parameters: Options of an algorithm given by name, such as `mutation`. A misspelt one is an error.

    >>> from mompso import MTSP, Instance
    >>> square = Instance.from_coordinates([(0, 0), (0, 3), (4, 3), (4, 0)])
    >>> solve(MTSP(square, salesmen=2), generations=5, seed=1, quiet=True).F.tolist()
    [[18.0, 12.0]]
    """
    for name in parameters:
        if name in _BELONGS:
            raise InputError(f"solve has no option {name!r}; {_BELONGS[name]}.")
    with compile_notice(switch("quiet", quiet)):
        job = checked_job(
            problem,
            algorithm,
            time=time,
            generations=generations,
            evaluations=evaluations,
            seed=seed,
            workers=workers,
            allow_detours=allow_detours,
            start_from=start_from,
            current=current,
            current_columns=current_columns,
            baselines=baselines,
            baseline_weights=baseline_weights,
            baseline_algorithms=baseline_algorithms,
            only_weighted_baselines=only_weighted_baselines,
            parameters=parameters,
        )
        with Interrupts() as interrupts:
            return run_job(job, interrupts, quiet)


def run_job(job: Job, interrupts: Interrupts, quiet: bool) -> Front:
    """Runs a job and then its baselines. The command line and studies come in here."""
    outcome = search(job, interrupts, quiet)
    if not len(outcome.X):
        raise KeyboardInterrupt
    try:
        front = _front(job, outcome)
    except InfeasibleError as error:
        if interrupts.pressed:
            raise KeyboardInterrupt from error
        raise
    rules = job.problem.formulation.rules
    warn_of_no_way(job.problem.instance, (paths(solution, rules) for solution in front.solutions))
    if not job.baselines or interrupts.pressed:
        return front
    found = [_baseline(label, baseline, interrupts, quiet) for label, baseline in job.baselines]
    return _front(job, outcome, [baseline for baseline in found if baseline], interrupts.pressed)


def _baseline(label: str, job: Job, interrupts: Interrupts, quiet: bool) -> Baseline | None:
    outcome = search(job, interrupts, quiet, baseline=label)
    if interrupts.pressed:
        return None  # half a run would flatter the front
    if outcome.stopped == "time" and job.time is None:
        warn(
            f"The baseline {label!r} was cut short after {outcome.seconds:.0f} s, before {job.name} "
            "stopped by itself; give a longer --time."
        )
    try:
        return Baseline(label, job.name, _front(job, outcome).solutions[0])
    except InfeasibleError:
        warn(f"The baseline {label!r} is left out: {job.name} found no solution that keeps the rules.")
        return None


def _front(job: Job, outcome: Outcome, baselines: Iterable[Baseline] = (), cut_short: bool = False) -> Front:
    run = Run(
        algorithm=job.name,
        seed=job.seed,
        seconds=outcome.seconds,
        generations=outcome.generations,
        versions=versions(),
        options=job.recorded_options(),
        stopped="interrupted" if cut_short else outcome.stopped,
        optimal=outcome.optimal,
        evaluations=outcome.evaluations,
    )
    front = Front._from_chromosomes(
        job.problem,
        outcome.X,
        run,
        outcome.history,
        baselines,
        current=job.current,
        found_by=outcome.found_by,
    )
    # Today's driver on a new route sheet would mislead.
    spent = set(map(folded, job.current_columns))
    columns = {
        header: cells for header, cells in front._setting.other_columns.items() if folded(header) not in spent
    }
    return replace(front, _setting=replace(front._setting, other_columns=columns))


def versions() -> dict[str, str]:
    """The releases on which a result depends."""
    libraries = {library.__name__: library.__version__ for library in (np, numba, pymoo)}
    return {"mompso": __version__, "python": platform.python_version(), **libraries}
