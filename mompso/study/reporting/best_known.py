"""Published best-known values. Only a study's tables read them; no search does."""

import csv
import math
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from mompso.problems.mtsp import MTSP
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


class BestKnown(NamedTuple):
    """A published value, and the key of its source in `SOURCES`."""

    value: float
    source: str


def best_known(problem: MTSP, objective: str) -> BestKnown | None:
    """The record for these very distances and rules, whatever the instance is called."""
    rules = problem.formulation.rules
    if (
        rules.open
        or rules.depots.any()
        or rules.service.any()
        or rules.pace != 1
        or math.isfinite(rules.max_length)
    ):
        return None
    limits = _binding(problem.n_stops, problem.salesmen, rules.min_stops, rules.max_stops)
    return _records().get((distances_key(problem.instance), problem.salesmen, objective, limits))


def _binding(stops: int, salesmen: int, least: int, most: int) -> tuple[int, int]:
    """The stop limits, each as tight as the other makes it."""
    return max(least, stops - (salesmen - 1) * most), min(most, stops - (salesmen - 1) * least)


@cache
def _records() -> dict[tuple[str, int, str, tuple[int, int]], BestKnown]:
    records = {}
    for row in csv.DictReader(
        files("mompso.study.reporting").joinpath("best_known.csv").read_text("utf-8").splitlines()
    ):
        stops, salesmen = int(row["stops"]), int(row["salesmen"])
        limits = _binding(stops, salesmen, int(row["min_stops"]), int(row["max_stops"] or stops))
        records[row["distances"], salesmen, row["objective"], limits] = BestKnown(
            float(row["value"]), row["source"]
        )
    return records
