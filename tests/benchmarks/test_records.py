"""The kept records are measured again, from the instances and with no code of mompso or the harness."""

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


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


def published_for(name, salesmen, objective, result):
    """The row of the published value, from the cases or else from the package."""
    rows = [
        row | {"instance": Path(row["file"]).stem, "objective": row["objectives"], "value": row["best"]}
        for row in rows_of(ROOT / "benchmarks/cases.csv")
        if row["source"] not in ("", "unpublished")
    ]
    metric = result["instance"]["metric"]
    rows += [
        row for row in rows_of(ROOT / "mompso/study/reporting/best_known.csv") if row["metric"] == metric
    ]
    (published,) = (
        row
        for row in rows
        if (row["instance"], row["objective"], row["salesmen"]) == (name, objective, salesmen)
        and int(row["min_stops"]) == result["rules"]["min_stops"]
    )
    return published


def places_and_distance(published, data):
    """The places count from 1."""
    if "file" in published:
        sources = [path for folder in (data, data.parent) if (path := folder / published["file"]).exists()]
        if not sources:
            pytest.skip(f"put {published['file']} in MOMPSO_DATA")
        source = sources[0]
    else:
        (source,) = data.glob(f"{published['instance']}.*tsp")
    if source.suffix == ".csv":
        points = {int(row["name"]): (float(row["x"]), float(row["y"])) for row in rows_of(source)}
    else:
        instance = tsplib95.parse(source.read_text() + "\n")
        points = instance.node_coords
    if published["metric"] == "euclidean":
        return set(points), lambda a, b: math.dist(points[a], points[b])
    shift = min(instance.get_nodes()) - 1  # tsplib95 counts the places of a bare matrix from 0
    places = set(range(1, instance.dimension + 1))
    return places, lambda a, b: 0 if a == b else instance.get_weight(a + shift, b + shift)


@pytest.mark.parametrize("path", RECORDS or [NONE_KEPT])
def test_a_kept_record_is_true_and_beats_the_published_value(path, data):
    name, salesmen, objective, claimed = path.stem.rsplit("-", 3)
    result = json.loads(path.read_text("utf-8"))
    published = published_for(name, salesmen, objective, result)
    places, distance = places_and_distance(published, data)
    depots = [int(depot) for depot in published.get("depots", "").split()] or [1] * int(salesmen)

    best = min(result["solutions"], key=lambda solution: solution[objective])
    routes = [[int(stop) for stop in route] for route in best["routes"]]
    assert sorted(stop for route in routes for stop in route) == sorted(places - set(depots))
    walks = [[depot, *route, depot] for depot, route in zip(depots, routes, strict=True)]
    lengths = [sum(distance(a, b) for a, b in pairwise(walk)) for walk in walks]
    value = {"total": sum, "longest": max}[objective](lengths)
    assert value == pytest.approx(best[objective], rel=1e-9)
    assert f"{value:.2f}" == claimed

    most = int(published["max_stops"] or len(places))
    assert all(int(published["min_stops"]) <= len(route) <= most for route in routes)
    assert value < float(published["value"]) - 0.005
