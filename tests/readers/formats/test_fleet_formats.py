"""The formats that state rules: VRPLIB, Solomon's, Cordeau's, OR-Tools' and VROOM's."""

import re
from math import inf

import numpy as np
import pytest
import tsplib95

from mompso import MTSP, Front, InputError, MompsoWarning
from mompso.instance.salesman import ANYWHERE, Salesman
from mompso.readers import read
from tests.readers.helpers import COSTS, ONE_WAY, read_calmly

DEMANDS, WINDOWS = [0, 4, 7], [[0, 90], [10, 20], [5, 60]]
SOLOMON = """R3

VEHICLE
NUMBER     CAPACITY
  2         9

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0      0      0      0     90      0
    1      3      4      4     10     20      2
    2      1      1      7      5     60      2
"""
NODES = "DIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 1 1\n"
VRPLIB = (
    f"VEHICLES : 2\nCAPACITY : 9\nSERVICE_TIME : 2\n{NODES}DEMAND_SECTION\n3 7\n2 4\n"
    "TIME_WINDOW_SECTION\n1 0 90\n2 10 20\n3 5 60\nDEPOT_SECTION\n1\n-1\nEOF\n"
)
CORDEAU = """6 2 2 2
0 9
80 12
1 3 4 2 4 1 2 1 2 10 20
2 1 1 2 7 1 2 1 2 5 60
3 0 0 0 0 0 0 0 90
4 9 9 0 0 0 0 0 99
"""


@pytest.mark.parametrize("text", [SOLOMON, SOLOMON.lower().replace("\n", "\r\n"), VRPLIB])
def test_one_instance_in_two_formats(saved, text):
    instance = read_calmly(saved(text))
    assert (instance.demand.tolist(), instance.windows.tolist()) == (DEMANDS, WINDOWS)
    assert (instance.capacity, instance.salesmen, instance.clock) == (9, 2, False)
    assert (instance.service, instance.window_service[1:].tolist()) == (None, [2, 2])
    assert (instance.distances(0, 1), instance.fleet) == (5, (Salesman(capacity=9),) * 2)
    added = read_calmly(saved(text), depot_at=(7, 7))
    assert (added.demand.tolist(), added.windows.tolist()) == ([0, *DEMANDS], [[-inf, inf], *WINDOWS])


def test_a_problem_of_tsplib95():
    instance = read_calmly(tsplib95.parse(f"CAPACITY : 9\n{NODES}DEMAND_SECTION\n1 0\n2 4\n3 7\nEOF\n"))
    assert (instance.demand.tolist(), instance.capacity) == (DEMANDS, 9)


def test_vrplibs_vehicles(saved):
    sections = "DEPOT_SECTION\n1\n3\nCAPACITY_SECTION\n1 5\n2 8\nVEHICLES_DEPOT_SECTION\n1 3\n2 1\n"
    assert read_calmly(saved(f"VEHICLES_MAX_DURATION: 50\n{NODES}{sections}")).fleet == (
        Salesman(start="3", capacity=5, max_length=50),
        Salesman(start="1", capacity=8, max_length=50),
    )
    without_count = read_calmly(saved(f"DISTANCE : 200\nSERVICE_TIME : 10\n{NODES}"))
    assert without_count.sources == {"service": "SERVICE_TIME", "max_length": "DISTANCE 200"}
    with pytest.warns(MompsoWarning, match="pickups.*PRIZE_SECTION"):
        read(saved(f"{NODES}BACKHAUL_SECTION\n1 0\nPRIZE_SECTION\n1 0\n"))


@pytest.mark.parametrize(
    ("text", "rule", "message"),
    [
        (VRPLIB.replace("3 7\n", ""), "demand", "no line for node 3"),
        (VRPLIB.replace("3 7\n2 4", "3 7 1\n2 4 1"), "demand", "several kinds of load"),
        (VRPLIB.replace("3 7", "3 x"), "demand", "holds 'x'"),
        (VRPLIB.replace(": 9", ": many"), "capacity", "'many'"),
        (VRPLIB.replace("10 20", "20 10"), "windows", "'2' opens at 20 and closes at 10"),
        (VRPLIB.replace("3 5 60", "3 5 60\n3 70 80"), "windows", "several windows"),
        (SOLOMON.replace("10     20", "20 10"), "windows", "'1' opens at 20 and closes at 10"),
    ],
)
def test_a_rule_that_cannot_be_read_does_not_stop_the_reading(saved, text, rule, message):
    faults = read_calmly(saved(text)).faults
    assert list(faults) == [rule]
    assert message in faults[rule]


