"""Operators and algorithms under random mixes of all rules."""

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize

import mompso
from mompso import operators as op
from mompso.operators.fitness import LEAST_TOTAL, better, goal_of, score_of
from mompso.operators.names import OPERATORS, operator
from tests.naive import places_in
from tests.naive_fleet import RULES, exact_front, random_fleet_case

pytestmark = pytest.mark.filterwarnings("ignore::mompso.MompsoWarning")


def timed_case(stops, seed):
    """All are of one type to the compiler, which keeps these tests quick."""
    others = np.random.default_rng(seed).permutation([*RULES, "service", "idle", "ignore-waiting"])
    return random_fleet_case(stops, 3, seed, ["windows", *others[:7]])


def routes_of(problem, x):
    return [[int(name) - 1 for name in route] for route in problem.decode(x)]


def keeps_stop_limits(problem, X):
    fleet, counts = problem.formulation.rules.fleet, X[..., problem.n_stops :]
    return ((fleet.min_stops <= counts) & (counts <= fleet.max_stops)).all()


@pytest.mark.parametrize("seed", range(6))
def test_operators_keep_each_salesmans_stop_limits(seed):
    problem, random = random_fleet_case(12, 3, seed, RULES).problem(), np.random.default_rng(seed)
    for name in ("polar", "sweep(pool=20)", "insertion", "random"):
        X = operator("sampling", name)._do(problem, 20, random_state=random)
        assert keeps_stop_limits(problem, X)
    for name in OPERATORS["mutation"]:
        assert keeps_stop_limits(problem, operator("mutation", name)._do(problem, X, random_state=random))
    for name in OPERATORS["crossover"]:
        children = operator("crossover", name)._do(problem, np.array([X, X[::-1]]), random_state=random)
        assert keeps_stop_limits(problem, problem.formulation.checked(children.reshape(-1, problem.n_var)))


@pytest.mark.parametrize("seed", range(6))
def test_local_operators_never_make_a_plan_worse(seed):
    case, random = timed_case(12, seed), np.random.default_rng(seed)
    problem = case.problem("total")
    X = op.InsertionSampling()._do(problem, 10, random_state=random)
    X = np.vstack([X, op.SlideMutation()._do(problem, X, random_state=random)])
    network = problem.formulation.network
    for name in (
        "best-swap",
        "balancing-insertion",
        "nearest-exchange",
        "cross-elimination",
        "branch-and-bound",
    ):
        for x, changed in zip(X, operator("mutation", name)._do(problem, X, random_state=random)):
            before, after = (score_of(network, LEAST_TOTAL, genes) for genes in (x, changed))
            assert not better(LEAST_TOTAL, before, after)
            assert (after.excess == 0) == case.allows(routes_of(problem, changed))


@pytest.mark.parametrize("seed", range(12))
def test_one_stop_is_reinserted_at_its_best_position(seed):
    case, random = timed_case(9, seed), np.random.default_rng(seed)
    problem = case.problem(("total", "longest", "heaviest"), weights=(1, 0, 5))
    x = problem.encode([[stop + 1 for stop in route] for route in case.witness])
    changed = op.ReinsertionMutation(stops=1, tries=1)._do(problem, np.tile(x, (30, 1)), random_state=random)

    def best_with(stop):
        rest = [[other for other in route if other != stop] for route in case.witness]
        plans = [
            [*rest[:k], [*route[:gap], stop, *route[gap:]], *rest[k + 1 :]]
            for k, route in enumerate(rest)
            for gap in range(len(route) + 1)
        ]
        return min(
            values["total"] + 5 * values["heaviest"]
            for values in map(case.measure, filter(case.allows, plans))
        )

    best, goal = np.array([best_with(stop) for stop in case.stops]), goal_of(problem, random)
    for genes in changed:
        assert case.allows(routes_of(problem, genes))
        assert np.isclose(score_of(problem.formulation.network, goal, genes).value, best).any()


def test_routes_of_salesmen_who_differ_and_timed_directions_are_no_duplicates():
    line = mompso.Instance.from_coordinates([(0, 0), (1, 0), (2, 0), (3, 0)])
    plans = [[["2", "3"], ["4"]], [["4"], ["2", "3"]], [["3", "2"], ["4"]]]
    for rules, distinct in [({"capacity": 9}, 1), ({"speed": (1, 2)}, 2), ({"end": ["anywhere", None]}, 3)]:
        problem = mompso.MTSP(line, 2, **rules)
        keys = op.RouteDuplicateElimination(problem)._keys([problem.encode(plan) for plan in plans])
        assert len(set(keys)) == distinct


@pytest.mark.parametrize("seed", range(4))
def test_nsga2_finds_the_exact_front(seed):
    case, objectives = timed_case(6, seed), ("total", ("longest", "heaviest")[seed % 2])
    front = mompso.solve(case.problem(objectives), "nsga2", generations=25, pop_size=30, seed=1, quiet=True)
    np.testing.assert_allclose(front.F, exact_front(case, objectives), atol=1e-5)


@pytest.mark.parametrize("algorithm", ["nsga2", "weighted-ga", "weighted-sweep"])
def test_an_algorithm_finds_plans_that_keep_all_rules(algorithm):
    case = random_fleet_case(40, 5, 1, RULES)
    front = mompso.solve(case.problem(), algorithm, generations=12, pop_size=20, seed=1, quiet=True)
    assert all(case.allows(places_in(solution)) for solution in front)


def test_the_repair_brings_blind_operators_to_plans_that_keep_all_rules():
    case = random_fleet_case(30, 4, 2, RULES)
    problem = case.problem()
    blind = {"sampling": op.RandomSampling(), "crossover": op.OrderCrossover(), "mutation": op.SwapMutation()}
    assert minimize(problem, NSGA2(20, **blind), ("n_gen", 5), seed=1).X is None
    repaired = minimize(problem, NSGA2(20, repair=op.RuleRepair(), **blind), ("n_gen", 5), seed=1)
    assert all(case.allows(routes_of(problem, x)) for x in repaired.X)


@pytest.mark.parametrize("algorithm", ["gal", "ssga", "vns-ga", "open-ga"])
def test_a_papers_algorithm_refuses(algorithm):
    with pytest.raises(mompso.InputError, match=f"{algorithm} .* loads or time windows"):
        mompso.solve(random_fleet_case(6, 2, 0, ["capacity", "windows"]).problem(), algorithm)
