"""The longest route and the total, by the number of salesmen."""

import math
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from mompso.decisions.fairness import fair_of
from mompso.files import PathLike, replacing
from mompso.results.result import Result
from mompso.results.solution import Solution
from mompso.views.look import ACCENT, MUTED, TODAY_INK, colour, objective_label
from mompso.views.paths import check_picture_path
from mompso.views.plots.canvas import as_text, clipped, dress
from mompso.views.plots.pictures import render


def fleet_picture(
    name: str, sizes: Sequence[Result | str], today: Solution | None, path: PathLike | None
) -> Figure:
    """Draws and saves. `sizes` has, from one salesman on, a result or the words for why there is none."""
    if path is None:
        from matplotlib import pyplot
    else:
        check_picture_path(path)
    make: Any = pyplot.figure if path is None else Figure
    figure = make(figsize=(9, 4), layout="constrained")
    fronts = {count: size for count, size in enumerate(sizes, 1) if not isinstance(size, str)}
    for ax, measure in zip(figure.subplots(1, 2), ("longest", "total")):
        _draw(ax, measure, fronts, today)
        _mark_failures(ax, sizes)
    verdict = f"the fewest salesmen found to meet the rules are {min(fronts)}" if fronts else "no plan"
    title = f"{clipped(name)}: {verdict}"
    figure.suptitle(title, **as_text(title))
    if fronts:
        figure.legend(
            *figure.axes[0].get_legend_handles_labels(),
            loc="outside lower center",
            ncols=5,
            frameon=False,
            fontsize="small",
        )
    if path is not None:
        with replacing(path) as scratch:
            render(figure, scratch, Path(path).suffix.lower().removeprefix("."))
    return figure


def _draw(ax: Any, measure: str, fronts: dict[int, Result], today: Solution | None) -> None:
    first = next(iter(fronts.values()), None)
    if first is not None:
        counts, values = list(fronts), [front._values([measure]) for front in fronts.values()]
        fair = [getattr(front[fair_of(front)], measure) for front in fronts.values()]
        ends = [column.min() for column in values], [column.max() for column in values]
        ax.vlines(counts, *ends, color=colour(0), alpha=0.25, linewidth=6, label="range of the front")
        ax.plot(counts, fair, "o-", color=colour(0), label="fair plan")
        ax.plot(counts[0], fair[0], "o", markersize=13, fillstyle="none", color=ACCENT, label="fewest")
        if measure == "longest" and math.isfinite(limit := first._setting.rules.max_length):
            ax.axhline(limit, color=MUTED, linestyle="--", linewidth=1, label="limit")
    if today is not None:
        ax.plot(
            sum(map(bool, today.routes)),
            getattr(today, measure),
            "X",
            markersize=9,
            color=TODAY_INK,
            label="today",
        )
    dress(ax, "Salesmen", objective_label(measure, first.unit if first else ""), grid="y")
    ax.set_ylim(0, ax.get_ylim()[1] * 1.05)
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))


def _mark_failures(ax: Any, sizes: Sequence[Result | str]) -> None:
    """Shades each stretch of sizes that have no plan, and says why."""
    for words, stretch in groupby(
        enumerate(sizes, 1), key=lambda entry: isinstance(entry[1], str) and entry[1]
    ):
        if words:
            counts = [count for count, _ in stretch]
            ax.axvspan(counts[0] - 0.48, counts[-1] + 0.48, color=MUTED, alpha=0.12, linewidth=0)
            middle, upright = (counts[0] + counts[-1]) / 2, ax.get_xaxis_transform()
            ax.text(middle, 0.05, words, transform=upright, rotation=90, ha="center", color=MUTED)
    ax.set_xlim(0.5, max(len(sizes), ax.dataLim.x1 if ax.lines else 0) + 0.5)
