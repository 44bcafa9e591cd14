"""The one run loop."""

import traceback
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

import numpy as np
from pymoo.core.algorithm import Algorithm

from mompso.algorithms.budget import Budget
from mompso.errors import InputError, warn
from mompso.results.building import FoundBy
from mompso.results.run import HistoryRow
from mompso.solving.history import History, Stall, front_values
from mompso.solving.interrupts import Interrupts
from mompso.solving.job import Job
from mompso.solving.plans.earlier import hand_over
from mompso.solving.progress import REFRESH_SECONDS, Progress, on_a_terminal


@dataclass(frozen=True, eq=False)
class Outcome:
    """What a search leaves: chromosomes, none if it was interrupted too early, and how it went."""

    X: np.ndarray
    seconds: float
    generations: int
    evaluations: int
    stopped: str
    optimal: bool
    history: tuple[HistoryRow, ...]
    found_by: FoundBy


def search(job: Job, interrupts: Interrupts, quiet: bool, baseline: str | None = None) -> Outcome:
    """Runs a job's own algorithm until its budget, the algorithm or the user ends it."""
    algorithm, budget, history = job.new_algorithm(), job.new_budget(baseline is not None), History()
    if job.earlier is not None:
        hand_over(algorithm, job.earlier)
    progress = None if quiet or not on_a_terminal() else Progress(baseline or job.name, job.problem, budget)

    def nothing_to_lose() -> bool:
        return baseline is None and budget.clock.paused and not algorithm.is_initialized

    with ExitStack() as stack:
        if progress:
            stack.enter_context(progress.shown())
        stack.enter_context(budget.running())
        if hasattr(algorithm, "close"):
            stack.callback(algorithm.close)
        # An algorithm with threads of its own heeds `halt`, and is best left to wind them down.
        patient = hasattr(algorithm, "close")
        with interrupts.stoppable(budget.halt, patient, nothing_to_lose), _refusals_explained(job.name):
            algorithm.setup(job.problem, termination=budget, seed=job.seed)
            _step_to_the_end(algorithm, budget, history, progress)
        seconds, generations = budget.clock.seconds(), _generations_done(algorithm)
        X = _chromosomes(algorithm, job)
        if len(X):
            history.add(seconds, generations, front_values(algorithm))
    optimal = bool(getattr(algorithm, "optimal", False))
    evaluations = int(algorithm.evaluator.n_eval)
    found_by = [best.data.get("weights") for best in algorithm.opt] if len(X) else []
    stopped = "interrupted" if interrupts.pressed else _reason(budget, generations, evaluations, optimal)
    return Outcome(X, seconds, generations, evaluations, stopped, optimal, tuple(history.rows), found_by)


def _step_to_the_end(
    algorithm: Algorithm, budget: Budget, history: History, progress: Progress | None
) -> None:
    stall = Stall() if budget.automatic and not getattr(algorithm, "stops_itself", False) else None
    seen, shown_at = 0, -REFRESH_SECONDS
    while algorithm.has_next():
        algorithm.next()
        generation, seconds = _generations_done(algorithm), budget.clock.seconds()
        if generation == seen:
            continue  # MOEA/D takes a step for each child
        seen = generation
        to_show = progress and seconds >= shown_at + REFRESH_SECONDS
        if not (stall or to_show or history.due(seconds)):
            continue
        values = front_values(algorithm)
        if history.due(seconds):
            history.add(seconds, generation, values)
        if progress and to_show:
            progress.update(generation, algorithm.evaluator.n_eval, values)
            shown_at = seconds
        if stall and stall.reached(generation, values):
            return
    if _ran_out_of_children(algorithm, budget):
        warn(
            f"The run ended in generation {seen}, because mating found no new solution; unless the problem "
            "is tiny, use a stronger mutation or eliminate_duplicates=False."
        )


def _generations_done(algorithm: Algorithm) -> int:
    return max(0, int(algorithm.n_gen or 0) - 1)


def _ran_out_of_children(algorithm: Algorithm, budget: Budget) -> bool:
    """pymoo's genetic algorithms end without a word when all children are duplicates."""
    mates = hasattr(algorithm, "mating") and not getattr(algorithm, "stops_itself", False)
    return mates and budget.force_termination and algorithm.off is None


def _chromosomes(algorithm: Algorithm, job: Job) -> np.ndarray:
    """The best that the algorithm holds."""
    if not algorithm.is_initialized or algorithm.opt is None:
        return np.empty((0, job.problem.n_var), dtype=np.int32)
    found = [algorithm.opt.get("X")]
    if not hasattr(algorithm, "front_values"):
        # NSGA-III's `opt` leaves out part of its front, and an archive may hold more than a population.
        found += [
            kept.get("X") for kept in (algorithm.pop, algorithm.archive) if kept is not None and len(kept)
        ]
    if job.earlier is not None:
        found.append(job.earlier)
    return np.vstack(found)


def _reason(budget: Budget, generations: int, evaluations: int, optimal: bool) -> str:
    if generations >= budget.generations:
        return "generations"
    if evaluations >= budget.evaluations:
        return "evaluations"
    if budget.clock.seconds() >= budget.seconds:
        return "time"
    return "optimal" if optimal else "converged"


@contextmanager
def _refusals_explained(name: str) -> Iterator[None]:
    """pymoo turns down a problem by `assert` or a bare Exception: MOEA/D does so for a constraint."""
    try:
        yield
    except Exception as error:
        *_, (frame, _) = traceback.walk_tb(error.__traceback__)
        from_pymoo = frame.f_globals.get("__name__", "").startswith("pymoo.")
        if not (from_pymoo and type(error) in (AssertionError, Exception)):
            raise
        raise InputError(
            f"{name} cannot run this problem as it is set up; change either (pymoo says: {error})"
        ) from error
