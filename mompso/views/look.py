"""The colours and words that the plots and the page share."""

import math

import numpy as np

from mompso.decisions.picking import is_about_balance
from mompso.decisions.words import heading, unit_of, with_unit
from mompso.results.result import Result
from mompso.results.setting import Setting
from mompso.text import counted

INK, MUTED, FAINT, ACCENT = "#1f2933", "#66727f", "#e4e7eb", "#c8202f"
TODAY_INK = "#7b2d9b"

# Six of Okabe and Ito's colours. Each further one is the farthest in CIELAB from all before it, under
# normal sight and the three kinds of colour blindness as Machado et al. (2009) simulate them.
PALETTE = (
    *("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#4b2d0f", "#2d1e96", "#c3c378"),
    *("#69003c", "#a578ff", "#e10f4b", "#5a3c78", "#4b693c", "#e1b4b4", "#874b00", "#786978", "#f07887"),
    *("#1e4ba5", "#87a53c"),
)

LAYOUT_NOTE = "Laid out from distances by multidimensional scaling; not a map"


def colour(index: int) -> str:
    """The colour of a salesman, or of one of several fronts."""
    return PALETTE[index % len(PALETTE)]


def objective_label(objective: str, unit: str, load_unit: str = "") -> str:
    """The axis label of an objective."""
    label = "Total of all routes" if objective == "total" else heading(objective)
    return with_unit(label, unit_of(objective, unit, load_unit))


def subject_of(objectives: tuple[str, ...]) -> str:
    """The heading of a front's chart."""
    return "What balance costs" if is_about_balance(objectives) else "The trade-off"


def has_direction(setting: Setting) -> bool:
    """Whether routes get arrows: only in a matrix can a way back cost more than the way there."""
    return setting.metric == "matrix"


def map_note(setting: Setting) -> str:
    """How to read a flat map of the places."""
    if setting.coordinates is None:
        return f"{LAYOUT_NOTE}."
    if positions(setting)[0].shape[1] == 3:
        return "Seen from above; lengths count the height too."
    return "North is up. Lines join the stops, and do not follow roads." if setting.geographic else ""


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
