"""The interactive page: one HTML file with its data and scripts inside.

It draws its two charts as plain SVG. A charting library would add megabytes to a file that is meant to be
mailed, and seconds to opening it.
"""

import base64
from itertools import chain
from typing import Any

import numpy as np

from mompso.decisions.advice import leading_trade, typed, values_of
from mompso.decisions.current import against_today
from mompso.decisions.far_stop import far_stop_note
from mompso.decisions.hull import hull_corners
from mompso.decisions.landmarks import headline, landmarks, title_of
from mompso.decisions.picking import plane_of
from mompso.decisions.terms import each, fleet_rules_in_words
from mompso.decisions.weights import Weights, weights_of
from mompso.decisions.words import salesman_title, word
from mompso.errors import InputError
from mompso.exports.clock import clock_of, period
from mompso.exports.csv_tables import plan_header
from mompso.exports.itinerary import departures
from mompso.files import PathLike, write_text
from mompso.instance.units import KM_IN
from mompso.problems.fleet import OPEN
from mompso.results.breaches import salesman_name
from mompso.results.legs import drivers
from mompso.results.result import Objectives, Result
from mompso.results.setting import Setting, arc_keys, other_ends
from mompso.results.solution import Solution
from mompso.text import cell, plain
from mompso.views import look
from mompso.views.pages.glance import TEMPLATES, figures, glance


def write_page(front: Result, path: PathLike, objectives: Objectives = None) -> None:
    """Writes the page. Of three objectives, the chart shows two and the slider weighs those."""
    judged_by = front._among(objectives)
    if objectives is not None and len(judged_by) != 2:
        raise InputError(f"The page has two axes; give --objectives two names, not {','.join(judged_by)}.")
    slider = weights_of(front, plane_of(judged_by))
    weights = weights_of(front, judged_by) if len(judged_by) > 2 else slider
    marks, setting = landmarks(front, judged_by), front._setting
    plans = [*front, *filter(None, [front.current])]
    page = TEMPLATES.get_template("page.html").render(
        front=front,
        name=plain(front.name),
        fleet=look.fleet(front),
        subject=look.subject_of(judged_by),
        paragraphs=[headline(front, judged_by, "no."), *against_today(front, judged_by, "plan")],
        far_stop=far_stop_note(front, judged_by),
        buttons={role: title_of([role]) for role in marks},
        trade=leading_trade(weights),
        glance=glance(front, judged_by),
        map_note=look.map_note(setting),
        measuring=_measuring(front),
        data={
            "marks": list(marks.items()),
            **_chart(front, plans, judged_by, slider, weights),
            **_places(setting),
            **_routes(setting, plans),
            **_fleet(setting, plans),
        },
    )
    write_text(path, page)


def _measuring(front: Result) -> str:
    setting, rules = front._setting, front._setting.rules
    how = {"haversine": "as the crow flies", "matrix": "from the given matrix"}
    words = f"Distances are {how.get(front.metric, f'by the metric {front.metric}')}"
    if np.isfinite(rules.fleet.speeds).any():
        words += f", at a speed of {each(rules.fleet.speeds, 5)}" + " km/h" * (setting.distance_unit in KM_IN)
    if rules.service.any():
        words += "; lengths include the time spent at stops"
    if np.isfinite(rules.fleet.max_lengths).any():
        words += f"; no route may exceed {each(rules.fleet.max_lengths)} {plain(front.unit)}".rstrip()
    if further := list(fleet_rules_in_words(rules)):
        words += f". Rules: {', '.join(further)}"
    if setting.other_columns:
        words += f". This file also holds each stop's {plain(', '.join(setting.other_columns))}"
    return words + "."


