import csv
import json

import pytest
import vrplib

from mompso import MTSP, InputError, Instance, MompsoWarning, OpenMTSP
from mompso.front import Front
from mompso.text import cell, plain
from tests.made import AWKWARD, exact_front, round_of_deliveries, square


@pytest.fixture(scope="module")
def front():
    return round_of_deliveries()


def rows_of(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_plan_worked_by_hand(tmp_path):
    front = exact_front(OpenMTSP(square(), 1, service=10, speed=2))
    front.export(tmp_path / "plan.csv", front[0])
    assert (tmp_path / "plan.csv").read_text().splitlines() == [
        "salesman,order,stop,x,y,distance_so_far,time_so_far,kind",
        "1,0,1,0.0,0.0,0,0,depot",
        "1,1,2,0.0,3.0,3,11.5,stop",
        "1,2,3,4.0,3.0,7,23.5,stop",
        "1,3,4,4.0,0.0,10,35,stop",
    ]


def test_each_salesman_goes_from_his_own_depot_and_ends_at_his_length(front, tmp_path):
    assert () in front[0].routes
    for solution in (*front, front.baselines[0].solution):
        front.export(tmp_path / "plan.CSV", solution)
        rows = rows_of(tmp_path / "plan.CSV")
        for number, (depot, route, length) in enumerate(
            zip(front.depots, solution.routes, solution.lengths), 1
        ):
            own = [row for row in rows if row["salesman"] == str(number)]
            expected = [depot, *route, depot] if route else [depot]
            assert [row["stop"] for row in own] == ["'=1+2" if name == "=1+2" else name for name in expected]
            assert float(own[-1]["time_so_far_min"]) == pytest.approx(length)
            assert float(own[-1]["distance_so_far_km"]) == pytest.approx((length - 5 * len(route)) / 2)


def test_geojson_has_longitude_first_and_every_depot(front, tmp_path):
    front.export(tmp_path / "plan.geojson", front[0])
    features = json.loads((tmp_path / "plan.geojson").read_bytes())["features"]
    kinds = {
        kind: [f for f in features if f["properties"]["kind"] == kind] for kind in ("route", "depot", "stop")
    }
    assert [depot["properties"]["salesmen"] for depot in kinds["depot"]] == [[1, 2], [3]]
    assert {stop["properties"]["name"] for stop in kinds["stop"]} > set(AWKWARD)
    assert sum(route["properties"]["length"] for route in kinds["route"]) == pytest.approx(front[0].total)
    for route in kinds["route"]:
        line = route["geometry"]["coordinates"]
        assert line[0] == line[-1]
        assert all(longitude < 0 and latitude > 52 for longitude, latitude in line)


def test_geojson_cuts_a_leg_at_the_date_line(tmp_path):
    front = exact_front(OpenMTSP(Instance.from_coordinates([(10, 179), (20, 181)], metric="haversine"), 1))
    front.export(tmp_path / "a.geojson", front[0])
    geometry = json.loads((tmp_path / "a.geojson").read_bytes())["features"][0]["geometry"]
    assert geometry["coordinates"] == [[[179, 10], [180, 15]], [[-180, 15], [-179, 20]]]


def test_geojson_without_degrees(tmp_path):
    plane = exact_front(MTSP(square(), 1))
    with pytest.warns(MompsoWarning, match="x and y"):
        plane.export(tmp_path / "a.geojson", plane[0])
    matrix = exact_front(MTSP(Instance.from_matrix([[0, 1], [1, 0]]), 1))
    with pytest.raises(InputError, match="needs coordinates"):
        matrix.export(tmp_path / "b.geojson", matrix[0])


def test_vrplib_reads_a_sol_file(front, tmp_path):
    front.export(tmp_path / "plan.sol", front[0])
    read = vrplib.read_solution(tmp_path / "plan.sol")
    names = front._setting.names
    assert tuple(tuple(names[place] for place in route) for route in read["routes"]) == front[0].routes
    assert read["cost"] == pytest.approx(front[0].total)
    assert (read["depots"], read["unit"]) == ("0 0 6", "min")


def test_one_solution_as_a_result_file(front, tmp_path):
    front.export(tmp_path / "one.json", front[1])
    assert Front.load(tmp_path / "one.json").solutions == (front[1],)


def test_the_front_as_a_table(front, tmp_path):
    front.export(tmp_path / "front.csv")
    rows = rows_of(tmp_path / "front.csv")
    assert [float(row["longest"]) for row in rows] == pytest.approx(front.F[:, 1])
    assert [float(row["w1_low"]) if row["w1_low"] else None for row in rows] == [
        row.w1 and row.w1[0] for row in front.weights()
    ]
    assert [row["knee"] == "1" for row in rows] == [solution is front.knee() for solution in front]


def test_what_cannot_be_exported(front, tmp_path):
    with pytest.raises(InputError, match=r"\.geojson"):
        front.export(tmp_path / "plan.docx", front[0])
    with pytest.raises(InputError, match="pick one"):
        front.export(tmp_path / "front.sol")
    with pytest.raises(InputError, match="not a solution of this front"):
        front.export(tmp_path / "plan.csv", exact_front(MTSP(square(), 2))[0])
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("text", ["=1+2", "+A1", "-2+3", "@SUM(A1)", " =1", "\t1", "\r=1"])
def test_formulas_become_text(text):
    assert cell(text) == f"'{text}"


def test_ordinary_text_is_left_alone():
    for text in ("007", "-12", "a=b", "Café 北京", "[/red]"):
        assert cell(text) == plain(text) == text
    assert plain("a\x1b]0;x\x07\n\x9b\u202e").isprintable()
