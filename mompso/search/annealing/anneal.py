"""A burst: simulated annealing on one solution, over all stops or a region of them."""

import math
from typing import Any

import numpy as np

from mompso.compiled import inline, kernel, record
from mompso.compiled.chance import Stream, below, uniform
from mompso.problems.network import Network, travel
from mompso.search.annealing.moves import make_move
from mompso.search.annealing.penalties import adjust_penalties
from mompso.search.annealing.regions import list_region, stray_stop
from mompso.search.annealing.workspace import AnnealingWorkspace
from mompso.search.polishing.polish import polish_changed
from mompso.search.state.breaches import Breaches, violation_of
from mompso.search.state.candidates import Candidates, admit, is_new
from mompso.search.state.linked_routes import load, store
from mompso.search.state.scalarisation import Scalarisation, delta_cost, evaluate
from mompso.search.state.undo_log import forget, hand_over, undo

# `regions` times: choose `width` stops, and make `moves` moves for each while cooling from `hot` to `cold`,
# in units of their usual arc. With `leave`, the best of the second half is kept even if the beginning was
# better. The share `focus` of the moves is made where the solution parts from the workspace's guide.
# With `lenient`, a fleet's penalties stay low until near the end.
SCHEDULE = record(
    regions="i8",
    width="i8",
    moves="f8",
    hot="f8",
    cold="f8",
    blink="f8",
    leave="i8",
    focus="f8",
    lenient="f8",
)
Schedule = Any  # one record of SCHEDULE

# `strain` is what one unit more on the longest route would add to the scalarisation's soft maximum.
SCORE = record(violation="f8", value="f8", strain="f8")

_MOVES_PER_PENALTY = 32
_EXCHANGE_SLACK = 3.0  # in usual arcs; a second exchange or better balance may win that much back
_WIDEST_SHUFFLED = 2000  # wider regions are swept in order, which keeps their stops in the cache


@kernel
def anneal(
    network: Network,
    near: np.ndarray,
    workspace: AnnealingWorkspace,
    solutions: np.ndarray,
    scalarisations: np.ndarray,
    schedules: np.ndarray,
    scores: np.ndarray,
    candidates: Candidates,
    stream: Stream,
    halt: np.ndarray,
) -> None:
    """Improves each of `solutions` in place, and writes its score."""
    nodes = workspace.state.nodes
    for task in range(len(solutions)):
        scalarisation, schedule = scalarisations[task], schedules[task]
        load(network, workspace.state, solutions[task])
        for _ in range(schedule.regions):
            width = list_region(network, near, workspace, schedule.width, stream)
            _anneal_region(
                network,
                near,
                workspace,
                scalarisation,
                schedule,
                workspace.region[:width],
                candidates,
                stream,
                halt,
            )
        score = scores[task]
        score.value, breaches = evaluate(network, scalarisation, workspace.state.routes)
        score.violation, score.strain = violation_of(breaches), 0.0
        for route in range(network.salesmen):
            score.strain = max(
                score.strain,
                (workspace.state.routes[route].length - scalarisation.ceiling) / scalarisation.softness,
            )
        store(nodes, solutions[task])


@inline
def _anneal_region(
    network: Network,
    near: np.ndarray,
    workspace: AnnealingWorkspace,
    scalarisation: Scalarisation,
    schedule: Schedule,
    region: np.ndarray,
    candidates: Candidates,
    stream: Stream,
    halt: np.ndarray,
) -> None:
    """Anneals around the stops of `region`, and leaves the solution at the best solution met."""
    state, routes = workspace.state, workspace.state.routes
    spacing = _mean_arc(network, state.nodes, region)
    moves = int(schedule.moves * len(region))
    temperature, cooling = schedule.hot * spacing, (schedule.cold / schedule.hot) ** (1 / max(1, moves))
    # Evaluating reads every route and keeping copies every node, so both wait on large instances.
    pause, due, unevaluated = network.salesmen // 32 + network.stops // 2000, 0, True
    best_value, least_violation, breaches = math.inf, math.inf, Breaches(0, 0.0, 0.0, 0.0)
    for move in range(moves + 1):
        finished = move == moves or halt[0]
        if move % (_MOVES_PER_PENALTY + pause) == 0 and move:
            adjust_penalties(
                network,
                scalarisation,
                breaches,
                spacing,
                schedule.lenient * (moves - move) / (_MOVES_PER_PENALTY + pause),
            )
            due, unevaluated = move, True
        if unevaluated and (move >= due or finished):
            due, unevaluated = move + pause, False
            value, breaches = evaluate(network, scalarisation, routes)
            violation, leaving = violation_of(breaches), schedule.leave and 2 * move < moves
            if violation < least_violation or (
                violation == least_violation and (value < best_value or leaving)
            ):
                best_value, least_violation = value, violation
                forget(workspace.since_best)
            if violation == 0 and is_new(network, candidates, routes):
                store(state.nodes, candidates.solutions[admit(candidates)])
        if finished:
            break
        temperature *= cooling
        allowance = -temperature * math.log(1 - uniform(stream))
        seed = region[move % len(region) if len(region) > _WIDEST_SHUFFLED else below(stream, len(region))]
        if schedule.focus and uniform(stream) < schedule.focus:
            seed = stray_stop(network, state.nodes, workspace.guide, stream)
        if not make_move(
            network,
            near,
            workspace,
            scalarisation,
            seed,
            allowance,
            _EXCHANGE_SLACK * spacing,
            schedule.blink,
            stream,
        ):
            undo(state.move, state.nodes)
            continue
        rise, moved = delta_cost(network, state, scalarisation)
        if moved and rise <= allowance and scalarisation.strict:
            polish_changed(network, state, workspace.polishing)
            rise, moved = delta_cost(network, state, scalarisation)
        if rise <= allowance and (moved or not scalarisation.strict):
            hand_over(state.move, workspace.since_best)
            unevaluated |= moved
        else:
            undo(state.move, state.nodes)
    undo(workspace.since_best, state.nodes)


@inline
def _mean_arc(network: Network, nodes: np.ndarray, region: np.ndarray) -> float:
    amount = 0.0
    for index in range(len(region)):
        amount += travel(network, nodes[region[index]].previous, region[index])
    return amount / max(1, len(region))
