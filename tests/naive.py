"""Slow, obvious twins of the problem and the search, and random problems of every variant."""

import itertools
import math
from dataclasses import dataclass, field
from functools import cache

import numpy as np

import mompso

VARIANTS = (
    "plain",
    "open",
    "one-way",
    "one-way open",
    "unmetric",
    "limits",
    "idle",
    "depots",
    "depots open",
    "depots one-way",
    "service",
    "service open",
)


@dataclass(eq=False)
class Case:
    """A problem as plain numbers. Routes are lists of places."""

    instance: mompso.Instance
    matrix: list
    depots: list
    open: bool = False
    service: list | None = None
    speed: float | None = None
    limits: dict = field(default_factory=dict)

    @property
    def stops(self):
        return [place for place in range(len(self.matrix)) if place not in self.depots]

    def problem(self, objectives=None, **options):
        kind = mompso.OpenMTSP if self.open else mompso.MTSP
        depots = [place + 1 for place in self.depots]
        return kind(
            self.instance,
            None if len(depots) > 1 else 1,
            objectives,
            depot=depots,
            speed=self.speed,
            **self.limits,
            **options,
        )

    def length(self, salesman, route):
        depot = self.depots[salesman]
        walk = [depot, *route] if self.open else [depot, *route, depot]
        travel = sum(self.matrix[a][b] for a, b in itertools.pairwise(walk))
        return travel / (self.speed or 1) + sum(self.service[stop] for stop in route if self.service)

    def lengths(self, routes):
        return [self.length(salesman, route) for salesman, route in enumerate(routes)]

    def allows(self, routes):
        least, most = self.limits.get("min_stops", 1), self.limits.get("max_stops", math.inf)
        visited = sorted(stop for route in routes for stop in route)
        return visited == self.stops and all(least <= len(route) <= most for route in routes)


def random_case(variant, stops, salesmen, seed):
    random = np.random.default_rng([seed, VARIANTS.index(variant)])
    depots = [0, 1, 0, 2, 1][:salesmen] if "depots" in variant else [0] * salesmen
    places = stops + len(set(depots))
    service = random.uniform(0, 30, places).tolist() if "service" in variant else None
    if "one-way" in variant or variant == "unmetric":
        matrix = random.uniform(1, 100, (places, places))
        matrix = matrix if "one-way" in variant else np.minimum(matrix, matrix.T)
        np.fill_diagonal(matrix, 0)
        instance, matrix = mompso.Instance.from_matrix(matrix), matrix.tolist()
    else:
        points = random.uniform(0, 100, (places, 2))
        matrix = [[math.dist(a, b) for b in points] for a in points]
        instance = mompso.Instance.from_coordinates(points, service=service)
    even = {"min_stops": stops // salesmen, "max_stops": stops // salesmen + 1}
    limits = {"limits": even, "idle": {"min_stops": 0}}.get(variant, {})
    return Case(instance, matrix, depots, "open" in variant, service, 2.0 if service else None, limits)


def places_in(solution):
    return [[int(name) - 1 for name in route] for route in solution.routes]


def measure(lengths):
    return {"total": sum(lengths), "longest": max(lengths), "spread": max(lengths) - min(lengths)}


def every_solution(case, detours=False):
    """Yields every solution's route lengths; without detours, only for routes in their best order."""

    @cache
    def choices(salesman, stops):
        lengths = {round(case.length(salesman, order), 10) for order in itertools.permutations(stops)}
        return lengths if detours else [min(lengths)]

    salesmen = range(len(case.depots))
    for owners in itertools.product(salesmen, repeat=len(case.stops)):
        routes = [
            tuple(s for s, owner in zip(case.stops, owners) if owner == salesman) for salesman in salesmen
        ]
        if case.allows(routes):
            yield from itertools.product(*(choices(salesman, routes[salesman]) for salesman in salesmen))


def exact_front(case, objectives, detours=False, max_length=math.inf):
    allowed = [lengths for lengths in every_solution(case, detours) if max(lengths) <= max_length]
    points = {tuple(round(measure(lengths)[name], 6) for name in objectives) for lengths in allowed}
    front = []
    for point in sorted(points):
        if not any(all(a <= b for a, b in zip(kept, point)) for kept in front):
            front.append(point)
    return front


def neighbours_of(route):
    """Every route that one 2-opt or Or-opt move makes."""
    for first, end in itertools.combinations(range(len(route) + 1), 2):
        piece, rest = route[first:end], route[:first] + route[end:]
        yield route[:first] + piece[::-1] + route[end:]
        if len(piece) <= 3:
            for gap in range(len(rest) + 1):
                yield rest[:gap] + piece + rest[gap:]
                yield rest[:gap] + piece[::-1] + rest[gap:]


def is_polished(case, salesman, route):
    rivals = itertools.permutations(route) if len(route) <= 7 else neighbours_of(route)
    return case.length(salesman, route) <= min(case.length(salesman, rival) for rival in rivals) + 1e-8
