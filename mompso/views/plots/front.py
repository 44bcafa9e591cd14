"""The plot of one or several fronts."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from mompso.decisions.hull import hull_corners
from mompso.decisions.picking import plane_of
from mompso.decisions.weights import weights_of
from mompso.results.result import Objectives, Result
from mompso.results.shape import knee_of
from mompso.text import figure
from mompso.views.look import ACCENT, INK, MUTED, colour, objective_label
from mompso.views.plots.canvas import Fronts, axes, clipped, dress, labelled, legend

_FRONT_MARKERS, _BASELINE_MARKERS = "os^Dv<>p", "s^DvPX<>"

Entries = list[tuple[Any, str]]


def plot_front(
    fronts: Fronts,
    *,
    objectives: Objectives = None,
    labels: Iterable[str] | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draws one or several fronts with their knees, convex hulls and baselines.

    Three objectives are drawn in three dimensions; on flat axes, the third is a colour.

    Args:
        fronts: A front, or several to compare.
        objectives: The ones to draw; by default those of the first front.
        labels: A name for each of several fronts; by default their algorithms.
        ax: The axes to draw on; by default new ones.
    """
    named = labelled(fronts, labels)
    names = named[0][0]._among(objectives)
    names = names if len(names) == 3 else plane_of(names)
    chart = axes(ax, solid=len(names) == 3)
    drawn = names if chart.name == "3d" else names[:2]
    entries: Entries = []
    for number, (front, label) in enumerate(named):
        F = front._values(names)
        if len(named) > 1:
            entries.append((_one_of_many(chart, F[:, : len(drawn)], number), label))
        elif len(names) == 3:
            _shaded(chart, F, objective_label(names[2], front.unit))
        else:
            entries += _alone(chart, F, weights_of(front, names).rows)
        fill = ACCENT if len(named) == 1 else colour(number)
        if len(F) > 1:
            star = _mark(chart, F[knee_of(F), : len(drawn)], "*", 17, fill, "white", zorder=6)
            entries += [(star, "Knee")] * (len(named) == 1)
    if len(named) > 1:
        entries.append((_mark(chart, np.empty((len(drawn), 0)), "*", 13, MUTED, "white"), "Knee"))
    baselines = _baselines(chart, [front for front, _ in named], drawn)
    dress(chart, *(objective_label(name, named[0][0].unit) for name in drawn))
    chart.margins(0.07)
    if baselines:
        # Baselines lie where a front leaves room, and their labels are long.
        legend(chart, entries + baselines, loc="upper left", bbox_to_anchor=(-0.02, -0.16), borderaxespad=0)
    elif entries:
        legend(chart, entries, loc="upper right")
    return chart


def legend_height(fronts: Sequence[Result]) -> float:
    """The inches that the legend takes below the axes."""
    baselines = sum(len(front.baselines) for front in fronts)
    return 0.2 * (1.4 * baselines + len(fronts) + 3) if baselines else 0


def _alone(ax: Axes, F: np.ndarray, rows: Iterable[Any]) -> Entries:
    reached, size = np.array([row.weights is not None for row in rows]), _size(F)
    entries: Entries = [
        (_mark(ax, F[reached].T, "o", size, INK, INK, zorder=4), "Solution that weights reach")
    ]
    if not reached.all():
        hollow = _mark(ax, F[~reached].T, "o", size, "white", MUTED)
        entries.append((hollow, "Solution that no weights reach"))
    if len(corners := hull_corners(F)) > 1:
        entries.append((ax.plot(*F[corners].T, "--", color=MUTED, linewidth=1)[0], "Convex hull"))
    return entries


def _one_of_many(ax: Axes, F: np.ndarray, number: int) -> Any:
    if F.shape[1] == 2:
        ax.plot(*F[hull_corners(F)].T, "--", color=colour(number), linewidth=0.9)
    marker = _FRONT_MARKERS[number % len(_FRONT_MARKERS)]
    return _mark(ax, F.T, marker, _size(F), "none", colour(number))


def _shaded(ax: Any, F: np.ndarray, label: str) -> None:
    look = {"c": F[:, 2], "s": _size(F) ** 2, "cmap": "viridis", "linewidths": 0}
    if ax.name == "3d":
        ax.computed_zorder = False
        ax.scatter(*F.T, depthshade=False, **look)
        floor = np.full(len(F), F[:, 2].min())
        ax.plot(F[:, 0], F[:, 1], floor, ".", color="#c5cbd3", markersize=3, zorder=0)
    else:
        bar = ax.figure.colorbar(ax.scatter(*F[:, :2].T, **look), ax=ax, label=label, aspect=35, pad=0.02)
        bar.ax.tick_params(colors=MUTED, labelsize="small")
        bar.outline.set_visible(False)


def _baselines(ax: Axes, fronts: list[Result], names: tuple[str, ...]) -> Entries:
    """Marks the baselines. One so far off that it would squeeze the fronts into a corner goes on the edge."""
    F = np.vstack([front._values(names) for front in fronts])
    reach = 2 * np.maximum(np.ptp(F, axis=0), 0.05 * F.max(axis=0))
    entries: Entries = []
    for number, baseline in enumerate(baseline for front in fronts for baseline in front.baselines):
        point = np.array([getattr(baseline.solution, name) for name in names])
        label = f"{clipped(baseline.label)} ({clipped(baseline.algorithm)})"
        shown = point.clip(F.min(axis=0) - reach, F.max(axis=0) + reach) if len(F) > 2 else point
        if (shown != point).any():
            label += f",\noff the scale at {' / '.join(figure(value, 4) for value in point)}"
        marker = _BASELINE_MARKERS[number % len(_BASELINE_MARKERS)]
        mark = _mark(ax, shown, marker, 9, "none", colour(number + len(fronts) - 1), zorder=5)
        mark.set_markeredgewidth(1.6)
        entries.append((mark, label))
    return entries


def _mark(ax: Any, points: Any, marker: str, size: float, fill: str, edge: str, zorder: int = 3) -> Any:
    look = {"markersize": size, "markerfacecolor": fill, "markeredgecolor": edge, "markeredgewidth": 0.9}
    return ax.plot(*map(np.atleast_1d, points), marker=marker, linestyle="none", zorder=zorder, **look)[0]


def _size(F: np.ndarray) -> float:
    return 5.5 if len(F) <= 60 else 4 if len(F) <= 300 else 3
