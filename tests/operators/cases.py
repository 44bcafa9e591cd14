"""Small problems of every variant, and slow, obvious ways to judge their solutions."""

from itertools import pairwise

import numpy as np

from mompso import MTSP, Instance, OpenMTSP
from mompso.operators import RandomSampling

_random = np.random.default_rng(7)
PLANE = Instance.from_coordinates(_random.uniform(0, 100, (15, 2)))
ONE_WAY = Instance.from_matrix(_random.uniform(1, 100, (15, 15)), coordinates=PLANE.coordinates)
MATRIX_ONLY = Instance.from_matrix(ONE_WAY.matrix, name="roads")
DATE_LINE = Instance.from_coordinates(
    np.column_stack([_random.uniform(-18, -16, 15), (_random.uniform(179, 181, 15) + 180) % 360 - 180]),
    metric="haversine",
)

VARIANTS = {
    "closed": lambda **goal: MTSP(PLANE, 3, **goal),
    "open": lambda **goal: OpenMTSP(PLANE, 3, **goal),
    "even": lambda **goal: OpenMTSP(PLANE, 4, max_stops="even", **goal),
    "tight": lambda **goal: MTSP(PLANE, 2, min_stops=7, max_stops=7, **goal),
    "limits": lambda **goal: MTSP(PLANE, 4, min_stops=2, max_stops=5, **goal),
    "idle": lambda **goal: MTSP(PLANE, 9, min_stops=0, **goal),
    "max-length": lambda **goal: MTSP(PLANE, 4, max_length=235, **goal),
    "service": lambda **goal: MTSP(DATE_LINE, 3, service=10, speed=40, **goal),
    "depots": lambda **goal: MTSP(PLANE, depot=["1", "5", "5", "9"], min_stops=0, **goal),
    "one-way": lambda **goal: MTSP(ONE_WAY, 3, service=2, **goal),
    "one-way open depots": lambda **goal: OpenMTSP(ONE_WAY, depot=["2", "3"], **goal),
    "space": lambda **goal: MTSP(Instance.from_coordinates(ONE_WAY.matrix[:, :3]), 2, **goal),
    "one salesman": lambda **goal: MTSP(PLANE, 1, **goal),
    "one stop each": lambda **goal: MTSP(PLANE, 14, **goal),
    "one stop": lambda **goal: MTSP(Instance.from_coordinates([(0, 0), (1, 1)]), 1, **goal),
    "one spot": lambda **goal: MTSP(Instance.from_coordinates([(3, 3)] * 6), 2, **goal),
}
GENERAL = ["closed", "open", "limits", "idle", "service", "depots", "one-way", "one-way open depots"]


def line(stops, salesmen, **rules):
    """Stop g, by its gene, lies at x = g + 1."""
    return MTSP(Instance.from_coordinates([(x, 0) for x in range(stops + 1)]), salesmen, **rules)


def seeded(seed=1):
    return {"random_state": np.random.default_rng(seed)}


def samples(problem, count=12, seed=1):
    return RandomSampling()._do(problem, count, **seeded(seed))


def routes_of(problem, x):
    cuts = np.cumsum([0, *x[problem.n_stops :]])
    return [x[first:last].tolist() for first, last in pairwise(cuts)]


def chromosome(routes):
    return np.array([stop for route in routes for stop in route] + [len(r) for r in routes], dtype=np.int32)


def total(problem, x):
    return problem.lengths(np.asarray(x)).sum()


def within_limits(problem, routes):
    return all(
        problem.formulation.rules.min_stops <= len(route) <= problem.formulation.rules.max_stops
        for route in routes
    )


def assert_valid(problem, rows):
    rules = problem.formulation.rules
    assert rows.dtype == np.int32
    for x in rows.reshape(-1, problem.n_var):
        counts = x[problem.n_stops :]
        assert sorted(x[: problem.n_stops]) == list(range(problem.n_stops))
        assert counts.sum() == problem.n_stops
        assert rules.min_stops <= counts.min() <= counts.max() <= rules.max_stops
