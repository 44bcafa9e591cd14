"""The plot of a solution's route lengths."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from mompso.decisions.picking import own_or_knee
from mompso.decisions.words import with_unit
from mompso.results.result import Result
from mompso.results.solution import Solution
from mompso.text import amount, column
from mompso.views.look import ACCENT, INK, colour
from mompso.views.plots.canvas import axes, dress, legend

_MOST_LABELLED = 12


def plot_lengths(front: Result, solution: Solution | None = None, *, ax: Axes | None = None) -> Axes:
    """Draws a bar for each salesman's route length, with the mean and any limit.

    Args:
        front: The front that the solution belongs to.
        solution: By default the knee.
        ax: The axes to draw on; by default new ones.
    """
    solution, chart = own_or_knee(front, solution), axes(ax)
    mean, limit = solution.total / len(solution.lengths), front._setting.rules.max_length
    dress(chart, "Salesman", with_unit("Route length", front.unit), grid="y")
    draw_lengths(chart, solution)
    lines = [("Mean", mean, INK, "--"), *[("Limit", limit, ACCENT, ":")] * math.isfinite(limit)]
    entries = [
        (chart.axhline(at, color=ink, linestyle=dashes, linewidth=1), f"{name} {amount(at, front.unit, 4)}")
        for name, at, ink, dashes in lines
    ]
    chart.margins(y=0.1)
    legend(chart, entries, loc="lower right", bbox_to_anchor=(1, 1), ncols=2)
    return chart


def draw_lengths(ax: Axes, solution: Solution, most_labelled: int = _MOST_LABELLED) -> None:
    """Draws the bars alone, in the colours of the routes."""
    numbers = np.arange(1, len(solution.lengths) + 1)
    bars = ax.bar(numbers, solution.lengths, width=0.72, color=list(map(colour, range(len(numbers)))))
    ax.set_xlim(0.4, len(numbers) + 0.6)
    if len(numbers) > most_labelled:
        ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
        return
    ax.set_xticks(numbers)
    values = column(solution.lengths, 3, apart=False)
    labels = [value if len(route) else "idle" for value, route in zip(values, solution._places)]
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}
    ax.bar_label(bars, labels, padding=2, color=INK, fontsize="small", bbox=backing)
