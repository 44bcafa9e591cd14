"""Plots and the interactive page. Each `plot_` function draws on an optional `ax`, and returns it."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mompso.views.paths import check_picture_path

if TYPE_CHECKING:
    from mompso.views.plots.convergence import plot_convergence
    from mompso.views.plots.front import plot_front
    from mompso.views.plots.lengths import plot_lengths
    from mompso.views.plots.loads import plot_loads
    from mompso.views.plots.routes import plot_routes
    from mompso.views.plots.timetable import plot_timetable
    from mompso.views.plots.weights import plot_weights

__all__ = [
    "check_picture_path",
    "plot_convergence",
    "plot_front",
    "plot_lengths",
    "plot_loads",
    "plot_routes",
    "plot_timetable",
    "plot_weights",
]


def __getattr__(name: str) -> Any:
    # matplotlib is slow to import, so it waits until a plot is asked for.
    if name in __all__:
        return getattr(import_module(f"{__name__}.plots.{name.removeprefix('plot_')}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
