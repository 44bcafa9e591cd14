from copy import deepcopy
from itertools import permutations

import numpy as np
import pytest
from pymoo.optimize import minimize

from mompso import MTSP, InputError, Instance
from mompso.algorithms import WeightedSweep
from mompso.algorithms.budget import Budget
from mompso.algorithms.registry import build
from tests.operators.cases import MATRIX_ONLY, PLANE, VARIANTS, assert_valid

SIX = Instance.from_coordinates(PLANE.coordinates[:7])
EVERY = np.array([(*order, cut, 6 - cut) for order in permutations(range(6)) for cut in range(1, 6)])


def sweep(**options):
    return WeightedSweep(**{"pop_size": 20, "sampling": "random", **options})


def test_each_solution_is_the_optimum_of_its_weights():
    problem = MTSP(SIX, 2)
    best = minimize(problem, sweep(steps=5), ("n_gen", 51), seed=1).pop
    weights = best.get("weights")
    assert weights.tolist() == [[0, 1], [0.25, 0.75], [0.5, 0.5], [0.75, 0.25], [1, 0]]
    assert best.get("F") == pytest.approx(problem.evaluate(best.get("X")))
    optima = (problem.evaluate(EVERY) @ weights.T).min(axis=0)
    assert (best.get("F") * weights).sum(axis=1) == pytest.approx(optima)


def test_the_unit_of_an_own_objective_does_not_matter():
    def found(unit):
        def longest_again(plan):
            return unit * plan.lengths.max()

        problem = MTSP(SIX, 2, ("total", longest_again))
        return minimize(problem, sweep(steps=5), ("n_gen", 60), seed=1).pop.get("F") / [1, unit]

    assert found(1e-6) == pytest.approx(found(1e6))
    assert len(np.unique(found(1e-6).round(6), axis=0)) > 1


@pytest.mark.parametrize("variant", ["open", "limits", "max-length", "depots", "one stop", "one spot"])
def test_it_keeps_the_rules(variant):
    problem = VARIANTS[variant]()
    result = minimize(problem, sweep(steps=2), ("n_gen", 9), seed=1)
    assert_valid(problem, result.X)
    assert problem.lengths(result.X).max() <= problem.formulation.rules.max_length


def test_three_objectives_have_fifteen_sums_within_one_budget():
    problem = MTSP(MATRIX_ONLY, 3, "total,longest,spread")
    result = minimize(problem, WeightedSweep(pop_size=10), Budget(evaluations=205), seed=1)
    weights = result.pop.get("weights")
    assert len(np.unique(weights, axis=0)) == 15 and weights.sum(axis=1) == pytest.approx(1)
    assert result.algorithm.evaluator.n_eval == 205


def test_a_copy_goes_on_alike():
    algorithm = sweep(steps=3).setup(VARIANTS["closed"](), termination=("n_gen", 9), seed=1)
    for _ in range(4):
        algorithm.next()
    resumed = deepcopy(algorithm)
    assert np.array_equal(resumed.run().pop.get("X"), algorithm.run().pop.get("X"))


@pytest.mark.parametrize("goal", [{"objectives": "total"}, {"weights": (1, 2)}])
def test_one_value_is_refused(goal):
    with pytest.raises(InputError, match="use weighted-ga"):
        build("weighted-sweep", MTSP(PLANE, 3, **goal))
