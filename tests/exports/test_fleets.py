"""Names, loads, hours and ends in what is handed out. `DAY_PLAN` explains the figures."""

import datetime
import json
from dataclasses import replace
from pathlib import Path

import gpxpy
import numpy as np
import openpyxl
import pytest
import vrplib

from mompso import MTSP, Instance, MompsoWarning, read
from mompso.front import Front
from mompso.instance.salesman import Salesman
from tests.exports.test_exports import rows_of
from tests.made import BO, front_of_a_day, scattered


@pytest.fixture(scope="module")
def front(tmp_path_factory):
    front_of_a_day().save(path := tmp_path_factory.mktemp("day") / "front.json")
    return Front.load(path)


def written(front, path, **options):
    front.export(path, front[0], **options)
    return path


def one_stop(window, unit="min", clock=True, fleet=None):
    """A stop that is 30 from the depot."""
    windows = np.array([(-np.inf, np.inf), window])
    instance = replace(Instance.from_matrix([[0, 30], [30, 0]]), unit=unit, windows=windows, clock=clock)
    return Front.from_routes(MTSP(instance, 1, windows=True, fleet=fleet), [[["2"]]])


def test_the_text_tells_arrivals_windows_and_waiting(front):
    assert front.describe().split("\n\n")[1:] == [
        "Ann: 2 stops, length 190 min, load 7.5 of 10, 09:00 to 12:10, waits 50 min\n"
        "  09:00  Depot\n  09:30  Mill   09:00-09:30\n"
        "  10:10  Quay   11:00-12:00, waits 50 min\n  12:10  Depot",
        f"{BO}: 1 stop, length 60 min, load 2 of 5, 13:00 to 14:00\n"
        "  13:00  Depot\n  13:20  Inn\n  14:00  Home",
        "Cy: no stops, stays at Depot",
    ]


def test_the_table(front, tmp_path):
    rows = rows_of(written(front, tmp_path / "plan.csv"))
    keys = ("salesman", "kind", "time_so_far_min", "arrive", "leave", "opens", "waiting", "load_so_far")
    assert [rows[2][key] for key in keys] == ["Ann", "stop", "130", "10:10", "11:10", "11:00", "50", "7.5"]
    assert [rows[6][key] for key in keys] == [f"'{BO}", "end", "60", "14:00", "14:00", "", "0", "2"]
    front.export(tmp_path / "front.csv")
    assert [rows_of(tmp_path / "front.csv")[0][key] for key in ("heaviest", "load_2")] == ["7.5", "2"]


def test_the_workbook(front, tmp_path):
    book, time, span = (
        openpyxl.load_workbook(written(front, tmp_path / "a.xlsx")),
        datetime.time,
        datetime.timedelta,
    )
    assert book.sheetnames == ["Overview", "Ann", BO, "Cy"]
    header, ann, bo, *_ = book["Overview"].values
    assert dict(zip(header, ann)) == {
        **{"Salesman": "Ann", "Depot": "Depot", "End": "Depot", "Stops": 2, "Load": 7.5, "Capacity": 10},
        **{"Shift": "08:00-16:00", "Start": time(9), "Finish": time(12, 10)},
        **{"Time (h:mm)": span(minutes=190), "Waiting (h:mm)": span(minutes=50)},
    }
    assert bo[:3] == (BO, "Depot", "Home") and book["Overview"]["A3"].data_type == "s"
    quay = list(book["Ann"].values)[3]
    assert quay[:8] == ("Ann", 2, "Quay", time(10, 10), time(11, 10), "11:00-12:00", span(minutes=50), 3.5)


def test_the_example_keeps_its_unit_and_shows_each_rule_once(tmp_path):
    examples = Path(__file__).parents[2] / "examples"
    rules = {"speed": 30, "fleet": examples / "drivers.csv", "windows": True, "pinned": "driver"}
    problem = MTSP(read(examples / "orders.csv"), **rules)
    rows = (
        [27, 26, 30, 31, 28, 29, 14, 13, 16, 15, 8, 9, 12, 21],
        [23, 18, 1, 5, 6, 3, 2, 11, 7, 10, 4, 20, 24],
        [22, 19, 25, 32, 34, 33, 36, 35, 17],
    )
    plan = [[problem.instance.names[row] for row in route] for route in rows]
    Front.from_routes(problem, [plan]).save(tmp_path / "day.json")
    front = Front.load(tmp_path / "day.json")
    assert "load 800 of 800 kg" in front.describe()
    header = next(openpyxl.load_workbook(written(front, tmp_path / "a.xlsx"))["Cy"].values)
    assert header[6:10] == ("Window", "Wait (h:mm)", "Demand (kg)", "driver")


def test_any_names_give_sheets(tmp_path):
    names = ["a/b", "a:b", "Overview", "'", "x" * 40, "x" * 41, "history"]
    problem = MTSP(scattered(8), fleet=[Salesman(name=name) for name in names])
    front = Front.from_routes(problem, [[[stop] for stop in range(2, 9)]])
    sheets = openpyxl.load_workbook(written(front, tmp_path / "a.xlsx")).worksheets[1:]
    assert [sheet["A2"].value for sheet in sheets] == names


def test_maps_and_the_solution_file(front, tmp_path):
    features = json.loads(written(front, tmp_path / "a.geojson").read_text())["features"]
    route, end = features[1], next(each for each in features if each["properties"]["kind"] == "end")
    assert route["geometry"]["coordinates"][-1] == end["geometry"]["coordinates"] == [-0.5, 52.025]
    keys = ("salesman", "salesman_name", "end", "load", "capacity", "start", "finish")
    assert [route["properties"][key] for key in keys] == [2, BO, "Home", 2, 5, "13:00", "14:00"]
    ann, bo = gpxpy.parse(written(front, tmp_path / "a.gpx").read_text()).routes
    assert (ann.name, bo.name, bo.points[-1].name) == ("Ann", BO, "Home")
    assert "Load: 7.5; Capacity: 10" in ann.description and "Window: 11:00-12:00" in ann.points[2].description
    sol = vrplib.read_solution(written(front, tmp_path / "a.sol"))
    assert (sol["routes"], sol["ends"], sol["loads"]) == ([[1, 2], [3], []], "0 4 0", "7.5 2 0")
    assert json.loads(sol["salesmen"]) == ["Ann", BO, "Cy"]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("stated", "start", "hours"),
    [
        ({"window": (540, 600)}, None, "08:30 to 09:30"),
        ({"window": (540, 600)}, "9:00", "09:00 to 10:00"),
        ({"window": (-np.inf, 600)}, None, "09:30 to 10:30"),
        ({"window": (10, 20)}, None, "23:40 -1 to 00:40"),
        ({"window": (50, 60), "unit": "", "clock": False}, None, "20 to 80"),
        ({"window": (-np.inf, 60), "unit": "", "clock": False}, None, "0 to 60"),
        ({"window": (50, 60), "clock": False}, "8:00", "08:20 to 09:20"),
    ],
)
def test_the_departure_is_the_earliest_of_the_best_or_the_one_wished_for(stated, start, hours):
    assert f", {hours}\n" in one_stop(**stated).describe(start=start)


@pytest.mark.parametrize(("shift", "start", "leaves"), [(None, "7:00", "08:30"), (520, "9:00", "08:40")])
def test_a_start_that_the_rules_overrule_is_named(shift, start, leaves):
    front = one_stop((540, 600), fleet=[Salesman(shift_from=shift, clock=True)])
    with pytest.warns(MompsoWarning, match=f"--start 0{start} does not hold.*1 at {leaves}"):
        assert f", {leaves} to" in front.describe(start=start)
