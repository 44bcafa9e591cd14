import math

import numpy as np
import pytest
from scipy import stats

from mompso.study.reporting.figures import attainment_surfaces
from mompso.study.reporting.indicators import Yardstick
from mompso.study.reporting.statistics import compare, effect_size, friedman, holm, rank_sum_p


def test_indicators_by_hand():
    # On the common scale these are (0, 1), (1, 0); then (0.5, 0.5); then (0.75, 0.75).
    corners, middle, poor = np.array([[100, 50], [200, 10]]), np.array([[150, 30]]), np.array([[175, 40]])
    yardstick = Yardstick.of(iter([corners, poor, middle]))
    assert yardstick.reference_front.tolist() == [[100, 50], [150, 30], [200, 10]]
    # Two strips of 1.1 by 0.1 share a square; only the middle is missed, by 0.5 in one objective.
    assert yardstick.measure(corners) == pytest.approx((0.21, 0.5 / 3, 0.5))
    assert yardstick.measure(middle) == pytest.approx((0.6**2, (0.5 + 0 + 0.5) / 3, 0.5))
    assert yardstick.measure(poor) == pytest.approx((0.35**2, (0.75 + 0.25 * math.sqrt(2) + 0.75) / 3, 0.75))


def test_a_dominated_front_changes_nothing_for_the_others():
    random = np.random.default_rng(1)
    for objectives in (2, 3):
        fronts = list(random.uniform(10, 20, (4, 6, objectives)))
        weak = 3 * fronts[0]
        without, beside = Yardstick.of(fronts), Yardstick.of([weak, *fronts])
        assert [beside.measure(front) for front in fronts] == [without.measure(front) for front in fronts]
        assert beside.hypervolume(weak) == 0


def test_a_union_of_one_point_is_scaled_by_its_size():
    # A spread of 0 has no size, and takes the total's.
    good, bad = np.array([[100.0, 50, 0]]), np.array([[110.0, 60, 30]])
    yardstick = Yardstick.of([bad, good])
    assert yardstick.measure(good) == pytest.approx((1.1**3, 0, 0))
    assert yardstick.measure(bad) == pytest.approx((1.0 * 0.9 * 0.8, math.hypot(0.1, 0.2, 0.3), 0.3))


def test_a_total_that_is_lower_by_rounding_alone_does_not_stretch_the_scale():
    good, poor = np.array([[0.1 + 0.2, 0.2], [0.4, 0.1]]), np.array([[0.3, 0.29]])
    assert Yardstick.of([good, poor]).extent.tolist() == Yardstick.of([good]).extent.tolist()


def test_rounding_noise_is_not_stretched_into_a_difference():
    fronts = [np.array([[0.1 + 0.2, 0]]), np.array([[0.3, 0]])]
    assert [Yardstick.of(fronts).measure(front) for front in fronts] == [pytest.approx((1.21, 0, 0))] * 2
    assert Yardstick.of([]) is None


def test_attainment_by_hand():
    any_run, two_runs, all_runs = attainment_surfaces([np.array([p]) for p in ([1.0, 3], [2.0, 2], [3.0, 1])])
    assert any_run.tolist() == [[1, 3], [2, 2], [3, 1]]
    assert two_runs.tolist() == [[2, 3], [3, 2]]
    assert all_runs.tolist() == [[3, 3]]


def test_rank_sum_by_hand():
    # Of the 70 ways to split eight ranks, one is as low as 1 to 4, and two are as low as 1, 2, 3, 5.
    assert rank_sum_p(np.array([1, 2, 3, 4]), np.array([5, 6, 7, 8])) == pytest.approx(2 / 70)
    assert rank_sum_p(np.array([1, 2, 3, 5]), np.array([4, 6, 7, 8])) == pytest.approx(4 / 70)
    assert rank_sum_p(np.array([1, 1, 1]), np.array([2, 2, 2])) == pytest.approx(2 / 20)
    assert rank_sum_p(np.ones(30), np.ones(30)) == 1


def test_tied_samples_agree_with_scipys_permutation_test():
    for first, second in np.random.default_rng(1).integers(0, 4, (5, 2, 4)):
        exact = stats.mannwhitneyu(first, second, method=stats.PermutationMethod()).pvalue
        assert rank_sum_p(first, second) == pytest.approx(exact)


def test_holm_and_effect_size_by_hand():
    assert holm([0.04, 0.01, 0.9, 0.03]) == pytest.approx(
        [0.09, 0.04, 0.9, 0.09]
    )  # 0.04 x 2 is raised to 0.03 x 3
    assert holm([0.6, 0.7]) == [1, 1]
    assert effect_size(np.array([1, 3]), np.array([2, 3])) == (1 + 1 + 0 + 0.5) / 4


def test_three_entrants_need_five_seeds():
    def pairs(seeds):
        return compare({label: np.arange(seeds) + 10 * place for place, label in enumerate("abc")})

    assert not any(pair.enough for pair in pairs(4))  # 3 x 2 / 70 is above 0.05
    assert [(pair.enough, pair.p_holm, pair.effect) for pair in pairs(5)] == [
        (True, pytest.approx(6 / 252), 1)
    ] * 3


def test_sums_in_another_order_tie():
    (pair,) = compare({"a": [0.1 + 0.2] * 9, "b": [0.3] * 9})
    assert (pair.p, pair.effect) == (1, 0.5)


def test_friedman_by_hand():
    # Rank sums 6, 9 and 15 give 12 / 60 * 342 - 60 = 8.4, and with two degrees of freedom p = exp(-8.4 / 2).
    ranks, p = friedman(np.array([[1, 2, 3]] * 4 + [[20, 10, 30]]))
    assert ranks == pytest.approx([1.2, 1.8, 3]) and p == pytest.approx(math.exp(-4.2))
    assert friedman(np.array([[1, 2]] * 6 + [[5, 5]])).p == pytest.approx(2 / 2**6)
    assert friedman(np.array([[1, 2]] * 5)).p is None
    assert friedman(np.ones((6, 3))) == ([2, 2, 2], 1)
