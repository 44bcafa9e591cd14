"""What a run shows on standard error while it lasts."""

import math
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numba.core import event

from mompso.algorithms.budget import Budget
from mompso.problems.mtsp import MTSP
from mompso.problems.own import goal_of

REFRESH_SECONDS = 0.25


class _CompileNotice(event.Listener):
    said = False  # once for a process: all of a first use is one wait

    def on_start(self, started: Any) -> None:
        ours = started.data["dispatcher"].py_func.__module__ or ""
        if ours.startswith("mompso.") and not _CompileNotice.said:
            _CompileNotice.said = True
            print("Compiling for first use, which can take a minute; later runs skip this.", file=sys.stderr)

    def on_end(self, _: Any) -> None:
        pass


@contextmanager
def compile_notice(quiet: bool = False) -> Iterator[None]:
    """Says so when a kernel has to be compiled inside the block."""
    if quiet:
        yield
    else:
        with event.install_listener("numba:compile", _CompileNotice()):
            yield


def on_a_terminal() -> bool:
    """Whether somebody may be watching standard error."""
    return sys.stderr is not None and sys.stderr.isatty()


class Progress:
    """One line: a bar, the time left, the front's size and the least of each objective."""

    def __init__(self, label: str, problem: MTSP, budget: Budget) -> None:
        self._label, self._budget = label, budget
        objectives, weights = goal_of(problem)
        self._columns = ("weighted sum",) if weights else objectives
        self._counted_share = 0.0
        self._found = ""

    @contextmanager
    def shown(self) -> Iterator[None]:
        """Draws the line, from a thread of its own, until the block ends."""
        from rich.console import Console
        from rich.live import Live

        with Live(
            get_renderable=self._line,
            console=Console(stderr=True),
            refresh_per_second=1 / REFRESH_SECONDS,
            transient=True,
            redirect_stdout=False,
        ):
            yield

    def update(self, generation: int, evaluations: int, values: np.ndarray) -> None:
        """Takes the objective values of the front so far."""
        self._counted_share = max(
            generation / self._budget.generations, evaluations / self._budget.evaluations
        )
        if not len(values):
            self._found = "nothing keeps the rules yet"
            return
        ends = ", ".join(f"{name} {least:.7g}" for name, least in zip(self._columns, values.min(axis=0)))
        self._found = ends if len(self._columns) == 1 else f"front of {len(values)}; least {ends}"

    def _line(self) -> Any:
        from rich.progress_bar import ProgressBar
        from rich.table import Table
        from rich.text import Text

        budget = self._budget
        seconds = budget.clock.seconds()
        done = min(1.0, max(seconds / budget.seconds, self._counted_share))
        left = seconds * (1 - done) / done if done else math.inf
        if budget.clock.paused:
            status = "compiling"
        elif math.isinf(left):
            status = "starting"
        else:
            status = f"{'≤' if budget.automatic else ''}{math.ceil(left)} s left"
        line = Table.grid(padding=(0, 1))
        text = Text(f"{status}  {self._found}", no_wrap=True, overflow="ellipsis")
        line.add_row(Text(self._label, no_wrap=True), ProgressBar(1, done, width=10), text)
        return line
