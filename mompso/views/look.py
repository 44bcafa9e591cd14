"""The colours and words that the plots and the page share."""

import math

import numpy as np

from mompso.results.result import Result
from mompso.results.setting import Setting
from mompso.text import counted, plain

INK, MUTED, FAINT, ACCENT = "#1f2933", "#66727f", "#e4e7eb", "#c8202f"

# Six of Okabe and Ito's colours. Each further one is the farthest in CIELAB from all before it, under
# normal sight and the three kinds of colour blindness as Machado et al. (2009) simulate them.
PALETTE = (
    *("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#4b2d0f", "#2d1e96", "#c3c378"),
    *("#69003c", "#a578ff", "#e10f4b", "#5a3c78", "#4b693c", "#e1b4b4", "#874b00", "#786978", "#f07887"),
    *("#1e4ba5", "#87a53c"),
)

WORDS = {"total": "total", "longest": "longest route", "spread": "spread"}
LAYOUT_NOTE = "Laid out from distances by multidimensional scaling; not a map"


def colour(index: int) -> str:
    """The colour of a salesman, or of one of several fronts."""
    return PALETTE[index % len(PALETTE)]


def with_unit(label: str, unit: str) -> str:
    """An axis label."""
    return f"{label} ({plain(unit)})" if unit else label


def objective_label(objective: str, unit: str) -> str:
    """The axis label of an objective."""
    return with_unit("Total of all routes" if objective == "total" else WORDS[objective].capitalize(), unit)


def fleet(front: Result) -> str:
    """The size of the problem, in words."""
    rules, depots = front._setting.rules, len(set(front.depots))
    parts = [counted(len(rules.stops), "stop"), counted(len(front.depots), "salesman", "salesmen")]
    return ", ".join(parts + [f"{depots} depots"] * (depots > 1) + ["open routes"] * rules.open)


def positions(setting: Setting) -> tuple[np.ndarray, float]:
    """Where to draw each place, with north up, and how much longer a unit of y is than a unit of x."""
    if setting.coordinates is None:
        assert setting.layout is not None
        return setting.layout, 1.0
    if not setting.geographic:
        flat = setting.coordinates.shape[1] == 2 or not np.ptp(setting.coordinates[:, 2])
        return setting.coordinates[:, :2] if flat else setting.coordinates, 1.0
    latitudes, longitudes = setting.coordinates.T
    # Of the two ways to cut the globe open, take the one that keeps the places together.
    western, eastern = (longitudes + 180) % 360 - 180, longitudes % 360
    longitudes = eastern if np.ptp(eastern) < np.ptp(western) - 1e-6 else western
    middle = math.radians((latitudes.min() + latitudes.max()) / 2)
    return np.column_stack([longitudes, latitudes]), 1 / max(math.cos(middle), 0.05)
