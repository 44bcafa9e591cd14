import copy
import itertools
import pickle

import numpy as np
import pytest

import mompso
from mompso.problems.bounds import shortest_trips
from tests import naive

SQUARE = mompso.Instance.from_coordinates([(0, 0), (0, 3), (4, 3), (4, 0)], names="abcd")


@pytest.mark.parametrize("variant", naive.VARIANTS)
def test_evaluation_agrees_with_plain_sums(variant):
    case, random = naive.random_case(variant, stops=13, salesmen=3, seed=1), np.random.default_rng(1)
    problem = case.problem("spread,total,longest")
    solutions = [np.array_split(random.permutation(case.stops), 3) for _ in range(10)]
    X = np.array([problem.encode(route + 1 for route in routes) for routes in solutions])
    expected = [naive.measure(case.lengths(routes)) for routes in solutions]
    untouched = X.copy()
    assert problem.evaluate(X) == pytest.approx(
        np.array([[row[name] for name in problem.objectives] for row in expected])
    )
    assert np.array_equal(X, untouched)
    assert problem.decode(X[0]) == [[str(place + 1) for place in route] for route in solutions[0]]


def test_weights_make_one_objective_and_a_length_limit_a_constraint():
    # The routes are 3 + 4 + 5 and 4 + 4.
    problem = mompso.MTSP(SQUARE, 2, "total,spread", weights=(1, 10), max_length=11)
    F, G = problem.evaluate(problem.encode(["bc", "d"]))
    assert (pytest.approx([20 + 10 * 4]), pytest.approx([1])) == (F, G)


def test_speed_on_the_globe_gives_minutes():
    # A degree of a great circle is 111.195 km.
    equator = mompso.Instance.from_coordinates([(0, 0), (0, 1)], metric="haversine")
    problem = mompso.OpenMTSP(equator, 1, "total", speed=30, service=7)
    assert problem.evaluate(np.array([0, 1])) == pytest.approx([2 * 111.195 + 7], abs=1e-3)


@pytest.mark.parametrize(
    "chromosome",
    [
        [0, 1, 1, 2, 1],
        [0, 1, 3, 2, 1],
        [0, 1, 2, 2, 2],
        [0, 1, 2, 4, -1],
        [0.5, 1, 2, 2, 1],
        [0, 1, np.nan, 2, 1],
    ],
)
def test_anything_but_a_chromosome_is_refused(chromosome):
    with pytest.raises(mompso.InputError, match=r"mompso.operators"):
        mompso.MTSP(SQUARE, 2).evaluate(np.array([chromosome]))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "--salesmen"),
        ({"salesmen": 4}, "need 4 stops, and there are 3"),
        ({"salesmen": 2.5}, "whole number"),
        ({"salesmen": 2, "max_stops": 1}, "at least 2"),
        ({"salesmen": 2, "max_stops": "few"}, "'few'"),
        ({"salesmen": 2, "objectives": "total,total"}, "twice"),
        ({"salesmen": 2, "objectives": []}, "one to three"),
        ({"salesmen": 2, "weights": [1]}, "one weight for each"),
        ({"salesmen": 2, "weights": [0, 0]}, "all 0"),
        ({"salesmen": 2, "weights": [1, -1]}, "-1"),
        ({"salesmen": 2, "max_length": 9}, "'c' is at least 10 long"),
        ({"salesmen": 2, "speed": 0}, "--speed"),
        ({"salesmen": 3, "depot": "a,b"}, "2 depots for 3"),
        ({"salesmen": 1, "depot": "e"}, "'e'"),
        ({"depot": "a,b,c,d", "min_stops": 0}, "nothing to visit"),
    ],
)
def test_rules_that_cannot_hold_are_refused(options, words):
    with pytest.raises(mompso.MompsoError, match=words):
        mompso.MTSP(SQUARE, **options)


@pytest.mark.parametrize("variant", naive.VARIANTS)
def test_no_route_beats_the_shortest_trip(variant):
    case = naive.random_case(variant, stops=5, salesmen=2, seed=2)
    problem = case.problem()
    routes = [route for size in range(1, 6) for route in itertools.permutations(case.stops, size)]
    best = [
        min(case.length(k, route) for k in (0, 1) for route in routes if stop in route) for stop in case.stops
    ]
    trips = shortest_trips(problem.instance, problem.formulation.rules)
    assert (trips <= np.array(best) + 1e-9).all()
    if case.instance.matrix is None or (case.open and "depots" not in variant):
        assert trips == pytest.approx(best)


def test_copies_evaluate_alike():
    problem = mompso.MTSP(SQUARE, 2)
    x = problem.encode(["bc", "d"])
    for twin in (problem, pickle.loads(pickle.dumps(problem)), copy.deepcopy(problem)):
        assert twin.evaluate(x).tolist() == [20, 12]
