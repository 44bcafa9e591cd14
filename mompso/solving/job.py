"""A job: one run with every option checked, so that nothing is refused after the search began."""

import copy
import secrets
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from pymoo.core.algorithm import Algorithm

from mompso.algorithms import registry
from mompso.algorithms.budget import Budget
from mompso.checks import real_number, switch, whole_number
from mompso.errors import InputError
from mompso.files import PathLike
from mompso.front import Front
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import checked_weights
from mompso.results.file.saving import jsonable
from mompso.solving.earlier import earlier_chromosomes
from mompso.solving.suitability import check_object, check_parameters

RUN_OPTIONS = (
    *("time", "generations", "seed", "workers", "allow_detours"),
    *("start_from", "baselines", "baseline_weights"),
)
MOST_SEED = 2**63 - 1
MOST_WORKERS = 1024

Weights = str | Iterable[float]


@dataclass(frozen=True, eq=False)
class Job:
    """Make one with `checked_job`. It can be pickled, and run any number of times.

    Attributes:
        algorithm: A name, or a pymoo algorithm that is only ever copied.
        parameters: The options of an algorithm given by name.
        engine: `workers` and `allow_detours`, where given, for an algorithm that has them.
        earlier: The chromosomes to start from.
        baselines: The label and job of each single-objective run that goes with this one.
        noted: What a study adds to the options in the result file.
    """

    problem: MTSP
    algorithm: str | Algorithm
    seed: int
    time: float | None = None
    generations: int | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict)
    engine: Mapping[str, Any] = field(default_factory=dict)
    earlier: np.ndarray | None = None
    baselines: tuple[tuple[str, "Job"], ...] = ()
    noted: Mapping[str, str] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.algorithm if isinstance(self.algorithm, str) else type(self.algorithm).__name__

    def new_algorithm(self) -> Algorithm:
        """An algorithm that has not run."""
        if isinstance(self.algorithm, str):
            known = registry.option_names(self.algorithm)
            engine = {name: value for name, value in self.engine.items() if name in known}
            return registry.build(self.algorithm, self.problem, **engine, **self.parameters)
        # The callback stays the caller's own: a copy would collect what nobody can read.
        callback = self.algorithm.callback
        try:
            algorithm = copy.deepcopy(self.algorithm, {id(callback): callback})
        except TypeError as error:
            raise InputError(f"{self.name} is run as a copy, and cannot be copied ({error}).") from error
        algorithm.save_history = False
        vars(algorithm).update(
            {name: value for name, value in self.engine.items() if name in vars(algorithm)}
        )
        return algorithm

    def new_budget(self) -> Budget:
        if self.time is None and self.generations is None:
            return Budget(automatic_seconds(self.problem.n_stops), automatic=True)
        return Budget(self.time, self.generations)

    def with_seed(self, seed: int) -> "Job":
        baselines = tuple((label, job.with_seed(seed)) for label, job in self.baselines)
        return replace(self, seed=seed, baselines=baselines)

    def recorded_options(self) -> dict[str, Any]:
        """The options as a result file keeps them."""
        given = {"time": self.time, "generations": self.generations, **self.engine, **self.parameters}
        return {name: jsonable(value) for name, value in {**given, **self.noted}.items() if value is not None}


def automatic_seconds(stops: int) -> float:
    """The most that a run with no limit of its own may take.

    >>> [round(automatic_seconds(stops)) for stops in (10, 100, 1000, 10_000)]
    [2, 10, 50, 60]
    """
    return min(60.0, max(1.0, 2 * (stops / 10) ** 0.699))


def checked_job(
    problem: MTSP,
    algorithm: str | Algorithm = "memetic",
    *,
    time: float | None = None,
    generations: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    allow_detours: bool = False,
    start_from: Front | PathLike | None = None,
    baselines: bool = False,
    baseline_weights: Iterable[Weights] = (),
    parameters: Mapping[str, Any] | None = None,
) -> Job:
    """Checks the arguments of `mompso.solve`, and that the algorithm is fit for the problem."""
    if not isinstance(problem, MTSP):
        raise InputError(
            f"solve needs a problem, not {type(problem).__name__}; make one as in "
            "mompso.MTSP(mompso.read(path), salesmen=3)."
        )
    parameters = dict(parameters or {})
    if isinstance(algorithm, str):
        problem = registry.posed(algorithm, problem)
    else:
        check_object(algorithm, problem)
        seed = algorithm.seed if seed is None else seed
    check_parameters(algorithm, parameters, RUN_OPTIONS)
    engine: dict[str, Any] = {"allow_detours": True} if switch("--allow-detours", allow_detours) else {}
    if workers is not None:
        engine["workers"] = whole_number("--workers", workers, 1, MOST_WORKERS)
    job = Job(
        problem=problem,
        algorithm=algorithm,
        seed=secrets.randbelow(2**31) if seed is None else whole_number("--seed", seed, 0, MOST_SEED),
        time=None if time is None else real_number("--time", time, positive=True),
        generations=None if generations is None else whole_number("--generations", generations, 1, 10**18),
        parameters=parameters,
        engine=engine,
        earlier=None if start_from is None else earlier_chromosomes(problem, start_from),
    )
    job.new_algorithm()
    weights = _checked_baseline_weights(baseline_weights)
    return _with_baselines(job, weights) if switch("--baselines", baselines) or weights else job


def _checked_baseline_weights(given: Any) -> list[tuple[float, ...]]:
    if given is None:
        return []
    entries = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if entries and not any(isinstance(entry, Iterable) for entry in entries):
        entries = [entries]  # one set of weights, not a list of sets
    try:
        return [checked_weights(entry) for entry in entries]
    except InputError as error:
        raise InputError(str(error).replace("--weights", "--baseline-weights")) from None


def _with_baselines(job: Job, weights: list[tuple[float, ...]]) -> Job:
    from mompso.algorithms.baselines import baseline_runs

    baselines = tuple(
        (label, replace(job, problem=problem, algorithm=name, parameters={}, earlier=None))
        for label, name, problem in baseline_runs(job.problem, weights)
    )
    for _, baseline in baselines:
        baseline.new_algorithm()
    return replace(job, baselines=baselines)
