"""The figures of a study. An entrant has the same colour in all of them."""

import io
import itertools
import textwrap
import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import matplotlib
import moocore
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator

from mompso.problems.objectives import ALL_MEASURES
from mompso.study.reporting.indicators import REFERENCE_POINT
from mompso.study.reporting.scoring import Scored
from mompso.text import plain

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
_DASHES = ("-", "--", ":", "-.")
_PANEL_INCHES = (4.6, 3.3)
_MOMENTS = 80
_BEST_KNOWN = {"linestyle": "-", "color": "#555555", "linewidth": 0.6}
# Publishers refuse the Type 3 fonts of the default.
_SAVING: Any = {"pdf.fonttype": 42}

Styles = dict[str, dict[str, Any]]


class Drawn(NamedTuple):
    """A figure, with what the page says of it."""

    heading: str
    kind: str
    caption: str
    figure: Figure


def figures_of(labels: Sequence[str], cases: Sequence[Scored]) -> Iterator[Drawn]:
    """Makes the figures one at a time: those of each instance, then those of each case."""
    looks = itertools.cycle(itertools.product(_DASHES, _COLOURS))
    styles = {label: {"linestyle": dash, "color": colour} for label, (dash, colour) in zip(labels, looks)}
    cases = [each for each in cases if each.rows]
    for heading, fleets in _fleets(cases).items():
        rows = [row for each in fleets for runs in each.rows.values() for row in runs]
        *others, last = measures = [name for name in ALL_MEASURES if all(name in row for row in rows)]
        caption = f"The least {', '.join(others)} and {last} of a run, by the number of salesmen; medians."
        yield Drawn(heading, "salesmen", caption, _against_salesmen(fleets, measures, styles))
    for each in cases:
        heading, score = each.case.label, "hypervolume" if each.case.has_fronts else each.case.goal
        yield Drawn(heading, "box", "The score of each run.", _boxes(each, score, styles))
        if each.case.has_fronts:
            yield from _attainments(each, styles)
        if any(len(trace.seconds) for traces in each.traces.values() for trace in traces):
            caption = "The median run over time, with the quartiles."
            caption += " Hypervolume is of 12 points of each front." if each.case.has_fronts else ""
            yield Drawn(heading, "convergence", caption, _convergence(each, score, styles))


def rendered(figure: Figure, ending: str) -> bytes:
    """The content of its file; a label in a script that the font lacks is no reason to warn."""
    content = io.BytesIO()
    with matplotlib.rc_context(_SAVING), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(content, format=ending)
    figure.set_layout_engine("none")  # the next format can use the same layout
    return content.getvalue()


def _boxes(each: Scored, score: str, styles: Styles) -> Figure:
    """IGD+ gets a panel too where some run has no hypervolume."""
    shown = {each.score: score}
    if each.case.has_fronts and not all(each.column(label, each.score).all() for label in each.rows):
        shown["igd_plus"] = "IGD+"
    figure, panels = _panels(len(shown), height=max(_PANEL_INCHES[1], 1 + 0.35 * len(each.rows)))
    for axes, (column, name) in zip(panels, shown.items()):
        scores = [each.column(label, column) for label in each.rows]
        boxes = axes.boxplot(scores, orientation="horizontal", patch_artist=True, widths=0.55)
        for label, box, median in zip(each.rows, boxes["boxes"], boxes["medians"]):
            box.set(facecolor=(styles[label]["color"], 0.3), edgecolor=styles[label]["color"])
            median.set(color=styles[label]["color"], linewidth=2)
        names = [_text(label, 22) if axes is panels[0] else "" for label in each.rows]
        axes.set_yticks(range(1, len(scores) + 1), names)
        axes.set(xlabel=_text(name))
        axes.locator_params(axis="x", nbins=5)
        axes.invert_yaxis()
    figure.suptitle(_text(each.case.label))
    return figure


