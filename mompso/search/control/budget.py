"""A share of a run's budget, in time and in work, whichever runs out first."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from mompso.search.control.thread_pool import ThreadPool

Steps = Iterator[None]  # yields after each batch of work, so that its driver can stop or report

# Assumed until there is a measurement; the assumption weighs as much as this many seconds.
_USUAL_WORK_PER_SECOND = 200_000
_ASSUMED_SECONDS = 0.2


@dataclass
class WorkBudget:
    """Begins when it is made. Without a time limit nothing here depends on the clock, so runs repeat."""

    pool: ThreadPool
    clock: Callable[[], float]
    seconds: float
    work: float
    enough: Callable[[], bool] = bool
    _began: tuple[float, float] = field(init=False)

    def __post_init__(self) -> None:
        self._began = self.clock(), self.pool.work

    def spent(self) -> float:
        """The part of the share that is used up, from 0 to 1."""
        if self.pool.halt[0] or self.seconds <= 0 or self.work <= 0 or self.enough():
            return 1.0
        time, work = self.clock() - self._began[0], self.pool.work - self._began[1]
        return min(1.0, max(time / self.seconds, work / self.work))

    def work_left(self) -> float:
        """The work that the rest of the share is likely to allow."""
        seconds, work = self._left()
        assumed = _USUAL_WORK_PER_SECOND * self.pool.size * _ASSUMED_SECONDS
        return min(work, seconds * (self.pool.work + assumed) / (self.clock() + _ASSUMED_SECONDS))

    def part(self, fraction: float, most_work: float = math.inf) -> "WorkBudget":
        """A fraction of what is left."""
        seconds, work = self._left()
        return WorkBudget(
            self.pool, self.clock, fraction * seconds, min(fraction * work, most_work), self.enough
        )

    def _left(self) -> tuple[float, float]:
        seconds, work = self.clock() - self._began[0], self.pool.work - self._began[1]
        return max(0.0, self.seconds - seconds), max(0.0, self.work - work)
