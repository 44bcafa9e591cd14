"""The crossover of Shaturia et al.: inherit the best route, and insert the other stops greedily."""

from typing import NamedTuple

import numpy as np

from mompso.compiled import kernel, step
from mompso.compiled.chance import Stream
from mompso.operators.base import Context, RouteCrossover, one_of
from mompso.operators.draft import complete, empty_draft, set_route
from mompso.operators.fitness import Goal, goal_of
from mompso.operators.genes import copy_into
from mompso.operators.repair import within_stop_limits
from mompso.problems.chromosome import GENE
from mompso.problems.network import Network
from mompso.problems.routes import route_length

# The best route is the one of least length, or of least length a stop.
INHERITANCES = ("shortest", "per-stop")


class BestRouteCrossover(RouteCrossover):
    """One child: the parents' best route, and all other stops inserted greedily.

    From Shaturia et al., section III.E. The other stops come in random order. Each goes to the position
    that adds least distance, in the route where that leaves the best fitness. It takes O(n^2) time.

    Args:
        inherit: Which route is the best: that of least length a stop, `per-stop`, or the `shortest`.
    """

    def __init__(self, *, prob: float = 1.0, inherit: str = "per-stop") -> None:
        super().__init__(1, prob)
        self.inherit = one_of("inherit", inherit, INHERITANCES)

    def _cross(self, context: Context, first: np.ndarray, second: np.ndarray, child: np.ndarray) -> None:
        goal = goal_of(context.problem, context.random_state)
        per_stop = self.inherit == "per-stop"
        if not context.problem.formulation.rules.is_plain:
            first, second = (within_stop_limits(context.network, parent) for parent in (first, second))
        inherit_best_route(
            context.network, goal, per_stop, (first, second), child, context.stream, context.halt
        )


class _Route(NamedTuple):
    """A route that may be inherited, and its slice of the chromosome."""

    cost: float
    salesman: int
    begin: int
    end: int


@kernel
def inherit_best_route(
    network: Network,
    goal: Goal,
    per_stop: bool,
    parents: tuple[np.ndarray, np.ndarray],
    child: np.ndarray,
    stream: Stream,
    halt: np.ndarray,
) -> None:
    """The kernel of `BestRouteCrossover`. If it is halted, the child is a copy of a parent."""
    first, second = parents
    best, rival = _best_route(network, first, per_stop), _best_route(network, second, per_stop)
    parent = first if best.cost <= rival.cost else second
    _, heir, begin, end = best if best.cost <= rival.cost else rival
    draft = empty_draft(network)
    set_route(network, draft, heir, parent[begin:end])
    waiting = np.empty(network.stops - (end - begin), GENE)
    for index in range(len(waiting)):
        waiting[index] = parent[index if index < begin else index + end - begin]
    if not complete(network, goal, draft, waiting, child, stream, halt):
        copy_into(parent, child)


@step
def _best_route(network: Network, x: np.ndarray, per_stop: bool) -> _Route:
    """Of the routes that have stops, the one with the least length, or the least length a stop."""
    best, begin = _Route(np.inf, 0, 0, 0), 0
    for salesman in range(network.salesmen):
        end = begin + x[network.stops + salesman]
        if end > begin:
            cost = route_length(network, salesman, x[begin:end]) / (end - begin if per_stop else 1)
            if cost < best.cost:
                best = _Route(cost, salesman, begin, end)
        begin = end
    return best