def _attainments(each: Scored, styles: Styles) -> Iterator[Drawn]:
    """The frame ends at the reference point, so that no weak entrant squashes the others.

    A second figure has room for all, if some run lies wholly outside that frame.
    """
    assert each.yardstick
    least, extent = each.yardstick.least, each.yardstick.extent
    fronts = [trace.front for traces in each.traces.values() for trace in traces]
    union = each.yardstick.reference_front
    if each.best_front is not None:
        union = np.vstack([union, each.best_front])
    frame = np.array([union.min(axis=0), np.maximum(least + REFERENCE_POINT * extent, union.max(axis=0))])
    caption = "What half of the runs attain; the band reaches from any run to all runs."
    yield Drawn(each.case.label, "attainment", caption, _attainment(each, frame, styles))
    if not all((front < frame[1]).all(axis=1).any() for front in fronts):
        frame[1] = np.vstack([frame, *fronts]).max(axis=0)
        caption = "The same from farther away, with the runs that have no hypervolume."
        yield Drawn(each.case.label, "extent", caption, _attainment(each, frame, styles))


def _attainment(each: Scored, frame: np.ndarray, styles: Styles) -> Figure:
    """Three objectives are shown pair by pair."""
    pairs = [list(pair) for pair in itertools.combinations(range(len(each.case.objectives)), 2)]
    figure, panels = _panels(len(pairs))
    margin = 0.03 * np.ptp(frame, axis=0)
    seen = set()
    for axes, pair in zip(panels, pairs):
        low, edge = (frame[0] - margin)[pair], (frame[1] + margin)[pair]
        for label, traces in each.traces.items():
            best, median, worst = attainment_surfaces([trace.front[:, pair] for trace in traces])
            x = np.unique(np.concatenate([best[:, 0], worst[:, 0], edge[:1]]))
            below, above = (_staircase(line[:, 0], line[:, 1], x, before=edge[1]) for line in (best, worst))
            axes.fill_between(
                x, below, above, step="post", color=styles[label]["color"], alpha=0.18, linewidth=0
            )
            _steps(axes, median, edge, styles[label])
            if (best < edge).all(axis=1).any():
                seen.add(label)
        if each.best_front is not None:
            _steps(axes, each.best_front[np.argsort(each.best_front[:, 0])], edge, _BEST_KNOWN)
        x_name, y_name = (_text(each.case.objectives[index]) for index in pair)
        axes.set(xlabel=x_name, ylabel=y_name, xlim=(low[0], edge[0]), ylim=(low[1], edge[1]))
        axes.locator_params(axis="x", nbins=5)
    legend = {label if label in seen else f"{label} (outside)": styles[label] for label in each.traces}
    legend |= {} if each.best_front is None else {"best-known front": _BEST_KNOWN}
    return _finished(figure, each.case.label, list(legend), legend)


def _steps(axes: Axes, corners: np.ndarray, edge: np.ndarray, style: dict[str, Any]) -> None:
    """A staircase whose ends run out of the frame."""
    top, right = max(edge[1], corners[0, 1]), max(edge[0], corners[-1, 0])
    axes.step(*np.vstack([[corners[0, 0], top], corners, [right, corners[-1, 1]]]).T, where="post", **style)


def attainment_surfaces(fronts: Sequence[np.ndarray]) -> list[np.ndarray]:
    """The corners of what any, half and all of some two-objective fronts attain, from left to right."""
    sets = np.repeat(np.arange(len(fronts)), [len(front) for front in fronts])
    surfaces = []
    for percentile in (0, 50, 100):
        corners = moocore.eaf(np.vstack(fronts), sets, percentiles=[percentile or 1e-9])[:, :2]
        surfaces.append(corners[np.argsort(corners[:, 0])])
    return surfaces


