import pytest

from mompso import InfeasibleError, InputError
from tests.made import with_lengths, with_points

FRONT = with_points((100, 90), (103, 80), (110, 50), (140, 48))


@pytest.mark.parametrize(
    ("rule", "index"),
    [
        ({}, 2),
        ({"weights": (1, 0)}, 0),
        ({"weights": "0,1"}, 3),
        ({"weights": (8, 2)}, 0),  # a tie with solution 2, which has the higher total
        ({"weights": (0.795, 0.205)}, 2),
        ({"weights": (0.795, 0.205), "normalised": True}, 0),
        ({"max_extra": 0}, 0),
        ({"max_extra": 3}, 1),
        ({"max_extra": 39.9}, 2),
        ({"max_length": 80}, 1),
        ({"max_length": 48}, 3),
        ({"index": 0}, 0),
    ],
)
def test_each_rule(rule, index):
    assert FRONT.pick(**rule) is FRONT[index]


@pytest.mark.parametrize(
    ("points", "knee"),
    [
        ([(100, 50)], 0),
        ([(100, 90), (101, 50)], 1),  # much balance for little
        ([(100, 51), (140, 50)], 0),  # little balance for much
        ([(100, 90), (110, 80), (120, 70), (130, 60), (140, 50)], 2),
        ([(100, 90), (109, 89), (110, 50)], 2),  # bulging the wrong way, so no weights reach the middle
        ([(1e6, 999_900), (1e6 + 1, 500_000), (1e6 + 9, 400_000)], 1),  # ranges of very different size
    ],
)
def test_the_knee_of_awkward_fronts(points, knee):
    front = with_points(*points)
    assert front.knee() is front[knee]
    assert front.weights()[knee].w1 is not None


def test_a_constant_objective_decides_nothing():
    lengths = [(50, 40, 1), (50, 22, 21), (50, 25, 25)]
    front = with_lengths(*lengths, objectives=("total", "longest", "spread"))
    assert front.knee() is front[1] is front.pick(weights=front.weights().recommended)
    assert front.pick(weights=(1, 1, 1), normalised=True) is front[1]
    assert front.pick(max_extra=50, objectives="total,spread") is front[2]


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ({"index": 4}, "from 0 to 3"),
        ({"index": -1}, "from 0 to 3"),
        ({"weights": (1, 2, 3)}, "one weight for each"),
        ({"weights": (0, 0)}, "all 0"),
        ({"max_extra": float("nan")}, "--max-extra"),
        ({"index": 0, "max_extra": 0}, "only one"),
        ({"normalised": True}, "--weights"),
        ({"objectives": "cost"}, "Unknown objective"),
    ],
)
def test_bad_rules(rule, message):
    with pytest.raises(InputError, match=message):
        FRONT.pick(**rule)


def test_a_length_that_no_solution_keeps_is_refused_with_the_best():
    with pytest.raises(InfeasibleError, match="longest route of 48;"):
        FRONT.pick(max_length=47)
