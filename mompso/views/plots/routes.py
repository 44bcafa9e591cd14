"""The plot of a solution's routes."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter

from mompso.decisions.picking import own_or_knee
from mompso.results.result import Result
from mompso.results.setting import Setting, paths
from mompso.results.solution import Solution
from mompso.text import amount, counted
from mompso.views.look import INK, LAYOUT_NOTE, MUTED, PALETTE, colour, positions
from mompso.views.plots.canvas import as_text, axes, clipped, dress, legend

_MOST_NAMED, _MOST_DOTTED = 30, 3000
# A number closer to its depot than this share of the map would hide more than it tells.
_CLEAR_OF_DEPOT = 0.07


def plot_routes(
    front: Result, solution: Solution | None = None, *, names: bool | None = None, ax: Axes | None = None
) -> Axes:
    """Draws a solution's routes to scale, with north up. Places in three dimensions are drawn in three.

    Args:
        front: The front that the solution belongs to.
        solution: By default the knee.
        names: Whether to write each place's name; by default, if there are at most 30.
        ax: The axes to draw on; by default new ones.
    """
    setting, solution = front._setting, own_or_knee(front, solution)
    chart = axes(ax, solid=is_solid(front))
    entries = draw_routes(chart, setting, solution)
    _label_axes(chart, setting)
    if len(setting.names) <= _MOST_NAMED if names is None else names:
        for name, point in zip(setting.names, _points(chart, setting)):
            label = f"  {clipped(name, 24)}"
            look = {"color": INK, "size": "x-small", "va": "bottom", "zorder": 7, **as_text(label)}
            chart.text(*point, label, path_effects=[withStroke(linewidth=2, foreground="white")], **look)
    if len(solution.lengths) <= len(PALETTE):
        legend(chart, entries, loc="upper left", bbox_to_anchor=(-0.16 if chart.name == "3d" else 1, 1))
    return chart


def is_solid(front: Result) -> bool:
    """Whether the places need three dimensions."""
    return positions(front._setting)[0].shape[1] == 3


def draw_routes(ax: Any, setting: Setting, solution: Solution) -> list[tuple[Any, str]]:
    """Draws the routes and depots alone, and returns their entries for a legend."""
    points, entries = _points(ax, setting), []
    width = float(np.clip(4.2 / len(points) ** 0.22, 0.3, 1.8))
    dots = (
        {"marker": "o", "markersize": 2.2 * width, "markeredgewidth": 0}
        if len(points) <= _MOST_DOTTED
        else {}
    )
    for index, (path, route) in enumerate(zip(paths(solution, setting.rules), solution._places)):
        line = ax.plot(*points[path].T, color=colour(index), linewidth=width, solid_joinstyle="round", **dots)
        work = f"{amount(solution.lengths[index], setting.rules.unit, 4)}, {counted(len(route), 'stop')}"
        entries.append((line[0], f"{index + 1}: {work if len(route) else 'idle'}"))
        if len(route) and 1 < len(solution.lengths) <= 2 * len(PALETTE):
            _number(ax, points[path], index, np.ptp(points, axis=0).max())
    depots = np.unique(setting.rules.depots)
    look = {"markersize": 8, "markerfacecolor": INK, "markeredgecolor": "white", "zorder": 6}
    entries.append((ax.plot(*points[depots].T, "s", **look)[0], "Depot"))
    if ax.name != "3d":
        ax.margins(0.06)
        ax.set_aspect(positions(setting)[1], adjustable="datalim")
    return entries


def _number(ax: Any, path: np.ndarray, index: int, extent: float) -> None:
    """Puts a salesman's number on a long leg far from the depot, so that colour is not the only clue."""
    middles = (path[1:] + path[:-1]) / 2
    away = np.linalg.norm(middles - path[0], axis=1)
    leg = (away**2 * np.linalg.norm(np.diff(path, axis=0), axis=1)).argmax()
    if away[leg] > _CLEAR_OF_DEPOT * extent:
        ring = {"boxstyle": "circle,pad=0.18", "facecolor": "white", "edgecolor": colour(index)}
        look = {"color": INK, "size": "x-small", "ha": "center", "va": "center", "zorder": 5}
        ax.text(*middles[leg], str(index + 1), bbox=ring, **look)


def _points(ax: Axes, setting: Setting) -> np.ndarray:
    return positions(setting)[0][:, : 3 if ax.name == "3d" else 2]


def _label_axes(ax: Any, setting: Setting) -> None:
    if setting.coordinates is None:
        ax.set(xticks=[], yticks=[])
        ax.spines[:].set_visible(False)
        ax.set_xlabel(LAYOUT_NOTE, color=MUTED, size="small")
    elif setting.geographic:
        dress(ax, "Longitude (°)", "Latitude (°)", grid=None)
        ax.xaxis.set_major_formatter(FuncFormatter(_longitude))
    elif ax.name == "3d":
        dress(ax, "x", "y", "z")
        ax.set_aspect("equal", adjustable="datalim")
    else:
        dress(ax, "x", "y", grid=None)


def _longitude(degrees: float, _: object) -> str:
    return f"{round(degrees - 360 * (degrees > 180), 6) + 0.0:.9g}".replace("-", "\N{MINUS SIGN}")
