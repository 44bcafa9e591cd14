"""A bar for each salesman."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from mompso.problems.rules import Rules
from mompso.results.breaches import salesman_name
from mompso.results.solution import Solution
from mompso.text import amount, column
from mompso.views.look import ACCENT, INK, colour
from mompso.views.plots.canvas import as_text, clipped, dress, legend

_MOST_LABELLED = 12
_LETTERS_A_BAR = 5  # of names, where the most bars are labelled


def bar_chart(
    ax: Axes,
    rules: Rules,
    solution: Solution,
    values: Sequence[float],
    label: str,
    unit: str,
    limits: tuple[str, np.ndarray],
) -> Axes:
    """Draws a value of each route, with their mean and the named limit of each salesman."""
    dress(ax, "Salesman", label, grid="y")
    draw_bars(ax, rules, solution, values)
    mean, name, each = math.fsum(values) / len(values), limits[0], np.resize(limits[1], len(values))
    entries: list[tuple[Any, str]] = [
        (ax.axhline(mean, color=INK, linestyle="--", linewidth=1), f"Mean {amount(mean, unit, 4)}")
    ]
    limited = np.flatnonzero(np.isfinite(each))
    if len(limited) and (each == each[0]).all():
        line = ax.axhline(each[0], color=ACCENT, linestyle=":", linewidth=1)
        entries.append((line, f"{name} {amount(each[0], unit, 4)}"))
    elif len(limited):
        entries.append((ax.hlines(each[limited], limited + 0.55, limited + 1.45, ACCENT, ":"), name))
    ax.margins(y=0.1)
    legend(ax, entries, loc="lower right", bbox_to_anchor=(1, 1), ncols=2)
    return ax


def draw_bars(
    ax: Axes, rules: Rules, solution: Solution, values: Sequence[float], most_labelled: int = _MOST_LABELLED
) -> None:
    """Draws the bars alone, in the colours of the routes."""
    numbers = np.arange(1, len(values) + 1)
    bars = ax.bar(numbers, values, width=0.72, color=list(map(colour, range(len(numbers)))))
    ax.set_xlim(0.4, len(numbers) + 0.6)
    if len(numbers) > most_labelled:
        ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
        return
    ax.set_xticks(numbers)
    if rules.fleet.names:
        room = _LETTERS_A_BAR * most_labelled // len(numbers)
        names = [clipped(salesman_name(rules, route), room) for route in range(len(numbers))]
        ax.set_xticks(numbers, names, **as_text("".join(names)))
    written = column(values, 3, apart=False)
    labels = [value if len(route) else "idle" for value, route in zip(written, solution._places)]
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}
    ax.bar_label(bars, labels, padding=2, color=INK, fontsize="small", bbox=backing)
