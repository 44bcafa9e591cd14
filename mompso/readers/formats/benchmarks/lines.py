"""What Solomon's and Cordeau's files share: lines of numbers, and places on a plane."""

import math
from typing import Any

import numpy as np

from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.readers.cells.labels import quoted
from mompso.readers.cells.numbers import plain_number
from mompso.readers.faults import refusal
from mompso.readers.source import Source

Line = tuple[int, str]


def filled_lines(source: Source) -> list[Line]:
    """The lines that hold something, with their numbers."""
    lines = ((number, line.strip()) for number, line in enumerate(source.lines(), 1))
    return [(number, line) for number, line in lines if line and line != "EOF"]


def numbers_of(lines: list[Line], least: int, most: float, wanted: str) -> list[list[float]]:
    """The numbers in each line, of which there must be `least` to `most`."""
    rows = [[plain_number(word) for word in line.split()] for _, line in lines]
    faults = [
        f"Line {number} reads {quoted(line, 70)}"
        for (number, line), row in zip(lines, rows)
        if not (least <= len(row) <= most and all(map(math.isfinite, row)))
    ]
    if faults:
        raise refusal(faults, len(faults), "lines", f"give {wanted}")
    return rows


def instance_of(source: Source, places: np.ndarray, windows: np.ndarray | None, **fields: Any) -> Instance:
    """The instance of rows that start with a number, x and y. Distances are not rounded, as in the papers."""
    if source.metric == "tsplib":
        raise InputError("--metric tsplib is for TSPLIB files; leave it out, or choose another.")
    names = tuple(f"{number:.15g}" for number in places[:, 0])
    if windows is not None and len(backwards := np.flatnonzero(windows[:, 1] < windows[:, 0])):
        opens, closes = windows[backwards[0]]
        fault = f"Place {names[backwards[0]]!r} opens at {opens:g} and closes at {closes:g}; swap the two."
        fields["faults"], windows = {"windows": f"{source.name}: {fault}"}, None
    metric = source.metric or "euclidean"
    return Instance(
        name=source.name, names=names, metric=metric, coordinates=places[:, 1:3], windows=windows, **fields
    )
