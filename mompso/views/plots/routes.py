"""The plot of a solution's routes."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter

from mompso.decisions.picking import own_or_knee
from mompso.decisions.words import load_of
from mompso.results.breaches import salesman_name
from mompso.results.result import Result
from mompso.results.setting import Setting, other_ends, paths
from mompso.results.solution import Solution
from mompso.text import amount, counted
from mompso.views.look import INK, LAYOUT_NOTE, MUTED, PALETTE, colour, has_direction, positions
from mompso.views.plots.canvas import as_text, axes, clipped, dress, outer_legend, side_legend

_MOST_NAMED, _MOST_DOTTED, _MOST_ON_TWO_LINES = 30, 3000, 12
_BADGE_INCHES, _LONG_LEG_INCHES, _MOST_ARROWS = 0.24, 0.35, 6
# Where on a leg a number may stand, and how good a place that is: near the ends it hides a stop.
_ALONG_A_LEG = {0.5: 1.0, 0.65: 0.5, 0.35: 0.5, 0.8: 0.25, 0.2: 0.25, 0.92: 0.1, 0.08: 0.1}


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
    entries = draw_routes(chart, setting, solution, 0.75 * min(chart.bbox.size) / chart.figure.dpi)
    _label_axes(chart, setting)
    if len(setting.names) <= _MOST_NAMED if names is None else names:
        for name, point in zip(setting.names, _points(chart, setting)):
            label = f"  {clipped(name, 24)}"
            look = {"color": INK, "size": "x-small", "va": "bottom", "zorder": 7, **as_text(label)}
            chart.text(*point, label, path_effects=[withStroke(linewidth=2, foreground="white")], **look)
    if len(solution.lengths) <= len(PALETTE):
        if chart.name == "3d":
            outer_legend(chart, entries, loc="upper left", bbox_to_anchor=(-0.16, 1))
        else:
            side_legend(chart, entries)
    return chart


def is_solid(front: Result) -> bool:
    """Whether the places need three dimensions."""
    return positions(front._setting)[0].shape[1] == 3


def draw_routes(ax: Any, setting: Setting, solution: Solution, inches: float = 5.0) -> list[tuple[Any, str]]:
    """Draws the routes and depots alone, on a map about so wide, and returns their entries for a legend."""
    points, entries = _points(ax, setting), []
    width = float(np.clip(4.2 / len(points) ** 0.22, 0.3, 1.8))
    dots = (
        {"marker": "o", "markersize": 2.2 * width, "markeredgewidth": 0}
        if len(points) <= _MOST_DOTTED
        else {}
    )
    lines = [points[path] for path in paths(solution, setting.rules)]
    for index, (line, route) in enumerate(zip(lines, solution._places)):
        drawn = ax.plot(*line.T, color=colour(index), linewidth=width, solid_joinstyle="round", **dots)
        work = f"{amount(solution.lengths[index], setting.rules.unit, 4)}, {counted(len(route), 'stop')}"
        if solution.loads:
            gap = "\n" if len(lines) <= _MOST_ON_TWO_LINES else " "
            work += f",{gap}load {load_of(setting.rules, solution, index)}"
        who = " ".join(dict.fromkeys([str(index + 1), clipped(salesman_name(setting.rules, index), 16)]))
        entries.append((drawn[0], f"{who}: {work if len(route) else 'idle'}"))
    depots = np.unique(setting.rules.depots)
    look = {"markersize": 8, "markerfacecolor": INK, "markeredgecolor": "white", "zorder": 6}
    entries.append((ax.plot(*points[depots].T, "s", **look)[0], "Depot"))
    if len(ends := other_ends(setting.rules)):
        look |= {
            "markersize": 6.5,
            "markerfacecolor": "white",
            "markeredgecolor": INK,
            "markeredgewidth": 1.5,
        }
        entries.append((ax.plot(*points[ends].T, "s", **look)[0], "End"))
    stretch = np.array([1, positions(setting)[1], 1])[: points.shape[1]]
    to_inches = stretch * inches / (np.ptp(points * stretch, axis=0).max() or 1)
    if 1 < len(lines) <= 2 * len(PALETTE):
        for index, spot in badge_spots([line * to_inches for line in lines], _BADGE_INCHES).items():
            _badge(ax, spot / to_inches, index)
    if ax.name != "3d":
        for index, line in enumerate(lines if has_direction(setting) else ()):
            _arrows(ax, line, np.linalg.norm(np.diff(line, axis=0) * to_inches, axis=1), colour(index))
        ax.margins(0.06)
        ax.set_aspect(positions(setting)[1], adjustable="datalim")
    return entries


def badge_spots(lines: list[np.ndarray], gap: float) -> dict[int, np.ndarray]:
    """Where each route's number goes, so that colour is not the only clue: on a long leg far from the depot.

    Spots stay `gap` from each other and from the depots. Short routes have the least choice and choose first;
    one that finds no room goes without.
    """
    taken, spots = [line[0] for line in lines], {}
    legs = [np.diff(line, axis=0) for line in lines]
    for index in sorted(range(len(lines)), key=lambda at: np.linalg.norm(legs[at], axis=1).sum()):
        line, sizes = lines[index], np.linalg.norm(legs[index], axis=1)
        along = np.vstack([line[:-1] + share * legs[index] for share in _ALONG_A_LEG])
        merits = (
            np.linalg.norm(along - line[0], axis=1) ** 2
            * np.outer(list(_ALONG_A_LEG.values()), sizes).ravel()
        )
        for spot in along[np.argsort(-merits, kind="stable")]:
            if np.linalg.norm(np.array(taken) - spot, axis=1).min() >= gap:
                spots[index] = spot
                taken.append(spot)
                break
    return spots


def _badge(ax: Any, spot: np.ndarray, index: int) -> None:
    ring = {"boxstyle": "circle,pad=0.18", "facecolor": "white", "edgecolor": colour(index)}
    look = {"color": INK, "size": "x-small", "ha": "center", "va": "center", "zorder": 5}
    ax.text(*spot, str(index + 1), bbox=ring, **look)


def _arrows(ax: Axes, line: np.ndarray, inches: np.ndarray, ink: str) -> None:
    """Arrowheads on a route's longest legs, short of the middle, where its number may be."""
    style = {
        "arrowstyle": "-|>",
        "color": ink,
        "linewidth": 0,
        "shrinkA": 0,
        "shrinkB": 0,
        "mutation_scale": 18,
    }
    for rank, leg in enumerate(np.argsort(-inches)[:_MOST_ARROWS]):
        if inches[leg] > (_LONG_LEG_INCHES if rank else 0):
            here, way = line[leg], line[leg + 1] - line[leg]
            ax.annotate("", tuple(here + 0.4 * way), tuple(here), arrowprops=style, zorder=4)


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
