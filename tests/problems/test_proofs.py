"""What is refused before the search is impossible, and bounds are bounds."""

import math

import numpy as np
import pytest

import mompso
from mompso.problems.bounds import direct_trips, least_total, shortest_trips
from tests.naive_fleet import ALWAYS, Driver, FleetCase, every_plan, random_fleet_case

pytestmark = pytest.mark.filterwarnings("ignore::mompso.MompsoWarning")


def tightened(seed):
    """A case whose limits are cut at random, so that it may have no plan."""
    case, random = random_fleet_case(4, 2, seed), np.random.default_rng(seed)
    for driver in case.drivers:
        driver.capacity *= random.uniform(0.5, 1.1)
        driver.max_length *= random.uniform(0.5, 1.1)
        if driver.shift != ALWAYS:
            begins, ends = driver.shift
            driver.shift = begins, begins + (ends - begins) * random.uniform(0.3, 1.1)
    if case.windows:
        case.windows[0] = random.uniform(0, 150), case.windows[0][1]
    case.pins = {stop: {int(random.integers(2))} for stop in case.pins}
    return case


def test_only_the_impossible_is_refused_and_no_plan_beats_a_bound():
    refused = solvable = 0
    for seed in range(300):
        case = tightened(seed)
        plans = list(every_plan(case))
        try:
            problem = case.problem()
        except mompso.InfeasibleError as error:
            assert not plans, (seed, error)
            refused += 1
            continue
        solvable += bool(plans)
        instance, rules = problem.instance, problem.formulation.rules
        trips, total = shortest_trips(instance, rules), least_total(instance, rules)
        assert (trips <= direct_trips(instance, rules) + 1e-9).all()
        for plan in plans:
            lengths = case.lengths(plan)
            assert total <= sum(lengths) + 1e-9
            through = {stop: length for route, length in zip(plan, lengths) for stop in route}
            assert (trips <= [through[stop] + 1e-9 for stop in case.stops]).all()
    assert min(refused, solvable) > 50


def on_a_line(drivers, **rules):
    """Places 1 to 5 lie at 0, 10, 20, 30 and 40."""
    matrix = [[10.0 * abs(a - b) for b in range(5)] for a in range(5)]
    return FleetCase(matrix, drivers, **rules)


def two(**traits):
    return [Driver(**traits), Driver(**traits)]


def hours(**by_place):
    return [by_place.get(f"p{place + 1}", ALWAYS) for place in range(5)]


IMPOSSIBLE = {
    "add up to 20, and 2 salesmen can carry 18; .* at least 3": on_a_line(
        two(capacity=9), demand=[0, 5, 5, 5, 5]
    ),
    "'3' has a demand of 10, .* is 9": on_a_line(two(capacity=9), demand=[0, 1, 10, 1, 1]),
    "3 stops each take more than half": on_a_line(two(capacity=9), demand=[0, 5, 5, 5, 1]),
    "above 4 add up to 10, .* carry 9": on_a_line(
        [Driver(capacity=9), Driver(capacity=4)], demand=[0, 5, 5, 1, 1]
    ),
    "'2' has a demand of 5, .* pinned to is 4": on_a_line(
        [Driver(capacity=9), Driver(capacity=4)], demand=[0, 5, 1, 1, 1], pins={1: {1}}
    ),
    "'4' closes at 34, .* before 35": on_a_line(two(), windows=hours(p1=(5, 500), p4=(0, 34))),
    "'5' cannot end before 140, .* by 120": on_a_line(two(), windows=hours(p1=(0, 120), p5=(100, 110))),
    "'5' is at least 80 long, .* 70 .salesman 2": on_a_line([Driver(max_length=50), Driver(max_length=70)]),
    "salesman 1 must have at least 1 stop, .* none": on_a_line([Driver(shift=(0, 15)), Driver()]),
    "3 stops pinned to salesman 1 .* the 2 allowed": on_a_line(
        two(max_stops=2), pins={1: {0}, 2: {0}, 3: {0}}
    ),
    "demands of 10, for a capacity of 9": on_a_line(
        two(capacity=9), demand=[0, 5, 5, 1, 1], pins={1: {0}, 2: {0}}
    ),
    "leave 1 for the other salesmen, who need 2": on_a_line(
        [Driver(), Driver(), Driver()], pins={1: {0}, 2: {0}, 3: {0}}
    ),
    "Service alone takes 400, more than the 380": on_a_line(
        two(shift=(0, 190)), service=[0, 100, 100, 100, 100]
    ),
    "total is at least 470, more than the 420": on_a_line(
        two(shift=(0, 210)), service=[0, 100, 100, 100, 100]
    ),
    r"salesman 2 \(from 600\) miss those of '1' \(from 0 until 500\)": on_a_line(
        [Driver(), Driver(shift=(600, math.inf))], windows=hours(p1=(0, 500))
    ),
}


@pytest.mark.parametrize("words", IMPOSSIBLE)
def test_a_refusal_gives_the_stop_or_the_numbers(words):
    case = IMPOSSIBLE[words]
    assert not any(every_plan(case))
    with pytest.raises(mompso.InfeasibleError, match=words):
        case.problem()


def test_a_window_that_only_a_detour_reaches_is_not_refused():
    case = FleetCase([[0, 1, 50], [1, 0, 1], [1, 1, 0]], [Driver()], windows=[(0, 99), ALWAYS, (0, 2)])
    problem = case.problem()
    assert problem.evaluate(problem.encode([["2", "3"]]))[1].max() <= 0


def test_a_salesman_whose_shift_misses_the_depot_may_stay_at_home():
    case = on_a_line([Driver(), Driver(shift=(600, 700), min_stops=0)], windows=hours(p1=(0, 500)))
    with pytest.warns(mompso.MompsoWarning, match="salesman 2 .* stays at home"):
        assert case.problem().formulation.rules.fleet.max_stops.tolist() == [4, 0]
