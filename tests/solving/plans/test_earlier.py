import numpy as np
import pytest

from mompso import MTSP, InputError, Instance, MompsoWarning, OpenMTSP, solve
from mompso.instance.parts import part_of
from mompso.solving.plans.adapting import adapted
from tests.made import scattered


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda old: MTSP(old, 4), "has 3 routes, not 4"),
        (lambda old: MTSP(old, 2), "has 3 routes, not 2"),
        (lambda old: MTSP(old, 3, min_stops="even", max_stops="even"), "breaks the stop limits"),
        (lambda old: MTSP(part_of(old, range(19)), 3), "has 2 stops that the input lacks"),
        (lambda old: MTSP(Instance.from_coordinates([*old.coordinates, (5, 5)]), 3), "lacks 1 stop"),
    ],
)
def test_a_start_is_adapted_to_what_has_changed(instance, change, said):
    earlier, problem = solve(MTSP(instance, 3, "total"), generations=1, seed=1), change(instance)
    blind = {"generations": 1, "sampling": "random", "pop_size": 10, "seed": 1}
    with pytest.warns(MompsoWarning, match=said):
        front = solve(problem, "nsga2", start_from=earlier, **blind)
    assert front[0].total < 0.8 * solve(problem, "nsga2", **blind)[0].total


def test_a_start_on_other_stops_is_refused(problem):
    with pytest.raises(InputError, match="names stops such as 'Inn'"):
        solve(problem, start_from=[["Inn"], ["Mill"]])


def test_any_routes_become_a_chromosome_within_the_limits():
    chance = np.random.default_rng(1)
    for _ in range(200):
        salesmen = int(chance.integers(1, 5))
        limits = {"min_stops": chance.choice(["0", "1", "even"]), "max_stops": chance.choice(["9", "even"])}
        problem = MTSP(scattered(10), salesmen, depot=chance.integers(1, 3, salesmen).tolist(), **limits)
        routes = [chance.integers(0, 10, chance.integers(0, 6)) for _ in range(chance.integers(1, 7))]
        assert problem.lengths(adapted(problem, routes)).sum() > 0  # which refuses anything else


@pytest.mark.parametrize("kind", [MTSP, OpenMTSP])
@pytest.mark.parametrize("seed", range(5))
def test_a_new_stop_goes_where_it_costs_least(kind, seed):
    problem, routes = kind(scattered(7, seed), 2), [["2", "3"], ["4", "5", "6"]]
    tries = [
        [[*route[:at], "7", *route[at:]] if route is chosen else route for route in routes]
        for chosen in routes
        for at in range(len(chosen) + 1)
    ]
    least = min(problem.lengths(problem.encode(plan)).sum() for plan in tries)
    assert problem.lengths(adapted(problem, [np.array([1, 2]), np.array([3, 4, 5])])).sum() == pytest.approx(
        least
    )
