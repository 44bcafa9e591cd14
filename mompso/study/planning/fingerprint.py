"""Keys for what a run depends on. Saved runs and best-known values are found by them."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from mompso.instance.instance import Instance
from mompso.problems.mtsp import MTSP, OpenMTSP
from mompso.problems.own import has_own
from mompso.problems.rules import Rules
from mompso.solving.job import Job
from mompso.study.planning.attributes import added
from mompso.study.planning.digest import digest
from mompso.study.planning.outside import FunctionJob, PlansJob


@lru_cache(maxsize=4)
def distances_key(instance: Instance) -> str:
    """Stands for the distances between the places in their order, whatever these are called."""
    return digest((instance.metric, instance.coordinates if instance.matrix is None else instance.matrix))


def in_force(rules: Rules) -> Rules:
    """The rules without what allows or forbids nothing: names, and demands that meet no capacity."""
    demand = rules.demand if np.isfinite(rules.fleet.capacities).any() else None
    return replace(rules, demand=demand, fleet=replace(rules.fleet, names=()))


def rules_key(problem: MTSP) -> str:
    """Stands for the set of solutions and their route lengths."""
    rules = in_force(problem.formulation.rules)
    limits = (rules.min_stops, rules.max_stops, rules.max_length)
    released = (distances_key(problem.instance), rules.depots, rules.open, limits, rules.service, rules.pace)
    return digest((*released, later) if (later := added(rules)) else released)


def job_key(job: Job) -> str:
    """Stands for a job, but for its seed."""
    problem = job.problem
    rules = problem.formulation.rules
    posed: tuple[object, ...] = (
        rules_key(problem),
        problem.instance.names,
        problem.objectives,
        problem.weights,
    )
    if rules.demand is not None or rules.fleet.names:
        posed += (rules.demand, rules.fleet.names)
    if has_own(problem) or type(problem) not in (MTSP, OpenMTSP):  # the user's code may read any part of it
        posed = (digest(problem), *posed[1:], added(problem.instance))
    if isinstance(job, FunctionJob):
        return digest((posed, job.solver, job.time, job.parameters, added(problem.instance)))
    if isinstance(job, PlansJob):
        return digest((posed, job.plans))
    # Threads change what a time limit buys, and nothing else.
    timed = job.time is not None or not job.limited
    engine = {name: value for name, value in job.engine.items() if timed or name != "workers"}
    search: tuple[object, ...] = (
        job.algorithm,
        job.parameters,
        engine,
        job.time,
        job.generations,
        job.earlier,
    )
    # What came after the first release counts only where it is used.
    later = {"evaluations": job.evaluations, "current": job.current and job.current.routes}
    search += tuple(entry for entry in later.items() if entry[1] is not None)
    return digest((posed, search, [job_key(_as_released(baseline)) for _, baseline in job.baselines]))


def _as_released(baseline: Job) -> Job:
    """Today's defaults inherit the keys of release 0.1.0.

    It gave a baseline no parameters, and served a sum of total and spread by vns-ga.
    """
    baseline = replace(baseline, parameters={})
    if set(baseline.problem.objectives) != {"total", "spread"}:
        return baseline
    swapped = {"weighted-ga": "vns-ga", "vns-ga": "weighted-ga"}
    return replace(baseline, algorithm=swapped.get(baseline.name, baseline.algorithm))
