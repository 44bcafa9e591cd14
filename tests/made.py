"""Fronts for tests, made without a search."""

from dataclasses import replace
from functools import cache
from itertools import permutations, product

import numpy as np

from mompso import MTSP, Instance
from mompso.front import Front
from mompso.instance.salesman import Salesman
from mompso.results.given import measured, places_of
from mompso.results.run import Baseline, HistoryRow, Run
from mompso.results.solution import Solution

RUN = Run("by hand", 7, 1.5, 3, {"mompso": "0.1.0"})
AWKWARD = ["</script><b>", "=1+2", "$x_{1}^$", "[/red]"]
OWN = "=$x_{^$<b>"
BO = "=<b>$B_{o^$"
# Ann leaves at 09:00, the latest for the Mill, reaches the Quay at 10:10, waits until 11:00, and is back at
# 12:10. Bo leaves as the shift begins, at 13:00, and is at Home at 14:00. Cy is idle.
DAY_PLAN = [["Mill", "Quay"], ["Inn"], []]
NOTES = ["007", "3-4", "=1+1", "+44 20 7946 0000", "<r>&</r>", "two\nlines", ""]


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
    instance = replace(instance, other_columns={"Note": NOTES, "Order": "abcdefg"})
    depots = ["North", "North", "South"]
    problem = MTSP(instance, objectives=objectives, depot=depots, min_stops=0, service=5, speed=30)
    width = problem.n_obj
    history = [
        HistoryRow(0.5 * step, step, 1, (at,) * width, ((at,) * width,))
        for step, at in [(1, 99.0), (2, 90.0)]
    ]
    baseline = Solution._from_chromosome(problem, np.array([0, 1, 2, 3, 4, 2, 2, 1]))
    return exact_front(problem, history=history, baselines=[Baseline("$least_{^$", "gal", baseline)])


def a_day(**changes):
    """Places on a line, in minutes from the depot, and a fleet with every kind of rule. See `DAY_PLAN`."""
    minutes = np.array([0, 30, 60, -20, -50])
    instance = Instance.from_matrix(
        abs(minutes - minutes[:, None]),
        names=["Depot", "Mill", "Quay", "Inn", "Home"],
        coordinates=np.column_stack([52 + minutes**2 / 1e5, minutes / 100]),
    )
    always = (-np.inf, np.inf)
    instance = replace(
        instance,
        unit="min",
        geographic=True,
        demand=np.array([0, 4, 3.5, 2, 0]),
        windows=np.array([always, (540, 570), (660, 720), always, always]),
        clock=True,
        fleet=(
            Salesman(name="Ann", capacity=10, shift_from=480, shift_until=960, clock=True),
            Salesman(name=BO, end="Home", capacity=5, shift_from=780, shift_until=900, clock=True),
            Salesman(name="Cy", capacity=8, max_length=100),
        ),
    )
    rules = {"fleet": "file", "windows": True, "service": 10, "min_stops": 0, "pinned": {"Quay": "Ann"}}
    return MTSP(instance, **rules | changes)


def front_of_a_day(**changes):
    return Front._from_routes(a_day(**changes), [DAY_PLAN], RUN)


def with_today(problem, routes):
    """The exact front of a tiny problem, beside these routes of names as today's plan."""
    return exact_front(problem, current=measured(problem, places_of(problem, routes)))


def with_own_objective(*built_in):
    """A front with an objective of the user's that is negative, and whose name is markup."""

    def crowd(plan):
        return 1.5 * max(map(len, plan.routes)) - len(plan.routes[0]) - 10

    crowd.__name__ = OWN
    return exact_front(MTSP(scattered(6, seed=3), 2, (*built_in, crowd)))


@cache
def _small_front(salesmen):
    return exact_front(MTSP(square() if salesmen < 4 else scattered(salesmen + 1), salesmen))


def with_lengths(*lengths, objectives=("total", "longest")):
    """A front of any shape: a solution for each tuple of route lengths."""
    front = _small_front(len(lengths[0]))
    solutions = tuple(replace(front[0], lengths=tuple(map(float, row))) for row in lengths)
    return replace(front, solutions=solutions, objectives=objectives)


def with_points(*points):
    """A front with these pairs of total and longest, each total at most three times its longest."""
    return with_lengths(
        *[(longest, (total - longest) / 2, (total - longest) / 2) for total, longest in points]
    )


def in_sectors(salesmen, stops):
    """One plan for stops with addresses, which lie to one side of the depot, so that routes crowd."""
    offsets = np.random.default_rng(2).random((stops, 2)) * 0.2 + (0.02, -0.1)
    offsets = offsets[np.argsort(np.arctan2(*offsets.T))]
    names = ["Depot", *(f"Shop{number:03}" for number in range(stops))]
    places = Instance.from_coordinates(np.vstack([(0, 0), offsets]) + 52, metric="haversine", names=names)
    others = {"Address": [f"{number} Station Road" for number in range(stops + 1)]}
    problem = MTSP(replace(places, other_columns=others), salesmen, speed=30, service=5)
    return Front.from_routes(problem, [[part.tolist() for part in np.array_split(names[1:], salesmen)]])
