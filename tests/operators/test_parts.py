"""Samplings, selections, edge recombination, duplicates and the repair."""

from itertools import pairwise, permutations

import numpy as np
import pytest
from pymoo.core.population import Population

from mompso import MTSP, Instance, OpenMTSP
from mompso.operators import (
    EdgeRecombination,
    PolarSampling,
    RandomSampling,
    RandomSelection,
    RouletteSelection,
    RouteDuplicateElimination,
    StopLimitRepair,
    SweepSampling,
)
from mompso.operators.geometry import clockwise, nearest_stops
from tests.operators.cases import (
    ONE_WAY,
    PLANE,
    VARIANTS,
    chromosome,
    line,
    routes_of,
    samples,
    seeded,
    total,
)


def at_hours(hours, radii=1):
    """Stops around the depot, as on a clock's face."""
    turns = np.array(hours) * np.pi / 6
    return Instance.from_coordinates([(0, 0), *np.transpose([radii * np.sin(turns), radii * np.cos(turns)])])


def test_polar_classification_sweeps_clockwise_from_the_widest_gap():
    problem = MTSP(at_hours([1, 11, 3, 8, 9.5, 2, 10]), 3)  # the widest gap runs from 3 to 8 o'clock
    first, *shaken = PolarSampling()._do(problem, 10, **seeded())
    assert routes_of(problem, first) == [[3, 4, 6], [1, 0], [5, 2]]
    assert len({tuple(x) for x in [first, *shaken]}) == 10


def test_a_sweep_starts_anywhere_and_shares_the_stops_evenly():
    problem = MTSP(at_hours(np.arange(7), radii=np.arange(1, 8)), 3)
    rows = SweepSampling(swept=1, segment=0)._do(problem, 7, **seeded())
    assert {tuple(x) for x in rows} == {(*np.roll(range(7), shift), 3, 2, 2) for shift in range(7)}


def test_the_sweep_keeps_the_best_of_its_pool():
    problem = VARIANTS["closed"](objectives="total")
    kept = [total(problem, x) for x in SweepSampling(swept=0)._do(problem, 30, **seeded())]
    others = [total(problem, x) for x in SweepSampling(swept=0, pool=1)._do(problem, 200, **seeded(2))]
    assert kept == sorted(kept)
    assert max(kept) < np.quantile(others, 0.05)


def test_angles_on_the_globe_are_right_across_the_date_line():
    places = [(0, 180), (1, -179), (-1, -179), (-1, 179), (1, 179)]  # north-east, and on clockwise
    assert clockwise(MTSP(Instance.from_coordinates(places, metric="haversine"), 2)).tolist() == [3, 0, 1, 2]


@pytest.mark.parametrize("instance", [PLANE, ONE_WAY])
def test_nearest_stops_are_the_five_cheapest_to_reach(instance):
    problem = MTSP(instance, 2)
    costs = problem.formulation.network.matrix[:14, :14] + np.diag([np.inf] * 14)
    assert np.array_equal(nearest_stops(problem), costs.argsort(axis=1)[:, :5])


def test_random_solutions_are_distinct_while_there_are_enough():
    assert len({tuple(x) for x in RandomSampling()._do(line(6, 2), 200, **seeded())}) == 200


def test_edge_recombination_follows_algorithm_1():
    problem = VARIANTS["closed"]()
    stops, nearest, rules_used = problem.n_stops, nearest_stops(problem), set()
    parents = samples(problem, 400).reshape(2, 200, -1)
    parents[1, :50, :stops] = np.roll(parents[0, :50, :stops], 5, axis=1)  # pairs with much in common
    for side, children in enumerate(EdgeRecombination()._do(problem, parents, **seeded())):
        for first, second, child in zip(parents[side], parents[1 - side], children):
            assert np.array_equal(child[: stops // 3], first[: stops // 3])
            assert np.array_equal(child[stops:], first[stops:])
            for index in range(stops // 3, stops):
                here, free = child[index - 1], set(child[index:stops])
                one, other = (
                    {stop for edge in pairwise(x[:stops]) if here in edge for stop in edge} & free
                    for x in (first, second)
                )
                rules = [one & other, one | other, [stop for stop in nearest[here] if stop in free][:1], free]
                rule = next(rule for rule, allowed in enumerate(rules) if allowed)
                assert child[index] in rules[rule]
                rules_used.add(rule)
    assert rules_used == {0, 1, 2, 3}


def shares(selection, F, violations=None):
    pop = Population.new("F", np.array(F, float), "G", np.array([violations or [0] * len(F)], float).T)
    chosen = selection.do(None, pop, 20_000, 2, to_pop=False, **seeded())
    return pytest.approx((np.bincount(chosen.ravel(), minlength=len(F)) / chosen.size).tolist(), abs=0.01)


def test_roulette_is_proportional_to_one_over_the_cost():
    assert shares(RouletteSelection(), [[1], [2], [4], [4]]) == [0.5, 0.25, 0.125, 0.125]
    assert shares(RouletteSelection(), [[0], [5], [0]]) == [0.5, 0, 0.5]
    assert shares(RouletteSelection(), [[1, 9], [9, 1], [9, 9]]) == [0.4, 0.4, 0.2]  # ranks 1, 1 and 2
    assert shares(RouletteSelection(), [[1], [3], [9]], violations=[2, 0, 0]) == [0, 0.75, 0.25]
    assert shares(RouletteSelection(), [[1], [9]], violations=[3, 1]) == [0.25, 0.75]


def test_random_selection_ignores_fitness():
    assert shares(RandomSelection(), [[1], [10], [100], [1000]]) == [0.25] * 4


@pytest.mark.parametrize(
    ("kind", "symmetric", "depot"),
    [(MTSP, True, "1"), (OpenMTSP, True, "1"), (MTSP, False, "1"), (MTSP, True, "1,2,2")],
)
def test_duplicates_are_exactly_the_same_plans(kind, symmetric, depot):
    size = 4 + len(set(depot.split(",")))
    costs = ONE_WAY.matrix[:size, :size]
    problem = kind(Instance.from_matrix(costs + costs.T * symmetric), 3, depot=depot, min_stops=0)
    counts = [(a, b, 4 - a - b) for a in range(5) for b in range(5 - a)]
    rows = np.array([(*order, *count) for order in permutations(range(4)) for count in counts])

    def plan(x):
        reversible = symmetric and kind is MTSP
        routes = [min(route, route[::-1]) if reversible else route for route in routes_of(problem, x)]
        return str(sorted(zip(problem.formulation.rules.depots.tolist(), routes)))

    elimination, pop = RouteDuplicateElimination(problem), Population.new("X", rows)
    assert sorted(map(plan, elimination.do(pop).get("X"))) == sorted(set(map(plan, rows)))
    left = elimination.do(pop, pop[:50]).get("X")
    assert set(map(plan, left)) == set(map(plan, rows)) - set(map(plan, rows[:50]))


def test_the_repair_moves_cuts_no_further_than_needed():
    problem = line(10, 3, min_stops=2, max_stops=4)
    counts = [(0, 0, 10), (10, 0, 0), (3, 7, 0), (3, 3, 4)]
    rows = np.array([chromosome(np.split(np.arange(10), np.cumsum(count[:-1]))) for count in counts])
    repaired = StopLimitRepair().do(problem, Population.new("X", rows)).get("X")
    assert repaired[:, 10:].tolist() == [[2, 4, 4], [4, 4, 2], [3, 4, 3], [3, 3, 4]]
    assert (repaired[:, :10] == np.arange(10)).all()
