"""Measuring a plan's routes under all rules."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mompso.problems.mtsp import MTSP
from mompso.results.legs import costs_of, legs_through
from mompso.results.timetable import Timetable


class Figures(NamedTuple):
    """A plan, and what the objectives and the rules ask of each of its routes."""

    stops: np.ndarray  # the places of all routes, one route after the other
    counts: np.ndarray
    lengths: np.ndarray
    loads: np.ndarray | None  # where loads count
    timetable: Timetable | None  # where there are windows or shifts


def figures_of(problem: MTSP, routes: Sequence[np.ndarray]) -> Figures:
    """The figures of any routes of places."""
    return _figures(problem, np.concatenate(routes), np.array([len(route) for route in routes]))


def figures_of_genes(problem: MTSP, genes: np.ndarray) -> Figures:
    """The figures of a chromosome."""
    stops = problem.formulation.rules.stops[genes[: problem.n_stops]]
    return _figures(problem, stops.astype(genes.dtype), genes[problem.n_stops :])


def _figures(problem: MTSP, stops: np.ndarray, counts: np.ndarray) -> Figures:
    rules, routes = problem.formulation.rules, len(counts)
    legs = legs_through(rules, stops, counts)
    distances = problem.instance.distances(legs.origins, legs.targets)
    lengths = np.bincount(legs.routes, costs_of(rules, legs, distances), routes).astype(float)
    loads = timetable = None
    if rules.demand is not None:
        loads = np.bincount(legs.routes, rules.demand[legs.targets], routes).astype(float)
    if rules.has_hours:
        timetable = Timetable.of(rules, legs, distances, routes)
        lengths += timetable.waiting * rules.counts_waiting
    return Figures(stops, counts, lengths, loads, timetable)
