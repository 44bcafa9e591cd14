"""How options, a fleet table and the input's own rules combine."""

import math
import pickle
import warnings
from pathlib import Path

import numpy as np
import pytest

import mompso
from mompso import MTSP, InputError, Instance, MompsoWarning, OpenMTSP
from mompso.cli import main
from mompso.problems.fleet import OPEN
from mompso.problems.restating import restated

INPUTS = Path(__file__).parent.parent / "inputs"
NAMES = ["Depot", "a", "b", "c", "d", "Yard, north"]
POINTS = [(x, 0) for x in range(6)]
LINE = Instance.from_coordinates(POINTS, names=NAMES)
LOADED = Instance.from_coordinates(POINTS, names=NAMES, demand=[9, 1, 2, 3, 4, 5])
CREW = [{"name": "Ann"}, {"name": "Lee, Bo"}, {"name": "Cy"}]

pytestmark = pytest.mark.filterwarnings("error::mompso.MompsoWarning")


def rules_of(*arguments, kind=MTSP, **options):
    return kind(*arguments, **options).formulation.rules


def towns(windows):
    points = [(48, 2), (48.01, 2), (48.02, 2)]
    return Instance.from_coordinates(points, metric="haversine", windows=windows)


def test_a_problem_without_the_later_options_is_plain_and_has_no_later_arguments():
    formulation = MTSP(LINE, 2, speed="2", max_length="30").formulation
    assert formulation.rules.is_plain
    assert formulation.arguments == MTSP(LINE, 2, speed=2, max_length=30.0).formulation.arguments
    assert list(formulation.arguments)[-1] == "speed"


def test_values_come_as_text_lists_or_iterators_and_a_blank_is_no_limit():
    for given in ("9,,7", [9, None, 7], iter([9, math.inf, 7]), np.array([9, math.inf, 7])):
        assert rules_of(LOADED, 3, capacity=given).fleet.capacities.tolist() == [9, math.inf, 7]


def test_a_cell_wins_and_a_blank_takes_the_option():
    fleet = [
        {"name": "Ann", "start": "A", "speed": 2, "max stops": 0},
        {"end": "Depot", "capacity": 5, "min_stops": 3},
        {},
    ]
    rules = rules_of(LOADED, fleet=fleet, kind=OpenMTSP, speed=4, capacity=20, max_stops=2)
    assert rules.fleet.names == ("Ann", "2", "3")
    assert rules.depots.tolist() == [1, 0, 0]
    assert rules.fleet.ends.tolist() == [OPEN, 0, OPEN]
    assert rules.fleet.paces.tolist() == [0.5, 0.25, 0.25]
    assert rules.fleet.capacities.tolist() == [20, 5, 20]
    assert (rules.fleet.min_stops.tolist(), rules.fleet.max_stops.tolist()) == ([0, 3, 1], [0, 3, 2])


def test_an_end_is_no_stop_and_its_name_may_hold_a_comma():
    problem = MTSP(LINE, 2, end="Yard, north", service=1, min_stops=0)
    assert problem.lengths(problem.encode([["a", "b", "c", "d"], []])).tolist() == [9, 0]


def test_pins_name_salesmen_in_many_ways():
    pinned = {"a": "ann ; CY", "b": "Lee, Bo", "c": ["Cy", 2], "d": "1.0/3", "Depot": "nobody"}
    assert rules_of(LINE, fleet=CREW, pinned=pinned).pinned == {1: (0, 2), 2: (1,), 3: (1, 2), 4: (0, 2)}


def test_a_shift_holds_without_windows_and_the_depots_window_does_not():
    instance = towns([("09:00", "10:00"), None, None])
    with pytest.warns(MompsoWarning, match="time windows, which --windows"):
        rules = rules_of(instance, speed=30, fleet=[{"from": "14:00", "until": "15:00"}])
    assert (rules.windows, rules.clock, rules.fleet.shifts.tolist()) == (None, True, [[840, 900]])


def test_small_numbers_beside_km_an_hour_are_hours_of_the_day():
    with pytest.warns(MompsoWarning, match="hours of the day"):
        rules = rules_of(towns([(8, 17), (9, 12.5), None]), 1, speed=30, windows=True)
    assert (rules.clock, rules.windows[1].tolist()) == (True, [540, 750])


