"""The plot of a search's progress over time."""

from collections.abc import Iterable

import moocore
import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from mompso.decisions.words import heading, word
from mompso.errors import InputError
from mompso.results.result import Result
from mompso.results.run import HistoryRow
from mompso.text import figure
from mompso.views.look import colour
from mompso.views.plots.canvas import axes, dress, outer_legend
from mompso.views.plots.series import Fronts, labelled

_DASHES = ("-", "--", "-.")
# Hypervolume is measured up to this point, where 0 and 1 are the best and worst of the final fronts.
_REFERENCE = 1.1


def plot_convergence(fronts: Fronts, *, labels: Iterable[str] | None = None, ax: Axes | None = None) -> Axes:
    """Draws how far each objective's best value, and the hypervolume, were from the best reached.

    The hypervolume is that of the history's outlines, which have up to 12 points each.

    Args:
        fronts: A front from `solve`, or several with the same objectives.
        labels: A name for each of several fronts; by default their algorithms.
        ax: The axes to draw on; by default new ones.
    """
    named = labelled(fronts, labels)
    first = named[0][0]
    if len({(front.objectives, front.given_weights) for front, _ in named}) > 1:
        raise InputError("These results have different objectives or weights; plot each on its own.")
    histories = [_usable_rows(front) for front, _ in named]
    names = ["Weighted sum"] if first.given_weights else list(first.objectives)
    gaps = _gaps(histories)
    if len(names) > 1:
        names.append("Hypervolume")
        gaps = list(map(np.column_stack, zip(gaps, _volume_gaps(histories))))
    chart, entries = axes(ax), []
    dress(chart, "Time (s)", "Gap to the best reached (%)")
    for number, ((front, label), rows, table) in enumerate(zip(named, histories, gaps)):
        seconds = [*(row.seconds for row in rows), max(front.run.seconds, rows[-1].seconds)]
        for column, name in enumerate(names):
            ink, dashes = colour(number if len(named) > 1 else column), (*_DASHES, ":")[column]
            values = np.append(table[:, column], table[-1, column])
            line = chart.step(seconds, values, dashes, where="post", color=ink, marker=".", markevery=[0])
            entries.append((line[0], f"{label}: {word(name)}" if len(named) > 1 else heading(name)))
    _scale(chart, [rows[0].seconds for rows in histories], max(table.max() for table in gaps))
    columns = len(names) if len(named) == 1 else min(3, len(named))
    outer_legend(chart, entries, loc="upper center", bbox_to_anchor=(0.5, -0.14), ncols=columns)
    return chart


def _usable_rows(front: Result) -> list[HistoryRow]:
    rows = [row for row in front.history if row.best and np.isfinite(row.best).all()]
    if not rows:
        raise InputError("This result has no history to draw; results of `solve` have one.")
    return rows


def _gaps(histories: list[list[HistoryRow]]) -> list[np.ndarray]:
    tables = [np.array([row.best for row in rows]) for rows in histories]
    everything = np.vstack(tables)
    least, extent = everything.min(axis=0), np.ptp(everything, axis=0)
    # A spread may reach 0, of which there are no percentages, and a user's objective may be negative;
    # the whole way that it came stands in.
    bases = np.where(least > 0, least, np.where(extent > 0, extent, 1))
    return [100 * (table - least) / bases for table in tables]


def _volume_gaps(histories: list[list[HistoryRow]]) -> list[np.ndarray]:
    outlines = [[np.array(row.outline or [row.best]) for row in rows] for rows in histories]
    final = np.vstack([series[-1] for series in outlines])
    least, extent = final.min(axis=0), np.where(np.ptp(final, axis=0) > 0, np.ptp(final, axis=0), 1)
    volumes = [
        # An outline is a sample of the front, and may lose ground that the front has not lost.
        np.maximum.accumulate([moocore.hypervolume((F - least) / extent, ref=_REFERENCE) for F in series])
        for series in outlines
    ]
    return [100 * (1 - series / max(series[-1] for series in volumes)) for series in volumes]


def _scale(ax: Axes, starts: list[float], widest: float) -> None:
    if min(starts) > 0 and ax.dataLim.x1 > 20 * min(starts):
        ax.set_xscale("log")
        if ax.dataLim.x1 < 1000 * min(starts):
            ax.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    if widest > 1:
        ax.set_yscale("symlog", linthresh=0.1, linscale=0.5)
    ax.set_ylim(-0.01 if widest > 1 else -0.03 * (widest or 1), 1.3 * widest or 1)
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: figure(round(value, 9))))
        axis.set_minor_formatter(NullFormatter())
