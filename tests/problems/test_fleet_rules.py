"""F and G under random mixes of all rules, against the slow twin."""

import numpy as np
import pytest

import mompso
from tests.naive_fleet import random_fleet_case

pytestmark = pytest.mark.filterwarnings("ignore::mompso.MompsoWarning")


def random_plans(case, rules, count):
    random = np.random.default_rng(0)
    yield case.witness
    for _ in range(count):
        routes = [list(route) for route in case.witness]
        for _ in range(random.integers(1, 4)):
            giver, taker = (routes[k] for k in random.integers(len(routes), size=2))
            if giver:
                stop = giver.pop(random.integers(len(giver)))
                taker.insert(random.integers(len(taker) + 1), stop)
        if all(rules.min_stops <= len(route) <= rules.max_stops for route in routes):
            yield routes


@pytest.mark.parametrize("seed", range(40))
def test_objectives_and_constraints_are_those_of_the_twin(seed):
    case, objectives = random_fleet_case(7, 3, seed), ("total", "spread", "heaviest")
    problem = case.problem(objectives)
    plans = list(random_plans(case, problem.formulation.rules, 30))
    X = np.array([problem.encode([[stop + 1 for stop in route] for route in plan]) for plan in plans])
    found = problem.evaluate(X, return_as_dictionary=True)
    limits = problem.formulation.limits
    for row, plan in enumerate(plans):
        expected = set().union(*(case.broken(salesman, route) for salesman, route in enumerate(plan)))
        broken = {name for column, name in enumerate(limits) if found["G"][row, column] > 0}
        if "windows" in expected:  # a late route has no length
            assert broken - {"max_length"} == expected - {"max_length"}
        else:
            assert broken == expected
            assert found["F"][row] == pytest.approx([case.measure(plan)[name] for name in objectives])


@pytest.mark.parametrize("seed", range(10))
def test_the_arguments_state_the_same_problem(seed):
    problem = random_fleet_case(7, 3, seed).problem()
    again = mompso.MTSP(problem.instance, **problem.formulation.arguments)
    for mine, theirs in zip(problem.formulation.network, again.formulation.network):
        np.testing.assert_array_equal(mine, theirs)
