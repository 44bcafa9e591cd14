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
    """The legs of a chromosome: one to each stop and then, unless routes are open, those back home."""
    rules = problem.formulation.rules
    targets, counts = rules.stops[genes[: problem.n_stops]], genes[problem.n_stops :]
    busy = np.flatnonzero(counts)
    ends = np.cumsum(counts)[busy]
    origins = np.roll(targets, 1)
    origins[ends - counts[busy]] = rules.depots[busy]
    outward = Legs(np.repeat(np.arange(len(counts)), counts), origins, targets)
    if rules.open:
        return outward
    homeward = Legs(busy, targets[ends - 1], rules.depots[busy])
    return Legs(*map(np.concatenate, zip(outward, homeward)))


def lengths_of(problem: MTSP, legs: Legs) -> np.ndarray:
    """Each salesman's route length: travel at the problem's pace, and service."""
    rules = problem.formulation.rules
    costs = rules.pace * problem.instance.distances(legs.origins, legs.targets) + rules.service[legs.targets]
    return np.bincount(legs.salesmen, costs, minlength=problem.salesmen)
