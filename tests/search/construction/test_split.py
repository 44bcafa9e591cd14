import itertools
import math

import numpy as np
import pytest

from mompso.problems.network import places_of
from mompso.search.construction.greedy import greedy_tour
from mompso.search.construction.split import split_tour
from tests import naive
from tests.search.rig import Rig


def every_split(rig, routes):
    """The lengths of all ways to cut the same sequence of stops."""
    order = [stop for route in routes for stop in route]
    for cuts in itertools.combinations_with_replacement(range(len(order) + 1), len(routes) - 1):
        pieces = [order[first:end] for first, end in itertools.pairwise([0, *cuts, len(order)])]
        if rig.case.allows(pieces):
            yield rig.case.lengths(pieces)


@pytest.mark.parametrize("variant", [name for name in naive.VARIANTS if "depots" not in name])
def test_cheapest_split_is_optimal(variant):
    rig = Rig(naive.random_case(variant, stops=13, salesmen=4, seed=1))
    solution = split_tour(rig.network, rig.random.permutation(13), math.inf, rig.random)
    assert rig.case.allows(rig.routes(solution))
    assert sum(rig.lengths(solution)) == pytest.approx(min(map(sum, every_split(rig, rig.routes(solution)))))


@pytest.mark.parametrize("variant", ["plain", "idle", "service"])
def test_most_even_split_is_optimal(variant):
    rig = Rig(naive.random_case(variant, stops=13, salesmen=4, seed=2))
    solution = split_tour(rig.network, rig.random.permutation(13), 0, rig.random)
    assert max(rig.lengths(solution)) == pytest.approx(min(map(max, every_split(rig, rig.routes(solution)))))


@pytest.mark.parametrize("variant", naive.VARIANTS)
@pytest.mark.parametrize("cap", [0, 150, math.inf])
def test_a_split_of_the_greedy_tour_keeps_the_rules(variant, cap):
    rig = Rig(naive.random_case(variant, stops=50, salesmen=4, seed=3))
    tour = greedy_tour(rig.data, 0.5, rig.random)
    assert sorted(places_of(rig.network)[tour]) == rig.case.stops
    assert rig.case.allows(rig.routes(split_tour(rig.network, np.array(tour), cap, rig.random)))
