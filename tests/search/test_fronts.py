"""The engine's answers against full enumeration."""

import numpy as np
import pytest

import mompso
from tests import naive

GOALS = [
    "total,longest",
    "total,spread",
    "longest,spread",
    "total,longest,spread",
    "total",
    "longest",
    "spread",
]


def solved(problem, **options):
    return mompso.solve(problem, generations=15, seed=1, workers=1, quiet=True, **options)


def assert_front(case, front, exact):
    assert np.array(sorted(front.F.round(6).tolist())) == pytest.approx(np.array(exact), abs=1e-5)
    for solution in front.solutions:
        assert case.allows(naive.places_in(solution))
        assert solution.lengths == pytest.approx(case.lengths(naive.places_in(solution)))


@pytest.mark.parametrize("objectives", GOALS)
@pytest.mark.parametrize("variant", naive.VARIANTS)
def test_front_is_exact(variant, objectives):
    case = naive.random_case(variant, stops=7, salesmen=3, seed=GOALS.index(objectives))
    assert_front(case, solved(case.problem(objectives)), naive.exact_front(case, objectives.split(",")))


@pytest.mark.parametrize("variant", naive.VARIANTS)
def test_front_with_detours_is_exact(variant):
    case = naive.random_case(variant, stops=6, salesmen=2, seed=1)
    front = solved(case.problem("total,spread"), allow_detours=True)
    assert_front(case, front, naive.exact_front(case, ["total", "spread"], detours=True))


@pytest.mark.parametrize("variant", naive.VARIANTS)
def test_weighted_sum_is_least(variant):
    case, weights = naive.random_case(variant, stops=7, salesmen=3, seed=2), np.array([0.2, 0.5, 0.3])
    best = solved(case.problem(weights=weights)).solutions[0]
    exact = np.array(naive.exact_front(case, ["total", "longest", "spread"])) @ weights
    assert weights @ (best.total, best.longest, best.spread) == pytest.approx(exact.min(), abs=1e-5)


@pytest.mark.parametrize("variant", naive.VARIANTS)
def test_length_limit_cuts_the_front(variant):
    case = naive.random_case(variant, stops=7, salesmen=3, seed=3)
    limit = np.median([longest for _, longest in naive.exact_front(case, ["total", "longest"])]) + 1e-3
    for objectives in (["total", "spread"], ["total"]):
        front = solved(case.problem(objectives, max_length=limit))
        assert_front(case, front, naive.exact_front(case, objectives, max_length=limit))


@pytest.mark.parametrize("variant", naive.VARIANTS)
def test_ties_on_longest_go_to_the_lower_total(variant):
    case = naive.random_case(variant, stops=6, salesmen=4, seed=4)
    best = solved(case.problem("longest")).solutions[0]
    assert (best.total, best.longest) == pytest.approx(naive.exact_front(case, ["total", "longest"])[-1])


@pytest.mark.parametrize("objectives", ["total,longest", "total,spread"])
@pytest.mark.parametrize("variant", ["plain", "one-way", "service open", "depots"])
def test_no_route_on_a_front_has_a_detour(variant, objectives):
    case = naive.random_case(variant, stops=36, salesmen=3, seed=5)
    front = mompso.solve(case.problem(objectives), generations=1, seed=1, quiet=True)
    routes = {
        pair for solution in front.solutions for pair in enumerate(map(tuple, naive.places_in(solution)))
    }
    assert all(naive.is_polished(case, salesman, route) for salesman, route in routes)


@pytest.mark.parametrize(
    ("name", "optimum"), [("burma14", 3323), ("gr17", 2085), ("bayg29", 1610), ("att48", 10628)]
)
def test_one_salesman_drives_the_optimal_tour(data, name, optimum):
    assert solved(mompso.MTSP(mompso.read(data / f"{name}.tsp"), 1)).F.tolist() == [[optimum, optimum]]


def test_polishing_that_is_put_off_is_made_up_for(monkeypatch):
    monkeypatch.setattr("mompso.search.control.passes._MOST_STOPS_POLISHED_AT_ONCE", 0)
    case = naive.random_case("one-way", stops=36, salesmen=3, seed=6)
    front = mompso.solve(case.problem(), generations=1, seed=1, quiet=True)
    routes = {pair for one in front.solutions for pair in enumerate(map(tuple, naive.places_in(one)))}
    assert all(naive.is_polished(case, salesman, route) for salesman, route in routes)