@pytest.mark.parametrize(
    ("instance", "options", "words"),
    [
        (LINE, {"salesmen": 3, "speed": "1,2"}, "2 values for 3 salesmen"),
        (LINE, {"salesmen": 2, "capacity": "ten"}, "--capacity must be a number"),
        (LINE, {"salesmen": 2, "capacity": -1}, "at least 0"),
        (LINE, {"salesmen": 2, "capacity": "file"}, "states no capacity"),
        (LINE, {"salesmen": 2, "windows": True}, "has no time windows"),
        (LINE, {"salesmen": 2, "windows": "no"}, "true or false"),
        (LINE, {"salesmen": 2, "end": "Mill"}, "--end: .* no place named 'Mill'"),
        (LINE, {"salesmen": 2, "end": "a", "kind": OpenMTSP}, "--open .* --end"),
        (LINE, {"salesmen": 2, "pinned": "driver"}, "no column 'driver'"),
        (LINE, {"salesmen": 2, "pinned": {"a": 3}}, "'a' is pinned to '3'.* from 1 to 2"),
        (LINE, {"salesmen": 2, "fleet": CREW}, "3 salesmen, and --salesmen is 2"),
        (LINE, {"fleet": "file"}, "describes no salesmen"),
        (LINE, {"fleet": [{"name": "Ann"}, {"name": "ann"}]}, "(?i)ann"),
        (LINE, {"fleet": [{"name": "Ann", "start": "Mill"}]}, "Mill"),
        (LINE, {"salesmen": 2, "min_stops": "3,1", "max_stops": "2,4"}, "at least 3 stops and at most 2"),
        (towns(None), {"salesmen": 2, "speed": [30, None]}, "salesman 2 has none"),
        (towns([("08:00", "17:00")] * 3), {"salesmen": 1, "windows": True}, "lengths are km; give --speed"),
    ],
)
def test_a_bad_option_is_named(instance, options, words):
    with pytest.raises(InputError, match=words):
        rules_of(instance, **options)


@pytest.mark.parametrize(
    ("instance", "options", "words"),
    [
        (LINE, {"salesmen": 2, "ignore_waiting": True}, "--ignore-waiting has no effect"),
        (LINE, {"fleet": [{"speed": 2}], "speed": 3}, "--speed has no effect"),
        (LINE, {"fleet": [{"from": "08:00"}]}, "taken to be minutes"),
        (LOADED, {"salesmen": 2}, "demands, which --capacity would use"),
    ],
)
def test_what_has_no_effect_gets_a_warning(instance, options, words):
    with pytest.warns(MompsoWarning, match=words):
        rules_of(instance, **options)


def test_the_command_warns_once_however_often_the_problem_is_stated(capsys):
    command = ["solve", str(INPUTS / "loads.csv"), "-m", "2", "--quiet", "--algorithm", "weighted-sweep"]
    with warnings.catch_warnings(action="default"), pytest.raises(SystemExit):
        main([*command, "--generations", "2", "--set", "pop_size=5"])
    assert capsys.readouterr().err.count("--capacity") == 1


def test_a_problem_is_stated_again_without_its_fleet_file(tmp_path):
    (table := tmp_path / "fleet.csv").write_text("name,speed\nAnn,1\nBo,2\n")
    problem = pickle.loads(pickle.dumps(MTSP(LOADED, objectives="total,heaviest", fleet=table)))
    table.unlink()
    formulation = restated(problem, objectives=["longest"]).formulation
    assert (formulation.rules.fleet.names, formulation.measures[-1]) == (("Ann", "Bo"), "heaviest")


def test_an_own_objective_sees_the_loads_and_own_constraints_follow_the_rules():
    problem = MTSP(LOADED, 2, [lambda plan: np.ptp(plan.loads)], capacity=10, constraints=lambda plan: -7)
    F, G = problem.evaluate(problem.encode([["a", "b"], ["c", "d", "Yard, north"]]))
    assert (F.tolist(), G.round(6).tolist()) == ([9], [2, -7])


def test_a_subclass_keeps_the_rules():
    class Reversed(MTSP):
        def _evaluate(self, X, out, *args, **kwargs):
            super()._evaluate(X, out, *args, **kwargs)
            out["F"][:, 1] = -X[:, self.n_stops]

    timed = Instance.from_coordinates(POINTS, demand=LOADED.demand, windows=[(0, 99)] * 6)
    problem = Reversed(timed, 2, capacity=9, windows=True)
    front = mompso.solve(problem, "nsga2", generations=5, pop_size=10, seed=1, quiet=True)
    assert max(solution.heaviest for solution in front) <= 9
    assert front.F[:, 1].min() == -3
