import itertools

import numpy as np
import pytest

from mompso.problems.network import places_of
from mompso.search.state.successors import from_routes
from tests import naive, naive_fleet
from tests.search.rig import Rig


@pytest.mark.parametrize("variant", naive.VARIANTS)
@pytest.mark.parametrize("stops", [3, 7, 12, 34])
def test_polishing_leaves_no_improving_move(variant, stops):
    rig = Rig(naive.random_case(variant, stops=2 * stops, salesmen=2, seed=4))
    solutions = rig.random_solution()[None]
    before = rig.routes(solutions[0])
    rig.worker.offer(solutions)
    solutions, (lengths,), *_ = rig.worker.end(polishes=True)
    assert lengths == pytest.approx(rig.lengths(solutions[0]))
    for salesman, route in enumerate(rig.routes(solutions[0])):
        assert sorted(route) == sorted(before[salesman])
        assert naive.is_polished(rig.case, salesman, route)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("stops", [12, 30])
def test_polishing_keeps_the_windows_and_leaves_no_improving_move(stops, seed):
    rules = [
        "windows",
        "shifts",
        "speeds",
        "ends",
        *itertools.compress(naive_fleet.SETTINGS, [seed & 1, seed & 2, 0, seed & 4]),
    ]
    case = naive_fleet.random_fleet_case(stops, 2, seed, rules)
    rig = Rig(case)
    nodes = [places_of(rig.network).tolist().index(stop) for route in case.witness for stop in route]
    rig.worker.offer(from_routes(np.array(nodes), np.array(list(map(len, case.witness))))[None])
    offers = rig.worker.end(polishes=True)
    routes = rig.routes(offers.solutions[0])
    assert case.allows(routes) and offers.lengths[0] == pytest.approx(case.lengths(routes))
    assert all(naive.is_polished(case, salesman, route) for salesman, route in enumerate(routes))
