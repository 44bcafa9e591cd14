"""When a run ends: the pymoo termination that `solve` gives every algorithm."""

import math
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numba.core import event
from pymoo.core.termination import Termination

_POLL_SECONDS = 0.005
# A tiny problem runs out of new solutions, and would never reach a limit on evaluations.
_MOST_BARREN_STEPS = 50


class Clock(event.Listener):
    """Wall time that stands still while numba compiles a kernel or loads one."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._counted = 0.0
        self._since = time.perf_counter()
        self._compilers = 0

    @property
    def paused(self) -> bool:
        return self._compilers > 0

    def seconds(self) -> float:
        with self._lock:
            return self._counted + (0.0 if self.paused else time.perf_counter() - self._since)

    def on_start(self, _: Any) -> None:
        with self._lock:
            if not self.paused:
                self._counted += time.perf_counter() - self._since
            self._compilers += 1

    def on_end(self, _: Any) -> None:
        with self._lock:
            self._compilers = max(0, self._compilers - 1)
            self._since = time.perf_counter()


class Budget(Termination):
    """Ends a run at the first of its limits on time, generations and evaluations, or at `halt`.

    pymoo looks at a termination between generations only. A long compiled step should also poll
    `halt[0]`, which turns 1 when the time is up or the user interrupts.

    Args:
        automatic: The user set no limit, so `seconds` is only a ceiling and the run should stop by itself.
    """

    def __init__(
        self,
        seconds: float | None = None,
        generations: int | None = None,
        automatic: bool = False,
        evaluations: int | None = None,
    ) -> None:
        super().__init__()
        self.seconds = math.inf if seconds is None else seconds
        self.generations = math.inf if generations is None else generations
        self.evaluations = math.inf if evaluations is None else evaluations
        self.automatic = automatic
        self.halt = np.zeros(1, dtype=np.uint8)
        self.clock = Clock()
        self._evaluated, self._barren_steps = 0, 0

    @contextmanager
    def running(self) -> Iterator[None]:
        """Starts the clock afresh, and watches it until the block ends."""
        self.clock = Clock()
        finished = threading.Event()
        watcher = threading.Thread(target=self._watch, args=(finished,), daemon=True)
        with event.install_listener("numba:compiler_lock", self.clock):
            watcher.start()
            try:
                yield
            finally:
                finished.set()
                watcher.join()

    def _watch(self, finished: threading.Event) -> None:
        # Waking seldom matters: each waking takes the interpreter lock from the search.
        while not finished.wait(min(max(self.seconds - self.clock.seconds(), _POLL_SECONDS), 60)):
            if self.clock.seconds() >= self.seconds:
                self.halt[0] = 1
                return

    def _update(self, algorithm: Any) -> float:
        if self.halt[0]:
            return 1.0
        spent = max(self.clock.seconds() / self.seconds, (algorithm.n_gen or 0) / self.generations)
        if self.evaluations < math.inf:
            spent = max(spent, self._share_evaluated(algorithm.evaluator.n_eval))
        return min(1.0, spent)

    def _share_evaluated(self, evaluated: int) -> float:
        self._barren_steps = self._barren_steps + 1 if evaluated == self._evaluated else 0
        self._evaluated = evaluated
        return 1.0 if self._barren_steps >= _MOST_BARREN_STEPS else evaluated / self.evaluations

    def __getstate__(self) -> dict[str, Any]:
        # A clock holds a lock, which cannot be copied.
        return {**self.__dict__, "clock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, clock=Clock())


def evaluations_left(algorithm: Any, most: int = sys.maxsize) -> int:
    """How many more solutions the algorithm may evaluate, up to `most`."""
    limit = algorithm.termination.evaluations if isinstance(algorithm.termination, Budget) else math.inf
    return int(max(0, min(most, limit - algorithm.evaluator.n_eval)))
