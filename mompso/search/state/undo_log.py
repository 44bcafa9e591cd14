"""The undo log, which takes a change back at the cost of making it."""

from typing import NamedTuple

import numpy as np

from mompso.compiled import inline, step


class UndoLog(NamedTuple):
    """The nodes changed since some moment, and their records as they were then."""

    before: np.ndarray
    listed: np.ndarray
    changed: np.ndarray  # the last entry is their number


def new_undo_log(nodes: np.ndarray) -> UndoLog:
    return UndoLog(np.zeros_like(nodes), np.zeros(len(nodes), bool), np.zeros(len(nodes) + 1, np.uint32))


@inline
def note(log: UndoLog, nodes: np.ndarray, node: int) -> None:
    """Keeps a node's record, unless an earlier one is kept."""
    if not log.listed[node]:
        log.listed[node] = True
        log.before[node] = nodes[node]
        log.changed[log.changed[-1]] = node
        log.changed[-1] += 1


@step
def forget(log: UndoLog) -> None:
    """Makes the present the moment to go back to."""
    for entry in range(log.changed[-1]):
        log.listed[log.changed[entry]] = False
    log.changed[-1] = 0


@step
def undo(log: UndoLog, nodes: np.ndarray) -> None:
    """Goes back to the log's moment."""
    for entry in range(log.changed[-1]):
        node = log.changed[entry]
        nodes[node] = log.before[node]
    forget(log)


@step
def hand_over(log: UndoLog, longer: UndoLog) -> None:
    """Accepts a log's changes, leaving them to be undone by one that began earlier."""
    for entry in range(log.changed[-1]):
        note(longer, log.before, log.changed[entry])
    forget(log)
