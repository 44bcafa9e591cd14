"""What threads can be asked to do. A task works on the rows of an array of solutions, each by itself."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from mompso.problems.network import Network
from mompso.search.control.threads.worker import Worker
from mompso.search.eax.crossover import ALL_CYCLES, Matings
from mompso.search.state.archive import stacked

# Work is counted in annealing moves. Other steps cost about this much for each stop:
_WORK_TO_CONSTRUCT, _WORK_TO_TRANSFER, _WORK_TO_CROSS, _WORK_TO_LOAD = 1.0, 0.2, 0.04, 0.004
_WORK_TO_POLISH = 0.2
_WORK_TO_CALL = 100  # Python's part of constructing or transferring
_STOPS_POLISHED_PER_MOVE = 25

NO_FREQUENCIES = np.zeros(1, np.int16)  # for crossing without regard to diversity


class Task(NamedTuple):
    work: np.ndarray  # for each row
    do: Callable[[Worker, slice], None]


def in_turn(*tasks: Task) -> Task:
    """Takes each row through all of `tasks`, without waiting for the other rows."""

    def do(worker: Worker, rows: slice) -> None:
        for task in tasks:
            task.do(worker, rows)

    return Task(np.sum([task.work for task in tasks], axis=0), do)


def strict_cost(network: Network) -> float:
    """About how many times as long a move takes when it waits for its routes to be polished."""
    return 1 + network.stops / network.salesmen / _STOPS_POLISHED_PER_MOVE


def move_costs(network: Network, scalarisations: np.ndarray) -> np.ndarray:
    """The work of one move under each of `scalarisations`."""
    return np.where(scalarisations["strict"], strict_cost(network), 1.0)


def constructing(
    network: Network,
    solutions: np.ndarray,
    caps: np.ndarray,
    models: dict[int, np.ndarray | None],
    noise: float,
) -> Task:
    """Builds the rows that `models` names, each from its model if it has one."""

    def do(worker: Worker, rows: slice) -> None:
        for row in range(rows.start, rows.stop):
            if row in models:
                solutions[row] = worker.construct(models[row], caps[row], noise)

    built = np.array([row in models for row in range(len(solutions))])
    return Task(built * (_WORK_TO_CONSTRUCT * network.stops + _WORK_TO_CALL), do)


def transferring(network: Network, solutions: np.ndarray, chosen: np.ndarray) -> Task:
    """Moves a salesman to another region, in the `chosen` rows."""

    def do(worker: Worker, rows: slice) -> None:
        for row in range(rows.start, rows.stop):
            if chosen[row]:
                solutions[row] = worker.transfer(solutions[row])

    return Task(chosen * (_WORK_TO_TRANSFER * network.stops + _WORK_TO_CALL), do)


def annealing(
    network: Network,
    solutions: np.ndarray,
    scalarisations: np.ndarray,
    schedules: np.ndarray,
    scores: np.ndarray,
    guide: np.ndarray | None = None,
) -> Task:
    """Anneals and scores the rows. Schedules with a focus need a `guide`."""

    def do(worker: Worker, rows: slice) -> None:
        if guide is not None:
            worker.focus_on(guide)
        worker.anneal(solutions[rows], scalarisations[rows], schedules[rows], scores[rows])

    moves = schedules["regions"] * np.minimum(schedules["width"], network.stops) * schedules["moves"]
    return Task(moves * move_costs(network, scalarisations) + _WORK_TO_LOAD * network.stops, do)


def offering_misses(solutions: np.ndarray, scores: np.ndarray) -> Task:
    """Offers the scored rows in which no stop is amiss."""

    def do(worker: Worker, rows: slice) -> None:
        worker.offer(solutions[rows][scores["violation"][rows] < 1])

    return Task(np.zeros(len(solutions)), do)


def polishing(network: Network, front: list[np.ndarray]) -> Task:
    """Offers the solutions of `front` again, for a pool that now polishes what it is offered."""

    def do(worker: Worker, rows: slice) -> None:
        worker.offer(np.array(front[rows]))

    return Task(np.full(len(front), _WORK_TO_POLISH * network.stops), do)


def crossing(network: Network, solutions: np.ndarray, scalarisations: np.ndarray, matings: Matings) -> Task:
    """Crosses each row with the donors in its row of `matings.choices`."""

    def do(worker: Worker, rows: slice) -> None:
        worker.cross(solutions[rows], scalarisations[rows], matings._replace(choices=matings.choices[rows]))

    return Task(_work_to_cross(network, matings.choices), do)


def scoring(solutions: np.ndarray, scalarisations: np.ndarray, scores: np.ndarray) -> Task:
    def do(worker: Worker, rows: slice) -> None:
        worker.score(solutions[rows], scalarisations[rows], scores[rows])

    return Task(np.zeros(len(solutions)), do)


def donating(
    network: Network,
    donors: np.ndarray,
    front: list[np.ndarray],
    receivers: np.ndarray,
    scalarisations: np.ndarray,
) -> Task:
    """Crosses each row into the solutions of `front` in its row of `receivers`; only candidates remain."""

    def do(worker: Worker, rows: slice) -> None:
        choices = np.repeat(np.arange(rows.start, rows.stop), receivers.shape[1])[:, None].copy()
        matings = Matings(donors, choices, ALL_CYCLES, NO_FREQUENCIES)
        worker.cross(stacked(front, receivers[rows].ravel()), scalarisations[rows].ravel(), matings)

    return Task(_work_to_cross(network, receivers), do)


def _work_to_cross(network: Network, mates: np.ndarray) -> np.ndarray:
    return np.full(len(mates), mates.shape[1] * (1 + _WORK_TO_CROSS * network.stops))
