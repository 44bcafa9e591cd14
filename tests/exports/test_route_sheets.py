"""Route sheets, read back by libraries that had no part in writing them."""

import datetime
import json
from dataclasses import replace

import gpxpy
import openpyxl
import pytest

from mompso import MTSP, InputError, Instance, OpenMTSP
from mompso.exports.clock import clock_from
from mompso.front import Front
from tests.exports.test_exports import rows_of
from tests.made import NOTES, exact_front, round_of_deliveries, square


@pytest.fixture(scope="module")
def front(tmp_path_factory):
    """By way of a result file, which the other columns must survive."""
    round_of_deliveries().save(path := tmp_path_factory.mktemp("sheets") / "front.json")
    return Front.load(path)


@pytest.fixture(scope="module")
def notes(front):
    return dict(zip(front._setting.names, NOTES))


def by_minutes():
    """One way round: 51.6 minutes to a, 10 there, 30 to b, 10 there, and 20.2 home."""
    matrix = [[0, 51.6, 99], [99, 0, 30], [20.2, 99, 0]]
    instance = replace(Instance.from_matrix(matrix, names=["home", "007", "3-4"]), unit="min")
    return exact_front(MTSP(instance, 1, service=10))


def test_a_workbook_worked_by_hand(tmp_path):
    front, time = by_minutes(), datetime.time
    front.export(tmp_path / "plan.xlsx", front[0], start="8:00")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert list(book["Salesman 1"].values) == [
        ("Salesman", "Order", "Stop", "Arrive", "Leave"),
        (1, 0, "home", None, time(8, 0)),
        (1, 1, "007", time(8, 52), time(9, 2)),
        (1, 2, "3-4", time(9, 32), time(9, 42)),
        (1, 3, "home", time(10, 2), None),
    ]
    assert list(book["Overview"].values) == [
        ("Salesman", "Depot", "Stops", "Start", "Finish", "Time (h:mm)"),
        (1, "home", 2, time(8, 0), time(10, 2), datetime.timedelta(minutes=122)),
        ("All", None, 2, None, None, datetime.timedelta(minutes=122)),
    ]


def test_a_workbook_has_a_sheet_for_each_salesman_and_no_formula(front, notes, tmp_path):
    front.export(tmp_path / "plan.xlsx", front[0])
    overview, *sheets = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert [row[2] for row in overview.values] == ["Stops", *map(len, front[0].routes), 5]
    assert len(sheets) == 3
    for sheet, depot, route in zip(sheets, front.depots, front[0].routes):
        columns = {header: list(cells) for header, *cells in zip(*sheet.values)}
        assert columns["Stop"] == ([depot, *route, depot] if route else [depot])
        assert columns["Note"] == [notes[name] or None for name in columns["Stop"]]
        assert all(km == round(km, 1) for km in columns["Driven (km)"])
        assert "Order (input)" in columns
        assert "f" not in {cell.data_type for row in sheet for cell in row}


def test_lengths_without_a_unit_are_no_times(tmp_path):
    front = exact_front(OpenMTSP(square(), 1, service=1 / 3))
    front.export(tmp_path / "plan.xlsx", front[0])
    *_, last = openpyxl.load_workbook(tmp_path / "plan.xlsx")["Salesman 1"].values
    assert last == (1, 3, "4", 10.7, 11, 10)


def test_gpx_has_a_route_for_each_salesman_with_stops(front, notes, tmp_path):
    front.export(tmp_path / "plan.gpx", front[0], start="08:00")
    read = gpxpy.parse((tmp_path / "plan.gpx").read_text(encoding="utf-8"))
    driven = {number: route for number, route in enumerate(front[0].routes, 1) if route}
    assert [route.number for route in read.routes] == list(driven)
    places = dict(zip(front._setting.names, front._setting.coordinates.tolist()))
    for route in read.routes:
        depot = front.depots[route.number - 1]
        assert [point.name for point in route.points] == [depot, *driven[route.number], depot]
        assert route.points[0].description.startswith("Leave: 08:00")
        for point in route.points:
            assert [point.latitude, point.longitude] == pytest.approx(places[point.name], abs=1e-9)
            assert notes[point.name].replace("\n", " ") in point.description


def test_other_columns_follow_the_released_ones(front, notes, tmp_path):
    front.export(tmp_path / "plan.csv", front[0])
    rows = rows_of(tmp_path / "plan.csv")
    released = "salesman,order,stop,latitude,longitude,distance_so_far_km,time_so_far_min,kind"
    assert ",".join(rows[0]) == f"{released},Note,Order (input)"
    assert {row["Note"] for row in rows} > {"007", "3-4", "'=1+1", "two\nlines"}
    front.export(tmp_path / "plan.geojson", front[0])
    features = [
        each["properties"] for each in json.loads((tmp_path / "plan.geojson").read_bytes())["features"]
    ]
    assert [stop["Note"] == notes[stop["name"]] for stop in features if stop["kind"] == "stop"] == [True] * 5


def test_clock_times_go_past_midnight(tmp_path):
    front = by_minutes()
    front.export(tmp_path / "plan.csv", front[0], start=datetime.time(23))
    assert [row["arrive"] for row in rows_of(tmp_path / "plan.csv")] == [
        "23:00",
        "23:52",
        "00:32 +1",
        "01:02 +1",
    ]
    assert "23:00 to 01:02 +1" in front.describe(start="11pm")


@pytest.mark.parametrize(
    ("typed", "shown"),
    [("8", "08:00"), ("0830", "08:30"), ("8.30", "08:30"), ("12:15 AM", "00:15"), ("12 p.m.", "12:00")],
)
def test_a_start_as_people_type_it(typed, shown):
    assert clock_from(typed, "min").text(0) == shown


def test_a_clock_takes_any_unit_of_time():
    assert clock_from("8", "s").text(5400) == clock_from("8", "h").text(1.5) == "09:30"


@pytest.mark.parametrize(
    ("name", "start", "message"),
    [
        ("a.xlsx", "24:30", "time of day"),
        ("a.html", "8.5", "time of day"),
        ("a.xlsx", "13pm", "time of day"),
        ("a.sol", "8:00", "no clock times"),
        ("a.gpx", None, "latitude and longitude"),
    ],
)
def test_what_cannot_be_written(name, start, message, tmp_path):
    front = by_minutes()
    with pytest.raises(InputError, match=message):
        front.export(tmp_path / name, front[0], start=start)
    assert not list(tmp_path.iterdir())


def test_distances_give_no_clock_times(tmp_path):
    front = exact_front(MTSP(square(), 1))
    with pytest.raises(InputError, match="--speed"):
        front.export(tmp_path / "a.xlsx", front[0], start="08:00")
