"""What further threads gain: timed on the cores that there are, and modelled for more."""

import math
from pathlib import Path
from statistics import mean, median

from benchmarks.cases import Case, data_file
from benchmarks.checker import Invalid
from benchmarks.output import Table
from benchmarks.running import Settings
from benchmarks.scaling.commands import checkouts, least_solve, solve
from benchmarks.scaling.replay import jobs_under_way, replay
from benchmarks.scaling.tracing import traced_run
from mompso.cores import usable_cores

FILES = ("kroA100.tsp", "lin318.tsp", "pr1002.tsp")
_GENERATIONS = 100
_MODELLED_THREADS = (2, 8, 16)


def time_workers(settings: Settings, scratch: Path) -> None:
    cores, generations = usable_cores(), _generations(settings)
    counts = sorted({2, cores, *(2**power for power in range(cores.bit_length()))})
    note = (
        f"Seconds of search for {generations} generations, and the speed-up over one worker. Medians of "
        f"{settings.repeats} alternating runs, which all gave one front. Usable cores: {cores}. "
        f"Seed {settings.seed}."
    )
    columns = ("Case", "Checkout", "1 worker", *(f"{count} workers" for count in counts[1:]))
    table = Table(settings.out / "workers.md", "Workers", note, *columns)
    measured = checkouts(settings)
    for checkout in measured.values():
        least_solve(settings, scratch, checkout)
    for case in _cases():
        seconds: dict[tuple[str, int], list[float]] = {}
        fronts: dict[str, object] = {}
        for label, count in [(label, count) for label in measured for count in counts] * settings.repeats:
            options = ("--generations", generations, "--workers", count)
            _, result = solve(case, settings, *options, checkout=measured[label])
            if fronts.setdefault(label, result["solutions"]) != result["solutions"]:
                raise Invalid(f"one seed gave two fronts for {case.name}, the second with --workers {count}")
            seconds.setdefault((label, count), []).append(result["run"]["seconds"])
        for label in measured:
            alone, *shared = (median(seconds[label, count]) for count in counts)
            table.add(case.name, label, f"{alone:.2f}", *(f"{s:.2f} ({alone / s:.2f}×)" for s in shared))


def replay_jobs(settings: Settings, scratch: Path) -> None:
    generations = _generations(settings)
    note = (
        f"One worker's run of {generations} generations. Jobs under way are the mean when a batch is "
        "awaited, and serial time is that outside jobs. The speed-ups are a model, not a measurement: the "
        f"run's times, replayed in the pool's order with a core for each thread. Seed {settings.seed}."
    )
    modelled = (f"Model: {threads} threads" for threads in _MODELLED_THREADS)
    columns = ("Case", "Jobs", "Batches", "Jobs under way", "Serial time", *modelled)
    table = Table(settings.out / "replay.md", "Work for more threads", note, *columns)
    for case in _cases():
        steps = traced_run(case.problem(), generations, settings.seed)
        jobs = [job for step in steps for job in step.submitted]
        serial, under_way = sum(step.seconds for step in steps), jobs_under_way(steps)
        alone = serial + sum(job.seconds for job in jobs)
        counts = f"{len(jobs):,}", f"{len(under_way):,}", f"{mean(under_way):.0f}"
        speed_ups = (f"{alone / replay(steps, threads):.1f}×" for threads in _MODELLED_THREADS)
        table.add(case.name, *counts, f"{serial / alone:.1%}", *speed_ups)


def _cases() -> list[Case]:
    return [Case(data_file(name), 5, math.inf) for name in FILES]


def _generations(settings: Settings) -> int:
    return math.ceil(_GENERATIONS * settings.time_factor)
