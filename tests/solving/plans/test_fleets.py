"""Plans that are brought to problems with loads, hours, pins and unequal salesmen."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest

from mompso import MTSP, Front, Instance, MompsoWarning, solve
from mompso.solving.plans.adapting import adapted
from mompso.solving.plans.current import todays_plan
from mompso.solving.plans.earlier import earlier_chromosomes
from mompso.solving.plans.insertion import insert
from mompso.solving.plans.ordering import in_best_order
from tests.naive_fleet import RULES, random_fleet_case

pytestmark = pytest.mark.filterwarnings("ignore:The matrix's unit")

# Along a road: the depot at 0, the stops a to d at 1 to 4, and a yard at 6.
ROAD = replace(
    Instance.from_coordinates([(x, 0) for x in (0, 1, 2, 3, 4, 6)], names=["Depot", *"abcd", "Yard"]),
    demand=np.array([0.0, 1, 1, 5, 5, 0]),
)
FLEET = [
    {"name": "Ann", "capacity": 2},
    {"name": "=Bo", "capacity": 10, "end": "Yard", "speed": 2},
    {"name": "Cy", "capacity": 10, "start": "Yard", "end": "anywhere"},
]
TODAY = (("a", "b"), ("c", "d"), ())


@pytest.fixture
def problem():
    return MTSP(ROAD, fleet=FLEET, min_stops=0)


def table(tmp_path, rows):
    path = tmp_path / "today.csv"
    path.write_text("driver,stop\n" + rows.replace(" ", "\n"))
    return path


def places_of(routes):
    return [[int(name) - 1 for name in route] for route in routes]


@pytest.mark.parametrize("rows", ["=bo,c =BO,d ann,a ann,b", "2,c 2,d 2,Yard 1,a 1,b"])
def test_salesmen_are_found_by_name_or_number_and_drive_to_their_own_ends(problem, tmp_path, rows):
    today = todays_plan(problem, table(tmp_path, rows), ())
    assert (today.routes, today.lengths, today.breaches) == (TODAY, (4, 6 / 2, 0), ())


def test_a_plan_that_breaks_rules_is_measured_as_it_is_and_only_a_start(problem, tmp_path):
    front = solve(problem, current=table(tmp_path, "Ann,c Ann,d Cy,a Cy,b"), generations=2, quiet=True)
    assert (front.current.lengths, front.current.loads) == ((8, 0, 6), (10, 0, 2))
    (breach,) = front.current.breaches
    assert "Ann" in breach and "capacity" in breach
    assert all(solution.loads[0] <= 2 for solution in front)


def test_for_a_salesman_whom_the_fleet_lacks_the_one_who_fits_stands_in(problem, tmp_path):
    with pytest.warns(MompsoWarning, match="Dee as =Bo"):
        today = todays_plan(problem, table(tmp_path, "Dee,c Dee,d Cy,a Cy,b"), ())
    assert today.routes == ((), ("c", "d"), ("a", "b")) and not today.breaches


def test_without_names_the_number_in_a_label_tells_unequal_salesmen_apart(tmp_path):
    vans = MTSP(ROAD, 3, capacity=[2, 10, 10], end="Yard", min_stops=0)
    today = todays_plan(vans, table(tmp_path, "Van3,a Van3,b Van1,c Van1,d"), ())
    assert today.routes == (("c", "d"), (), ("a", "b")) and len(today.breaches) == 1


@pytest.mark.parametrize("ending", ["csv", "xlsx", "sol", "json"])
def test_an_exported_plan_comes_back(problem, tmp_path, ending):
    for routes in (TODAY, ((), ("a", "b"), ("d", "c"))):
        front = Front.from_routes(problem, [routes])
        path = tmp_path / f"plan.{ending}"
        front.save(path) if ending == "json" else front.export(path, front[0])
        assert todays_plan(problem, path, ()) == front[0]


def test_an_earlier_result_follows_the_names_when_the_fleet_is_sorted_anew(problem):
    earlier, reversed_fleet = Front.from_routes(problem, [TODAY]), MTSP(ROAD, fleet=FLEET[::-1], min_stops=0)
    (genes,) = earlier_chromosomes(reversed_fleet, earlier)
    assert reversed_fleet.decode(genes) == [[], ["c", "d"], ["a", "b"]]


def test_an_end_in_the_input_s_columns_is_no_stop():
    columns = {"Driver": ("", "Ann", "Ann", "=Bo", "=Bo", "Ann")}
    problem = MTSP(replace(ROAD, other_columns=columns), fleet=FLEET, min_stops=0)
    today = todays_plan(problem, None, ("Driver",))
    assert (today.lengths, today.breaches) == ((4, 3, 0), ())


@pytest.mark.parametrize("seed", range(12))
def test_the_best_order_is_that_of_enumeration(seed):
    mix = ["windows", "shifts", "speeds", "ends", "depots", "service", "one-way"][: 7 - seed % 3]
    case = random_fleet_case(8, 2, seed, mix)
    for salesman, route in enumerate(case.witness):
        order = in_best_order(case.problem(), salesman, np.array(route[::-1])).tolist()
        least = min(case.length(salesman, other) for other in itertools.permutations(route))
        assert sorted(order) == route and case.length(salesman, order) == pytest.approx(least)


def test_where_no_order_is_in_time_the_least_late_is_taken():
    windows = np.array([[0, math.inf], [0, 20], [0, 20], [0, 20], [0, 4], [0, 6]])
    columns = {"Van": ("", *"11111")}
    instance = replace(ROAD, demand=None, windows=windows, other_columns=columns)
    today = todays_plan(MTSP(instance, 2, windows=True, service=1, min_stops=0), None, ("Van",))
    # Straight to d, which is left at 5, and at the yard at 7.
    assert today.routes[0][:2] == ("d", "Yard") and "Yard by 1" in today.breaches[0]


@pytest.mark.parametrize("seed", range(40))
def test_a_stop_is_put_where_it_keeps_the_rules(seed):
    case = random_fleet_case(
        9, 3, seed, [rule for rule in (*RULES, "service") if rule not in ("lengths", "stops")]
    )
    route = max(case.witness, key=len)
    stop = route[seed % len(route)]
    routes = [np.array([each for each in route if each != stop]) for route in case.witness]
    insert(case.problem(), routes, stop)
    assert case.allows([route.tolist() for route in routes])


@pytest.mark.parametrize("seed", range(20))
def test_any_routes_are_adapted_to_each_salesman_s_stop_limits(seed):
    case, chance = random_fleet_case(8, 3, seed), np.random.default_rng(seed)
    problem = case.problem()
    routes = [chance.choice(case.stops, chance.integers(5)) for _ in range(1 + seed % 5)]
    plan = places_of(problem.decode(adapted(problem, routes)))
    assert not any("stops" in case.broken(*each) for each in enumerate(plan))
    assert places_of(problem.decode(adapted(problem, list(map(np.array, case.witness))))) == case.witness
