"""The operators that look at costs, against brute force."""

from itertools import combinations, permutations

import numpy as np
import pytest

from mompso import MTSP, Instance, OpenMTSP
from mompso.compiled.chance import new_stream
from mompso.operators import (
    BalancingInsertion,
    BestRouteCrossover,
    BestSwapMutation,
    BranchAndBound,
    MutationChain,
    NearestExchange,
    NearestNeighbourMutation,
)
from mompso.operators.between_routes import balancing_insertion, nearest_exchange
from tests.operators.cases import (
    GENERAL,
    ONE_WAY,
    PLANE,
    VARIANTS,
    chromosome,
    line,
    routes_of,
    samples,
    seeded,
    total,
    within_limits,
)


@pytest.mark.parametrize("instance", [PLANE, ONE_WAY])
@pytest.mark.parametrize("variant", [MTSP, OpenMTSP])
def test_branch_and_bound_finds_the_best_of_all_orders(instance, variant):
    problem = variant(instance, depot=["1", "2", "3"], min_stops=2, max_stops=6)
    rows = samples(problem, 8)
    often = MutationChain([BranchAndBound(piece=6, share=1)] * 20)  # so that every route is drawn
    for before, x in zip(rows, often._do(problem, rows, **seeded())):
        routes = routes_of(problem, before)
        for salesman, route in enumerate(routes):
            orders = [[*routes[:salesman], order, *routes[salesman + 1 :]] for order in permutations(route)]
            best = problem.lengths(np.array([chromosome(order) for order in orders]))[:, salesman].min()
            assert problem.lengths(x)[salesman] == pytest.approx(best)
            assert sorted(routes_of(problem, x)[salesman]) == sorted(route)


def test_branch_and_bound_takes_a_tenth_of_the_stops_in_pieces_of_five():
    problem = line(100, 2)
    rows = samples(problem, 30)
    moved = (BranchAndBound()._do(problem, rows, **seeded()) != rows).sum(axis=1)
    assert 5 < moved.max() <= 10


@pytest.mark.parametrize("variant", GENERAL)
def test_best_swap_is_the_best_of_all_swaps(variant):
    problem = VARIANTS[variant]()
    rows = samples(problem, 4)
    for _ in range(8):
        rows, parents = BestSwapMutation()._do(problem, rows, **seeded()), rows
        for before, x in zip(parents, rows):
            pairs = list(combinations(range(problem.n_stops), 2))
            swapped = np.tile(before, (len(pairs) + 1, 1))
            for row, (i, j) in zip(swapped, pairs):
                row[[i, j]] = row[[j, i]]
            assert total(problem, x) == pytest.approx(problem.lengths(swapped).sum(axis=1).min())


def insertions(problem, x):
    """Each stop of the longest route, at its cheapest position in the shortest."""
    lengths, routes = problem.lengths(x), routes_of(problem, x)
    giver, taker = lengths.argmax(), lengths.argmin()
    for stop in routes[giver]:
        rest = [[other for other in route if other != stop] for route in routes]
        takers = [[*rest[taker][:cut], stop, *rest[taker][cut:]] for cut in range(len(rest[taker]) + 1)]
        options = [[*rest[:taker], route, *rest[taker + 1 :]] for route in takers]
        if within_limits(problem, options[0]):
            yield min(map(chromosome, options), key=lambda y: total(problem, y))


def exchanges(problem, x):
    """Each stop exchanged with the nearest in another route."""
    for route in routes_of(problem, x):
        for stop in route:
            others = set(range(problem.n_stops)) - set(route)
            nearest = min(
                others, key=lambda other, stop=stop: problem.formulation.network.matrix[stop, other]
            )
            exchanged = {stop: nearest, nearest: stop}
            yield chromosome([[exchanged.get(gene, gene) for gene in r] for r in routes_of(problem, x)])


@pytest.mark.parametrize("variant", GENERAL)
@pytest.mark.parametrize(("move", "twin"), [(BalancingInsertion, insertions), (NearestExchange, exchanges)])
def test_wangs_moves_take_an_improving_neighbour_if_there_is_one(variant, move, twin):
    problem = VARIANTS[variant](objectives="total,spread", weights=(0.5, 0.5))
    rows = samples(problem, 10)
    for before, x in zip(rows, move(tries=problem.n_stops)._do(problem, rows, **seeded())):
        value = problem.evaluate(before)[0]
        gains = [found for y in twin(problem, before) if (found := problem.evaluate(y)[0]) < value - 1e-7]
        assert problem.evaluate(x)[0] in [pytest.approx(found) for found in gains or [value]]


@pytest.mark.parametrize(("move", "candidates"), [(balancing_insertion, 3), (nearest_exchange, 6)])
def test_wangs_moves_remember_each_failure(move, candidates):
    # Two far clusters on either side of the depot: no move between them pays.
    places = [(0, 0), (50, 0), (51, 1), (53, 0), (-50, 0), (-51, 1), (-52, 0)]
    network, x = (
        MTSP(Instance.from_coordinates(places), 2).formulation.network,
        chromosome([[0, 1, 2], [3, 4, 5]]),
    )
    failed, stream = np.zeros(6, bool), new_stream(np.random.default_rng(1))
    for attempt in range(1, 9):
        assert not move(network, np.array([1.0, 0, 0]), x, failed, 1, stream)
        assert failed.sum() == min(attempt, candidates)


def test_nearest_neighbour_order_always_goes_on_to_the_nearest_stop_left():
    problem = VARIANTS["one-way"]()
    for x in NearestNeighbourMutation(segment=1)._do(problem, samples(problem), **seeded()):
        for index in range(problem.n_stops - 1):
            assert problem.formulation.network.matrix[x[index], x[index + 1 : problem.n_stops]].argmin() == 0


@pytest.mark.parametrize("inherit", ["per-stop", "shortest"])
@pytest.mark.parametrize("variant", GENERAL)
def test_the_child_inherits_the_best_route(variant, inherit):
    problem = VARIANTS[variant](objectives="longest")
    parents = samples(problem, 20).reshape(2, 10, -1)
    crossover = BestRouteCrossover(inherit=inherit)
    for *pair, child in zip(*parents, crossover._do(problem, parents, **seeded())[0]):
        _, heir, best = min(
            (problem.lengths(x)[salesman] / (len(route) if inherit == "per-stop" else 1), salesman, route)
            for x in pair
            for salesman, route in enumerate(routes_of(problem, x))
            if route
        )
        assert [stop for stop in routes_of(problem, child)[heir] if stop in best] == best


@pytest.mark.parametrize("objective", ["total", "longest", "spread"])
def test_the_last_stop_goes_where_the_fitness_is_best(objective):
    # The best route has all stops but one, and the other salesman may stay home.
    problem = MTSP(
        Instance.from_coordinates([(0, 0), (1, 0), (2, 0), (3, 0), (3, 4)]), 2, objective, min_stops=0
    )
    x = chromosome([[0, 1, 2], [3]])
    (child,) = BestRouteCrossover()._do(problem, np.array([[x], [x]]), **seeded())[0]
    assert routes_of(problem, child) == ([[0, 1, 2, 3], []] if objective == "total" else [[0, 1, 2], [3]])
