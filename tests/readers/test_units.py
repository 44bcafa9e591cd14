"""A matrix's unit, and what a speed and service times then make of a route's length."""

import warnings

import numpy as np
import pytest

import mompso
from mompso import MTSP, InputError, Instance, MompsoWarning
from mompso.instance.no_way import no_way_cost
from mompso.readers import read
from mompso.study.planning.cases import checked_plan
from tests.readers.helpers import COSTS, NAMES, STOPS, joined, labelled, lines, read_calmly

SERVED = lines("name,service minutes", "{name},10")
# The round in the list's order, with its five stops.
DRIVEN, SERVICE = 65 + 53 + 29 + 41 + 77 + 58, 50


def length(instance, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("error", MompsoWarning)
        problem = MTSP(instance, 1, **options)
    return problem.lengths(problem.encode([instance.names[1:]]))[0], problem.formulation.rules.unit


@pytest.mark.parametrize(
    ("unit", "speed", "minutes"),
    [
        ("km", 30, 2),
        ("m", 30, 0.002),
        ("mi", 30, 3.218688),
        ("h", None, 60),
        ("min", None, 1),
        ("s", None, 1 / 60),
    ],
)
def test_the_option_gives_minutes(saved, unit, speed, minutes):
    instance = read_calmly(saved(SERVED), matrix=COSTS, matrix_unit=unit)
    assert length(instance, speed=speed) == (pytest.approx(DRIVEN * minutes + SERVICE), "min")


def test_a_distance_without_a_speed_is_km(saved):
    keywords = "DIMENSION: 6\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
    weights = f"{keywords}EDGE_WEIGHT_SECTION\n{joined(COSTS, ' ')}"
    for text in (joined(COSTS), weights):
        assert length(read_calmly(saved(text), matrix_unit="m")) == (pytest.approx(DRIVEN / 1000), "km")
    with pytest.raises(InputError, match="--speed"):
        length(read(saved(SERVED), matrix=COSTS, matrix_unit="km"))


@pytest.mark.parametrize(
    "rows",
    [
        labelled(COSTS, corner="km"),
        [["Road distances in kilometres"], *labelled(COSTS)],
        [["", *NAMES], ["", *["km"] * 6], *labelled(COSTS)[1:]],
    ],
)
def test_a_header_states_the_unit(saved, rows):
    instance = read_calmly(saved(SERVED), matrix=saved(joined(rows), "matrix.csv"))
    assert length(instance, speed=30) == (DRIVEN * 2 + SERVICE, "min")


def test_a_name_is_no_unit(saved):
    names = ("Miles", *NAMES[1:])
    for rows in (
        labelled(COSTS, names),
        [names, *labelled(COSTS, names)[1:]],
        [["Plan M"], *labelled(COSTS)],
    ):
        assert read_calmly(saved(joined(rows))).unit == ""


def test_plain_numbers_keep_their_meaning_and_are_warned_of_where_it_matters(saved):
    assert length(read(COSTS), speed=2) == (DRIVEN / 2, "")
    assert length(read(COSTS), service=1) == (DRIVEN + 5, "")
    for speed, expected in ((30, DRIVEN / 30), (None, DRIVEN)):
        with pytest.warns(MompsoWarning, match="--matrix-unit"):
            problem = MTSP(read(saved(SERVED), matrix=COSTS), 1, speed=speed)
        assert problem.lengths(problem.encode([NAMES[1:]]))[0] == pytest.approx(expected + SERVICE)


def test_an_unfit_unit(saved):
    with pytest.raises(InputError, match="one of km, m, mi, h, min, s, not 'furlong'"):
        read(COSTS, matrix_unit="furlong")
    with pytest.raises(InputError, match="there is none"):
        read(saved(STOPS), matrix_unit="km")
    with pytest.warns(MompsoWarning, match="in s; they are taken to be in min"):
        assert read({"durations": COSTS}, matrix_unit="min").matrix[0, 1] == 65


@pytest.mark.parametrize("marker", [999, 1e6, 2**31 - 1])
def test_a_leg_without_a_way_is_named_if_it_is_driven(marker):
    matrix = COSTS.astype(float)
    matrix[:, 3] = marker
    with pytest.warns(MompsoWarning, match="no way: '.*' to 'Old Mill'"):
        mompso.solve(
            MTSP(Instance.from_matrix(matrix, names=NAMES), 2, "total"), generations=2, seed=1, quiet=True
        )
    matrix[2, 3] = 29
    with warnings.catch_warnings():
        warnings.simplefilter("error", MompsoWarning)
        mompso.solve(MTSP(Instance.from_matrix(matrix), 2, "total"), generations=2, seed=1, quiet=True)


def test_a_distant_town_is_not_without_a_way():
    matrix = COSTS.copy()
    matrix[3] += 5000
    assert no_way_cost(matrix) == np.inf


def test_a_study_takes_the_options_and_a_files_own_salesmen(inputs):
    cases = [
        {"instance": "own-depot.json", "matrix_unit": "h"},
        {"instance": "no-depot.csv", "salesmen": 3, "depot_at": [48.2525, -1.5475]},
    ]
    plan = checked_plan({"cases": cases, "algorithms": ["nsga2"], "generations": 1}, inputs)
    timed, added = (case.cells[0].job.problem for case in plan.cases)
    assert (timed.salesmen, timed.instance.depots, timed.instance.matrix[0, 1]) == (2, (4,), 87 * 60)
    assert added.instance.coordinates[0].tolist() == [48.2525, -1.5475]
