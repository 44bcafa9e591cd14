"""The engine's answers under random mixes of all rules, against full enumeration."""

import numpy as np
import pytest

import mompso
from tests import naive, naive_fleet

GOALS = [
    "total,longest",
    "total,spread",
    "total,heaviest",
    "total,longest,heaviest",
    "longest,heaviest",
    "total",
    "longest",
    "heaviest",
]


def solved(problem, generations=10):
    return mompso.solve(problem, generations=generations, seed=1, workers=1, quiet=True)


def assert_keeps_the_rules(case, front):
    for solution in front.solutions:
        assert case.allows(naive.places_in(solution))
        assert solution.lengths == pytest.approx(case.lengths(naive.places_in(solution)))


@pytest.mark.parametrize("seed", range(48))
def test_front_is_exact(seed):
    case, objectives = naive_fleet.random_fleet_case(6, 2 + seed // 8 % 2, seed), GOALS[seed % len(GOALS)]
    front, exact = solved(case.problem(objectives)), naive_fleet.exact_front(case, objectives.split(","))
    assert np.array(sorted(front.F.round(6).tolist())) == pytest.approx(np.array(exact), abs=1e-5)
    assert_keeps_the_rules(case, front)


@pytest.mark.parametrize("seed", range(4))
def test_weighted_sum_with_loads_is_least(seed):
    case, weights = naive_fleet.random_fleet_case(6, 3, seed, ["capacity", "speeds"]), np.array([1, 4.0])
    best = solved(case.problem("total,heaviest", weights=weights)).solutions[0]
    exact = np.array(naive_fleet.exact_front(case, ["total", "heaviest"])) @ weights
    assert weights @ (best.total, best.heaviest) == pytest.approx(exact.min(), abs=1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_tight_rules_are_met_on_a_larger_case(seed):
    case = naive_fleet.random_fleet_case(40, 5, seed)
    assert_keeps_the_rules(case, solved(case.problem(), generations=3))


def test_workers_change_nothing():
    problem = naive_fleet.random_fleet_case(30, 4, 0, ["capacity", "windows", "pins", "idle"]).problem()
    one, three = (mompso.solve(problem, generations=2, seed=1, workers=n, quiet=True) for n in (1, 3))
    assert one.solutions == three.solutions
