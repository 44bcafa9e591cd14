"""The plot of one or several fronts."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from mompso.decisions.current import TODAY
from mompso.decisions.hull import hull_corners, w1_ranges
from mompso.decisions.landmarks import FAIR, KNEE, landmarks
from mompso.errors import InputError
from mompso.results.result import Objectives, Result
from mompso.results.shape import knee_of
from mompso.text import figure
from mompso.views.look import ACCENT, INK, MUTED, TODAY_INK, colour
from mompso.views.plots.canvas import as_text, axes, clipped, dress, legend, outer_legend
from mompso.views.plots.series import Plottable, Series, series_of

_FRONT_MARKERS, _BASELINE_MARKERS = "os^v<>ph", "s^vPp<>h"
# The marker and its size. Where the two coincide, the star's points show around the diamond.
_ROLES = {FAIR: ("*", 19), KNEE: ("D", 7.5)}
_UNREACHED = "Solution that no weights reach"

Entries = list[tuple[Any, str]]


def plot_front(
    fronts: Plottable,
    *,
    objectives: Objectives = None,
    labels: Iterable[str] | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draws one or several fronts with their knees, convex hulls, baselines and today's plan.

    A solution that no weights reach on its own front is hollow. Three objectives are drawn in three
    dimensions; on flat axes, the third is a colour.

    Args:
        fronts: A front, or several to compare. Each is a `Front`, or an array with a row for each solution
            and a column for each objective.
        objectives: The ones to draw; by default those of the first `Front`. For arrays alone, their names.
        labels: A name for each of several fronts; by default their algorithms.
        ax: The axes to draw on; by default new ones.
    """
    series, names, axis_labels = series_of(fronts, objectives, labels)
    chart = axes(ax, solid=len(names) == 3)
    width = 3 if chart.name == "3d" else 2
    if len(names) < width:
        raise InputError("A front of two objectives is flat; give axes without projection='3d'.")
    if len(series) > 1:
        entries = _several(chart, series, width)
    else:
        entries = _alone(chart, series[0], names, axis_labels, width)
    baselines, today = _beside(chart, series, names[:width])
    entries += baselines + today
    if len(series) > 1 and len(names) == 2 and not all(_reached(each.F).all() for each in series):
        entries.append(
            (_mark(chart, np.empty((2, 0)), "o", 5.5, "none", MUTED), f"Hollow: {_UNREACHED.lower()}")
        )
    dress(chart, *axis_labels[:width])
    chart.margins(0.07)
    if baselines:
        # Baselines lie where a front leaves room, and their labels are long.
        outer_legend(chart, entries, loc="upper left", bbox_to_anchor=(-0.02, -0.16), borderaxespad=0)
    elif entries:
        legend(chart, entries, loc="best" if today else "upper right")
    return chart


def legend_height(fronts: Sequence[Result]) -> float:
    """The inches that the legend takes below the axes."""
    baselines = sum(len(front.baselines) for front in fronts)
    return 0.2 * (1.4 * baselines + len(fronts) + 5) if baselines else 0


def _alone(ax: Axes, series: Series, names: tuple[str, ...], axis_labels: list[str], width: int) -> Entries:
    F, entries = series.F, []
    if len(names) == 3:
        _shaded(ax, F, axis_labels[2])
    else:
        reached, size = _reached(F), _size(F)
        entries.append(
            (_mark(ax, F[reached].T, "o", size, INK, INK, zorder=4), "Solution that weights reach")
        )
        if not reached.all():
            entries.append((_mark(ax, F[~reached].T, "o", size, "white", MUTED), _UNREACHED))
        if len(corners := hull_corners(F)) > 1:
            entries.append((ax.plot(*F[corners].T, "--", color=MUTED, linewidth=1)[0], "Convex hull"))
    marks = {KNEE: knee_of(F)} if series.result is None else landmarks(series.result, names)
    roles = [role for role in _ROLES if role in marks and len(F) > 1]
    named = [
        (_mark(ax, F[marks[role], :width], *_ROLES[role], ink, "white", zorder=6), role.capitalize())
        for role, ink in zip(roles, (ACCENT, colour(0)))
    ]
    return named + entries


