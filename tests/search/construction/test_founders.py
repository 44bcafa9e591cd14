import numpy as np
import pytest

from mompso.search.construction.shares import share_out
from mompso.search.construction.territories import territories
from mompso.search.state.successors import to_routes
from tests import naive_fleet
from tests.search.rig import Rig


def test_territories_are_stretches_around_their_depots():
    """Stops on a line, with the depots towards one end: by distance alone, they would get 11, 20 and 59."""
    stops, random = np.arange(90), np.random.default_rng(1)
    ways = np.hypot(stops - np.array([[0], [20], [40]]), 20)
    order, sizes = to_routes(territories(ways, stops, random), 90)
    assert order.tolist() == stops.tolist() and sizes.min() > 15 and sizes.max() < 45


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("rule", ["stops", "pins"])
def test_a_fleets_first_solution_keeps_stop_limits_and_pins(rule, seed):
    rig = Rig(naive_fleet.random_fleet_case(30, 4, seed, [rule, "capacity", "depots", "idle"]), seed)
    routes = rig.routes(share_out(rig.network, rig.random.permutation(30), seed % 2, rig.random))
    assert sorted(stop for route in routes for stop in route) == rig.case.stops
    assert all(rig.case.broken(salesman, route) <= {"capacity"} for salesman, route in enumerate(routes))
