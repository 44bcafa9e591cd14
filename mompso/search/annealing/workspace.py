"""One thread's arrays for annealing."""

from typing import NamedTuple

import numpy as np

from mompso.search.annealing.cross_exchange import PREFIX
from mompso.search.annealing.ruin_recreate import RuinWorkspace, new_ruin_workspace
from mompso.search.polishing.workspace import PolishingWorkspace, new_polishing_workspace
from mompso.search.state.linked_routes import SUCCESSOR, State, new_state
from mompso.search.state.problem_data import ProblemData
from mompso.search.state.undo_log import UndoLog, new_undo_log


class AnnealingWorkspace(NamedTuple):
    state: State
    since_best: UndoLog
    polishing: PolishingWorkspace
    region: np.ndarray
    ruin: RuinWorkspace
    prefixes: np.ndarray
    guide: np.ndarray  # the successors of a solution, for bursts that have a focus


def new_annealing_workspace(data: ProblemData) -> AnnealingWorkspace:
    nodes, state = len(data.network.points), new_state(data.network)
    return AnnealingWorkspace(
        state,
        new_undo_log(state.nodes),
        new_polishing_workspace(data),
        np.zeros(nodes, np.int64),
        new_ruin_workspace(),
        np.zeros(nodes, PREFIX),
        np.zeros(nodes, SUCCESSOR),
    )
