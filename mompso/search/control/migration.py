"""Passing good pieces of solutions on to the front."""

import numpy as np

from mompso.problems.objectives import LONGEST
from mompso.search.control.caps import solutions_near
from mompso.search.control.scalariser import CHEAPEST, Scalariser
from mompso.search.control.thread_pool import ThreadPool
from mompso.search.eax.crossover import MOST_CHILDREN

_MOST_ROUNDS = 2


def migrate(
    pool: ThreadPool, scalariser: Scalariser, donors: np.ndarray, caps: np.ndarray, matings: int
) -> None:
    """Crosses `matings` solutions of the front with each donor, mostly near its cap on `longest`.

    A change that improves one solution often improves many, and a child costs far less than a burst.
    """
    archive, random = pool.archive, pool.random
    if not archive:
        return
    choices = np.repeat(np.arange(len(donors)), min(matings, len(archive)))
    anywhere = random.choice(archive.measures[:, LONGEST], len(choices))
    caps = np.where(caps[choices] < np.inf, caps[choices], anywhere)
    weights = archive.coefficients[0] if archive.dimensions == 1 else CHEAPEST
    scalarisations = scalariser.scalarisations(len(choices), weights, softness=0.5)
    for _ in range(_MOST_ROUNDS):
        before = archive.points
        parents = solutions_near(archive, caps, random.random(len(caps)) ** 3, random)
        pool.cross(parents, scalarisations, donors, choices[:, None], MOST_CHILDREN, scored=False)
        if np.array_equal(before, archive.points):
            return
