"""The plot of a solution's route lengths."""

from matplotlib.axes import Axes

from mompso.decisions.picking import own_or_knee
from mompso.decisions.words import with_unit
from mompso.results.result import Result
from mompso.results.solution import Solution
from mompso.views.plots.bars import bar_chart
from mompso.views.plots.canvas import axes


def plot_lengths(front: Result, solution: Solution | None = None, *, ax: Axes | None = None) -> Axes:
    """Draws a bar for each salesman's route length, with the mean and any limit.

    Args:
        front: The front that the solution belongs to.
        solution: By default the knee.
        ax: The axes to draw on; by default new ones.
    """
    solution, chart, rules = own_or_knee(front, solution), axes(ax), front._setting.rules
    label, limits = with_unit("Route length", front.unit), ("Limit", rules.fleet.max_lengths)
    return bar_chart(chart, rules, solution, solution.lengths, label, front.unit, limits)
