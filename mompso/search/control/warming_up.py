"""Compiling or loading the kernels before a run, on the calling thread, where Ctrl-C can end it."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from mompso.instance.instance import Instance
from mompso.problems.mtsp import MTSP
from mompso.problems.rules import Rules
from mompso.search.annealing.anneal import SCORE
from mompso.search.control.scalariser import CHEAPEST, Scalariser
from mompso.search.control.threads.worker import Worker
from mompso.search.eax.ab_cycles import sites_of
from mompso.search.eax.crossover import Matings, arc_frequencies
from mompso.search.state.archive import Archive
from mompso.search.state.problem_data import prepare
from mompso.search.state.successors import to_routes


def compile_kernels(rules: Rules) -> None:
    """Makes ready every kernel that a search under these rules calls, and no other."""
    _run_each_kernel(not rules.is_plain, rules.has_hours)


@cache
def _run_each_kernel(has_fleet: bool, has_hours: bool) -> None:
    square = Instance.from_coordinates([(0, 0), (0, 1), (1, 1), (1, 0)])
    rules = replace(
        MTSP(square, salesmen=2).formulation.rules,
        demand=np.ones(4) if has_fleet else None,
        windows=np.tile([0.0, 9.0], (4, 1)) if has_hours else None,
    )
    data, archive = prepare(square, rules), Archive(CHEAPEST[None], 3, 2)
    worker = Worker(data, archive, np.zeros(1, np.uint8))
    worker.begin(0, archive.points)
    solutions = worker.construct(None, 0.0, 0.0)[None]
    scalarisations = Scalariser(2, 1.0, math.inf, False).scalarisations(1, CHEAPEST)
    frequencies = arc_frequencies(sites_of(data.network), solutions)
    worker.cross(
        solutions, scalarisations, Matings(solutions.copy(), np.zeros((1, 1), np.int64), 1, frequencies)
    )
    worker.score(solutions, scalarisations, np.zeros(1, SCORE))
    archive.add(worker.end(polishes=True))
    to_routes(solutions[0], data.network.stops)
