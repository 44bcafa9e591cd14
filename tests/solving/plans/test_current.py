from itertools import permutations

import numpy as np
import pytest

import mompso
from mompso import MTSP, Front, InfeasibleError, InputError, Instance, MompsoWarning, OpenMTSP, solve
from mompso.solving.job import checked_job
from mompso.solving.options import instance_from, job_from
from mompso.solving.plans.files import read_plans
from tests.made import round_of_deliveries, scattered, square

TODAY = (("3", "2"), ("6", "4", "5"))


def today_in(text, tmp_path, problem=None, name="today.csv", **options):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return checked_job(problem or MTSP(scattered(6), 2), current=tmp_path / name, **options).current


@pytest.mark.parametrize("ending", [".csv", ".sol", ".json"])
@pytest.mark.parametrize("algorithm", ["memetic", "nsga2"])
def test_an_export_comes_back_and_is_matched_or_beaten(problem, ending, algorithm, tmp_path):
    earlier = solve(problem, generations=2, seed=1)
    earlier.export(tmp_path / f"plan{ending}", plan := earlier.fair())
    solve(problem, algorithm, generations=1, current=tmp_path / f"plan{ending}").save(tmp_path / "new.json")
    front = Front.load(tmp_path / "new.json")
    assert front.current == plan and not front.current.breaches
    assert (np.array([plan.total, plan.longest]) * (1 + 1e-9) >= front.F).all(axis=1).any()


@pytest.mark.parametrize("ending", [".csv", ".sol", ".json"])
def test_awkward_names_two_depots_and_idle_salesmen_come_back(ending, tmp_path):
    front = round_of_deliveries()
    setting = front._setting
    instance = Instance.from_coordinates(setting.coordinates, metric="haversine", names=setting.names)
    problem = MTSP(instance, depot=front.depots, min_stops=0, service=5, speed=30)
    for solution in front:
        front.export(tmp_path / f"plan{ending}", solution)
        assert checked_job(problem, current=tmp_path / f"plan{ending}").current == solution
        assert Front.from_routes(problem, read_plans(problem, tmp_path / f"plan{ending}"))[0] == solution


@pytest.mark.parametrize(
    "text",
    [
        "salesman,stop\n1,3\n1,2\n2,6\n2,4\n2,5\n",
        "Monday\n\nCustomer;Van no.;Seq\n5;Van 10;30\n2;van 9;2\n6;Van 10;4\n3;Van 9;1,5\n4;Van 10;20\n",
        "Driver,Customer,Order no\nAnn,3,978\n,2,970\nBo,6,955\n,4,901\n,5,902\n",
        "Route,Stop,Order\nA,2,1:05 pm\nA,3,9:00\nB,6,08:30\nB,4,12:10 pm\nB,5,13:00\n",
        "van\tname\nA\t1\nA\t3\nA\t2\nA\t1\nB\t1\nB\t6\nB\t4\nB\t5\n",
        "Route #1: 2 1\r\nRoute #2: 5 3 4\r\nCost 12\r\n",
    ],
)
def test_plans_as_people_write_them(text, tmp_path):
    assert today_in(text, tmp_path).routes == TODAY


def test_columns_of_the_file_can_be_named(tmp_path):
    text = "Who,Where,When\nA,2,2\nA,3,1\nB,6,1\nB,4,2\nB,5,3\n"
    assert today_in(text, tmp_path, current_columns="who,when").routes == TODAY


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a,b\n1,2\n", "columns 'salesman' and 'stop'"),
        ("van,stop\n1,Inn\n", "named as in the input"),
        ("van,stop\n1,2\n1,Inn\n1,Mill\n", "names stops such as 'Inn'"),
        ("van,stop,order\n1,2,first\n", "order for '2' is 'first'"),
        ("Route #1: a b\n", "no list of places"),
    ],
)
def test_what_is_no_plan_is_refused(text, said, tmp_path):
    with pytest.raises(InputError, match=said):
        today_in(text, tmp_path)


