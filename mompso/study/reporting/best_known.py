"""Best-known values and fronts. Only a study's tables read them; no search does."""

import csv
import json
import math
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import numpy as np

from mompso.problems.mtsp import MTSP
from mompso.problems.own import overrides
from mompso.study.planning.attributes import added
from mompso.study.planning.fingerprint import distances_key

_HSNR = (
    "P. He and J.-K. Hao (2022), Hybrid search with neighborhood reduction for the multiple traveling "
    "salesman problem, Computers & Operations Research 142, 105726"
)
SOURCES = {
    "He and Hao 2022, HSNR": f"{_HSNR}.",
    "He and Hao 2022, EAX": f"{_HSNR}; its runs of the EAX heuristic.",
    "He and Hao 2023": (
        "P. He and J.-K. Hao (2023), Memetic search for the minmax multiple traveling salesman problem with "
        "single and multiple depots, European Journal of Operational Research 307, 1055-1070."
    ),
    "He, Hao and Xia 2026": (
        "P. He, J.-K. Hao and J. Xia (2026), Learning-guided iterated local search for the minmax multiple "
        "traveling salesman problem, Computers & Operations Research 185, 107255."
    ),
    "LKH-3": (
        "Results published with K. Helsgaun (2017), An extension of the Lin-Kernighan-Helsgaun TSP solver "
        "for constrained traveling salesman and vehicle routing problems, Roskilde University."
    ),
}
FRONTS_SOURCE = "mompso, long runs merged"
FRONTS_NOTE = (
    "No fronts are published for this problem. The best-known ones are the non-dominated union of many long "
    "runs, mompso's among them, and can be beaten."
)


class BestKnown(NamedTuple):
    """A published value, and the key of its source in `SOURCES`."""

    value: float
    source: str


class _Posed(NamedTuple):
    """What records are told apart by. Their routes are closed, and start at the first place."""

    distances: str
    salesmen: int
    stop_limits: tuple[int, int]
    service: float


def best_known(problem: MTSP, objective: str) -> BestKnown | None:
    """The record for these very distances and rules, whatever the instance is called."""
    posed = _posed(problem)
    return _records().get((posed, objective)) if posed else None


def best_known_front(problem: MTSP, objectives: Sequence[str]) -> np.ndarray | None:
    """The points of the best-known front for these very distances and rules, a column for each objective."""
    posed = _posed(problem)
    columns = _fronts().get((posed, frozenset(objectives))) if posed else None
    return np.column_stack([columns[name] for name in objectives]) if columns else None


def _posed(problem: MTSP) -> _Posed | None:
    """None for a problem with a rule that no record has."""
    rules = problem.formulation.rules
    service = np.unique(rules.service[rules.stops])
    if rules.open or rules.depots.any() or rules.pace != 1 or math.isfinite(rules.max_length):
        return None
    if len(service) > 1 or added(rules) or problem.formulation.constraints or overrides(problem):
        return None
    limits = _binding(problem.n_stops, problem.salesmen, rules.min_stops, rules.max_stops)
    return _Posed(distances_key(problem.instance), problem.salesmen, limits, float(service[0]))


def _binding(stops: int, salesmen: int, least: int, most: int) -> tuple[int, int]:
    """The stop limits, each as tight as the other makes it."""
    return max(least, stops - (salesmen - 1) * most), min(most, stops - (salesmen - 1) * least)


@cache
def _records() -> dict[tuple[_Posed, str], BestKnown]:
    records = {}
    for row in csv.DictReader(_text("best_known.csv").splitlines()):
        stops, salesmen = int(row["stops"]), int(row["salesmen"])
        limits = _binding(stops, salesmen, int(row["min_stops"]), int(row["max_stops"] or stops))
        posed = _Posed(row["distances"], salesmen, limits, 0)
        records[posed, row["objective"]] = BestKnown(float(row["value"]), row["source"])
    return records


@cache
def _fronts() -> dict[tuple[_Posed, frozenset[str]], dict[str, np.ndarray]]:
    fronts = {}
    for front in json.loads(_text("best_known_fronts.json")):
        stops, salesmen, names = front["stops"], front["salesmen"], front["objectives"]
        posed = _Posed(front["distances"], salesmen, _binding(stops, salesmen, 1, stops), front["service"])
        fronts[posed, frozenset(names)] = dict(zip(names, np.array(front["points"]).T))
    return fronts


def _text(name: str) -> str:
    return files("mompso.study.reporting").joinpath(name).read_text("utf-8")
