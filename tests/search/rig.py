"""The engine's parts, set up on a `naive.Case` or a `naive_fleet.FleetCase`."""

import numpy as np

from mompso.compiled.chance import new_stream
from mompso.problems.network import places_of
from mompso.problems.objectives import ALL_MEASURES, coefficients
from mompso.search.control.scalariser import Scalariser
from mompso.search.control.threads.worker import Worker
from mompso.search.state.archive import Archive
from mompso.search.state.problem_data import prepare
from mompso.search.state.successors import from_routes, to_routes


class Rig:
    def __init__(self, case, seed=0):
        self.case, problem = case, case.problem()
        self.data = prepare(problem.instance, problem.formulation.rules)
        self.network, self.near = self.data.network, self.data.near
        self.archive = Archive(
            coefficients(problem.objectives, None, ALL_MEASURES), problem.n_stops, problem.salesmen
        )
        self.worker = Worker(self.data, self.archive, np.zeros(1, np.uint8))
        self.scalariser = Scalariser(problem.salesmen, 10.0, np.inf, False)
        self.random = np.random.default_rng(seed)
        self.stream = new_stream(self.random)
        self.worker.begin(seed, self.archive.points)

    def random_solution(self):
        stops, salesmen = self.network.stops, self.network.salesmen
        sizes = [len(part) for part in np.array_split(range(stops), salesmen)]
        return from_routes(self.random.permutation(stops), np.array(sizes))

    def routes(self, successors):
        order, sizes = to_routes(successors, self.network.stops)
        return [part.tolist() for part in np.split(places_of(self.network)[order], np.cumsum(sizes)[:-1])]

    def lengths(self, successors):
        """Recomputed from the case's own numbers, after checking that each stop is visited once."""
        routes = self.routes(successors)
        assert sorted(stop for route in routes for stop in route) == self.case.stops
        return self.case.lengths(routes)
