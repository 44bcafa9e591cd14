"""Sizes of a fleet with loads, hours, pins and unequal salesmen."""

from dataclasses import fields, replace

import numpy as np
import pytest

from mompso import InputError, Instance, MompsoWarning, fleet_size
from tests.naive_fleet import FleetCase, exact_front, random_fleet_case

# Along a road: the depot at 0, the stops a to d at 1 to 4, and a yard at 6.
ROAD = replace(
    Instance.from_coordinates([(x, 0) for x in (0, 1, 2, 3, 4, 6)], names=["Depot", *"abcd", "Yard"]),
    demand=np.array([0.0, 6, 6, 6, 1, 0]),
)
FLEET = [{"name": "Ann"}, {"name": "Bo", "speed": 2}, {"name": "Cy", "speed": 4, "start": "Yard"}]
QUICK = {"generations": 6, "seed": 1, "quiet": True}


class First(FleetCase):
    """The depots and ends of those who are left out do not become stops."""

    stops = ()


@pytest.mark.filterwarnings("ignore:The matrix's unit")
@pytest.mark.parametrize("seed", range(6))
def test_each_size_is_the_first_so_many_as_enumeration_has_them(seed):
    case = random_fleet_case(5, 3, seed)
    arguments = case.problem().formulation.arguments
    stated = {name: value for name, value in arguments.items() if name not in ("salesmen", "depot")}
    for size in fleet_size(case.instance, 3, **stated, **QUICK | {"generations": 30}):
        first = First(**{field.name: getattr(case, field.name) for field in fields(case)})
        first.drivers, first.stops = case.drivers[: size.salesmen], case.stops
        exact = exact_front(first, ("total", "longest"))
        assert size.feasible == bool(exact) and (size.feasible or size.reason)
        if exact:
            np.testing.assert_allclose(size.front.F, exact, atol=1e-5)


def test_loads_that_do_not_add_up_are_told_from_those_that_do_not_pack():
    # Two vans would have to be full, and nothing adds up to 10.
    sizes = fleet_size(replace(ROAD, demand=np.array([0.0, 7, 4, 4, 4, 1])), 3, capacity=10, **QUICK)
    assert [size.status for size in sizes] == ["impossible", "none found", "found"]
    assert "over the capacity of 10" in sizes.sizes[1].reason and "would help" not in sizes.sizes[1].reason
    assert "heaviest" in str(sizes) and "takes the first" not in str(sizes)


def test_a_stop_needs_one_of_the_salesmen_to_whom_it_is_pinned():
    sizes = fleet_size(ROAD, 3, fleet=FLEET, pinned={"a": "Bo;Cy"}, capacity=20, **QUICK)
    assert sizes.sizes[0].status == "impossible" and "'a' is pinned to 'Bo' or 'Cy'" in sizes.sizes[0].reason
    assert all("a" in plan.routes[1] for plan in sizes.sizes[1].front)
    assert "first of Ann, Bo, Cy" in str(sizes)


def test_values_for_each_salesman_say_how_many_there_are():
    with pytest.warns(MompsoWarning, match="state 2 salesmen"):
        sizes = fleet_size(ROAD, 5, capacity="12,19", end="Yard", **QUICK)
    assert [size.feasible for size in sizes] == [False, True]
    with pytest.raises(InputError, match="--speed is for 3 and --capacity is for 2"):
        fleet_size(ROAD, 2, capacity=[12, 19], speed=[1, 2, 3])


def test_today_s_plan_is_measured_with_its_own_salesmen_even_if_no_size_has_them():
    sizes = fleet_size(ROAD, 2, fleet=FLEET, capacity=20, current=[["a"], ["b"], ["d", "c"]], **QUICK)
    assert sizes.current.lengths == (2, 4 / 2, 6 / 4)
    assert [size.front.current for size in sizes] == [None, None]
