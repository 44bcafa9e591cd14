import signal

import numpy as np
import pytest

from mompso import MTSP, InfeasibleError, InputError, Instance, OpenMTSP, fleet_size, solve
from mompso.problems.bounds import least_total
from tests.made import every_chromosome, exact_front, scattered, square


def test_each_size_is_as_enumeration_has_it():
    instance = scattered(6, seed=2)
    limit = exact_front(MTSP(instance, 2, "longest"))[0].longest * 1.01
    sizes = fleet_size(instance, 6, max_length=limit, generations=15, seed=1)
    assert sizes.fewest.salesmen == 2 and sizes.sizes[-1].status == "impossible"  # there are five stops
    for size in sizes:
        try:
            exact = exact_front(MTSP(instance, size.salesmen, max_length=limit))
        except InfeasibleError:
            assert not size.feasible and size.plan is None and size.reason
        else:
            np.testing.assert_allclose(size.front.F, exact.F)


def test_impossible_is_told_from_none_found():
    # One route round the rectangle is 14; a tree and one way home prove only 13.
    proved, open_question = (fleet_size(square(), 2, max_length=limit, generations=2) for limit in (12, 13.5))
    assert [size.status for size in proved] == ["impossible", "found"]
    assert [size.status for size in open_question] == ["none found", "found"]
    assert "fewer are impossible" in str(proved) and "not proved" in str(open_question)
    assert "longest route of 14" in open_question.sizes[0].reason
    assert "cannot be met" in str(fleet_size(square(), 2, max_length=9))


@pytest.mark.filterwarnings("ignore:The matrix's unit")
@pytest.mark.parametrize("seed", range(12))
def test_no_solution_beats_the_least_total(seed):
    chance = np.random.default_rng(seed)
    instance = Instance.from_matrix(chance.integers(0, 30, (6, 6)) ** 2)
    rules = {"depot": ["1", "12"[seed % 2]], "min_stops": seed // 2 % 2, "speed": 2, "service": 3}
    problem = (MTSP if seed % 3 else OpenMTSP)(instance, **rules)
    best = problem.lengths(every_chromosome(problem)).sum(axis=1).min()
    assert 0 < least_total(instance, problem.formulation.rules) <= best


def test_the_budget_is_shared_and_each_size_starts_from_the_next(instance):
    good = solve(MTSP(instance, 4), generations=1, seed=1)
    blind = {"algorithm": "nsga2", "pop_size": 10, "sampling": "random"}
    sizes = fleet_size(instance, 4, evaluations=40, start_from=good, seed=1, **blind)
    assert [size.front.run.evaluations for size in sizes] == [10] * 4
    # Ten random solutions are far worse, and joining two routes never adds to the total.
    totals = [size.front[0].total for size in sizes]
    assert totals == sorted(totals) and totals[-1] == pytest.approx(good[0].total)


def test_a_depot_without_a_salesman_is_no_stop():
    line = Instance.from_coordinates([(0, 0), (1, 0), (9, 0), (10, 0)], names="WabE")
    sizes = fleet_size(line, 2, depot="W,E", generations=2)
    assert [size.plan.total for size in sizes] == [18, 4]


def test_today_s_plan_goes_with_every_size():
    sizes = fleet_size(square(), 3, current=[["2", "4"], ["3"]], generations=3)
    assert "Today: 2 salesmen, total 22, longest 12." in str(sizes)
    assert [size.front.current.total for size in sizes] == [22] * 3


@pytest.fixture
def usual_handler():
    """A shell's background job starts with Ctrl-C ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_keeps_the_sizes_that_are_done(instance, usual_handler):
    def press_at_two(plan):
        if len(plan.routes) == 2:
            signal.raise_signal(signal.SIGINT)
        return 0

    sizes = fleet_size(instance, 3, algorithm="nsga2", pop_size=4, constraints=press_at_two, generations=6)
    assert sizes.interrupted and (sizes.sizes[0].status, sizes.sizes[2].status) == ("not tried", "found")


@pytest.mark.parametrize(
    ("options", "said"),
    [({"salesmen": 2}, "each number"), ({"baselines": True}, "mompso.solve"), ({"tme": 1}, "'time'")],
)
def test_bad_options_are_named(options, said):
    with pytest.raises(InputError, match=said):
        fleet_size(square(), 2, **options)
