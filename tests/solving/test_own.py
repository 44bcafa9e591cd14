"""Objectives and constraints of the user's own, as functions and in subclasses."""

import json
import pickle
from functools import partial

import moocore
import numpy as np
import pytest
from pymoo.optimize import minimize

from mompso import MTSP, Front, InfeasibleError, InputError, OpenMTSP, solve
from mompso.algorithms import MemeticNSGA2, RoutingNSGA2
from mompso.algorithms.registry import NAMES
from tests.made import RUN, every_chromosome, scattered

HONOURING = ("nsga2", "memetic-nsga2", "weighted-ga", "weighted-sweep")


def head_start(plan):
    """Negative at its best, and changed by any renumbering."""
    return plan.lengths[0] - plan.lengths[-1]


def first_is_light(plan):
    return len(plan.routes[0]) - 2


class MostStops(MTSP):
    def _evaluate(self, X, out, *args, **kwargs):
        super()._evaluate(X, out, *args, **kwargs)
        out["F"][:, 1] = X[:, self.n_stops :].max(axis=1)


class LastIsLight(OpenMTSP):
    def __init__(self, instance, limit):
        super().__init__(instance, 3)
        self.limit, self.n_ieq_constr = limit, 1

    def _evaluate(self, X, out, *args, **kwargs):
        super()._evaluate(X, out, *args, **kwargs)
        out["G"] = X[:, -1] - self.limit


KINDS = {
    "objective": (lambda instance: MTSP(instance, 3, ("total", head_start)), ("total", "head_start")),
    "constraint": (lambda instance: MTSP(instance, 3, constraints=[first_is_light]), ("total", "longest")),
    "subclass objective": (lambda instance: MostStops(instance, 3), ("total", "f2")),
    "subclass constraint": (partial(LastIsLight, limit=2), ("total", "longest")),
}


def assert_true_to(problem, front):
    X = np.array([problem.encode(solution.routes) for solution in front])
    truth = problem.evaluate(X, return_as_dictionary=True)
    np.testing.assert_allclose(front.F, truth["F"], rtol=1e-12)
    assert (truth.get("G", np.zeros(1)) <= 0).all()


@pytest.mark.parametrize("algorithm", [None, *NAMES])
@pytest.mark.parametrize("kind", KINDS)
def test_every_algorithm_honours_or_refuses(kind, algorithm, tmp_path):
    make, names = KINDS[kind]
    problem = make(scattered(11))
    if algorithm not in (None, *HONOURING):
        with pytest.raises(InputError, match=r"cannot honour.*nsga2"):
            solve(problem, algorithm, generations=3)
        return
    front = solve(problem, algorithm, evaluations=300, pop_size=12, seed=1)
    front.save(tmp_path / "a.json")
    loaded = Front.load(tmp_path / "a.json")
    assert_true_to(problem, loaded)
    assert np.array_equal(loaded.F, front.F) and loaded.history == front.history
    assert (loaded.objectives, loaded.run.algorithm) == (names, algorithm or "memetic-nsga2")
    assert json.loads((tmp_path / "a.json").read_text())["format"] == 1 + kind.endswith("objective")


@pytest.mark.parametrize("kind", KINDS)
def test_a_front_is_that_of_enumeration(kind):
    problem = KINDS[kind][0](scattered(6))
    X = every_chromosome(problem)
    truth = problem.evaluate(X, return_as_dictionary=True)
    F = truth["F"][(truth.get("G", np.zeros((len(X), 1))) <= 0).all(axis=1)].round(8)
    exact = np.unique(F[moocore.is_nondominated(F)], axis=0)
    np.testing.assert_allclose(Front._from_chromosomes(problem, X, RUN).F, exact, atol=1e-7)


@pytest.mark.parametrize("algorithm", [RoutingNSGA2, MemeticNSGA2])
def test_from_pymoo_keeps_every_point(instance, algorithm):
    problem = MostStops(instance, 3)
    result = minimize(problem, algorithm(pop_size=20), ("n_gen", 5), seed=1)
    front = Front.from_pymoo(result)
    assert_true_to(problem, front)
    np.testing.assert_allclose(front.F, np.unique(result.F.round(8), axis=0))


def test_the_default_loses_nothing_of_memetic_s_front():
    instance = scattered(9)
    plain = solve(MTSP(instance, 3), generations=3, seed=1)
    front = solve(MTSP(instance, 3, constraints=[lambda plan: 0]), generations=41, pop_size=4, seed=1)
    assert len(plain) > 4
    np.testing.assert_allclose(front.F, plain.F)


def test_baselines_and_today_s_plan_have_own_values(instance):
    problem = MTSP(instance, 3, ("total", head_start))
    today = [instance.names[1:3], instance.names[3:9], instance.names[9:]]
    sums = {"baseline_weights": [(1, 2)], "only_weighted_baselines": True}
    front = solve(problem, "nsga2", time=0.05, pop_size=10, current=today, **sums)
    assert front.baselines[0].label == "1 total + 2 head_start"
    for solution in (front.current, front.baselines[0].solution):
        assert solution.values["head_start"] == pytest.approx(solution.lengths[0] - solution.lengths[2])


def test_a_plan_holds_places_and_cannot_be_changed():
    seen = []
    problem = MTSP(scattered(5), 2, lambda plan: seen.append(plan) or 0, depot="3")
    problem.evaluate(problem.encode([["5"], ["2", "1", "4"]]))
    assert [route.tolist() for route in seen[0].routes] == [[4], [1, 0, 3]]
    assert seen[0].depots.tolist() == [2, 2]
    with pytest.raises(ValueError, match="read-only"):
        seen[0].lengths.sort()


def test_names(instance):
    def longest(plan):
        return 0

    class Named(MostStops):
        def __init__(self):
            super().__init__(instance, 3)
            self.objectives = ("total", "most stops")

    assert MTSP(instance, 3, (longest, "longest", lambda plan: 0)).objectives == (
        "own_longest",
        "longest",
        "f3",
    )
    assert MTSP(instance, 3, (head_start, partial(head_start))).objectives == ("head_start_1", "head_start_2")
    assert solve(Named(), "nsga2", generations=1).objectives == ("total", "most stops")
    assert pickle.loads(pickle.dumps(MTSP(instance, 3, head_start))).objectives == ("head_start",)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"objectives": lambda plan: None}, "f1 returned None"),
        ({"objectives": lambda plan: plan.lengths}, "one finite number"),
        ({"objectives": lambda plan: np.nan}, "one finite number"),
        ({"constraints": lambda plan: True}, "at most 0 where it is met"),
        ({"constraints": ["total"]}, "function of a plan"),
        ({"objectives": ("total", "longest", "spread", head_start)}, "one to three"),
    ],
)
def test_bad_functions_are_named(instance, options, said):
    with pytest.raises(InputError, match=said):
        solve(MTSP(instance, 3, **options), "nsga2", generations=1)


def test_an_unmet_constraint_is_named(instance):
    with pytest.raises(InfeasibleError, match="breaks first_is_light by 4"):
        solve(MTSP(instance, 3, min_stops="even", constraints=first_is_light), "nsga2", generations=2, seed=1)