def _several(ax: Axes, series: list[Series], width: int) -> Entries:
    entries: Entries = []
    for number, (F, label, _) in enumerate(series):
        ink, marker = colour(number), _FRONT_MARKERS[number % len(_FRONT_MARKERS)]
        # Filled marks would hide those of an equal front, so later ones are smaller.
        size = _size(F) * (1.25 - 0.5 * number / (len(series) - 1))
        reached = _reached(F) if F.shape[1] == 2 else np.ones(len(F), dtype=bool)
        if width == 2:
            ax.plot(*F[hull_corners(F[:, :2]), :2].T, "--", color=ink, linewidth=0.9)
        entries.append((_mark(ax, F[reached, :width].T, marker, size, ink, ink), label))
        _mark(ax, F[~reached, :width].T, marker, size, "none", ink)
        if len(F) > 1:
            _mark(ax, F[knee_of(F), :width], "D", 2 * size, ink, "white", zorder=6)
    return [*entries, (_mark(ax, np.empty((width, 0)), *_ROLES[KNEE], MUTED, "white"), KNEE.capitalize())]


def _reached(F: np.ndarray) -> np.ndarray:
    return np.array([span is not None for span in w1_ranges(F)])


def _shaded(ax: Any, F: np.ndarray, label: str) -> None:
    look = {"c": F[:, 2], "s": _size(F) ** 2, "cmap": "viridis", "linewidths": 0}
    if ax.name == "3d":
        ax.computed_zorder = False
        ax.scatter(*F.T, depthshade=False, **look)
        floor = np.full(len(F), F[:, 2].min())
        ax.plot(F[:, 0], F[:, 1], floor, ".", color="#c5cbd3", markersize=3, zorder=0)
    else:
        bar = ax.figure.colorbar(ax.scatter(*F[:, :2].T, **look), ax=ax, aspect=35, pad=0.02)
        bar.set_label(label, **as_text(label))
        bar.ax.tick_params(colors=MUTED, labelsize="small")
        bar.outline.set_visible(False)


def _beside(ax: Axes, series: list[Series], names: tuple[str, ...]) -> tuple[Entries, Entries]:
    """Marks the baselines, and today's plan, which several results may share."""
    F = np.vstack([each.F[:, : len(names)] for each in series])
    results = [each.result for each in series if each.result is not None]
    baselines: Entries = []
    for number, baseline in enumerate(baseline for result in results for baseline in result.baselines):
        label = f"{clipped(baseline.label)} ({clipped(baseline.algorithm)})"
        point, label = _within_reach(F, [baseline.solution.values[name] for name in names], label, 2)
        marker = _BASELINE_MARKERS[number % len(_BASELINE_MARKERS)]
        mark = _mark(ax, point, marker, 9, "none", colour(number + len(series)), zorder=5)
        mark.set_markeredgewidth(1.6)
        baselines.append((mark, label))
    today: Entries = []
    for current in dict.fromkeys(result.current for result in results if result.current):
        label = TODAY.capitalize() + ", which breaks a rule" * bool(current.breaches)
        if np.isfinite(values := [current.values[name] for name in names]).all():
            point, label = _within_reach(F, values, label, 4)
            today.append((_mark(ax, point, "X", 11, TODAY_INK, "white", zorder=7), label))
    return baselines, today


def _within_reach(F: np.ndarray, values: list[float], label: str, times: float) -> tuple[np.ndarray, str]:
    """A point so far off that it would squeeze the fronts into a corner goes on the edge, and says so."""
    point, reach = np.array(values), times * np.maximum(np.ptp(F, axis=0), 0.05 * np.abs(F).max(axis=0))
    shown = point.clip(F.min(axis=0) - reach, F.max(axis=0) + reach) if len(F) > 2 else point
    if (shown != point).any():
        label += f",\noff the scale at {' / '.join(figure(value, 4) for value in point)}"
    return shown, label


def _mark(ax: Any, points: Any, marker: str, size: float, fill: str, edge: str, zorder: int = 3) -> Any:
    look = {"markersize": size, "markerfacecolor": fill, "markeredgecolor": edge, "markeredgewidth": 0.9}
    return ax.plot(*map(np.atleast_1d, points), marker=marker, linestyle="none", zorder=zorder, **look)[0]


def _size(F: np.ndarray) -> float:
    return 5.5 if len(F) <= 60 else 4 if len(F) <= 300 else 3
