"""Fronts for tests, made without a search."""

from dataclasses import replace
from itertools import permutations, product

import numpy as np

from mompso import MTSP, Instance
from mompso.front import Front
from mompso.results.run import Baseline, HistoryRow, Run
from mompso.results.solution import Solution

RUN = Run("by hand", 7, 1.5, 3, {"mompso": "0.1.0"})
AWKWARD = ["</script><b>", "=1+2", "$x_{1}^$", "[/red]"]


def every_chromosome(problem):
    """All solutions of a tiny problem."""
    stops, rules = problem.n_stops, problem.formulation.rules
    shares = product(range(rules.min_stops, rules.max_stops + 1), repeat=problem.salesmen)
    counts = [share for share in shares if sum(share) == stops]
    return np.array([[*order, *share] for order in permutations(range(stops)) for share in counts])


def exact_front(problem, **extras):
    """The front of a tiny problem, by enumeration."""
    X = every_chromosome(problem)
    F = problem.evaluate(X, return_values_of=["F"])
    distinct = np.unique(np.column_stack([F, problem.lengths(X).sum(axis=1)]), axis=0, return_index=True)[1]
    return Front._from_chromosomes(problem, X[distinct], RUN, **extras)


def scattered(places, seed=1, dimensions=2, **options):
    return Instance.from_coordinates(
        np.random.default_rng(seed).random((places, dimensions)) * 100, **options
    )


def square():
    """A 4 by 3 rectangle. With two salesmen the best plan is 1-3-4-1 (12) and 1-2-1 (6)."""
    return Instance.from_coordinates([(0, 0), (0, 3), (4, 3), (4, 0)])


def round_of_deliveries(objectives="total,longest"):
    """A front with all that a result can hold: awkward names, two depots, service, history, a baseline."""
    names = ["North", *AWKWARD, 'Café "Zoë", &amp;', "South"]
    degrees = np.random.default_rng(5).random((7, 2)) * 0.2 + (52, -1)
    instance = Instance.from_coordinates(degrees, metric="haversine", names=names, name="$x_{1}^$</title>")
    depots = ["North", "North", "South"]
    problem = MTSP(instance, objectives=objectives, depot=depots, min_stops=0, service=5, speed=30)
    width = problem.n_obj
    history = [
        HistoryRow(0.5 * step, step, 1, (at,) * width, ((at,) * width,))
        for step, at in [(1, 99.0), (2, 90.0)]
    ]
    baseline = Solution._from_chromosome(problem, np.array([0, 1, 2, 3, 4, 2, 2, 1]))
    return exact_front(problem, history=history, baselines=[Baseline("$least_{^$", "gal", baseline)])


def with_lengths(*lengths, objectives=("total", "longest")):
    """A front of any shape: a solution for each tuple of route lengths."""
    front = exact_front(MTSP(square(), len(lengths[0])))
    solutions = tuple(replace(front[0], lengths=tuple(map(float, row))) for row in lengths)
    return replace(front, solutions=solutions, objectives=objectives)


def with_points(*points):
    """A front with these pairs of total and longest, each total at most three times its longest."""
    return with_lengths(
        *[(longest, (total - longest) / 2, (total - longest) / 2) for total, longest in points]
    )
