"""What each move and each child claims to change under a fleet's rules, against recomputation."""

import itertools
import math

import numpy as np
import pytest

from mompso.compiled import kernel
from mompso.search.annealing.insertion import PLACE, choose_place, estimate_rises
from mompso.search.annealing.moves import make_move
from mompso.search.annealing.workspace import new_annealing_workspace
from mompso.search.control.scalariser import CHEAPEST
from mompso.search.eax.crossover import Matings
from mompso.search.state.linked_routes import insert, load, remove_string, store
from mompso.search.state.scalarisation import delta_cost, evaluate
from mompso.search.state.undo_log import forget, undo
from tests import naive_fleet
from tests.search.rig import Rig

WEIGHTS = np.array([1.0, 2.0, 0.0, 1.0])


def rig_with_hours(seed):
    """Windows and a random half of the other rules; one type of network, so that it compiles once."""
    others = [*naive_fleet.RULES, *naive_fleet.SETTINGS]
    chosen = itertools.compress(others, np.random.default_rng(seed).random(len(others)) < 0.5)
    return Rig(naive_fleet.random_fleet_case(16, 4, seed, ["windows", *chosen]), seed)


def length_and_warp(case, salesman, route):
    """By simulation, from each departure at which something just opens or closes. The late are set back."""
    driver, legs = case.drivers[salesman], case._legs(salesman, route)
    window, busy = case._window(driver.start, driver.shift), 0.0
    departures, outcomes = [0.0, *window], []
    for travel, bounds, service in legs:
        departures += [bound - busy - travel for bound in bounds]
        busy += travel + service
    for time in np.clip([time for time in departures if math.isfinite(time)], *window):
        warp = waiting = 0.0
        for travel, (opens, closes), service in legs:
            waiting, warp = waiting + max(0, opens - time - travel), warp + max(0, time + travel - closes)
            time = min(max(time + travel, opens), closes) + service
        outcomes.append((round(warp, 8), waiting))
    warp, waiting = min(outcomes)
    return busy + waiting * (not case.ignore_waiting), warp


def cost_of(rig, weights, solution):
    case, cost = rig.case, 0.0
    for salesman, (driver, route) in enumerate(zip(case.drivers, rig.routes(solution))):
        length, warp = length_and_warp(case, salesman, route) if route else (0, 0)
        load, capacity = np.multiply(
            [case.load(route) * bool(case.demand), driver.capacity], rig.data.load_scale
        )
        amiss = max(0, len(route) - driver.max_stops, driver.min_stops - len(route))
        amiss += sum(salesman not in case.pins.get(stop, [salesman]) for stop in route)
        above = max(0, length - weights["ceiling"]) ** 2 + max(0, load - weights["load_ceiling"]) ** 2
        cost += weights["total"] * length + above / 2 / weights["softness"]
        cost += weights["stop_penalty"] * amiss + weights["warp_penalty"] * warp
        cost += weights["length_penalty"] * max(0, length - driver.max_length)
        cost += weights["load_penalty"] * max(0, load - capacity)
    return cost


@kernel
def wander(network, near, workspace, scalarisations, solutions, rises, stream):
    """Makes a move from the first solution to the second, and so on, with one that is undone in between."""
    state, weights = workspace.state, scalarisations[0]
    load(network, state, solutions[0])
    evaluate(network, weights, state.routes)
    for turn in range(2 * len(rises)):
        make_move(network, near, workspace, weights, turn % network.stops, math.inf, 0.0, 0.1, stream)
        if turn % 2:
            rises[turn // 2] = delta_cost(network, state, weights)[0]
            forget(state.move)
            store(state.nodes, solutions[turn // 2 + 1])
        else:
            undo(state.move, state.nodes)


@kernel
def reinsert(network, state, scalarisations, places, solutions, stream):
    """Puts the first route's first stop at each of `places`; returns the estimates, and leaves the rises."""
    weights, removed, estimates = scalarisations[0], np.empty(1, np.uint32), np.empty(len(places))
    load(network, state, solutions[0])
    remove_string(network, state, network.stops, 1, removed)
    evaluate(network, weights, state.routes)
    forget(state.move)
    for index in range(len(places)):
        place = places[index : index + 1]
        estimate_rises(network, state, weights, removed[0], place, 0.0)
        estimates[index] = place[0].rise
        insert(
            network,
            state,
            removed[0],
            choose_place(network, state.nodes, weights, removed[0], place, 0.0, stream),
        )
        store(state.nodes, solutions[index])
        undo(state.move, state.nodes)
    return estimates


@pytest.mark.parametrize("seed", range(8))
def test_moves_change_the_cost_as_they_claim(seed):
    rig, rises = rig_with_hours(seed), np.zeros(80)
    solutions, weights = np.array([rig.random_solution()] * 81), rig.scalariser.scalarisations(1, WEIGHTS)
    wander(rig.network, rig.near, new_annealing_workspace(rig.data), weights, solutions, rises, rig.stream)
    assert rises == pytest.approx(np.diff([cost_of(rig, weights[0], row) for row in solutions]), abs=1e-5)
    assert rises.any()


@pytest.mark.parametrize("seed", range(8))
def test_places_are_priced_exactly_and_never_overestimated(seed):
    rig = rig_with_hours(seed)
    solution, weights = rig.random_solution(), rig.scalariser.scalarisations(1, WEIGHTS)
    places = np.zeros(19, PLACE)
    places["node"] = np.delete(np.arange(20), solution[16])
    solutions, state = np.array([solution] * 19), new_annealing_workspace(rig.data).state
    estimates = reinsert(rig.network, state, weights, places, solutions, rig.stream)
    allowed = estimates < math.inf
    before = np.array([cost_of(rig, weights[0], row) for row in solutions])[allowed] - places["rise"][allowed]
    assert before == pytest.approx(state.routes["cost"].sum())
    assert (estimates <= places["rise"] + 1e-2).all()


@pytest.mark.parametrize("rules", [["windows", "shifts", "ends", "speeds"], ["capacity", "speeds", "pins"]])
def test_crossing_gives_children_that_improve(rules):
    rig = Rig(naive_fleet.random_fleet_case(30, 4, 1, rules))
    members, weights = (
        np.array([rig.random_solution() for _ in range(10)]),
        rig.scalariser.scalarisations(10, CHEAPEST),
    )
    weights["ceiling"] = weights["load_ceiling"] = math.inf
    costs = first = np.array([cost_of(rig, weights[0], member) for member in members])
    for _ in range(10):
        parents = members.copy()
        matings = Matings(rig.random.permutation(members), np.arange(10)[:, None], 3, np.zeros(1, np.int16))
        rig.worker.cross(members, weights, matings)
        after = np.array([cost_of(rig, weights[0], member) for member in members])
        # A child is taken for its predicted gain alone, so a wrong prediction shows as a loss.
        assert np.array_equal(after < costs - 1e-9, (members != parents).any(axis=1))
        costs = after
    assert costs.mean() < 0.9 * first.mean()