def test_cordeau(saved):
    instance = read_calmly(saved(CORDEAU))
    assert (instance.depots, instance.salesmen, instance.capacity) == ((2, 3), 4, None)
    assert (instance.demand.tolist(), instance.service.tolist()) == ([4, 7, 0, 0], [2, 2, 0, 0])
    assert instance.windows.tolist() == [[10, 20], [5, 60], [0, 90], [0, 99]]
    kinds = Salesman(start="3", capacity=9), Salesman(start="4", capacity=12, max_length=80)
    assert instance.fleet == (kinds[0], kinds[0], kinds[1], kinds[1])
    plain = read_calmly(saved("2 1 1 2\n0 9\n0 9\n 1 3 4 0 4 1 2 1 2\n2 0 0 0 0 0 0\n3 9 9 0 0 0 0\n"))
    assert (plain.depots, plain.capacity, plain.windows, plain.service) == ((1, 2), 9, None, None)


FAULTS = {
    "type 1 .periodic": "1" + CORDEAU[1:],
    "type 7 .site-dependent": "7" + CORDEAU[1:],
    "3 places follow; the file is cut short": CORDEAU[: CORDEAU.index("4 9 9")],
    "Place 1 has 10 numbers, and needs 11": CORDEAU.replace(" 10 20", " 10"),
    "Line 12 reads": SOLOMON[:-10],
    "NUMBER of vehicles": SOLOMON.replace("  2         9", "  9"),
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_is_refused_by_name(saved, message):
    with pytest.raises(InputError, match=message):
        read(saved(FAULTS[message]))


OR_TOOLS = {
    "time_matrix": COSTS[:3, :3].tolist(),
    "demands": DEMANDS,
    "time_windows": [(0, 9), (1, 2), (5, 6)],
    "vehicle_capacities": [5, 8],
    "num_vehicles": 2,
    "starts": [0, 1],
    "ends": [0, 0],
}


@pytest.mark.parametrize("more", [{}, {"service_times": [0, 1, 1]}, {"names": ["Yard", "Inn", "Mill"]}])
def test_or_tools(more):
    instance = read_calmly(OR_TOOLS | more)
    first, second, _ = instance.names
    assert (instance.demand.tolist(), instance.windows.tolist()) == (DEMANDS, [[0, 9], [1, 2], [5, 6]])
    assert (instance.depots, instance.coordinates, instance.clock) == ((0, 1), None, False)
    assert instance.fleet == (
        Salesman(start=first, end=first, capacity=5),
        Salesman(start=second, end=first, capacity=8),
    )
    assert instance.sources["fleet"] == "keys 'vehicle_capacities', 'ends'"


def test_numbers_beside_a_matrix_share_its_unit():
    instance = read_calmly(OR_TOOLS | {"service_time": 0.5, "vehicle_capacities": 9}, matrix_unit="h")
    assert (instance.windows[1].tolist(), instance.window_service[1], instance.capacity) == ([60, 120], 30, 9)
    assert read_calmly(OR_TOOLS, matrix_unit="min").windows[1].tolist() == [1, 2]
    assert read_calmly(OR_TOOLS | {"service_times": [0, 60, 90]}, matrix_unit="s").service.tolist() == [
        0,
        1,
        1.5,
    ]


def test_lists_of_the_wrong_length_are_faults():
    faults = read_calmly(OR_TOOLS | {"demands": [1, 2], "vehicle_capacities": [1, 2, 3]}).faults
    assert "2 entries for 3 places" in faults["demand"]
    assert "3 entries for 2 salesmen" in faults["capacity"]
    stops = [{"x": 0, "y": 0}, {}, {"x": 1, "y": 1}]
    assert "A place is empty" in read_calmly({"stops": stops, "time_windows": WINDOWS}).faults["windows"]


def test_rules_in_a_matrix_beside_the_list_are_named():
    with pytest.warns(MompsoWarning, match="Only the costs of --matrix.*'demands'"):
        assert read([("name",), ("A",), ("B",), ("C",)], matrix=OR_TOOLS).demand is None


def vroom(job=(), vehicle=(), **more):
    home = {"start": [-1.5, 48.2], "end": [-1.5, 48.2]}
    return {
        "vehicles": [
            {"id": 7, **home, "capacity": [9], "time_window": [28800, 43200], **dict(vehicle)},
            {"id": 8, "start": home["start"], "capacity": [5], "max_tasks": 1},
        ],
        "jobs": [
            {"id": 1, "location": [-1.6, 48.3], "service": 300, "setup": 60, "delivery": [4], **dict(job)},
            {"id": 2, "location": [-1.7, 48.1], "time_windows": [[32400, 36000]], "priority": 0},
        ],
        **more,
    }


def test_vroom():
    instance = read_calmly(vroom())
    assert (instance.names, instance.metric, instance.salesmen) == (("Depot", "1", "2"), "haversine", 2)
    assert instance.coordinates.tolist() == [[48.2, -1.5], [48.3, -1.6], [48.1, -1.7]]
    assert (instance.service.tolist(), instance.demand.tolist()) == ([0, 6, 0], [0, 4, 0])
    assert (instance.windows[1:].tolist(), instance.clock) == ([[-inf, inf], [540, 600]], True)
    assert instance.fleet == (
        Salesman(
            name="7", start="Depot", end="Depot", capacity=9, shift_from=480, shift_until=720, clock=True
        ),
        Salesman(name="8", start="Depot", end=ANYWHERE, capacity=5, max_stops=1),
    )


def test_vroom_with_matrices_and_timestamps():
    day = 1_772_323_200  # 2026-03-01
    value = {
        "vehicles": [{"id": 1, "start_index": 4, "end_index": 0, "speed_factor": 2, "profile": "bike"}],
        "jobs": [{"id": n, "location_index": 2, "time_windows": [[day + 3600, day + 7200]]} for n in (5, 6)],
        "matrices": {"car": {"durations": COSTS}, "bike": {"durations": ONE_WAY}},
    }
    instance = read_calmly(value)
    assert (instance.names, instance.unit) == (("Depot", "End", "5", "6"), "s")
    np.testing.assert_array_equal(instance.matrix, ONE_WAY[np.ix_(*[[4, 0, 2, 2]] * 2)])
    assert (instance.windows[2].tolist(), instance.clock) == ([3600, 7200], False)
    assert instance.fleet == (Salesman(name="1", start="Depot", end="End", speed=2),)
    in_minutes = read_calmly(value, matrix_unit="s")
    assert (in_minutes.windows[2].tolist(), in_minutes.clock) == ([60, 120], True)


@pytest.mark.filterwarnings("error")
def test_a_speed_factor_keeps_the_unit_of_the_matrix():
    value = {
        "vehicles": [
            {"id": 1, "start_index": 0, "end_index": 0, "speed_factor": 2},
            {"id": 2, "start_index": 0, "end_index": 0},
        ],
        "jobs": [{"id": n, "location_index": n, "time_windows": [[0, 7200]]} for n in (1, 2)],
        "matrices": {"car": {"durations": [[0, 600, 900], [600, 0, 60], [900, 60, 0]]}},
    }
    problem = MTSP(read_calmly(value, matrix_unit="s"), fleet="file", windows=True)
    front = Front.from_routes(problem, [[["1"], ["2"]]])
    assert list(front[0].lengths) == pytest.approx([10, 30])
    assert "length 30 min" in front.describe(front[0])


@pytest.mark.parametrize("walker", [{"speed km/h": 5}, {"speed": "5 km/h"}])
def test_a_speed_with_a_unit_is_no_factor(walker):
    instance = read_calmly({"distance_matrix": COSTS}, matrix_unit="min")
    with pytest.warns(MompsoWarning, match="the speed is no km/h"):
        MTSP(instance, fleet=[walker])


def test_what_vroom_can_do_and_we_cannot_is_named():
    value = vroom({"pickup": [1], "skills": [2], "priority": 9}, {"breaks": [{"id": 1}]}, shipments=[{}])
    with pytest.warns(MompsoWarning, match="'shipments'.*'pickup', 'skills', 'priority'.*'breaks'"):
        read(value)
    faults = read_calmly(vroom({"delivery": [1, 2], "time_windows": [[0, 9], [20, 30]]})).faults
    assert re.search("'1'.*several kinds of load", faults["demand"])
    assert re.search("'1'.*several windows", faults["windows"])
    with pytest.raises(InputError, match="only shipments"):
        read(vroom(jobs=[], shipments=[{}]))
