"""What every plot does with its axes. Nothing here touches matplotlib's global settings."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from matplotlib import font_manager, rcParams
from matplotlib.axes import Axes
from matplotlib.ft2font import FT2Font

from mompso.text import plain
from mompso.views.look import FAINT, INK, MUTED


def axes(ax: Axes | None, *, solid: bool = False) -> Any:
    """The user's axes, or new ones from pyplot; `solid` asks for three dimensions."""
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(layout="constrained").add_subplot(projection="3d" if solid else None)
    return ax


def dress(ax: Any, *labels: str, grid: str | None = "both") -> None:
    """Labels the axes and quietens all that is not data."""
    for name, label in zip("xyz", labels):
        getattr(ax, f"set_{name}label")(label, color=INK, **as_text(label))
        getattr(ax, f"{name}axis").get_major_formatter().set_useOffset(False)
    ax.ticklabel_format(scilimits=(-4, 7))
    ax.tick_params(colors=MUTED, labelsize="small")
    if ax.name == "3d":
        ax.set_box_aspect(None, zoom=0.86)
        for axis in (ax.xaxis, ax.yaxis, ax.zaxis):
            axis.set_pane_color("#f7f8fa")
            axis.line.set_color(MUTED)
            axis.labelpad = 8
        ax.locator_params(nbins=5)
        return
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(MUTED)
    ax.set_axisbelow(True)
    if grid:
        ax.grid(axis=grid, color=FAINT, linewidth=0.7)


def legend(ax: Axes, entries: Sequence[tuple[Any, str]], **placing: Any) -> None:
    """A legend whose labels stay text."""
    handles, labels = zip(*entries)
    shown = ax.legend(handles, labels, fontsize="small", edgecolor="none", framealpha=0.85, **placing)
    for text in shown.get_texts():
        text.set(**as_text(text.get_text()))


def outer_legend(ax: Any, entries: Sequence[tuple[Any, str]], **placing: Any) -> None:
    """A legend outside the axes. A figure with no layout engine would cut that off, and gets it inside."""
    if ax.get_figure(root=True).get_layout_engine() is None:
        placing = {"loc": "best"}
    legend(ax, entries, **placing)


def side_legend(ax: Any, entries: Sequence[tuple[Any, str]]) -> None:
    """A legend to the right of axes that it must not cover. With no layout engine, they give up the room."""
    legend(ax, entries, loc="upper left", bbox_to_anchor=(1, 1))
    if ax.get_figure(root=True).get_layout_engine() is None:
        left, bottom, width, height = ax.get_position(original=True).bounds
        taken = ax.get_legend().get_window_extent().width / ax.figure.bbox.width
        ax.set_position((left, bottom, max(width - taken, width / 2), height))
        # Setting a position opts out of a later tight_layout.
        ax.set_in_layout(True)


def clipped(text: str, most: int = 40) -> str:
    """Users' text on one line that is short enough to draw."""
    line = plain(text)
    return line if len(line) <= most else line[: most - 1] + "…"


def as_text(text: str) -> dict[str, Any]:
    """The properties that keep text from being read as TeX, in a font that has its letters if any has."""
    literal: dict[str, Any] = {"parse_math": False, "usetex": False}
    if not text.isascii():
        usual = font_manager.get_font(font_manager.findfont(font_manager.FontProperties()))
        others = {_family_with(letter) for letter in set(text) if not usual.get_char_index(ord(letter))}
        literal["fontfamily"] = [*rcParams["font.family"], *sorted(filter(None, others))]
    return literal


@lru_cache(maxsize=4096)
def _family_with(letter: str) -> str | None:
    return next((family for family, font in _fonts() if font.get_char_index(ord(letter))), None)


@lru_cache(maxsize=1)
def _fonts() -> list[tuple[str, FT2Font]]:
    """The installed fonts that are made for many scripts, by the words in their names."""
    broad = ("cjk", "unicode", "gothic", "hei", "hiragino", "pingfang", "nirmala", "fallback", "noto sans")
    listed = font_manager.fontManager.ttflist
    files = {font.name: font.fname for font in listed if any(word in font.name.lower() for word in broad)}
    return [(family, font_manager.get_font(file)) for family, file in sorted(files.items())]
