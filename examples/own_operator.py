"""Does a mutation of your own help NSGA-II? Run `python examples/own_operator.py [FOLDER]`."""

import sys
from pathlib import Path

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.mutation import Mutation

import mompso
from mompso.operators import EdgeRecombination, RandomSampling, ReverseMutation


class NeighbourReversal(Mutation):
    """Reverses the stretch that brings a random stop beside one of its nearest stops.

    A chromosome is a permutation of the stops, then each salesman's stop count. The counts stay as they
    are here, and so the stop limits hold.
    """

    def __init__(self, nearest=5):
        super().__init__()
        self.nearest = nearest

    def _do(self, problem, X, *args, random_state=None, **kwargs):
        places = np.arange(1, len(problem.instance))  # place 0 is the depot, so stop 0 is place 1
        by_distance = problem.instance.distances(places[:, None], places).argsort(axis=1, kind="stable")
        X = X.copy()
        for order in X[:, : problem.n_stops]:
            here = random_state.integers(problem.n_stops)
            neighbour = by_distance[order[here], 1 + random_state.integers(self.nearest)]
            first, last = sorted([here, np.flatnonzero(order == neighbour)[0]])
            order[first + 1 : last + 1] = order[first + 1 : last + 1][::-1]
        return X


def nsga2_with(mutation):
    return NSGA2(pop_size=50, sampling=RandomSampling(), crossover=EdgeRecombination(), mutation=mutation)


study = mompso.Study(
    title="A mutation of our own",
    instances=[Path(__file__).parent / "coast50.tsp"],
    salesmen=3,
    algorithms={
        "reverse": nsga2_with(ReverseMutation()),
        "neighbour reversal": nsga2_with(NeighbourReversal()),
    },
    seeds=6,
    generations=100,
)
results = study.run(sys.argv[1] if len(sys.argv) > 1 else "own-operator-results")
print(results.summary)
print(f"\nThe tests and figures are in {results.folder / 'report.html'}.")
