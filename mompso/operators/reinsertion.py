"""A sampling, a mutation and a repair that steer by all rules. Each inserts stops greedily."""

from typing import Any

import numpy as np
from pymoo.core.repair import Repair

from mompso.checks import whole_number
from mompso.compiled import has, kernel, step
from mompso.compiled.chance import Stream, below, uniform
from mompso.operators.base import Context, RouteMutation, RouteSampling, context_of
from mompso.operators.draft import complete, empty_draft, set_route
from mompso.operators.fitness import Goal, better, fault_of, goal_of, score_of
from mompso.operators.genes import copy_into
from mompso.operators.random_sampling import first_distinct, random_chromosome
from mompso.operators.repair import keep_stop_limits
from mompso.problems.chromosome import GENE, checked_chromosomes
from mompso.problems.mtsp import MTSP
from mompso.problems.network import Network, travel
from mompso.problems.objectives import TOLERANCE
from mompso.problems.routes import route_figures

_STOPS = 12
_REPAIR_TRIES = 100
_DRAWS_PER_ROW = 2


class InsertionSampling(RouteSampling):
    """Inserts all stops greedily, in random order, and mends what breaks a rule. It takes O(n^2) time."""

    def _sample(self, context: Context, count: int) -> list[np.ndarray]:
        return first_distinct(context, count, (_inserted(context) for _ in range(_DRAWS_PER_ROW * count)))


class ReinsertionMutation(RouteMutation):
    """Takes out some stops that lie near one another, and inserts each again where the fitness is best.

    This is ruin and recreate. Where a route breaks a rule, it begins there.

    Args:
        stops: The most stops that are taken out at a time.
        tries: How often it is done. The first change stays, and a later one only if it is better.
    """

    def __init__(self, *, prob: float = 1.0, stops: int = _STOPS, tries: int = 5) -> None:
        super().__init__(prob=prob)
        self.stops = whole_number("stops", stops, 1, 10**6)
        self.tries = whole_number("tries", tries, 1, 10**6)

    def _mutate(self, context: Context, x: np.ndarray) -> None:
        goal = goal_of(context.problem, context.random_state)
        _reinsert(context.network, goal, x, self.stops, self.tries, False, context.stream, context.halt)


class RuleRepair(Repair):
    """Reinserts the stops of routes that break a rule, until none does. It leaves other solutions alone.

    Pass it as `repair=` to an algorithm whose operators do not look at the rules.

    Args:
        tries: The most reinsertions for one solution, which may therefore still break a rule.
    """

    def __init__(self, *, tries: int = _REPAIR_TRIES) -> None:
        super().__init__()
        self.tries = whole_number("tries", tries, 1, 10**6)

    def _do(self, problem: MTSP, X: np.ndarray, *, random_state: Any = None, **more: Any) -> np.ndarray:
        # pymoo gives no random state to an operator's own repair, and one seed must give one result.
        context = context_of(problem, random_state or np.random.default_rng(0), more.get("algorithm"))
        rows = checked_chromosomes(X, problem.n_stops, problem.salesmen).copy()
        for x in rows:
            goal = goal_of(problem, context.random_state)
            _reinsert(context.network, goal, x, _STOPS, self.tries, True, context.stream, context.halt)
        return rows


def _inserted(context: Context) -> np.ndarray:
    network, stream, halt = context.network, context.stream, context.halt
    x, goal = random_chromosome(network, stream), goal_of(context.problem, context.random_state)
    complete(network, goal, empty_draft(network), x[: network.stops].copy(), x, stream, halt)
    _reinsert(network, goal, x, _STOPS, _REPAIR_TRIES, True, stream, halt)
    return x


@kernel
def _reinsert(
    network: Network,
    goal: Goal,
    x: np.ndarray,
    most: int,
    tries: int,
    repairing: bool,
    stream: Stream,
    halt: np.ndarray,
) -> None:
    keep_stop_limits(network, x)
    score, trial = score_of(network, goal, x), np.empty(len(x), GENE)
    for attempt in range(tries):
        if repairing and score.excess == 0:
            return
        count = 1 + below(stream, min(most, network.stops))
        if not _rebuild(network, goal, x, count, trial, stream, halt):
            return
        reached = score_of(network, goal, trial)
        if better(goal, reached, score) or (attempt == 0 and not repairing):
            copy_into(trial, x)
            score = reached


@kernel
def _rebuild(
    network: Network,
    goal: Goal,
    x: np.ndarray,
    count: int,
    trial: np.ndarray,
    stream: Stream,
    halt: np.ndarray,
) -> bool:
    """Writes into `trial` what comes of reinserting `count` stops of `x`; false if it was halted."""
    centre, gaps = _centre(network, x, stream), np.empty(network.stops)
    for stop in range(network.stops):
        # The noise lets in stops farther off, which loads and hours often call for.
        gaps[stop] = max(0.0, travel(network, centre, stop)) * uniform(stream)
    gaps[centre] = -1.0
    waiting = np.empty(count, GENE)
    for index in range(count):
        nearest = 0
        for stop in range(network.stops):
            nearest = stop if gaps[stop] < gaps[nearest] else nearest
        waiting[index], gaps[nearest] = nearest, np.inf
    draft, first = empty_draft(network), 0
    for salesman in range(network.salesmen):
        kept, last = 0, first + x[network.stops + salesman]
        for index in range(first, last):
            trial[kept] = x[index]
            kept += gaps[x[index]] < np.inf
        set_route(network, draft, salesman, trial[:kept])
        first = last
    return complete(network, goal, draft, waiting, trial, stream, halt)


@step
def _centre(network: Network, x: np.ndarray, stream: Stream) -> int:
    """A random stop; mostly one of a route that breaks a rule, if any does."""
    centre, broken, first = x[below(stream, network.stops)], 0, 0
    for salesman in range(network.salesmen if uniform(stream) < 0.8 else 0):
        last = first + x[network.stops + salesman]
        route = route_figures(network, salesman, x[first:last])
        breaks = route.length > network.max_length * (1 + TOLERANCE)
        if has(network.fleet):
            breaks = fault_of(network, salesman, route) > 0
        broken += breaks
        if breaks and below(stream, broken) == 0:
            centre = x[first + below(stream, last - first)]
        first = last
    return centre
