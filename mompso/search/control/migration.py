"""Passing good pieces of solutions on to the front."""

import numpy as np

from mompso.search.control.caps import rows_near
from mompso.search.control.scalariser import CHEAPEST, Scalariser
from mompso.search.control.threads.tasks import Task, donating
from mompso.search.control.threads.thread_pool import ThreadPool

_HELD_SHARE = 0.7


def migration(
    pool: ThreadPool, scalariser: Scalariser, donors: np.ndarray, caps: np.ndarray, matings: int
) -> Task:
    """Crosses `matings` solutions of the front with each donor, mostly near its cap.

    A change that improves one solution often improves many, and a child costs far less than a burst.
    """
    archive, random = pool.archive, pool.random
    places = np.repeat(caps, min(matings, len(archive)))
    near = rows_near(archive, places, random.random(len(places)) ** 3, random)
    receivers = np.where(places < np.inf, near, random.integers(len(archive), size=len(places)))
    weights = archive.coefficients[0] if archive.dimensions == 1 else CHEAPEST
    scalarisations = scalariser.scalarisations(len(places), weights, softness=0.5)
    if archive.dimensions > 1:
        # Most receivers stay where they are on the front; the others may slide to a cheaper place.
        held = random.random(len(places)) < _HELD_SHARE
        scalarisations[held] = scalariser.capped(archive.caps[receivers[held]], 3.0, softness=0.1)
    shape = len(donors), -1
    return donating(
        pool.network, donors, archive.solutions, receivers.reshape(shape), scalarisations.reshape(shape)
    )
