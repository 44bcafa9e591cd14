import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mompso
from mompso.decisions.weights import weights_of
from mompso.problems.objectives import MEASURES
from tests.made import exact_front, scattered, with_points

seeded = settings(derandomize=True, deadline=None, max_examples=200, database=None)


def tables(width):
    """Small whole numbers make ties, straight runs, repeats and constant columns common."""
    rows = st.lists(st.tuples(*[st.integers(0, 12)] * width), min_size=1, max_size=12, unique=True)
    scales = st.tuples(*[st.sampled_from([0.1, 1, 3e4])] * width)
    return st.builds(np.multiply, rows, scales)


def undominated_rows(F):
    return F[[(row >= F).all(axis=1).sum() == 1 for row in F]].astype(float)


def weighed(F):
    """The weights of a front with these values, whether or not any routes could have them."""
    front = with_points(*[(100, 50)] * len(F))
    vars(front)["_measured"] = np.column_stack([F, np.zeros((len(F), 3 - F.shape[1]))])
    return weights_of(front, MEASURES[: F.shape[1]])


@seeded
@given(tables(2).map(undominated_rows), st.floats(0, 1))
def test_the_least_weighted_sum_is_the_one_whose_range_holds_w1(F, w1):
    rows = weighed(F).rows
    scaled = (F - F.min(axis=0)) / np.where(np.ptp(F, axis=0) > 0, np.ptp(F, axis=0), 1)
    for table, ranges in ((F, [row.w1 for row in rows]), (scaled, [row.normalised_w1 for row in rows])):
        sums = table @ [w1, 1 - w1]
        holders = [index for index, span in enumerate(ranges) if span and span[0] <= w1 <= span[1]]
        assert holders
        assert sums[holders] == pytest.approx(sums.min(), abs=1e-9 * table.max())
        low, high = ranges[sums.argmin()] or (None, None)
        if low is None:
            assert np.sort(sums)[1] == pytest.approx(sums.min(), abs=1e-9 * table.max())
        else:
            assert low - 1e-9 <= w1 <= high + 1e-9


@seeded
@given(tables(2))
def test_dominated_rows_of_a_projection_change_no_range(F):
    kept = undominated_rows(F)
    expected = {row.values: row.w1 for row in weighed(kept)}
    assert all(row.w1 == expected.get(row.values) for row in weighed(F))


@settings(seeded, max_examples=80)
@given(tables(3).map(undominated_rows))
def test_three_objectives_have_a_vector_exactly_for_the_solutions_that_can_win(F):
    weights = weighed(F)
    for row in weights:
        if row.weights:
            assert sum(row.weights) == pytest.approx(1)
            assert F[row.solution] @ row.weights == pytest.approx((F @ row.weights).min(), abs=1e-8 * F.max())
    tried = np.random.default_rng(0).dirichlet([1, 1, 1], 500) / np.maximum(np.ptp(F, axis=0), 1e-3)
    assert all(weights[winner].weights for winner in {*(F @ tried.T).argmin(axis=0), weights.knee})
    assert ("Recommended" in str(weights)) == (len(F) > 1)


def test_a_front_worked_by_hand():
    # From (100, 90) to (110, 50), 40 is gained for 10: a tie at w1 = 0.8. On to (140, 48), 2 for 30: 1/16.
    weights = with_points((100, 90), (108, 80), (110, 50), (140, 48)).weights()
    assert [row.w1 for row in weights] == [(0.8, 1), None, (1 / 16, 0.8), (0, 1 / 16)]
    assert weights[0].normalised_w1 == pytest.approx((0.8 * 40 / (0.8 * 40 + 0.2 * 42), 1))
    assert weights.knee == 2
    assert weights.recommended == pytest.approx((0.43125, 0.56875))
    assert "--weights 0.431,0.569" in weights.advice
    assert "one unit less on the longest route costs 1.3 units in total" in weights.advice
    assert re.search(r"1 +108 +80 +- +- +no weights reach it", str(weights))


def test_small_and_straight_fronts_are_put_in_words():
    assert "one solution" in with_points((100, 50)).weights().advice
    assert "any weights give it" in with_points((100, 50), (101, 60)).weights().advice
    assert "costs 0.25 units in total" in with_points((100, 90), (110, 50)).weights().advice
    assert "tie with the knee" in with_points((100, 90), (110, 80), (120, 70)).weights().advice
    assert "nothing to weigh" in with_points((100, 50)).weights(objectives="total").advice


def test_printed_weights_keep_enough_digits_for_a_narrow_range():
    front = with_points((20_000, 19_000), (21_000, 17_999.9), (22_000.05, 17_000))
    fair, typed = re.findall(r"--weights (\S+)", front.weights().advice)
    assert front.pick(weights=fair) is front.fair() is front[2]
    assert front.pick(weights=typed) is front.knee() is front[1]


def test_a_projection_keeps_the_indices_of_the_front():
    front = exact_front(mompso.MTSP(scattered(6), 3, MEASURES))
    weights = front.weights(objectives="spread,total")
    assert [row.values for row in weights] == [(each.spread, each.total) for each in front]
    assert front.pick(weights=weights.recommended, objectives="spread,total") is front[weights.knee]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("objectives", ["total,longest", "total,spread", "total,longest,spread"])
def test_solving_with_the_recommended_weights_gives_the_knee(objectives, seed):
    instance = scattered(7, seed)
    front = exact_front(mompso.MTSP(instance, 3, objectives))
    weighted = mompso.MTSP(instance, 3, objectives, weights=front.weights().recommended)
    found = mompso.solve(weighted, generations=3, seed=1, workers=1, allow_detours=True)
    assert found[0].total == pytest.approx(front.knee().total)
    assert sorted(found[0].lengths) == pytest.approx(sorted(front.knee().lengths))