def _convergence(each: Scored, score: str, styles: Styles) -> Figure:
    figure, (axes,) = _panels(1)
    drawn = {
        label: [trace for trace in traces if len(trace.seconds)] for label, traces in each.traces.items()
    }
    drawn = {label: traces for label, traces in drawn.items() if traces}
    for label, traces in drawn.items():
        first, last = (max(1e-4, *(trace.seconds[end] for trace in traces)) for end in (0, -1))
        moments = np.geomspace(first, last, _MOMENTS) * (1 + 1e-9)
        curves = [_staircase(trace.seconds, trace.scores, moments, before=np.nan) for trace in traces]
        low, median, high = np.percentile(curves, [25, 50, 75], axis=0)
        axes.fill_between(moments, low, high, color=styles[label]["color"], alpha=0.18, linewidth=0)
        axes.plot(moments, median, marker="o", markevery=[-1], markersize=4, **styles[label])
    axes.set(xscale="log", xlabel="seconds", ylabel=_text(score))
    left, right = axes.get_xlim()
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if right < 300 * left else (1,)))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter("")
    return _finished(figure, each.case.label, list(drawn), styles)


def _fleets(cases: Sequence[Scored]) -> dict[str, list[Scored]]:
    """The cases of one instance and goal that differ in their salesmen, under a heading."""
    groups: dict[str, list[Scored]] = defaultdict(list)
    for each in cases:
        groups[f"{each.case.instance} by salesmen: {each.case.goal}"].append(each)
    fleets: dict[str, list[Scored]] = defaultdict(list)
    for heading, group in groups.items():
        repeats = len({each.case.salesmen for each in group}) < len(group)
        for each in sorted(group, key=lambda each: each.case.salesmen):
            fleets[f"{heading}, {each.case.settings}" if repeats and each.case.settings else heading].append(
                each
            )
    return {heading: group for heading, group in fleets.items() if len({e.case.salesmen for e in group}) > 1}


def _against_salesmen(fleets: Sequence[Scored], measures: Sequence[str], styles: Styles) -> Figure:
    figure, panels = _panels(len(measures), width=3.3)
    labels = [label for label in styles if any(label in each.rows for each in fleets)]
    for axes, measure in zip(panels, measures):
        for label in labels:
            points = [
                (e.case.salesmen, np.median(e.column(label, measure))) for e in fleets if label in e.rows
            ]
            axes.plot(*zip(*points), marker="o", markersize=4, **styles[label])
        axes.set(xlabel="salesmen", ylabel=measure)
        axes.locator_params(axis="x", integer=True)
    return _finished(figure, fleets[0].case.instance, labels, styles)


def _staircase(x: np.ndarray, y: np.ndarray, at: np.ndarray, before: float) -> np.ndarray:
    return np.concatenate([[before], y])[np.searchsorted(x, at, side="right")]


def _panels(
    count: int, width: float = _PANEL_INCHES[0], height: float = _PANEL_INCHES[1]
) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(count * width, height), layout="constrained")
    panels = list(figure.subplots(1, count, squeeze=False)[0])
    for axes in panels:
        axes.spines[["top", "right"]].set_visible(False)
    return figure, panels


def _finished(figure: Figure, title: str, labels: list[str], styles: Styles) -> Figure:
    """Adds the title, and a legend below that takes no room from the panels."""
    figure.suptitle(_text(title))
    columns = max(1, int(figure.get_figwidth() // (0.8 + 0.075 * max(map(len, labels)))))
    lines = [Line2D([], [], **styles[label]) for label in labels]
    names = [_text(label) for label in labels]
    figure.legend(lines, names, loc="outside lower center", ncols=columns, frameon=False, fontsize="small")
    figure.set_figheight(figure.get_figheight() + 0.2 * (len(labels) // columns))
    return figure


def _text(text: str, width: int = 48) -> str:
    """Users' words, which matplotlib must not take for a formula."""
    return textwrap.fill(plain(text), width, max_lines=3).replace("$", r"\$")
