"""The picture of `--plot`: the front beside the routes of the fair plan and the other named solutions."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from mompso.decisions.landmarks import CHEAPEST, landmarks, roles_of, title_of
from mompso.decisions.picking import plane_of, traded_of
from mompso.decisions.words import against, at_work, heading, value_of, with_unit
from mompso.results.result import Result
from mompso.results.solution import Solution
from mompso.text import amount, counted
from mompso.views.look import ACCENT, FAINT, INK, LAYOUT_NOTE, MUTED, fleet, positions, subject_of
from mompso.views.plots.bars import draw_bars
from mompso.views.plots.canvas import as_text, clipped
from mompso.views.plots.front import legend_height, plot_front
from mompso.views.plots.routes import draw_routes, is_solid

# In inches. A map is wider when there are fewer, and as tall as its places ask for.
_FRONT_WIDTH, _TEXT_HEIGHT, _BARS_HEIGHT = 4.5, 2.05, 0.95
_MAP_WIDTHS = {3: 2.9, 2: 3.6, 1: 5.0}
_LETTERS = "ABC"


def draw_overview(figure: Figure, front: Result, objectives: tuple[str, ...]) -> None:
    """Fills an empty figure. It has the routes of the first three named solutions that differ."""
    marks = landmarks(front, objectives)
    roles = dict(list(roles_of(marks).items())[: len(_LETTERS)])
    charted = len(front) > 1 or bool(front.baselines or front.current)
    widths = [_FRONT_WIDTH] * charted + [_MAP_WIDTHS[len(roles)]] * len(roles)
    points, aspect = positions(front._setting)
    across, up = np.ptp(points[:, :2], axis=0)
    map_height = float(np.clip(widths[-1] * aspect * up / (across or up or 1), 2.2, 4.2))
    map_height = max(map_height, 1.4 + legend_height([front]))
    figure.set_size_inches(sum(widths), _TEXT_HEIGHT + map_height + _BARS_HEIGHT)
    figure.set_layout_engine("constrained", w_pad=0.09, h_pad=0.07)
    title = textwrap.fill(f"{clipped(front.name)}: {fleet(front)}", int(10 * sum(widths)))
    left = 0.12 / sum(widths)
    figure.suptitle(title, x=left, ha="left", color=MUTED, size="large", **as_text(title))
    panels = figure.subfigures(1, len(widths), width_ratios=widths, squeeze=False)[0]
    if charted:
        _front_panel(panels[0], front, objectives, roles)
    cheapest = front[marks[CHEAPEST]]
    by_load = traded_of(objectives) == "heaviest"
    tallest = max(front[index].values["heaviest" if by_load else "longest"] for index in roles)
    for panel, letter, index in zip(panels[int(charted) :], _LETTERS, roles):
        title = (
            clipped(f"{letter}  {title_of(roles[index])}", int(10.5 * widths[-1]))
            if len(front) > 1
            else "Routes"
        )
        ink = ACCENT if letter == _LETTERS[0] and len(front) > 1 else INK
        panel.suptitle(title, x=0.12 / widths[-1], ha="left", color=ink, weight="bold", **as_text(title))
        grid = panel.add_gridspec(2, height_ratios=[map_height, _BARS_HEIGHT])
        chart = panel.add_subplot(grid[0], projection="3d" if is_solid(front) else None)
        caption = _caption(front[index], cheapest, traded_of(objectives), front.unit)
        _map(chart, front, front[index], caption, 0.85 * widths[-1])
        _bars(panel.add_subplot(grid[1]), front, front[index], tallest, by_load)
    if front._setting.coordinates is None:
        figure.supxlabel(LAYOUT_NOTE, x=0.992, ha="right", color=MUTED, size="small")


def _front_panel(panel: Any, front: Result, objectives: tuple[str, ...], roles: dict[int, list[str]]) -> None:
    ax: Any = plot_front(front, objectives=objectives, ax=panel.add_subplot())
    ax.locator_params(axis="x", nbins=5 if len(objectives) == 3 else 6, steps=[1, 2, 5, 10])
    title = f"{subject_of(objectives)}: {counted(len(front), 'solution')}"
    panel.suptitle(title, x=0.12 / _FRONT_WIDTH, ha="left", color=INK, weight="bold")
    F = front._values(objectives[:2] if len(objectives) == 3 else plane_of(objectives))
    for letter, index in zip(_LETTERS, roles if len(front) > 1 else ()):
        look = {"color": ACCENT if letter == _LETTERS[0] else INK, "weight": "bold", "size": "large"}
        ax.annotate(letter, tuple(F[index]), (7, 6), textcoords="offset points", zorder=7, **look)


def _caption(solution: Solution, cheapest: Solution, traded: str, unit: str) -> str:
    lines = []
    for name in ("total", traded):
        change = "" if solution is cheapest else f"  ({against(solution, cheapest, name)})"
        label = clipped(heading(name).removesuffix(" route"), 16)
        lines.append(f"{label} {value_of(solution, name, unit, 4)}{change}")
    if len(solution.lengths) > 1:
        lines.append(f"Shortest {amount(min(solution.lengths), unit, 4)}")
    return "\n".join(lines).replace("(-", "(\N{MINUS SIGN}")


def _map(chart: Any, front: Result, solution: Solution, caption: str, inches: float) -> None:
    chart.set_title(caption, loc="left", color=INK, size="medium", linespacing=1.4, **as_text(caption))
    draw_routes(chart, front._setting, solution, inches)
    chart.set(xticks=[], yticks=[])
    if chart.name == "3d":
        chart.set(zticks=[])
        chart.set_aspect("equal", adjustable="datalim")
    else:
        chart.set_facecolor("#f7f8fa")
        chart.spines[:].set_visible(False)


def _bars(bars: Any, front: Result, solution: Solution, tallest: float, by_load: bool) -> None:
    values = (by_load and solution.loads) or solution.lengths
    draw_bars(
        bars, front._setting.rules, solution, values, 8 if tallest < 1000 else 5 if tallest < 1e6 else 3
    )
    bars.set(ylim=(0, 1.3 * tallest or 1), axisbelow=True)
    bars.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 2.5, 5, 10]))
    bars.yaxis.set_major_formatter(lambda value, _: amount(value, ""))
    bars.grid(axis="y", color=FAINT, linewidth=0.7)
    bars.spines[["top", "left", "right"]].set_visible(False)
    bars.spines["bottom"].set_color(MUTED)
    bars.tick_params(colors=MUTED, labelsize="small", length=0)
    what = with_unit("Loads", front._load_unit) if by_load else with_unit("Routes", front.unit)
    label = f"{what}: {at_work(solution)} working"
    bars.set_xlabel(label, color=MUTED, size="small", **as_text(label))
