"""The plot of which solution wins under which weights."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from mompso.decisions.weights import Weights, weights_of
from mompso.decisions.words import heading, word
from mompso.errors import InputError
from mompso.results.result import Objectives, Result
from mompso.results.shape import normalised as scaled
from mompso.views.look import ACCENT, INK, MUTED, colour, objective_label
from mompso.views.plots.canvas import as_text, axes, dress, outer_legend

# A solution's share of the axis must be this large for its index to fit.
_ROOM = 0.025


def plot_weights(
    front: Result, *, objectives: Objectives = None, normalised: bool = False, ax: Axes | None = None
) -> Axes:
    """Draws the winning solution, and its two objectives, as w1 goes from 0 to 1.

    For three objectives it draws the triangle of normalised weights, with a region for each winner.

    Args:
        front: A front with two or three objectives.
        objectives: Weigh these alone, such as two of a front's three.
        normalised: Whether w1 is for objectives that are scaled to their range on the front.
        ax: The axes to draw on; by default new ones.
    """
    weights = weights_of(front, objectives)
    if len(weights.objectives) == 1:
        raise InputError("There is one objective and so nothing to weigh; solve with two or three.")
    chart = axes(ax)
    if len(weights.objectives) == 2:
        _steps(chart, weights, normalised)
    else:
        _triangle(chart, weights)
    return chart


def _roles(weights: Weights) -> dict[int, tuple[str, str]]:
    """The name and the colour of the fair plan and of the knee."""
    if weights.fair is None or weights.fair == weights.knee:
        return {weights.knee: ("knee" if weights.fair is None else "fair plan (the knee)", ACCENT)}
    return {weights.fair: ("fair plan", ACCENT), weights.knee: ("knee", colour(0))}


def _steps(ax: Axes, weights: Weights, normalised: bool) -> None:
    ranges = {row.solution: span for row in weights if (span := row.normalised_w1 if normalised else row.w1)}
    winners = sorted(ranges, key=ranges.__getitem__)
    first, second = map(word, weights.objectives)
    units = "normalised" if normalised else "raw units"
    dress(ax, f"w1 in  w1 × {first} + (1 − w1) × {second}  ({units})", "", grid=None)
    twin = ax.twinx()
    twin.spines[["top", "left", "bottom"]].set_visible(False)
    twin.ticklabel_format(axis="y", useOffset=False)
    entries: list[tuple[Any, str]] = []
    for column, (chart, name, dashes) in enumerate(zip((ax, twin), weights.objectives, ("-", "--"))):
        values = np.repeat([weights[index].values[column] for index in winners], 2)
        line = chart.plot(
            np.ravel([ranges[index] for index in winners]), values, dashes, color=colour(column)
        )
        label = objective_label(name, weights.unit, weights.load_unit)
        chart.set_ylabel(label, color=colour(column), **as_text(label))
        chart.tick_params(axis="y", colors=colour(column), labelsize="small")
        entries.append((line[0], heading(name)))
    roles = _roles(weights)
    for place, index in enumerate(winners):
        low, high = ranges[index]
        if index in roles:
            role, ink = roles[index]
            entries.append((ax.axvspan(low, high, color=ink, alpha=0.13, linewidth=1), f"The {role} wins"))
        elif place % 2:
            ax.axvspan(low, high, color="#f1f3f5", linewidth=0, zorder=0)
    roomy = [index for index in winners if ranges[index][1] - ranges[index][0] >= _ROOM]
    top = ax.secondary_xaxis("top")
    top.set_xticks([sum(ranges[index]) / 2 for index in roomy], map(str, roomy))
    top.set_xlabel("Winning solution", color=INK)
    top.tick_params(colors=MUTED, labelsize="x-small", length=0)
    top.spines["top"].set_visible(False)
    ax.set_xlim(0, 1)
    outer_legend(ax, entries, loc="upper center", bbox_to_anchor=(0.5, -0.14), ncols=4)


def _triangle(ax: Axes, weights: Weights) -> None:
    corners = np.array([(0, 0), (1, 0), (0.5, 0.75**0.5)])
    points = scaled(np.array([row.values for row in weights]))
    winners, roles = [row.solution for row in weights if row.weights is not None], _roles(weights)
    for place, index in enumerate(winners):
        region = _region(points[winners] - points[index]) @ corners
        if len(region) < 3:
            continue
        fill, alpha = (roles[index][1], 0.55) if index in roles else (colour(place), 0.25)
        ax.fill(*region.T, facecolor=(fill, alpha), edgecolor="white", linewidth=0.8)
        x, y = region.T
        if abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) > 10 * _ROOM**2 or index in roles:
            label = f"{index}\n{roles[index][0]}" if index in roles else str(index)
            ax.text(x.mean(), y.mean(), label, color=INK, size="x-small", ha="center", va="center")
    for (x, y), name in zip(corners, weights.objectives):
        label = f"Only {word(name)}"
        ax.text(x, y + (0.03 if y else -0.05), label, color=INK, ha="center", **as_text(label))
    ax.set_title("The winning solution across normalised weights", color=INK, size="medium")
    ax.set(xlim=(-0.15, 1.15), ylim=(-0.08, 0.96), aspect="equal")
    ax.set_axis_off()


def _region(leads: np.ndarray) -> np.ndarray:
    """The corners of the part of the triangle where no lead is negative, cut off one rival at a time."""
    region = np.eye(3)
    for lead in leads:
        sides = region @ lead
        if (sides >= 0).all():
            continue
        kept = []
        for here, there, a, b in zip(region, np.roll(region, -1, axis=0), sides, np.roll(sides, -1)):
            if a >= 0:
                kept.append(here)
            if a * b < 0:
                kept.append(here + (there - here) * a / (a - b))
        region = np.reshape(kept, (-1, 3))
    return region
