from dataclasses import replace

import numpy as np
import pytest

from benchmarks.cases import Case
from benchmarks.checker import Checker, Invalid
from benchmarks.scaling.generated import delivery_case

# The depot is a corner of a 4 by 3 rectangle, whose diagonals are 5.
RECTANGLE = "DIMENSION: 4\nEDGE_WEIGHT_TYPE : {}\nNODE_COORD_SECTION\n1 0 0\n2 0 3\n3 4 3\n4 4 0\nEOF\n"
SOLUTION = {"routes": [["2"], ["3", "4"]], "total": 18, "longest": 12, "spread": 6}
DOMINATED = {"routes": [["4"], ["2", "3"]], "total": 20, "longest": 12, "spread": 4}


@pytest.fixture
def case(tmp_path):
    path = tmp_path / "rectangle.tsp"
    path.write_text(RECTANGLE.format("EUC_2D"))
    return Case(path, salesmen=2, seconds=1)


def result(*solutions, seconds=1):
    return {"run": {"seconds": seconds}, "solutions": solutions}


def test_a_gap_is_that_of_the_nearest_point_in_its_worse_objective(case):
    found = np.array([[101.0, 55.0], [120.0, 20.0]])
    reference = np.array([[100.0, 50.0], [100.0, 20.0], [120.0, 20.0], [150.0, 40.0]])
    # 55 for 50; 120 for 100; the same point; and 120 for 150, the lesser of two gains.
    assert Checker(case).cover_gaps(found, reference) == pytest.approx([10, 20, 0, -20])


def test_a_gap_in_spread_is_a_share_of_the_mean_route(case):
    found, reference = np.array([[101.0, 4.0]]), np.array([[100.0, 0.0], [100.0, 4.0]])
    # Two salesmen drive 50 each, of which 4 is 8%.
    gaps = Checker(replace(case, objectives=("total", "spread"))).cover_gaps(found, reference)
    assert gaps == pytest.approx([8, 1])


def test_each_route_has_its_own_depot_and_service_at_its_stops(case):
    path = case.path.with_suffix(".csv")
    path.write_text("name,x,y\n1,0,0\n2,0,3\n3,4,3\n4,4,0\n")
    checker = Checker(replace(case, path=path, metric="euclidean", depots=(1, 2), service=0.5))
    assert checker.measure([[3], [2]]) == {"total": 17, "longest": 8.5, "spread": 0}
    assert checker.measure([[2], [3]]) == {"total": 21, "longest": 10.5, "spread": 0}
    with pytest.raises(Invalid, match="each stop once"):
        checker.measure([[1, 3], [2]])


def test_closed_and_open_routes_are_measured(case):
    assert Checker(case).values(result(SOLUTION)).tolist() == [[3 + 3 + 5 + 3 + 4, 5 + 3 + 4]]
    assert Checker(replace(case, open=True)).measure([[1], [2, 3]]) == {
        "total": 11,
        "longest": 8,
        "spread": 5,
    }


@pytest.mark.parametrize(
    ("kind", "metric", "distance"),
    [
        ("EUC_2D", "tsplib", 5),
        ("CEIL_2D", "tsplib", 6),
        ("EUC_2D", "dimacs", 5.2),
        ("ATT", "tsplib", 2),
        ("ATT", "euclidean", 27.04**0.5),
    ],
)
def test_metrics(case, kind, metric, distance):
    case.path.write_text(RECTANGLE.format(kind).replace("3 4 3", "3 4.8 2"))  # 5.2 from the depot
    assert Checker(replace(case, metric=metric)).distances(0, 2) == pytest.approx(distance)


def test_a_matrix_is_read_one_way(case):
    head = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
    case.path.write_text(head + "999 1 10\n20 999 2\n4 40 999\nEOF")
    # The salesman who stays home does not pay the diagonal.
    assert Checker(replace(case, min_stops=0)).measure([[1, 2], []])["total"] == 1 + 2 + 4


@pytest.mark.parametrize(
    ("answer", "fault"),
    [
        (result(SOLUTION | {"routes": [["2", "3", "4"]]}), "1 routes"),
        (result(SOLUTION | {"routes": [["2"], ["3"]]}), "each stop once"),
        (result(SOLUTION | {"routes": [["2"], ["3", "3"]]}), "each stop once"),
        (result(SOLUTION | {"routes": [[], ["2", "3", "4"]]}), "0 stops"),
        (result(SOLUTION | {"longest": 11.99}), "longest is 12"),
        (result(SOLUTION, SOLUTION), "repeated"),
        (result(SOLUTION, DOMINATED), "dominated"),
        (result(), "no solution"),
        (result(SOLUTION, seconds=1.4), "took"),
    ],
)
def test_faulty_answers_are_refused(case, answer, fault):
    with pytest.raises(Invalid, match=fault):
        Checker(case).values(answer)


@pytest.mark.parametrize("most", [2, "even"])
def test_the_most_stops_are_kept(case, most):
    with pytest.raises(Invalid, match="3 stops"):
        Checker(replace(case, min_stops=0, max_stops=most)).measure([[], [1, 2, 3]])


@pytest.fixture
def deliveries(case):
    loads = "DEMAND_SECTION\n1 0\n2 4\n3 5\n4 2\n"
    windows = "TIME_WINDOW_SECTION\n1 0 30\n2 0 5\n3 15 20\n4 0 30\nEOF"
    text = RECTANGLE.format("EUC_2D").replace("EOF", loads + windows)
    case.path.write_text(f"CAPACITY : 9\nSERVICE_TIME : 1\n{text}")
    return replace(case, min_stops=0, rules=("capacity", "windows"))


def test_a_route_leaves_as_late_as_it_can_and_its_waiting_counts(deliveries):
    # It is at the first stop at 5, and at the second at 10, which opens at 15.
    assert Checker(deliveries).measure([[1, 2], [3]]) == {"total": 28, "longest": 12 + 2 + 5, "spread": 10}
    solomon = Checker(replace(deliveries, objectives=("total",), rules=(*deliveries.rules, "ignore-waiting")))
    assert solomon.measure([[1, 2], [3]])["total"] == 23
    assert solomon.cover_gaps(np.array([[24.0]]), np.array([[23.0]])) == pytest.approx([100 / (23 - 3)])


@pytest.mark.parametrize(
    ("routes", "fault"), [([[1, 2, 3], []], "load of 11"), ([[2, 1], [3]], "closes at 5 is reached at 20")]
)
def test_loads_and_windows_are_kept(deliveries, routes, fault):
    with pytest.raises(Invalid, match=fault):
        Checker(deliveries).measure(routes)


@pytest.mark.parametrize(("stops", "salesmen"), [(10, 5), (2000, 100)])
def test_a_generated_case_has_a_solution_and_windows_that_bind(tmp_path, stops, salesmen):
    case, routes = delivery_case(tmp_path, stops, salesmen)
    assert Checker(case).measure(routes)["total"] > 0
    with pytest.raises(Invalid, match="closes"):
        Checker(case).measure([route[::-1] for route in routes])
