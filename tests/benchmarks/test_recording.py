import json
from dataclasses import replace
from pathlib import Path

from benchmarks.cases import UNPUBLISHED, Case
from benchmarks.recording import keep_records
from mompso.study.reporting.best_known import BestKnown

CASE = Case(Path("pair.csv"), 2, 1, ("longest",), depots=(1, 2), best=BestKnown(10.0, "a paper"))


def result(longest):
    return {
        "instance": {"name": "pair", "metric": "euclidean", "coordinates": [[0, 0]]},
        "rules": {"min_stops": 1, "max_stops": 1},
        "objectives": ["longest"],
        "run": {"seed": 1},
        "solutions": [{"total": 2 * longest, "longest": longest, "spread": 0, "routes": [["3"], ["4"]]}],
    }


def test_only_the_best_record_stays_and_without_coordinates(tmp_path):
    written = [len(keep_records(CASE, result(longest), tmp_path)) for longest in (9.5, 9.25, 9.4)]
    (path,) = tmp_path.iterdir()
    assert (written, path.name) == ([1, 1, 0], "pair-2-longest-9.25.json")
    record = json.loads(path.read_text())
    assert record["instance"] == {"name": "pair", "metric": "euclidean"}
    assert record["rules"]["depots"] == ["1", "2"]
    assert record["solutions"] == result(9.25)["solutions"]


def test_rounding_and_our_own_values_make_no_record(tmp_path):
    keep_records(CASE, result(9.996), tmp_path)
    keep_records(replace(CASE, best=BestKnown(10.0, UNPUBLISHED)), result(9), tmp_path)
    assert not list(tmp_path.iterdir())
