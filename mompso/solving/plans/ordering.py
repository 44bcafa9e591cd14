"""The best order of a route whose stops are given."""

import math
from dataclasses import replace

import numpy as np

from mompso.algorithms.budget import Budget
from mompso.instance.parts import part_of
from mompso.problems.chromosome import GENE
from mompso.problems.fleet import OPEN, Fleet
from mompso.problems.mtsp import MTSP, OpenMTSP
from mompso.problems.options.unused import once_warned
from mompso.problems.rules import Rules

# A poor order would flatter the front. A count of generations gives one order on any machine.
_STOPS_A_GENERATION, _MOST_GENERATIONS = 25, 10
_EFFORT_FOR_HOURS = 3


def in_best_order(problem: MTSP, salesman: int, route: np.ndarray) -> np.ndarray:
    """The shortest order that keeps the windows and the shift; if none is found, the least late."""
    from mompso.algorithms.memetic import Memetic

    if len(route) < 2:
        return route
    generations = min(math.ceil(len(route) / _STOPS_A_GENERATION), _MOST_GENERATIONS)
    generations *= _EFFORT_FOR_HOURS if problem.formulation.rules.has_hours else 1
    alone = _alone(problem, salesman, route)
    search = Memetic(workers=1).setup(alone, termination=Budget(generations=generations), seed=0)
    search.run()
    return route[search.opt[0].X[: len(route)]].astype(GENE)


def _alone(problem: MTSP, salesman: int, route: np.ndarray) -> MTSP:
    """The problem of one salesman and his stops."""
    rules = problem.formulation.rules
    depot, end = rules.depots[salesman], rules.fleet.ends[salesman]
    places = [depot, *route, *[end] * int(end not in (depot, OPEN))]
    with once_warned():
        alone = (OpenMTSP if end == OPEN else MTSP)(part_of(problem.instance, places), 1, "total", service=0)
    if rules.is_plain:
        return alone
    # Stated as options, rules that today's route cannot keep would be refused.
    own = _rules_of(rules, salesman, places, len(route))
    alone.formulation = replace(alone.formulation, rules=own)
    alone.n_stops, alone.n_var, alone.n_ieq_constr = len(route), len(route) + 1, len(alone.formulation.limits)
    return alone


def _rules_of(rules: Rules, salesman: int, places: list[int], stops: int) -> Rules:
    """Those on which an order bears, for the instance of `places`: the depot, the stops and any other end."""
    end = rules.fleet.ends[salesman]
    ends = np.array([OPEN if end == OPEN else places.index(end)])
    fleet = Fleet.alike(ends, None, rules.fleet.paces[salesman], math.inf, 1, stops)
    return replace(
        rules,
        depots=np.zeros(1, np.int64),
        stops=np.arange(1, stops + 1),
        fleet=replace(fleet, shifts=rules.fleet.shifts[[salesman]]),
        service=rules.service[places],
        demand=np.zeros(len(places)),  # so that it needs no kernels for plain problems
        windows=None if rules.windows is None else rules.windows[places],
        pinned={},
    )