@pytest.mark.parametrize("kind", [MTSP, OpenMTSP])
def test_without_an_order_each_route_gets_its_best(kind, tmp_path):
    points = np.random.default_rng(3).integers(0, 100, (12, 2))
    vans = ["", *"ABABABABABA"]
    rows = [f"p{at},{x},{y},{van},0{at}" for at, ((x, y), van) in enumerate(zip(points, vans))]
    (tmp_path / "stops.csv").write_text("\n".join(["name,x,y,Driver,Phone", *rows]))
    options = {"current_columns": "driver", "open": kind.open}
    job = job_from(instance := instance_from(tmp_path / "stops.csv", options), options)
    for length, first in zip(job.current.lengths, (1, 2), strict=True):
        tours = np.array([[0, *order, *[0] * (not kind.open)] for order in permutations(range(first, 12, 2))])
        assert length == pytest.approx(instance.distances(tours[:, :-1], tours[:, 1:]).sum(axis=1).min())
    solve(job.problem, generations=1, current_columns="Driver").save(tmp_path / "a.json")
    assert Front.load(tmp_path / "a.json")._setting.other_columns == {
        "Phone": tuple(f"0{at}" for at in range(12))
    }


def test_routes_go_to_the_nearest_depot_unless_they_name_one():
    line = Instance.from_coordinates([(0, 0), (1, 0), (9, 0), (10, 0)], names="WabE")
    problem = MTSP(line, depot=["W", "E"])
    assert checked_job(problem, current=[["E", "a", "E"], ["W", "b", "W"]]).current.lengths == (18, 18)
    table = mompso.read(
        [("name", "x", "y", "van"), *zip("WabE", (0, 1, 9, 10), [0] * 4, ["", "Z9", "Z1", ""])], keep="van"
    )
    assert checked_job(MTSP(table, depot=["W", "E"]), current_columns="van").current.lengths == (2, 2)


BREACHES = [
    # The rectangle's sides are 3 and 4, and its diagonal is 5.
    ({"max_length": 11}, [["2"], ["3", "4"]], (6, 12), "route 2 is 12 long, over --max-length 11"),
    ({}, [["2", "3", "4"]], (14, 0), "route 2 has 0 stop(s), under --min-stops 1"),
    ({"max_stops": 2, "min_stops": 0}, [["2", "3", "4"]], (14, 0), "route 1 has 3 stops, over --max-stops 2"),
    ({}, [["2"], ["3"], ["4"]], (6, 10, 8), "it has 3 routes for 2 salesmen"),
    ({}, [["2"], ["4"]], (6, 8), "it leaves out 1 stop (3)"),
    ({}, [["2", "3"], ["3", "4"]], (12, 12), "it visits 1 stop more than once (3)"),
    ({}, [["2", "1", "3"], ["4"]], (16, 8), "it calls at a depot within a route (1)"),
    (
        {"constraints": lambda plan: 7 - plan.lengths[0]},
        [["2"], ["3", "4"]],
        (6, 12),
        "it breaks the constraint g1 by 1",
    ),
]


@pytest.mark.parametrize(("rules", "routes", "lengths", "breach"), BREACHES)
def test_a_breach_is_measured_and_named_today_and_refused_from_a_solver(
    rules, routes, lengths, breach, tmp_path
):
    problem = MTSP(square(), 2, **rules)
    today = checked_job(problem, current=routes).current
    assert (today.lengths, today.breaches) == (lengths, (breach,))
    with pytest.raises(InfeasibleError) as refusal:
        Front.from_routes(problem, [routes])
    assert "Plan 1" in str(refusal.value) and breach in str(refusal.value)


def test_a_broken_plan_on_a_matrix_survives_saving(tmp_path):
    instance = Instance.from_matrix(np.random.default_rng(1).integers(1, 99, (7, 7)))
    problem = MTSP(instance, 2, ("total", lambda plan: plan.lengths[0]))
    with pytest.warns(MompsoWarning, match=r"1 stop that the input lacks \(gone\)"):
        front = solve(problem, "nsga2", generations=1, current=[["2", "gone"], ["3", "4"], ["5", "2"]])
    front.save(tmp_path / "a.json")
    today = Front.load(tmp_path / "a.json").current
    assert today == front.current and len(today.breaches) == 3 and np.isnan(today.values["f2"])


def test_from_routes_measures_and_keeps_the_front():
    plans = [[[2, 4], [3]], [["1", "2", "1"], ["1", "3", "4", "1"]]]  # 12 + 10, and 6 + 12
    front = Front.from_routes(MTSP(square(), 2), plans)
    assert (front.F.tolist(), front.run.stopped) == ([[18, 12]], "given")
    for bad, said in [([], "no plans"), ([["2", "3"]], "list of plans"), ([[["2", "x"]]], "Plan 1.*'x'")]:
        with pytest.raises(InputError, match=said):
            Front.from_routes(MTSP(square(), 2), bad)
