import pickle
import statistics
from itertools import pairwise

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from scipy.spatial.distance import cdist

from mompso import MTSP, InfeasibleError, InputError, Instance, OpenMTSP
from mompso.front import Front
from mompso.operators import EdgeRecombination, RandomSampling, ReverseMutation
from mompso.results.dominance import undominated
from mompso.results.layout import scaled_layout
from mompso.results.solution import Solution
from tests.made import RUN, every_chromosome, exact_front, scattered, square, with_points

ONE_WAY = Instance.from_matrix(np.random.default_rng(2).integers(1, 50, (6, 6)))
PROBLEMS = [
    MTSP(scattered(6), 2),
    MTSP(scattered(6), 3, "total,longest,spread"),
    OpenMTSP(scattered(6), 2, "spread,total", service=3, speed=2),
    MTSP(ONE_WAY, depot=["1", "4", "1"], min_stops=0),
    OpenMTSP(ONE_WAY, 2, max_length=60),
]


def test_a_solution_has_the_measures_worked_by_hand():
    solution = Solution._from_chromosome(MTSP(square(), 2), np.array([0, 1, 2, 2, 1]))
    assert solution.routes == (("2", "3"), ("4",))
    assert solution.lengths == (3 + 4 + 5, 4 + 4)
    assert (solution.total, solution.longest, solution.spread) == (20, 12, 4)
    assert solution.balance_ratio == 40  # a spread of 4 on a mean of 10
    assert solution.variance == statistics.pvariance([12, 8])


@pytest.mark.parametrize("problem", PROBLEMS, ids=repr)
def test_the_front_is_what_pairwise_comparison_leaves(problem):
    X = every_chromosome(problem)
    allowed = problem.lengths(X).max(axis=1) <= problem.formulation.rules.max_length
    F = np.unique(problem.evaluate(X[allowed], return_values_of=["F"]).round(8), axis=0)
    expected = [row for row in F if (row >= F).all(axis=1).sum() == 1]
    front = Front._from_chromosomes(problem, X, RUN)
    np.testing.assert_allclose(front.F, expected, atol=1e-7)
    for solution in front:
        np.testing.assert_allclose(solution.lengths, problem.lengths(problem.encode(solution.routes)))


def test_a_front_is_made_without_the_network():
    problem = MTSP(scattered(6), 2)
    Front._from_chromosomes(problem, every_chromosome(problem), RUN)
    assert "_network" not in vars(problem)


def test_rounding_noise_makes_no_second_point():
    measured = np.array([[100, 60, 20], [100 + 1e-13, 60 - 1e-13, 20], [100 - 1e-13, 70, 40]])
    assert undominated(measured, np.eye(3)[:2]).tolist() == [0]


def test_a_tie_on_one_objective_goes_to_the_lower_total():
    measured = np.array([[110, 60 - 1e-13, 10], [100, 60, 20], [90, 70, 50]])
    assert undominated(measured, np.array([[0, 1, 0]])).tolist() == [1]


def test_a_weighted_problem_gives_one_solution_with_its_objectives():
    front = exact_front(MTSP(square(), 2, weights=(0.5, 0.5)))
    assert front.F.tolist() == [[18, 12]]
    assert front.given_weights == (0.5, 0.5)


def test_no_feasible_row_is_an_error_with_the_best_reached():
    with pytest.raises(InfeasibleError, match="longest route of 12;"):
        exact_front(MTSP(square(), 2, max_length=11))


def test_salesmen_keep_their_routes_along_the_front():
    front = exact_front(MTSP(scattered(7, seed=3), 2))
    assert len(front) > 2
    for one, other in pairwise(front):
        shared = [[len(set(a) & set(b)) for b in other.routes] for a in one.routes]
        assert np.diag(shared).max() == np.max(shared)


def test_thinning_keeps_the_ends_and_fills_the_widest_gap():
    front = with_points((100, 90), (101, 89), (102, 88), (125, 65), (149, 51), (150, 50))
    assert front._thinned(3) == [0, 3, 5]
    assert front._thinned(9) == list(range(6))


def test_a_front_survives_pickling():
    front = exact_front(PROBLEMS[3])
    assert pickle.loads(pickle.dumps(front)).solutions == front.solutions


def test_from_pymoo():
    algorithm = NSGA2(
        20, sampling=RandomSampling(), crossover=EdgeRecombination(), mutation=ReverseMutation()
    )
    result = minimize(MTSP(scattered(12), 3), algorithm, ("n_gen", 5), seed=4)
    front = Front.from_pymoo(result)
    np.testing.assert_allclose(front.F, np.unique(result.F.round(9), axis=0))
    assert (front.run.algorithm, front.run.seed, front.run.generations) == ("NSGA2", 4, 5)
    with pytest.raises(InputError, match="minimize"):
        Front.from_pymoo(result.F)


@pytest.mark.parametrize("places", [2, 3, 40, 500])
def test_the_layout_recovers_points_in_a_plane(places):
    points = np.random.default_rng(0).random((places, 2))
    layout = scaled_layout(cdist(points, points))
    np.testing.assert_allclose(cdist(layout, layout), cdist(points, points), atol=1e-6)


def test_the_layout_bears_zeros_and_forbidden_ways():
    assert not scaled_layout(np.zeros((4, 4))).any()
    points = np.random.default_rng(0).random((30, 2))
    matrix = cdist(points, points)
    matrix[3, 7] = 1e9
    assert np.abs(scaled_layout(matrix)).max() < 10
