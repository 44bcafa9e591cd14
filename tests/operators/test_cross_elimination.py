"""Cross elimination, against brute force."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from mompso import MTSP, Instance
from mompso.operators import (
    CrossElimination,
)
from mompso.operators.crossings import find_crossings
from mompso.operators.genes import walk_of
from mompso.operators.geometry import plane
from tests.operators.cases import (
    GENERAL,
    VARIANTS,
    chromosome,
    routes_of,
    samples,
    seeded,
    total,
    within_limits,
)

RUNNING = np.zeros(1, np.uint8)


def meet(a, b, c, d):
    """Whether the segments ab and cd have a point in common, by solving for it exactly."""
    a, b, c, d = (np.array([Fraction(value) for value in point]) for point in (a, b, c, d))

    def cross(u, v):
        return u[0] * v[1] - u[1] * v[0]

    if skew := cross(b - a, d - c):
        return 0 <= cross(c - a, d - c) / skew <= 1 and 0 <= cross(c - a, b - a) / skew <= 1
    ends = [(a, c, d), (b, c, d), (c, a, b), (d, a, b)]
    return any(cross(p - u, p - v) == 0 and (p - u) @ (p - v) <= 0 for p, u, v in ends)


def crossings_of(problem, x):
    """Every two edges that meet but are not in a row, each as its salesman and the stops before it."""
    points, edges = plane(problem), []
    for salesman, route in enumerate(routes_of(problem, x)):
        nodes = [problem.n_stops + salesman, *route, *([] if problem.open else [problem.n_stops + salesman])]
        edges += [((salesman, cut), points[nodes[cut : cut + 2]]) for cut in range(len(nodes) - 1)]
    return [
        (one, other)
        for (one, ab), (other, cd) in combinations(edges, 2)
        if (one[0] != other[0] or other[1] - one[1] > 1) and meet(*ab, *cd)
    ]


def uncrossed(problem, x, one, other):
    """The chromosomes that the two edges can be joined anew to."""
    routes, (k, i), (h, j) = routes_of(problem, x), one, other
    a, b = routes[k], routes[h]
    if k == h:
        ways = [{k: a[:i] + a[i:j][::-1] + a[j:]}]
    else:
        ways = [{k: a[:i] + b[j:], h: b[:j] + a[i:]}, {k: a[:i] + b[:j][::-1], h: a[i:][::-1] + b[j:]}]
    changed = [[way.get(salesman, route) for salesman, route in enumerate(routes)] for way in ways]
    return [chromosome(routes) for routes in changed if within_limits(problem, routes)]


GRID = MTSP(Instance.from_coordinates([(x, y) for x in range(4) for y in range(3)]), 2)


@pytest.mark.parametrize("problem", [GRID, *(VARIANTS[name]() for name in ("closed", "open", "depots"))])
def test_the_sweep_finds_the_same_crossings_as_trying_every_pair(problem):
    for x in samples(problem, 6):
        walk = walk_of(problem.formulation.network, x)
        edge_at = [(owner, position - walk.starts[owner]) for position, owner in enumerate(walk.owners)]
        found = [
            (edge_at[min(pair)], edge_at[max(pair)]) for pair in find_crossings(plane(problem), walk, RUNNING)
        ]
        assert sorted(found) == crossings_of(problem, x) != []


@pytest.mark.parametrize("variant", GENERAL)
def test_cross_elimination_ends_where_no_crossing_can_be_undone_with_gain(variant):
    problem = VARIANTS[variant](objectives="total")
    rows = samples(problem, 6)
    for before, x in zip(rows, CrossElimination(cycles=100, least_gain=0)._do(problem, rows, **seeded())):
        assert total(problem, x) < total(problem, before)
        for crossing in crossings_of(problem, x):
            assert all(total(problem, y) > total(problem, x) - 1e-7 for y in uncrossed(problem, x, *crossing))


@pytest.mark.parametrize("turned", [False, True])
def test_two_crossing_routes_are_joined_in_the_cheaper_way_that_keeps_the_limits(turned):
    # The first and the last route cross; the far route in between must stay as it is.
    places = [(0, 0), (-4, 2), (-3, 5), (2, 9), (3, 5), (-2, 9), (-1, 3), (0, -9), (1, -9)]
    for most in (3, 8):
        problem = MTSP(Instance.from_coordinates(places), 3, "total", max_stops=most)
        x = chromosome([[0, 1, 2], [6, 7], [5, 4, 3] if turned else [3, 4, 5]])
        options = [y for crossing in crossings_of(problem, x) for y in uncrossed(problem, x, *crossing)]
        (result,) = CrossElimination(cycles=100, least_gain=0)._do(problem, x[None], **seeded())
        assert total(problem, result) <= min(total(problem, y) for y in options) + 1e-9
        assert [6, 7] in routes_of(problem, result)