def _chart(
    front: Result, plans: list[Solution], judged_by: tuple[str, ...], slider: Weights, weights: Weights
) -> dict[str, Any]:
    """The chart's points: the solutions, then today's plan if there is one, then the baselines."""
    names, F = slider.objectives, values_of(weights)
    drawn = [*plans, *(baseline.solution for baseline in front.baselines)]
    columns = figures(front, judged_by, drawn)
    return {
        "words": list(map(word, names)),
        "labels": [look.objective_label(name, front.unit, front._load_unit) for name in names],
        "unit": plain(front.unit),
        "points": [_packed(np.array([plan.values[name] for plan in drawn], dtype=float)) for name in names],
        "headers": list(columns),
        "figures": list(zip(*columns.values())),
        "solutions": [
            {"w1": on_slider.w1, "weights": row.weights and typed(F, row.solution, row.weights)}
            for on_slider, row in zip(slider, weights)
        ],
        "weighed": list(map(word, weights.objectives)),
        "hull": hull_corners(front._values(names)),
        "today": len(front) if front.current else None,
        "baselines": [plain(baseline.label) for baseline in front.baselines],
        "tallest": max(plan.longest for plan in plans),
        "whole": all(float(length).is_integer() for plan in plans for length in plan.lengths),
        "colours": {
            "ink": look.INK,
            "muted": look.MUTED,
            "faint": look.FAINT,
            "accent": look.ACCENT,
            "today": look.TODAY_INK,
        },
        "palette": look.PALETTE,
    }


def _places(setting: Setting) -> dict[str, Any]:
    points, aspect = look.positions(setting)
    texts = chain(setting.names, setting.rules.fleet.names, *setting.other_columns.values())
    return {
        "name": setting.name,
        "names": setting.names,
        "others": list(setting.other_columns.items()),
        "formulas": [text for text in dict.fromkeys(texts) if cell(text) != text],
        "x": _packed(points[:, 0]),
        "y": _packed(points[:, 1]),
        "aspect": aspect,
        "coordinates": [] if setting.coordinates is None else list(map(_packed, setting.coordinates.T)),
        "service": _packed(setting.rules.service),
        "timed": setting.timed,
        "ends": other_ends(setting.rules).tolist(),
        "directed": look.has_direction(setting),
        "header": plan_header(setting),
    }


def _routes(setting: Setting, plans: list[Solution]) -> dict[str, Any]:
    """Plans share most of their arcs, so each is a list of numbers into one table of arcs."""
    driven = np.concatenate([arc_keys(plan, setting.rules) for plan in plans])
    keys, numbers = np.unique(driven, return_inverse=True)
    return {
        "arcTargets": _packed(keys % len(setting.names)),
        "arcDistances": _packed(setting.distances(keys)),
        "arcs": _packed(numbers),
        "routeCounts": [len(plan.lengths) for plan in plans],
        "stopCounts": _packed(np.array([len(route) for plan in plans for route in plan._places])),
    }


def _fleet(setting: Setting, plans: list[Solution]) -> dict[str, Any]:
    """The salesmen, with today's spare ones, and what loads and hours add to the places and the plans."""
    rules, fleet, clock = setting.rules, setting.rules.fleet, clock_of(setting.rules)
    salesmen = [
        {
            "name": salesman_name(rules, route),
            "title": plain(salesman_title(rules, route)),
            "depot": int(rules.depots[salesman]),
            "open": bool(fleet.ends[salesman] == OPEN),
            "pace": float(fleet.paces[salesman]),
            "capacity": float(capacity) if np.isfinite(capacity := fleet.capacities[salesman]) else None,
            "shift": period(fleet.shifts[salesman], clock),
        }
        for route, salesman in enumerate(drivers(rules, max(len(plan.lengths) for plan in plans)))
    ]
    starts = [departures(rules, setting.timetable(plan)) for plan in plans if rules.has_hours]
    return {
        "salesmen": salesmen,
        "demand": None if rules.demand is None else _packed(rules.demand.astype(float)),
        "windows": None if rules.windows is None else list(map(_packed, rules.windows.T.astype(float))),
        "departures": _packed(np.concatenate(starts)) if starts else None,
        "loadUnit": plain(setting.load_unit),
        "ruleColumns": setting.rule_columns,
        "clock": clock is not None,
        "countsWaiting": bool(rules.counts_waiting),
    }


def _packed(values: np.ndarray) -> dict[str, str]:
    """An array as the bytes of the smallest JavaScript typed array that holds it."""
    kind = np.dtype(float) if values.dtype.kind == "f" else np.min_scalar_type(values.max())
    raw = values.astype(kind.newbyteorder("<")).tobytes()
    return {"type": kind.name, "bytes": base64.b64encode(raw).decode()}
