"""Best-known values and fronts. Only a study's tables read them; no search does."""

import csv
import json
import math
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

from mompso.problems.mtsp import MTSP
from mompso.problems.own import overrides
from mompso.study.planning.attributes import added
from mompso.study.planning.digest import digest
from mompso.study.planning.fingerprint import distances_key, in_force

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
    "CVRPLIB": (
        "CVRPLIB's best-known values for the instances of Uchoa et al. (2017) and of Christofides, Mingozzi "
        "and Toth (1979)."
    ),
    "PyVRP/Instances": (
        "The best-known distances in the repository PyVRP/Instances, under the DIMACS challenge's rounding, "
        "plus the service times; for the instances of Solomon (1987) and of Gehring and Homberger (1999)."
    ),
}
_FRONTS_SOURCE = "mompso, long runs merged"
FRONTS_NOTE = (
    "No fronts are published for this problem. The best-known ones are the non-dominated union of many long "
    "runs, mompso's among them or, under capacities, PyVRP's. They can be beaten."
)


class BestKnown(NamedTuple):
    """A published value, and the key of its source in `SOURCES`."""

    value: float
    source: str


class BestFront(NamedTuple):
    """A row for each point, a column for each objective, and whose runs found them."""

    points: np.ndarray
    source: str


class _Posed(NamedTuple):
    """What records are told apart by. Their routes are closed, and start at the first place."""

    distances: str
    salesmen: int
    stop_limits: tuple[int, int]
    service: float
    rules: str  # a digest of demands, capacity and windows; empty without them


def best_known(problem: MTSP, objective: str) -> BestKnown | None:
    """The record for these very distances and rules, whatever the instance is called."""
    if not (posed := _posed(problem)):
        return None
    # Those for capacities leave the number of routes free, and so hold for a larger fleet too.
    free = posed.rules and posed.stop_limits == (0, problem.n_stops)
    fleets = range(posed.salesmen, 0, -1) if free else [posed.salesmen]
    return next(filter(None, (_records().get((posed._replace(salesmen=m), objective)) for m in fleets)), None)


def best_known_front(problem: MTSP, objectives: Sequence[str]) -> BestFront | None:
    """The best-known front for these very distances and rules."""
    if not (posed := _posed(problem)) or not (front := _fronts().get((posed, frozenset(objectives)))):
        return None
    columns = [front["objectives"].index(name) for name in objectives]
    return BestFront(np.array(front["points"])[:, columns], front.get("source", _FRONTS_SOURCE))


def _posed(problem: MTSP) -> _Posed | None:
    """None for a problem with a rule that no record has."""
    rules = in_force(problem.formulation.rules)
    fleet, service = rules.fleet, np.unique(rules.service[rules.stops])
    if rules.kinds.any() or rules.depots.any() or fleet.ends.any() or np.isfinite(fleet.shifts).any():
        return None
    if rules.pace != 1 or math.isfinite(rules.max_length) or len(service) > 1:
        return None
    if problem.formulation.constraints or overrides(problem):
        return None
    later = {name: value for name, value in added(rules).items() if name != "fleet"}
    key = digest((later, fleet.capacities[0])) if later else ""
    limits = _binding(problem.n_stops, problem.salesmen, rules.min_stops, rules.max_stops)
    return _Posed(distances_key(problem.instance), problem.salesmen, limits, float(service[0]), key)


def _binding(stops: int, salesmen: int, least: int, most: int) -> tuple[int, int]:
    """The stop limits, each as tight as the other makes it."""
    return max(least, stops - (salesmen - 1) * most), min(most, stops - (salesmen - 1) * least)


@cache
def _records() -> dict[tuple[_Posed, str], BestKnown]:
    records = {}
    for row in csv.DictReader(_text("best_known.csv").splitlines()):
        stops, salesmen = int(row["stops"]), int(row["salesmen"])
        limits = _binding(stops, salesmen, int(row["min_stops"]), int(row["max_stops"] or stops))
        posed = _Posed(row["distances"], salesmen, limits, float(row["service"] or 0), row["rules"])
        records[posed, row["objective"]] = BestKnown(float(row["value"]), row["source"])
    return records


@cache
def _fronts() -> dict[tuple[_Posed, frozenset[str]], dict[str, Any]]:
    fronts = {}
    for front in json.loads(_text("best_known_fronts.json")):
        stops, salesmen = front["stops"], front["salesmen"]
        limits = _binding(stops, salesmen, front.get("min_stops", 1), stops)
        posed = _Posed(front["distances"], salesmen, limits, front["service"], front.get("rules", ""))
        fronts[posed, frozenset(front["objectives"])] = front
    return fronts


def _text(name: str) -> str:
    return files("mompso.study.reporting").joinpath(name).read_text("utf-8")
