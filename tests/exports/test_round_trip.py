"""What is handed out today comes back tomorrow as today's plan."""

from dataclasses import replace

import numpy as np
import pytest

import mompso
from mompso.solving.plans.current import todays_plan
from tests.made import AWKWARD, a_day, front_of_a_day, scattered

NAMES = ["Depot", *AWKWARD, "007", "7", "3-4", "Café, 北京", "South"]
# These look like the columns of a plan, and travel in the exports beside the real ones.
OTHERS = {"Van": "9876543210", "order": "0011223344", "Customer": "abcdefghij"}
RULES = [{"salesmen": 3}, {"depot": ["Depot", "Depot", "South"], "min_stops": 0}]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("ending", ["csv", "xlsx", "sol"])
@pytest.mark.parametrize("rules", RULES)
def test_an_exported_plan_comes_back_with_its_values_and_is_matched(rules, ending, tmp_path):
    instance = replace(scattered(10, names=NAMES), other_columns=OTHERS)
    problem = mompso.MTSP(instance, service=2, **rules)
    budget = {"generations": 1, "workers": 1}
    front = mompso.solve(problem, seed=1, **budget)
    for plan in (front[0], front.fair()):
        front.export(path := tmp_path / f"plan.{ending}", plan)
        again = mompso.solve(problem, current=path, seed=2, **budget)
        assert again.current == plan and not again.current.breaches
        assert (np.multiply([plan.total, plan.longest], 1 + 1e-11) >= again.F).all(axis=1).any()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("ending", ["csv", "xlsx", "sol", "json"])
def test_a_fleets_plan_comes_back_to_the_same_salesmen(ending, tmp_path):
    front = front_of_a_day()
    front.export(path := tmp_path / f"plan.{ending}", front[0])
    today = todays_plan(a_day(), path, ())
    assert today == front[0] and not today.breaches
