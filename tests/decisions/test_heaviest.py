"""Deciding where balance is one of loads."""

from dataclasses import replace

import numpy as np
import pytest

from mompso import MTSP, InfeasibleError, InputError
from tests.made import exact_front, scattered, with_points


@pytest.fixture(scope="module")
def front():
    instance = replace(scattered(6), demand=np.array([0, 9, 4, 7, 12, 5.0]), unit="km")
    return exact_front(MTSP(instance, 3, "total,heaviest", min_stops=0))


def test_the_fair_plan_has_the_least_product_and_its_weights_reach_it(front):
    fair, weights = min(front, key=lambda plan: plan.total * max(plan.loads)), front.weights()
    assert front.fair() == front.pick(weights=weights.fair_weights) == fair != front[0]
    assert "one unit less in the heaviest load is worth" in weights.advice
    assert str(weights).splitlines()[2].split()[:5] == ["solution", "total", "(km)", "heaviest", "w1,"]


def test_limits_pick_by_load(front):
    for plan in front:
        assert front.pick(max_load=plan.heaviest + 0.5) == plan
    assert front.pick(max_extra=1000) == front[-1]
    with pytest.raises(InfeasibleError, match="heaviest load of 13;"):
        front.pick(max_load=12)


@pytest.mark.parametrize("rule", [{"max_load": 3}, {"objectives": "total,heaviest"}])
def test_a_result_without_loads_says_so(rule):
    with pytest.raises(InputError, match="holds no loads"):
        with_points((10, 8), (12, 5)).pick(**rule)
