"""Route lengths from the instance's own distances, so that a result needs no network and has no drift."""

from typing import NamedTuple

import numpy as np

from mompso.problems.mtsp import MTSP


class Legs(NamedTuple):
    """Every drive of a solution, from one place to the next."""

    salesmen: np.ndarray
    origins: np.ndarray
    targets: np.ndarray


def legs_of(problem: MTSP, genes: np.ndarray) -> Legs:
    """The legs of a chromosome."""
    stops = problem.formulation.rules.stops
    return legs_along(problem, stops[genes[: problem.n_stops]], genes[problem.n_stops :])


def legs_along(problem: MTSP, targets: np.ndarray, counts: np.ndarray) -> Legs:
    """A leg to each of these places, `counts` to a route, and unless routes are open those back home."""
    rules = problem.formulation.rules
    homes = rules.homes(len(counts))
    busy = np.flatnonzero(counts)
    ends = np.cumsum(counts)[busy]
    origins = np.roll(targets, 1)
    origins[ends - counts[busy]] = homes[busy]
    outward = Legs(np.repeat(np.arange(len(counts)), counts), origins, targets)
    if rules.open:
        return outward
    homeward = Legs(busy, targets[ends - 1], homes[busy])
    return Legs(*map(np.concatenate, zip(outward, homeward)))


def lengths_of(problem: MTSP, legs: Legs, routes: int = 0) -> np.ndarray:
    """Each salesman's route length: travel at the problem's pace, and service."""
    rules = problem.formulation.rules
    costs = rules.pace * problem.instance.distances(legs.origins, legs.targets) + rules.service[legs.targets]
    return np.bincount(legs.salesmen, costs, minlength=max(routes, problem.salesmen)).astype(float)
