from dataclasses import replace

import pytest

from mompso import MTSP
from mompso.decisions.current import against_today
from tests.made import square, with_points, with_today

FRONT = with_points((100, 90), (110, 60), (120, 45))


def said(total, longest):
    (paragraph,) = against_today(replace(FRONT, current=with_points((total, longest))[0]), FRONT.objectives)
    return paragraph.split(". ", 1)[1]


def test_both_savings():
    assert said(125, 75) == (
        "For the same longest route or less, solution 1 cuts the total by 15 (12.0%); for the same total or "
        "less, solution 2 cuts the longest route by 30 (40.0%)."
    )


def test_a_saving_of_nothing_is_left_out():
    assert said(130, 45) == "For the same longest route or less, solution 2 cuts the total by 10 (7.7%)."


@pytest.mark.parametrize("point", [(110, 60), (90, 40), (105, 70)])
def test_a_plan_that_nothing_beats(point):
    assert said(*point) == "No plan found beats it on both total and longest route."


def test_a_breach_is_named():
    front = with_today(MTSP(square(), 2, max_stops=2), [["2", "3", "4"], []])
    measured, breach = against_today(front, front.objectives)
    assert "a total of 14 and routes of 0 to 14" in measured
    assert "breaks the rules" in breach and "--max-stops" in breach
    assert "Breaks a rule" in front.describe(front.current)
