"""A part of a run's budget, in time and in work, whichever runs out first."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from mompso.search.control.threads.tasks import Task
from mompso.search.control.threads.thread_pool import Batch, ThreadPool

# Assumed until there is a measurement; the assumption weighs as much as this many seconds.
_USUAL_WORK_PER_SECOND = 200_000
_ASSUMED_SECONDS = 0.2


@dataclass
class WorkBudget:
    """Begins when it is made. Without a time limit nothing here depends on the clock, so runs repeat.

    Attributes:
        enough: Ends the budget early.
        share: Its share of the threads' work while it lasts; strands beside it have the rest.
        whole: The budget that it is a part of.
    """

    pool: ThreadPool
    clock: Callable[[], float]
    seconds: float
    work: float
    enough: Callable[[], bool] = bool
    share: float = 1.0
    whole: "WorkBudget | None" = None
    _began: float = field(init=False)
    _charged: float = field(init=False)

    def __post_init__(self) -> None:
        self._began, self._charged = self.clock(), 0.0

    def submit(self, *tasks: Task) -> Batch:
        """Begins a batch, at this budget's expense."""
        batch = self.pool.submit(tasks, self.share)
        budget: WorkBudget | None = self
        while budget:
            budget._charged += batch.work
            budget = budget.whole
        return batch

    def spent(self) -> float:
        """How much of it is used up, from 0 to 1."""
        if self.pool.halt[0] or self.seconds <= 0 or self.work <= 0 or self.enough():
            return 1.0
        return min(1.0, max((self.clock() - self._began) / self.seconds, self._charged / self.work))

    def work_left(self) -> float:
        """The work that the rest of it is likely to allow."""
        seconds, work = self._left()
        assumed = _USUAL_WORK_PER_SECOND * self.pool.size * _ASSUMED_SECONDS
        speed = (self.pool.work + assumed) / (self.clock() + _ASSUMED_SECONDS)
        return min(work, seconds * speed * self.share)

    def part(self, fraction: float, most_work: float = math.inf) -> "WorkBudget":
        """The next `fraction` of what is left."""
        seconds, work = self._left()
        return replace(self, seconds=fraction * seconds, work=min(fraction * work, most_work), whole=self)

    def beside(self, share: float) -> "WorkBudget":
        """A `share` of the work that is left, for one of the strands that use all of the time together."""
        seconds, work = self._left()
        return replace(self, seconds=seconds, work=share * work, share=share * self.share, whole=self)

    def _left(self) -> tuple[float, float]:
        return max(0.0, self.seconds - (self.clock() - self._began)), max(0.0, self.work - self._charged)
