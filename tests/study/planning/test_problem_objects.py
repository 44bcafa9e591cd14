"""Problem objects as cases, and objectives and constraints of the user's own."""

from pathlib import Path

import pytest

from mompso import MTSP, Front, InputError, OpenMTSP, Study, read
from mompso.study.reporting.best_known import best_known, best_known_front

pytestmark = pytest.mark.usefixtures("home", "in_process")


def busiest(plan):
    return max(map(len, plan.routes))


def at_most(limit):
    return lambda plan: busiest(plan) - limit


class Counting(MTSP):
    def __init__(self, path, factor=1):
        super().__init__(read(path), 2)
        self.factor = factor

    def _evaluate(self, X, out, *args, **kwargs):
        super()._evaluate(X, out)
        out["F"][:, 1] = self.factor * X[:, self.n_stops :].max(axis=1)


def run(figures=False, **settings):
    settings = {"algorithms": "nsga2", "seeds": 1, "generations": 4, "pop_size": 8, **settings}
    return Study(**settings).run("out", figures=figures, quiet=True)


def most_stops(results, row):
    return [max(map(len, solution.routes)) for solution in Front.load(results.folder / row["file"])]


def test_a_plain_problem_is_the_case_that_its_options_state():
    stated = run(instances="nine.tsp", salesmen=2, max_stops=5, open=True)
    given = run(problems=OpenMTSP(read("nine.tsp"), 2, max_stops=5))
    assert given.new_runs == 0 and given.rows[0]["file"] == stated.rows[0]["file"]


def test_own_objectives_and_constraints_reach_the_rows_and_tables(drawn):
    problem = MTSP(read("nine.tsp"), 2, ("total", busiest), constraints=[at_most(6)])
    results = run(problems=[problem, MTSP(problem.instance, 2)], figures=True)
    own, plain = results.rows
    assert (own["goal"], plain["goal"]) == ("total, busiest", "total, longest")
    assert own["least_busiest"] == min(most_stops(results, own)) and plain["least_busiest"] is None
    assert max(most_stops(results, own)) <= 6 and own["case"] != plain["case"]
    assert "objectives total,busiest" in Path("out/tables.md").read_text("utf-8")
    assert "busiest" in {axes.get_ylabel() for figure in drawn for axes in figure.axes}


def test_a_subclass_is_scored_by_its_own_evaluation():
    results = run(problems=Counting("nine.tsp", -10), algorithms=["nsga2", "weighted-ga"])
    assert [row["least_f2"] for row in results.rows] == [
        -10 * max(most_stops(results, row)) for row in results.rows
    ]


def test_an_entrant_with_another_goal_is_measured_by_the_cases():
    # Both lambdas are called f2.
    problem = MTSP(read("nine.tsp"), 2, ("total", lambda plan: busiest(plan)))
    goals = {"plain": "total,longest", "namesake": ("total", lambda plan: -1)}
    variants = [{"label": label, "algorithm": "nsga2", "objectives": goal} for label, goal in goals.items()]
    results = run(problems=problem, variants=variants)
    assert [row["least_f2"] for row in results.rows] == [
        min(most_stops(results, row)) for row in results.rows
    ]


def test_a_key_follows_the_users_functions_and_subclass():
    def key(**settings):
        return Study(**settings, algorithm="nsga2")._plan.cases[0].cells[0].key

    def keys():
        nine = {"instances": "nine.tsp", "salesmen": 2}
        return [
            key(**nine),
            *(key(**nine, constraints=at_most(limit)) for limit in (5, 6)),
            *(key(**nine, objectives=("total", at_most(limit))) for limit in (5, 6)),
            *(key(problems=Counting("nine.tsp", factor)) for factor in (1, 2)),
        ]

    assert keys() == keys() and len(set(keys())) == 7


def test_the_default_entrant_can_honour_the_problem():
    assert Study(problems=Counting("nine.tsp"))._plan.labels == ("memetic-nsga2",)
    assert Study(instances="nine.tsp", salesmen=2, constraints=at_most(5))._plan.labels == ("memetic-nsga2",)
    assert Study(problems=MTSP(read("nine.tsp"), 2))._plan.labels == ("memetic",)


def test_what_a_problem_object_cannot_take_is_refused():
    problem = Counting("nine.tsp")
    for settings, said in [
        ({"salesmen": 3}, "already stated; give salesmen"),
        ({"metric": "euclidean"}, r"give metric to mompso\.read"),
        ({"variants": [{"open": True}]}, "cannot change open"),
        ({"algorithms": "ssga"}, "cannot honour|one value"),
        ({"problems": "nine.tsp"}, "files go in instances"),
    ]:
        with pytest.raises(InputError, match=said):
            Study(**{"problems": problem, **settings})


def test_no_record_applies_under_a_constraint_of_ones_own(data):
    problem = MTSP(read(data / "eil51.tsp", metric="euclidean"), 3, constraints=at_most(20))
    assert best_known(problem, "total") is None and best_known_front(problem, problem.objectives) is None
