"""Plans measured under loads, hours and unequal salesmen, and the rules that they break."""

from dataclasses import replace

import numpy as np
import pytest

from mompso import MTSP, InfeasibleError, Instance
from mompso.front import Front
from mompso.instance.salesman import Salesman
from mompso.results.figures import figures_of
from mompso.results.given import chromosome_of, measured, places_of
from tests.made import BO, DAY_PLAN, RUN, a_day, exact_front, scattered


def driven(instance, salesman, route, departure):
    """The time from setting out to the end, or None if anything is late; minute by minute, as one drives."""
    end = {None: [0], "anywhere": [], "8": [7]}[salesman.end]
    now, here = departure, 0
    if not max(salesman.shift_from, instance.windows[0, 0]) <= now <= instance.windows[0, 1]:
        return None
    for place in [*route, *end]:
        now = max(now + instance.matrix[here, place] / salesman.speed, instance.windows[place, 0])
        if now > instance.windows[place, 1]:
            return None
        now, here = now + 3 * (place in route), place
    return now - departure if now <= salesman.shift_until else None


@pytest.mark.filterwarnings("ignore::mompso.MompsoWarning")
def test_timetables_agree_with_trying_every_departure():
    chance, kept, waited = np.random.default_rng(1), 0, 0
    for _ in range(12):
        opens = np.r_[chance.integers(10), chance.integers(20, 90, 7)]
        windows = np.column_stack([opens, opens + np.r_[150, chance.integers(5, 60, 6), 100]]).astype(float)
        fleet = tuple(
            Salesman(
                end=end, speed=speed, shift_from=chance.integers(20), shift_until=chance.integers(110, 170)
            )
            for end, speed in [(None, 1), ("anywhere", 2), ("8", 0.5)]
        )
        instance = Instance.from_matrix(2 * chance.integers(1, 6, (8, 8)))
        instance = replace(instance, windows=windows, fleet=fleet)
        problem = MTSP(instance, fleet="file", windows=True, service=3, min_stops=0)
        for _ in range(8):
            routes = np.split(chance.permutation(6) + 1, np.sort(chance.integers(7, size=2)))
            figures, in_time = figures_of(problem, routes), True
            for at, (salesman, route) in enumerate(zip(fleet, routes)):
                times = {start: driven(instance, salesman, route.tolist(), start) for start in range(170)}
                times = {start: time for start, time in times.items() if time is not None}
                if not len(route):
                    assert figures.lengths[at] == 0
                elif times:
                    best = [start for start in times if times[start] == min(times.values())]
                    assert figures.lengths[at] == times[best[0]]
                    assert (figures.timetable.earliest[at], figures.timetable.latest[at]) == (
                        best[0],
                        best[-1],
                    )
                    waited += figures.timetable.waiting[at] > 0
                else:
                    in_time = False
            assert in_time == (not measured(problem, routes).breaches)
            kept += in_time
    assert 15 < kept < 80 and waited > 5


def test_a_day_worked_by_hand():
    plan = Front.from_routes(a_day(), [[["Depot", "Mill", "Quay", "Depot"], ["Depot", "Inn", "Home"]]])[0]
    assert (plan.lengths, plan.loads, plan.heaviest) == ((190, 60, 0), (7.5, 2, 0), 7.5)
    assert Front.from_routes(a_day(ignore_waiting=True), [DAY_PLAN])[0].lengths == (140, 60, 0)


@pytest.mark.parametrize(
    ("plan", "breaches"),
    [
        # The Quay opens at 11:00, so the Mill is reached at 11:40.
        ([["Quay", "Mill"], ["Inn"]], ["it misses 1 time window (Mill by 130 min)"]),
        (
            [["Quay"], ["Mill", "Inn"]],
            [
                f"the route of {BO} carries 6, over the capacity of 5 by 1",
                "it misses 1 time window (Mill by 240 min)",
                f"the route of {BO} ends 10 min after the shift",
            ],
        ),
        (
            [["Mill"], ["Inn"], ["Quay"]],
            [
                "the route of Cy is 130 min long, over --max-length 100",
                "it gives 1 pinned stop to another salesman (Quay to Cy and not to Ann)",
            ],
        ),
    ],
)
def test_breaches_are_named_and_never_returned(plan, breaches):
    problem = a_day()
    broken = measured(problem, places_of(problem, plan))
    assert list(broken.breaches) == breaches
    with pytest.raises(InfeasibleError, match="breaks the problem's rules"):
        Front.from_routes(problem, [plan])
    X = np.array([chromosome_of(problem, broken._places), problem.encode(DAY_PLAN)])
    assert [each.lengths for each in Front._from_chromosomes(problem, X, RUN)] == [(190, 60, 0)]


def test_a_search_without_a_plan_names_its_nearest_miss_and_a_way_out():
    problem = a_day()
    X = np.array(
        [problem.encode(plan) for plan in ([["Quay"], ["Mill", "Inn"], []], [["Quay", "Mill"], ["Inn"], []])]
    )
    with pytest.raises(
        InfeasibleError, match=r"attempt, it misses 1 time window \(Mill by 130 min\)\..*widen"
    ):
        Front._from_chromosomes(problem, X, RUN)


def test_only_salesmen_of_one_kind_trade_routes():
    problem = MTSP(scattered(6), 3, "total,longest,heaviest", speed=[3, 1, 1], min_stops=0)
    front = exact_front(problem)
    assert len(front) > 1
    for plan in front:
        assert plan.lengths == pytest.approx(problem.lengths(problem.encode(plan.routes)))
        assert plan.loads == tuple(map(len, plan.routes))
