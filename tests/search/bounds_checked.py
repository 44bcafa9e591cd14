"""Runs the engine on every variant. Started by a test, in a process where numba checks every index."""

import contextlib

import numpy as np
import pytest

import mompso
from mompso.instance.metrics import pair_distances
from mompso.problems import network
from tests import naive, naive_fleet

# The check must reach into inner functions, or the rest proves nothing.
with pytest.raises(IndexError):
    pair_distances(0, np.zeros((2, 3)), np.array([0]), np.array([2]))

for turn, variant in enumerate(naive.VARIANTS):
    for stops, salesmen in [(1, 1), (2, 2), (5, 5), (11, 1), (45, 4), (330, 2)]:
        network.DENSE_NODES = 100
        for objectives in [("total,longest", "total"), ("total,spread", "longest")][(turn + stops) % 2]:
            problem = naive.random_case(variant, stops, salesmen, seed=1).problem(objectives)
            front = mompso.solve(problem, generations=1, seed=1, workers=1, quiet=True)
            assert problem.lengths(problem.encode(front.solutions[0].routes)) == pytest.approx(
                front.solutions[0].lengths
            )

for seed, (stops, salesmen) in enumerate([(1, 1), (2, 2), (5, 5), (11, 1), (45, 4), (130, 2)] * 2):
    case = naive_fleet.random_fleet_case(stops, salesmen, seed, [*naive_fleet.RULES[: 7 + seed % 3], "idle"])
    for objectives in ("total,spread", "total,heaviest"):
        with contextlib.suppress(mompso.InfeasibleError):  # one generation may be too few
            mompso.solve(case.problem(objectives), generations=1, seed=1, workers=1, quiet=True)
