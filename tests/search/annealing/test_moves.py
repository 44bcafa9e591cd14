"""What each move claims to change, against recomputation from the case's own numbers."""

import numba
import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from mompso.search.annealing.ruin_recreate import new_ruin_workspace, ruin_and_recreate
from mompso.search.annealing.two_opt import exchange, exchange_cost
from mompso.search.control.scalariser import CHEAPEST
from mompso.search.state.linked_routes import load, new_state, store
from mompso.search.state.scalarisation import delta_cost, evaluate
from mompso.search.state.undo_log import forget, undo
from tests import naive
from tests.search.rig import Rig


@numba.njit
def begin(network, state, scalarisations, solution):
    forget(state.move)
    load(network, state, solution)
    return evaluate(network, scalarisations[0], state.routes)


@numba.njit
def conclude(network, state, scalarisations, moved, restored):
    rise = delta_cost(network, state, scalarisations[0])[0]
    routes = [(route.length, route.count) for route in state.routes]
    store(state.nodes, moved)
    undo(state.move, state.nodes)
    store(state.nodes, restored)
    return rise, routes


@numba.njit
def make_ruin_and_recreate(network, near, state, scalarisations, seed, workspace, stream):
    ruin_and_recreate(network, near, state, scalarisations[0], seed, np.inf, 0.1, False, workspace, stream)


@numba.njit
def make_exchange(network, state, a, b, reverse, paths):
    forecast = exchange_cost(network, state.nodes, a, b, reverse)
    exchange(network, state, a, b, reverse, paths)
    return forecast


def cost_of(rig, scalarisation, solution):
    lengths, sizes = np.array(rig.lengths(solution)), np.array([len(route) for route in rig.routes(solution)])
    astray = (
        np.maximum(0, lengths - scalarisation["ceiling"]) ** 2
        + np.maximum(0, scalarisation["floor"] - lengths) ** 2
    )
    amiss = np.maximum(0, sizes - rig.network.max_stops) + np.maximum(0, rig.network.min_stops - sizes)
    return (
        scalarisation["total"] * lengths
        + astray / (2 * scalarisation["softness"])
        + scalarisation["stop_penalty"] * amiss
    ).sum()


def check_move(rig, state, scalarisations, solution):
    moved, restored = np.empty_like(solution), np.empty_like(solution)
    rise, routes = conclude(rig.network, state, scalarisations, moved, restored)
    assert [length for length, _ in routes] == pytest.approx(rig.lengths(moved), abs=1e-8)
    assert [size for _, size in routes] == [len(route) for route in rig.routes(moved)]
    assert rise == pytest.approx(
        cost_of(rig, scalarisations[0], moved) - cost_of(rig, scalarisations[0], solution), abs=1e-6
    )
    assert np.array_equal(restored, solution)
    return moved


@pytest.mark.parametrize("variant", naive.VARIANTS)
def test_ruin_and_recreate(variant):
    rig = Rig(naive.random_case(variant, stops=40, salesmen=4, seed=1))
    state, workspace, solution = new_state(rig.network), new_ruin_workspace(), rig.random_solution()
    scalarisations = rig.scalariser.scalarisations(1, np.array([1.0, 2.0, 1.0, 0.0]))
    for seed in rig.random.integers(40, size=60):
        begin(rig.network, state, scalarisations, solution)
        make_ruin_and_recreate(rig.network, rig.near, state, scalarisations, seed, workspace, rig.stream)
        solution = check_move(rig, state, scalarisations, solution)


@pytest.mark.parametrize("variant", naive.VARIANTS)
def test_rebuilds_shorten_a_random_solution(variant):
    rig = Rig(naive.random_case(variant, stops=40, salesmen=4, seed=1))
    state, workspace, solution = new_state(rig.network), new_ruin_workspace(), rig.random_solution()
    scalarisations, first = rig.scalariser.scalarisations(1, CHEAPEST), sum(rig.lengths(solution))
    for seed in rig.random.integers(40, size=60):
        begin(rig.network, state, scalarisations, solution)
        make_ruin_and_recreate(rig.network, rig.near, state, scalarisations, seed, workspace, rig.stream)
        solution = check_move(rig, state, scalarisations, solution)
    assert sum(rig.lengths(solution)) < 0.8 * first


@pytest.mark.parametrize("variant", naive.VARIANTS)
def test_exchange(variant):
    rig = Rig(naive.random_case(variant, stops=12, salesmen=3, seed=2))
    state, solution = new_state(rig.network), rig.random_solution()
    scalarisations, paths = (
        rig.scalariser.scalarisations(1, np.array([1.0, 2.0, 1.0, 0.0])),
        np.zeros(len(solution), np.int64),
    )
    for _ in range(100):
        begin(rig.network, state, scalarisations, solution)
        a, b = rig.random.choice(12 + 3, 2, replace=False)  # any stop or start
        reverse = bool(state.nodes[a]["route"] == state.nodes[b]["route"] or rig.random.random() < 0.5)
        forecast = make_exchange(rig.network, state, a, b, reverse, paths)
        moved = check_move(rig, state, scalarisations, solution)
        if variant in ("plain", "unmetric", "service"):
            assert forecast == pytest.approx(sum(rig.lengths(moved)) - sum(rig.lengths(solution)), abs=1e-8)
        solution = moved


@pytest.mark.parametrize("softness", [1e-6, 0.1, 5])
def test_soft_maximum_is_the_least_over_all_ceilings(softness):
    rig = Rig(naive.random_case("plain", stops=20, salesmen=5, seed=3))
    solution, scalarisations = (
        rig.random_solution(),
        rig.scalariser.scalarisations(1, np.array([0.0, 1.0, 0.0, 0.0]), softness, least_total=0),
    )
    lengths = np.array(rig.lengths(solution))
    value = begin(rig.network, new_state(rig.network), scalarisations, solution)[0]

    def under(ceiling):
        return 5 * ceiling + (np.maximum(0, lengths - ceiling) ** 2).sum() / (
            2 * scalarisations[0]["softness"]
        )

    assert value == pytest.approx(
        minimize_scalar(under, bounds=(0, 1000), options={"xatol": 1e-9}).fun, rel=1e-6
    )
    assert value <= 5 * lengths.max()
