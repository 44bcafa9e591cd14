import re
from dataclasses import replace

from mompso import MTSP, Instance
from mompso.cli.summary import summary
from mompso.results.given import measured, places_of
from tests.made import (
    OWN,
    a_day,
    exact_front,
    front_of_a_day,
    scattered,
    with_lengths,
    with_own_objective,
    with_today,
)


def row(text, label):
    """The cells of the table's line that has this label."""
    return re.split(r"  +", next(line for line in text.splitlines() if f"  {label}" in line).strip())


def test_it_leads_with_the_fair_plan_and_tells_who_works():
    front = with_lengths((630, 15, 15, 15), (364, 290, 16, 14), (185, 184, 184, 183))
    text = summary(front, MTSP(scattered(5), 4))
    assert text.split("\n\n")[1].startswith("The fair plan (solution 2)")
    assert row(text, "total") == ["index", "total", "longest", "shortest", "working"]
    assert row(text, "knee") == ["1", "knee", "684", "+1.3%", "364", "-42.2%", "14", "2 of 4"]
    text = summary(replace(front, objectives=("total", "spread")), MTSP(scattered(5), 4))
    assert row(text, "total")[3:] == ["spread", "shortest", "working", "R %", "variance"]


def test_todays_plan_has_a_sentence_a_row_and_its_breach():
    problem = MTSP(scattered(6), 2)
    front = with_today(problem, [["2", "3", "4"], ["5"]])
    text = summary(front, problem)
    assert row(text, "today's plan")[1] == f"{front.current.total:.2f}"
    assert "Today's plan has a total of" in text and front.current.breaches[0] in " ".join(text.split())


def test_an_own_objective_has_a_column_even_if_todays_plan_has_no_value_of_it(tmp_path):
    front = with_own_objective("total")
    problem = MTSP(scattered(6, seed=3), 2)
    today = replace(measured(problem, places_of(problem, [["2"], ["3"]])), _own={OWN: float("nan")})
    front = replace(front, current=today)
    text = summary(front, problem)
    assert OWN in row(text, "total") and "-" in row(text, "today's plan")
    assert "fair" not in text and "nan" not in text
    front.report(tmp_path / "page.html")
    assert "cannot be compared" in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_a_far_stop_is_named_from_a_matrix_too():
    matrix = [[0, 1, 1, 50], [1, 0, 1, 50], [1, 1, 0, 50], [50, 50, 50, 0]]
    problem = MTSP(Instance.from_matrix(matrix, names=["home", "a", "b", "far"]), 2)
    assert "stop 'far' is at least 100 long" in " ".join(summary(exact_front(problem), problem).split())


def test_a_fleet_has_its_rules_and_each_salesmans_load_and_hours():
    text = summary(front_of_a_day(), a_day())
    assert "routes from depot Depot to Depot or Home" in text
    assert "capacity 10/5/8 for a load of 9.5 in all, 2 time windows" in " ".join(text.split())
    assert row(text, "Ann") == ["Ann", "2 stops", "190", "7.5 of 10", "09:00 to 12:10", "50", "Mill, Quay"]
