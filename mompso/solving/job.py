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
from mompso.problems.mtsp import MTSP
from mompso.problems.own import goal_of, has_own
from mompso.results.file.saving import jsonable
from mompso.results.solution import Solution
from mompso.solving.baselines import Weights, baseline_choice
from mompso.solving.plans.current import Headers, checked_headers, todays_plan
from mompso.solving.plans.earlier import earlier_chromosomes, start_of
from mompso.solving.plans.files import Plans
from mompso.solving.suitability import check_object, check_parameters

BASELINE_OPTIONS = ("baselines", "baseline_weights", "baseline_algorithms", "only_weighted_baselines")
RUN_OPTIONS = (
    *("time", "generations", "evaluations", "seed", "workers", "allow_detours"),
    *("start_from", "current", "current_columns"),
    *BASELINE_OPTIONS,
)
MOST_SEED = 2**63 - 1
MOST_WORKERS = 1024
MOST_AUTOMATIC_SECONDS = 60.0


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
        current: Today's plan, measured.
        current_columns: The columns of the input that held it, which the result does not carry on.
        ceiling: The most seconds of a run that has no limit, in place of the usual.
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
    evaluations: int | None = None
    current: Solution | None = None
    current_columns: tuple[str, ...] = ()
    ceiling: float | None = None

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

    @property
    def limited(self) -> bool:
        """Whether the user set a limit."""
        return (self.time, self.generations, self.evaluations) != (None, None, None)

    def new_budget(self, as_baseline: bool = False) -> Budget:
        """A baseline follows its own stopping rule: another method's generations mean nothing to it."""
        if not self.limited:
            return Budget(self.ceiling or automatic_seconds(self.problem.n_stops), automatic=True)
        if as_baseline:
            return Budget(self.time or MOST_AUTOMATIC_SECONDS, automatic=True)
        return Budget(self.time, self.generations, evaluations=self.evaluations)

    def with_seed(self, seed: int) -> "Job":
        baselines = tuple((label, job.with_seed(seed)) for label, job in self.baselines)
        return replace(self, seed=seed, baselines=baselines)

    def recorded_options(self) -> dict[str, Any]:
        """The options as a result file keeps them."""
        limits = {"time": self.time, "generations": self.generations, "evaluations": self.evaluations}
        given = {**limits, **self.engine, **self.parameters}
        return {name: jsonable(value) for name, value in {**given, **self.noted}.items() if value is not None}


def automatic_seconds(stops: int) -> float:
    """The most that a run with no limit of its own may take.

    >>> [round(automatic_seconds(stops)) for stops in (10, 100, 1000, 10_000)]
    [2, 10, 50, 60]
    """
    return min(MOST_AUTOMATIC_SECONDS, max(1.0, 2 * (stops / 10) ** 0.699))


def checked_job(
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
    parameters: Mapping[str, Any] | None = None,
) -> Job:
    """Checks the arguments of `mompso.solve`, and that the algorithm is fit for the problem."""
    if not isinstance(problem, MTSP):
        raise InputError(
            f"solve needs a problem, not {type(problem).__name__}; make one as in "
            "mompso.MTSP(mompso.read(path), salesmen=3)."
        )
    goal_of(problem)  # a subclass that no front can hold is refused now
    parameters = dict(parameters or {})
    if algorithm is None:
        algorithm = "memetic-nsga2" if has_own(problem) else "memetic"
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
        evaluations=None if evaluations is None else whole_number("--evaluations", evaluations, 1, 10**18),
        parameters=parameters,
        engine=engine,
        earlier=None if start_from is None else earlier_chromosomes(problem, start_from),
    )
    job.new_algorithm()
    runs = baseline_choice(problem, baselines, baseline_weights, baseline_algorithms, only_weighted_baselines)
    job = replace(job, baselines=tuple((label, _baseline_job(job, name, its)) for label, name, its in runs))
    headers = checked_headers(current_columns)
    return _with_current(job, current, headers) if current is not None or headers else job


def _baseline_job(job: Job, algorithm: str, problem: MTSP) -> Job:
    from mompso.algorithms.baselines import PARAMETERS

    parameters = PARAMETERS.get(algorithm, {})
    baseline = replace(job, problem=problem, algorithm=algorithm, parameters=parameters, earlier=None)
    baseline.new_algorithm()
    return baseline


def _with_current(job: Job, given: Plans | None, headers: tuple[str, ...]) -> Job:
    current = todays_plan(job.problem, given, headers)
    starts = [*([] if job.earlier is None else job.earlier), start_of(job.problem, current._places)]
    return replace(
        job, current=current, current_columns=headers if given is None else (), earlier=np.array(starts)
    )
