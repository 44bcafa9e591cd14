"""Whole pictures, by the name of their kind, and saving them."""

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import IO, Any

import matplotlib
from matplotlib.figure import Figure

from mompso.errors import InputError, warn
from mompso.files import PathLike, replacing
from mompso.results.result import Objectives, Result
from mompso.results.solution import Solution
from mompso.views.paths import check_picture_path
from mompso.views.plots.convergence import plot_convergence
from mompso.views.plots.front import legend_height, plot_front
from mompso.views.plots.lengths import plot_lengths
from mompso.views.plots.loads import plot_loads
from mompso.views.plots.overview import draw_overview
from mompso.views.plots.routes import is_solid, plot_routes
from mompso.views.plots.timetable import plot_timetable
from mompso.views.plots.weights import plot_weights

_OF_A_SOLUTION = ("routes", "lengths", "loads", "timetable")
_KINDS = ("overview", "front", *_OF_A_SOLUTION, "weights", "convergence")
_SIZES = {"routes": (7.6, 5.6), "lengths": (6.4, 3.8), "loads": (6.4, 3.8), "timetable": (9, 1.6)}
_ROW_INCHES, _MOST_ROWS = 0.5, 24
# Journals refuse the Type 3 fonts of the default, and a fixed salt gives one file for one picture.
_SAVING: Any = {"pdf.fonttype": 42, "svg.hashsalt": "mompso", "agg.path.chunksize": 20_000}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def picture(
    fronts: Sequence[Result],
    path: PathLike | None,
    *,
    kind: str,
    solution: Solution | None = None,
    objectives: Objectives = None,
    labels: Sequence[str] | None = None,
) -> Figure:
    """Draws a picture and saves it. Without a path the figure is pyplot's, so that it can be shown."""
    _check(kind, len(fronts), solution)
    front, names = fronts[0], fronts[0]._among(objectives)
    if path is None:
        from matplotlib import pyplot
    else:
        check_picture_path(path)
    make: Any = pyplot.figure if path is None else Figure
    width, height = _SIZES.get(kind, (6.4, 4.8))
    height += legend_height(fronts) if kind == "front" else 0
    height += _ROW_INCHES * min(len(front.depots), _MOST_ROWS) if kind == "timetable" else 0
    figure = make(figsize=(width, height), layout="constrained")
    if kind == "overview":
        draw_overview(figure, front, names)
    else:
        solid = len(names) == 3 if kind == "front" else kind == "routes" and is_solid(front)
        ax = figure.add_subplot(projection="3d" if solid else None)
        plots = {
            "front": lambda: plot_front(fronts, objectives=names, labels=labels, ax=ax),
            "routes": lambda: plot_routes(front, solution, ax=ax),
            "lengths": lambda: plot_lengths(front, solution, ax=ax),
            "loads": lambda: plot_loads(front, solution, ax=ax),
            "timetable": lambda: plot_timetable(front, solution, ax=ax),
            "weights": lambda: plot_weights(front, objectives=names, ax=ax),
            "convergence": lambda: plot_convergence(fronts, labels=labels, ax=ax),
        }
        plots[kind]()
    if path is not None:
        with replacing(path) as scratch:
            render(figure, scratch, Path(path).suffix.lower().removeprefix("."))
    return figure


def render(figure: Figure, target: Path | IO[bytes], ending: str, dpi: int = 200) -> None:
    """Saves a figure, with one warning in place of matplotlib's many if no font has some letters."""
    with matplotlib.rc_context(_SAVING), warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph ")
        figure.savefig(target, format=ending, dpi=dpi, metadata=_UNDATED.get(ending))
    others = [warning for warning in caught if not str(warning.message).startswith("Glyph ")]
    for other in others:
        warnings.warn_explicit(other.message, other.category, other.filename, other.lineno)
    if len(others) < len(caught):
        warn("Some letters are drawn as boxes, as no installed font has them; install one such as Noto Sans.")


def _check(kind: str, results: int, solution: Solution | None) -> None:
    if kind not in _KINDS:
        raise InputError(f"Unknown kind of plot {kind!r}; choose one of {', '.join(_KINDS)}.")
    if results > 1 and kind not in ("front", "convergence"):
        raise InputError(f"A plot of kind {kind} shows one result; compare several by front or convergence.")
    if solution is not None and kind not in _OF_A_SOLUTION:
        raise InputError(
            f"A plot of kind {kind} does not show one solution; use --kind {', '.join(_OF_A_SOLUTION)}."
        )
