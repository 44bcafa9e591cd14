"""The plot of a solution's loads."""

from matplotlib.axes import Axes

from mompso.decisions.picking import own_or_knee
from mompso.decisions.words import with_unit
from mompso.errors import InputError
from mompso.results.result import Result
from mompso.results.solution import Solution
from mompso.views.plots.bars import bar_chart
from mompso.views.plots.canvas import axes


def plot_loads(front: Result, solution: Solution | None = None, *, ax: Axes | None = None) -> Axes:
    """Draws a bar for each salesman's load, with the mean and any capacity.

    Args:
        front: The front that the solution belongs to.
        solution: By default the knee.
        ax: The axes to draw on; by default new ones.
    """
    solution, rules = own_or_knee(front, solution), front._setting.rules
    if solution.loads is None:
        raise InputError("This result holds no loads; solve with --capacity, or with the objective heaviest.")
    unit, limits = front._load_unit, ("Capacity", rules.fleet.capacities)
    return bar_chart(axes(ax), rules, solution, solution.loads, with_unit("Load", unit), unit, limits)
