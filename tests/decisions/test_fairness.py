import re
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mompso import MTSP, Instance
from mompso.decisions.fairness import working
from mompso.decisions.far_stop import far_stop_note
from mompso.decisions.landmarks import fairer_than, headline
from tests.made import exact_front, with_lengths, with_points

seeded = settings(derandomize=True, deadline=None, max_examples=100, database=None)
# Small whole numbers make equal products common.
plans = st.tuples(*[st.integers(1, 12)] * 3)
fronts = st.lists(plans, min_size=1, max_size=8, unique_by=lambda lengths: (sum(lengths), max(lengths)))
goals = st.sampled_from([("total", "longest"), ("total", "spread"), ("spread", "total")])


def product(lengths, objectives):
    balance = (
        max(lengths) if "longest" in objectives else Fraction(sum(lengths), 3) + max(lengths) - min(lengths)
    )
    return sum(lengths) * balance


@seeded
@given(fronts, goals, st.sampled_from([1 / 60, 1e-3, 1.609344, 3.6e6]))
def test_the_fair_plan_has_the_least_product_in_any_unit(lengths, objectives, factor):
    front = with_lengths(*lengths, objectives=objectives)
    best = min(lengths, key=lambda each: (product(each, objectives), sum(each)))
    assert front.fair().lengths == best
    converted = with_lengths(*np.multiply(lengths, factor), objectives=objectives)
    assert converted.fair() is converted[lengths.index(best)]


@seeded
@given(fronts, goals, plans, st.integers(0, 8))
def test_an_added_solution_becomes_the_fair_plan_or_changes_nothing(lengths, objectives, added, place):
    before = with_lengths(*lengths, objectives=objectives).fair()
    after = with_lengths(*lengths[:place], added, *lengths[place:], objectives=objectives).fair()
    assert after.lengths in (before.lengths, added)


@seeded
@given(fronts, goals | st.just(("total", "longest", "spread")))
def test_its_weights_reach_the_fair_plan_also_as_printed(lengths, objectives):
    front = with_lengths(*lengths, objectives=objectives)
    weights, fair = front.weights(), front.fair()
    assert front[weights.fair] is fair and weights[weights.fair].weights
    printed = re.findall(r"fair plan: .* --weights (\S+)", weights.advice)
    assert len(printed) == (len(front) > 1)
    for rates in (weights.fair_weights, *printed):
        picked = front.pick(weights=rates)
        assert [picked.values[name] for name in objectives] == [fair.values[name] for name in objectives]


def test_the_knee_moves_with_the_ends_and_the_fair_plan_stays():
    points = [(110, 60), (114, 45), (120, 40), (150, 39)]
    short, long = with_points(*points), with_points((109, 109), *points)
    assert short.knee().total != long.knee().total
    assert short.fair().total == long.fair().total == long.pick(fair=True).total == 120


def test_a_knee_that_leaves_someone_idle_points_to_the_fair_plan():
    front = with_lengths((630, 15, 15, 15), (364, 290, 16, 14), (185, 184, 184, 183))
    assert [working(solution) for solution in front] == [1, 2, 4]
    assert front.knee() is front[1]
    assert re.match(
        r"This leaves 2 salesmen .* --fair \(solution 2\)", fairer_than(front, front.objectives, 1)
    )
    assert not fairer_than(front, front.objectives, 2)
    assert headline(front, front.objectives) == (
        "The fair plan (solution 2) has a total of 736 and routes of 183 to 185; every salesman has real "
        "work. Against the cheapest, it cuts the longest route by 70.6% for 9.0% more in total."
    )
    assert front.weights().advice.startswith("Recommended for the fair plan")


@pytest.mark.parametrize(("far", "named"), [(100, True), (3, False)])
def test_a_far_stop_is_named(far, named):
    places = Instance.from_coordinates([(0, 0), (-3, 0), (0, 3), (far, 0)], names=["home", "a", "b", "far"])
    front = exact_front(MTSP(places, 3))
    assert ("stop 'far' is at least 200" in far_stop_note(front, front.objectives)) == named
    assert bool(far_stop_note(front, front.objectives)) == named
    assert not far_stop_note(front, ("total", "spread"))
