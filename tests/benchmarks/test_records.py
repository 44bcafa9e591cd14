"""The kept records are measured again, from the TSPLIB files and with no code of mompso or the harness."""

import csv
import json
import math
from itertools import pairwise
from pathlib import Path

import pytest
import tsplib95

ROOT = Path(__file__).parents[2]
RECORDS = [pytest.param(path, id=path.stem) for path in sorted(ROOT.glob("benchmarks/records/*.json"))]
NONE_KEPT = pytest.param(None, marks=pytest.mark.skip(reason="no record is kept in benchmarks/records"))


@pytest.mark.parametrize("path", RECORDS or [NONE_KEPT])
def test_a_kept_record_is_true_and_beats_the_published_value(path, data):
    name, salesmen, objective, claimed = path.stem.split("-")
    result = json.loads(path.read_text("utf-8"))
    (source,) = data.glob(f"{name}.*tsp")
    instance = tsplib95.parse(source.read_text() + "\n")
    depot, *stops = instance.get_nodes()
    metric = result["instance"]["metric"]

    def distance(a, b):
        if metric == "euclidean":
            return math.dist(instance.node_coords[a], instance.node_coords[b])
        return instance.get_weight(a, b)

    best = min(result["solutions"], key=lambda solution: solution[objective])
    # tsplib95 counts the places of a bare matrix from 0.
    routes = [[int(stop) - 1 + depot for stop in route] for route in best["routes"]]
    assert len(routes) == int(salesmen)
    assert sorted(stop for route in routes for stop in route) == stops
    lengths = [sum(distance(a, b) for a, b in pairwise([depot, *route, depot])) for route in routes]
    value = {"total": sum, "longest": max}[objective](lengths)
    assert value == pytest.approx(best[objective], rel=1e-9)
    assert f"{value:.2f}" == claimed

    rows = csv.DictReader((ROOT / "mompso/study/reporting/best_known.csv").read_text("utf-8").splitlines())
    rules, case = result["rules"], (name, metric, objective, salesmen)
    (published,) = (
        row
        for row in rows
        if (row["instance"], row["metric"], row["objective"], row["salesmen"]) == case
        and int(row["min_stops"]) == rules["min_stops"]
    )
    most = int(published["max_stops"] or len(stops))
    assert all(int(published["min_stops"]) <= len(route) <= most for route in routes)
    assert value < float(published["value"]) - 0.005
