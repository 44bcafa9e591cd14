"""The algorithms on objectives, constraints and subclasses of the user's own, against enumeration."""

from itertools import permutations

import moocore
import numpy as np
import pytest
from pymoo.core.population import Population
from pymoo.optimize import minimize

from mompso import MTSP, InputError, Instance
from mompso.algorithms.baselines import baseline_runs
from mompso.algorithms.registry import build, posed
from mompso.operators import RouletteSelection, RouteDuplicateElimination
from tests.operators.cases import PLANE, chromosome, seeded

FIVE = Instance.from_coordinates(PLANE.coordinates[:6])
EVERY = np.array([(*order, cut, 5 - cut) for order in permutations(range(5)) for cut in range(1, 5)])


def second_goes_far(plan):
    """Negative, against short routes, and not the same if the salesmen change places."""
    return -plan.lengths[1]


def rising(plan):
    """Met if the first salesman takes at least three stops, in the order of their numbers."""
    return int((np.diff(plan.routes[0]) < 0).sum()) + max(0, 3 - len(plan.routes[0]))


class FirstCount(MTSP):
    def _evaluate(self, X, out, *args, **kwargs):
        out["F"] = np.column_stack([self.lengths(X).sum(axis=1), -X[:, self.n_stops]])


class Even(MTSP):
    def __init__(self, *args):
        super().__init__(*args)
        self.n_ieq_constr = 1

    def _evaluate(self, X, out, *args, **kwargs):
        super()._evaluate(X, out)
        out["G"] = X[:, self.n_stops :].max(axis=1, keepdims=True) - 3


PROBLEMS = {
    "second_goes_far": lambda: MTSP(FIVE, 2, ("total", second_goes_far)),
    "rising": lambda: MTSP(FIVE, 2, constraints=[rising]),
    "FirstCount": lambda: FirstCount(FIVE, 2),
    "Even": lambda: Even(FIVE, 2),
}


def allowed_values(problem, X):
    out = problem.evaluate(np.atleast_2d(X), return_as_dictionary=True)
    return out["F"][(out["G"] <= 0).all(axis=1)] if problem.n_ieq_constr else out["F"]


def found(name, problem, generations=30, **options):
    posed_problem = posed(name, problem)
    algorithm = build(name, posed_problem, pop_size=30, sampling="random", **options)
    return minimize(posed_problem, algorithm, ("n_gen", generations), seed=1)


@pytest.mark.parametrize("kind", PROBLEMS)
def test_nsga2_finds_the_whole_front(kind):
    problem = PROBLEMS[kind]()
    fronts = [allowed_values(problem, X).round(6) for X in (found("nsga2", problem).X, EVERY)]
    ours, true = (np.unique(moocore.filter_dominated(F), axis=0) for F in fronts)
    assert ours.tolist() == true.tolist()


@pytest.mark.parametrize("kind", PROBLEMS)
def test_the_weighted_algorithms_find_the_least_sums(kind):
    problem = PROBLEMS[kind]()
    every = allowed_values(problem, EVERY)
    best = found("weighted-ga", problem, 15).X
    assert allowed_values(problem, best).sum(axis=1).min() == pytest.approx(every.sum(axis=1).min())
    for one in found("weighted-sweep", problem, 45, steps=3).pop:
        weights = one.get("weights")
        assert allowed_values(problem, one.X) @ weights == pytest.approx([(every @ weights).min()])


@pytest.mark.parametrize("kind", PROBLEMS)
@pytest.mark.parametrize("name", ["vns-ga", "gal", "open-ga", "ssga"])
def test_the_papers_methods_refuse_and_name_the_cause_and_a_way_out(name, kind):
    with pytest.raises(InputError, match=f"{name} .*{kind}.*weighted-ga"):
        build(name, posed(name, PROBLEMS[kind]()))


def test_baselines_keep_own_constraints_and_add_own_objectives():
    def algorithms(kind):
        return {label: name for label, name, _ in baseline_runs(PROBLEMS[kind](), [(1, 2)])}

    assert algorithms("second_goes_far") == {
        "least total": "gal",
        "least longest": "ssga",
        "least spread": "vns-ga",
        "least second_goes_far": "weighted-ga",
        "1 total + 2 second_goes_far": "weighted-ga",
    }
    assert set(algorithms("rising").values()) == set(algorithms("Even").values()) == {"weighted-ga"}


def test_renumbered_and_reversed_routes_are_no_duplicates():
    plans = [[[0, 1], [2, 3, 4]], [[2, 3, 4], [0, 1]], [[1, 0], [2, 3, 4]], [[0, 1], [2, 3, 4]]]
    pop = Population.new(X=np.array([chromosome(routes) for routes in plans]))
    assert len(RouteDuplicateElimination(MTSP(FIVE, 2)).do(pop)) == 1
    assert len(RouteDuplicateElimination(PROBLEMS["rising"]()).do(pop)) == 3


def test_the_roulette_goes_by_rank_where_values_are_negative():
    pop = Population.new(F=np.array([[5.0], [-9.0], [-1.0]]))
    chosen = RouletteSelection().do(None, pop, 6000, 1, to_pop=False, **seeded())
    assert np.bincount(chosen.ravel()) / 6000 == pytest.approx(np.array([2, 6, 3]) / 11, abs=0.02)
