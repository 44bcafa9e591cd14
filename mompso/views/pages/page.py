"""The interactive page: one HTML file with its data and scripts inside.

It draws its two charts as plain SVG. A charting library would add megabytes to a file that is meant to be
mailed, and seconds to opening it.
"""

import base64
from typing import Any

import numpy as np

from mompso.decisions.advice import trade_at_knee
from mompso.decisions.hull import hull_corners
from mompso.decisions.picking import balance_of, landmarks, plane_of
from mompso.decisions.weights import Weights, weights_of
from mompso.errors import InputError
from mompso.exports.csv_tables import plan_header
from mompso.files import PathLike, write_text
from mompso.problems.objectives import MEASURES
from mompso.results.result import Objectives, Result
from mompso.results.setting import arc_keys
from mompso.results.solution import Solution
from mompso.text import amount, cell, change, counted, plain
from mompso.views import look
from mompso.views.pages.glance import TEMPLATES, glance


def write_page(front: Result, path: PathLike, objectives: Objectives = None) -> None:
    """Writes the page. Of three objectives, the chart shows two and the slider weighs those."""
    judged_by = front._among(objectives)
    if objectives is not None and len(judged_by) != 2:
        raise InputError(f"The page has two axes; give --objectives two names, not {','.join(judged_by)}.")
    weights = weights_of(front, plane_of(judged_by))
    marks = landmarks(front._measured, judged_by)
    page = TEMPLATES.get_template("page.html").render(
        front=front,
        name=plain(front.name),
        fleet=look.fleet(front),
        headline=_headline(front, marks, balance_of(judged_by)),
        trade=trade_at_knee(weights) if weights.knee == marks["knee"] else "",
        words=[look.WORDS[name] for name in weights.objectives],
        glance=glance(front, judged_by),
        map_note=_map_note(front),
        measuring=_measuring(front),
        data={"marks": marks, **_chart(front, weights), **_places(front), **_routes(front)},
    )
    write_text(path, page)


def _headline(front: Result, marks: dict[str, int], balance: str) -> str:
    knee, cheapest, fairest = (front[marks[role]] for role in ("knee", "cheapest", "most balanced"))
    if cheapest is fairest:
        total, longest = amount(knee.total, front.unit), amount(knee.longest, front.unit)
        return f"The plan has a total of {total}, and its longest route is {longest}."
    plan, subject = (knee, "best compromise (the knee)")
    if knee is cheapest:
        plan, subject = (fairest, "most balanced plan")
    gain = change(getattr(plan, balance), getattr(cheapest, balance)).lstrip("+-")
    cost = change(plan.total, cheapest.total).lstrip("+")
    return (
        f"The {subject} cuts the {look.WORDS[balance]} by {gain} for {cost} more in total, against the "
        f"cheapest of {counted(len(front), 'plan')}."
    )


def _map_note(front: Result) -> str:
    if front._setting.coordinates is None:
        return f"{look.LAYOUT_NOTE}."
    if look.positions(front._setting)[0].shape[1] == 3:
        return "Seen from above; lengths count the height too."
    return "North is up. Lines join the stops, and do not follow roads." if front._setting.geographic else ""


def _measuring(front: Result) -> str:
    setting, rules = front._setting, front._setting.rules
    how = {"haversine": "as the crow flies", "matrix": "from the given matrix"}
    words = f"Distances are {how.get(front.metric, f'by the metric {front.metric}')}"
    if rules.speed is not None:
        words += f", at a speed of {amount(rules.speed, 'km/h' if setting.distance_unit == 'km' else '')}"
    if rules.service.any():
        words += "; lengths include the time spent at stops"
    if np.isfinite(rules.max_length):
        words += f"; no route may exceed {amount(rules.max_length, front.unit)}"
    return words + "."


def _chart(front: Result, weights: Weights) -> dict[str, Any]:
    names = weights.objectives
    return {
        "objectives": names,
        "labels": [look.objective_label(name, front.unit) for name in names],
        "unit": plain(front.unit),
        "solutions": [{**_measures(each), "w1": row.w1} for each, row in zip(front, weights)],
        "hull": hull_corners(front._values(names)),
        "baselines": [{**_measures(each.solution), "label": each.label} for each in front.baselines],
        "colours": {"ink": look.INK, "muted": look.MUTED, "faint": look.FAINT, "accent": look.ACCENT},
        "palette": look.PALETTE,
    }


def _measures(solution: Solution) -> dict[str, float]:
    return {name: getattr(solution, name) for name in MEASURES}


def _places(front: Result) -> dict[str, Any]:
    setting = front._setting
    points, aspect = look.positions(setting)
    return {
        "name": front.name,
        "names": setting.names,
        "cells": {place: safe for place, name in enumerate(setting.names) if (safe := cell(name)) != name},
        "x": _packed(points[:, 0]),
        "y": _packed(points[:, 1]),
        "aspect": aspect,
        "coordinates": [] if setting.coordinates is None else list(map(_packed, setting.coordinates.T)),
        "service": _packed(setting.rules.service),
        "pace": setting.rules.pace,
        "timed": setting.timed,
        "open": setting.rules.open,
        "depots": setting.rules.depots.tolist(),
        "header": plan_header(setting),
    }


def _routes(front: Result) -> dict[str, Any]:
    """Solutions share most of their arcs, so each is a list of numbers into one table of arcs."""
    setting = front._setting
    driven = np.concatenate([arc_keys(solution, setting.rules) for solution in front])
    keys, numbers = np.unique(driven, return_inverse=True)
    return {
        "arcTargets": _packed(keys % len(setting.names)),
        "arcDistances": _packed(setting.distances(keys)),
        "arcs": _packed(numbers),
        "stopCounts": _packed(np.array([len(route) for solution in front for route in solution._places])),
    }


def _packed(values: np.ndarray) -> dict[str, str]:
    """An array as the bytes of the smallest JavaScript typed array that holds it."""
    kind = np.dtype(float) if values.dtype.kind == "f" else np.min_scalar_type(values.max())
    raw = values.astype(kind.newbyteorder("<")).tobytes()
    return {"type": kind.name, "bytes": base64.b64encode(raw).decode()}
