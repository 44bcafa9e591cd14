"""The papers' own examples. Their cities are numbered from 1 or 2, and genes from 0."""

import numpy as np

from mompso import MTSP, Instance, OpenMTSP
from mompso.operators import (
    BalancingInsertion,
    DistributionMutation,
    EndExchangeCrossover,
    ReverseMutation,
    SlideMutation,
    SwapMutation,
)
from mompso.operators.virtual_nodes import fill_around, from_string, to_string
from tests.operators.cases import chromosome, line, routes_of, seeded


def genes(*cities, first=1):
    return np.array(cities, dtype=np.int32) - first


def outcomes(mutation, problem, x, draws=3000):
    return {tuple(row) for row in mutation._do(problem, np.tile(x, (draws, 1)), **seeded()).tolist()}


def test_wang_section_3_3_virtual_nodes_part_the_routes():
    problem, string = line(9, 3), genes(1, 2, 3, 4, 5, 10, 6, 7, 11, 8, 9)
    x = np.empty(12, np.int32)
    from_string(problem.formulation.network, string, x)
    assert routes_of(problem, x) == [[0, 1, 2, 3, 4], [5, 6], [7, 8]]
    assert np.array_equal(to_string(problem.formulation.network, x), string)


def test_wang_fig_1_city_3_moves_from_the_longest_route_to_the_shortest():
    # The figure has no coordinates. Here city 3 lies between 6 and 7, far from the rest of its route.
    cities = [(0, 0), (5, 1), (6, 2), (-3, 0), (6, -2), (5, -1), (-2, 1), (-2, -1), (0, 6), (1, 6)]
    problem = MTSP(Instance.from_coordinates(cities), 3, "total,spread", weights=(0.5, 0.5))
    x = chromosome([[0, 1, 2, 3, 4], [5, 6], [7, 8]])
    (moved,) = outcomes(BalancingInsertion(), problem, x, draws=20)
    string = to_string(problem.formulation.network, np.array(moved, np.int32))
    assert np.array_equal(string, genes(1, 2, 4, 5, 10, 6, 3, 7, 11, 8, 9))


def test_wang_fig_2_the_fragment_stays_and_the_rest_follows_the_other_parent():
    g1, g2 = genes(6, 3, 8, 10, 4, 5, 11, 7, 9, 1, 2), genes(1, 2, 3, 4, 10, 5, 6, 7, 11, 8, 9)
    fill_around(g2, 3, 7, g1)
    assert np.array_equal(g2, genes(3, 8, 11, 4, 10, 5, 6, 7, 9, 1, 2))


FIG_3 = np.array([*genes(4, 6, 7, 2, 11, 3, 5, 8, 10, 9, first=2), 4, 3, 3], dtype=np.int32)
OPEN = OpenMTSP(line(10, 3).instance, 3, max_stops="even")


def test_singamsetty_fig_3_decodes_to_three_open_routes():
    assert OPEN.decode(FIG_3) == [["4", "6", "7", "2"], ["11", "3", "5"], ["8", "10", "9"]]
    # City c lies at c - 1: 3 + 2 + 1 + 5, then 10 + 8 + 2, then 7 + 2 + 1.
    assert OPEN.lengths(FIG_3).tolist() == [11, 20, 10]


def fig_4(p1, p2, n):
    """The printed loops, with indices from 0."""
    c1, c2 = np.zeros_like(p1), np.zeros_like(p2)
    c1[0], c2[0], c1[n - 1], c2[n - 1] = p2[n - 1], p1[n - 1], p2[0], p1[0]
    for i in range(n):
        for j in range(1, n - 1):
            if p2[i] == p1[j]:
                c1[j] = p2[j]
            if p1[i] == p2[j]:
                c2[j] = p1[j]
    c1[n:], c2[n:] = p2[n:], p1[n:]
    return c1, c2


def test_singamsetty_figs_4_and_5_exchange_the_ends():
    # The text gives the second parent's ends, cities 2 and 8.
    p2 = np.array([*genes(2, 5, 9, 3, 10, 7, 4, 11, 6, 8, first=2), 3, 4, 3], dtype=np.int32)
    c1, c2 = EndExchangeCrossover()._do(OPEN, np.array([[FIG_3], [p2]]), **seeded())[:, 0]
    assert (c1[[0, 9]] + 2).tolist() == [8, 2]
    assert (c2[[0, 9]] + 2).tolist() == [9, 4]
    assert np.array_equal([c1, c2], fig_4(FIG_3, p2, 10))


def test_singamsetty_figs_6_to_8_give_every_swap_flip_and_slide_and_nothing_else():
    stops, counts = FIG_3[:10].tolist(), FIG_3[10:].tolist()
    swaps, flips, slides = set(), set(), set()
    for i in range(10):
        for j in set(range(10)) - {i}:
            swapped, slid, (low, high) = list(stops), list(stops), sorted((i, j))
            swapped[i], swapped[j] = stops[j], stops[i]
            slid.insert(j, slid.pop(i))
            swaps.add((*swapped, *counts))
            slides.add((*slid, *counts))
            flips.add((*stops[:low], *stops[low : high + 1][::-1], *stops[high + 1 :], *counts))
    assert outcomes(SwapMutation(), OPEN, FIG_3) == swaps
    assert outcomes(ReverseMutation(), OPEN, FIG_3) == flips
    assert outcomes(SlideMutation(), OPEN, FIG_3) == slides


def test_lo_fig_2_decodes_to_three_routes():
    instance = Instance.from_coordinates([(x, 0) for x in range(11)], names=range(11))
    x = [*genes(9, 8, 1, 3, 6, 7, 2, 10, 4, 5), 5, 3, 2]
    assert MTSP(instance, 3).decode(x) == [["9", "8", "1", "3", "6"], ["7", "2", "10"], ["4", "5"]]


def test_lo_fig_6_seven_and_nine_become_eight_and_eight():
    # With 1 to 9 stops each, the first salesman can only take, and the last two can only give.
    x = np.array([*range(26), 1, 7, 9, 9], dtype=np.int32)
    found = outcomes(DistributionMutation(), line(26, 4, max_stops=9), x)
    assert {row[:26] for row in found} == {tuple(range(26))}
    moves = {(1, 8, 9, 8), (1, 8, 8, 9), (2, 6, 9, 9), (2, 7, 8, 9), (2, 7, 9, 8)}
    assert {row[26:] for row in found} == {(1, 7, 9, 9), *moves}
