"""Studies of problems with loads, hours, pins and fleets."""

import csv
from dataclasses import replace
from pathlib import Path

import pytest

from mompso import MTSP, Front, InputError, MompsoWarning, Study, read
from mompso.study.reporting.best_known import best_known, best_known_front

pytestmark = [
    pytest.mark.usefixtures("home", "in_process"),
    pytest.mark.filterwarnings("ignore:These rules are not switched on"),
]

STOPS = """name,x,y,demand,opens,closes,driver
D,0,0,0,0,99,
a,0,3,4,0,50,
b,4,3,5,10,60,2
c,4,0,2,0,70,
d,2,1,3,0,80,
"""
QUICK = {"algorithms": "nsga2", "seeds": 1, "generations": 3, "pop_size": 8}


@pytest.fixture(autouse=True)
def files(home):
    Path("stops.csv").write_text(STOPS)
    Path("crew.csv").write_text("name,capacity\nAnn,6\nBo,9\n")


def key(stops=STOPS, **settings):
    Path("stops.csv").write_text(stops)
    return Study(instances="stops.csv", salesmen=2, **QUICK, **settings)._plan.cases[0].cells[0].key


def test_each_rule_and_its_data_have_their_own_key():
    rows = (
        [{"name": "Ann"}, {"name": "Cy"}],
        [{"until": 90}, {}],
        [{"until": 80}, {}],
        [{"speed": 2}, {"speed": 1}],
    )
    settings = [
        *({}, {"capacity": 9}, {"capacity": 10}, {"capacity": [9, 10]}, {"capacity": [10, 9]}),
        *({"windows": True}, {"windows": True, "ignore_waiting": True}, {"end": "c"}, {"end": ["c", "D"]}),
        *({"pinned": "driver"}, {"pinned": {"b": 1}}, {"max_length": [50, 60]}, {"max_stops": [2, 3]}),
        *({"fleet": "crew.csv"}, {"objectives": "total,heaviest"}),
        *({"fleet": fleet} for fleet in rows),
    ]
    keys = [key(**each) for each in settings]
    assert keys == [key(**each) for each in settings]
    other = STOPS.replace("a,0,3,4,0,50,", "a,0,3,3,0,40,1")
    reading = [{"capacity": 9}, {"windows": True}, {"pinned": "driver"}, {"objectives": "total,heaviest"}]
    keys += [key(other, **each) for each in reading]
    assert len(set(keys)) == len(keys)
    assert key(other) == keys[0]


def test_the_user_s_own_code_may_read_demands_that_no_rule_does():
    def first_load(plan):
        return plan.instance.demand[plan.routes[0]].sum()

    heavier = STOPS.replace("a,0,3,4", "a,0,3,5")
    assert key(objectives=("total", first_load)) != key(heavier, objectives=("total", first_load))


def test_a_study_file_finds_its_fleet_beside_it_and_keeps_the_rules(home, monkeypatch):
    top = 'salesmen = [3]\nalgorithms = ["nsga2"]\nseeds = 1\ngenerations = 5\npop_size = 12\n'
    case = '[[case]]\ninstance = "stops.csv"\nfleet = "crew.csv"\npinned = "driver"\nwindows = true\n'
    Path("study.toml").write_text(top + case)
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    results = Study.load(home / "study.toml").run("out", figures=False, quiet=True)
    (row,) = csv.DictReader(Path("out/runs.csv").read_text().splitlines())
    front = Front.load(results.folder / row["file"])
    assert all("b" in plan.routes[1] and plan.loads[0] <= 6 and plan.loads[1] <= 9 for plan in front)
    assert float(row["heaviest"]) == min(plan.heaviest for plan in front)
    assert "fleet Ann,Bo" in Path("out/tables.md").read_text("utf-8")


def test_an_entrant_that_weighs_no_loads_is_scored_by_them():
    variants = [{"label": "blind", "algorithm": "nsga2", "objectives": "total"}]
    study = Study(instances="stops.csv", salesmen=2, objectives="heaviest", variants=variants, **QUICK)
    results = study.run("out", figures=False, quiet=True)
    demand = {"a": 4, "b": 5, "c": 2, "d": 3}
    for row in results.rows:
        (plan,) = Front.load(results.folder / row["file"])
        assert row["value"] == row["heaviest"] == max(sum(map(demand.get, route)) for route in plan.routes)
    assert "different problems" not in Path("out/tables.md").read_text("utf-8")


def test_loads_are_drawn_against_the_number_of_salesmen(drawn):
    Study(instances="stops.csv", salesmen=[2, 3], capacity=14, **QUICK).run("out", quiet=True)
    assert [axes.get_ylabel() for axes in drawn[0].axes] == ["total", "longest", "spread", "heaviest"]


def test_outside_plans_are_held_to_the_rules():
    def overloading(problem, seed, time):
        return [[["a", "b"], ["c", "d"]]]

    case = {"instances": "stops.csv", "fleet": "crew.csv", "seeds": 1}
    with pytest.warns(MompsoWarning, match="failed"):
        (failure,) = Study(**case, algorithms=[overloading]).run("out", figures=False, quiet=True).failures
    assert "capacity" in failure.reason
    Path("theirs.csv").write_text("driver,stop\nBo,a\nBo,b\nAnn,c\nAnn,d\n")
    assert len(Study(**case, variants=[{"plans": "theirs.csv"}])) == 1
    Path("theirs.csv").write_text("driver,stop\nAnn,a\nAnn,b\nBo,c\nBo,d\n")
    with pytest.raises(InputError, match="Ann carries 9"):
        Study(**case, variants=[{"plans": "theirs.csv"}])


def test_a_plain_record_holds_under_no_new_rule(data):
    eil51 = read(data / "eil51.tsp", metric="euclidean")
    rules = [
        {"capacity": 20},
        {"end": "2"},
        {"pinned": {"2": 1}},
        {"speed": [1, 1, 0.5]},
        {"max_stops": [50, 50, 9]},
    ]
    rules += [{"fleet": [{"until": 900}] * 3}, {"end": ["1", "1", "anywhere"]}]
    assert not any(best_known(MTSP(eil51, 3, **rule), "total") for rule in rules)
    named = MTSP(eil51, objectives="total,heaviest", fleet=[{"name": name} for name in "ABC"])
    assert best_known(named, "total").value == 445.99


def test_a_record_for_loads_and_windows_needs_just_those(data):
    if not (path := data.parent / "windows/R201.vrp").is_file():
        pytest.skip("put windows/R201.vrp beside MOMPSO_DATA")
    r201, rules = read(path, metric="dimacs"), {"capacity": "file", "windows": True, "min_stops": 0}
    assert best_known_front(MTSP(r201, 6, **rules), ("total", "longest")).points[0].tolist() == [
        2440.6,
        811.4,
    ]
    rules["ignore_waiting"] = True
    assert [best_known(MTSP(r201, m, **rules), "total").value for m in (10, 25)] == [2143.2] * 2
    changes = [{"capacity": 999}, {"ignore_waiting": False}, {"min_stops": 1}, {"service": 9}]
    others = [MTSP(r201, 6, **rules), *(MTSP(r201, 10, **rules | change) for change in changes)]
    others += [
        MTSP(replace(r201, **{name: getattr(r201, name) * 2}), 10, **rules) for name in ("demand", "windows")
    ]
    assert not any(best_known(problem, "total") for problem in others)
