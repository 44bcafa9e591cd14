"""A solution as a plan to hand out: each salesman's visits in order."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from mompso.results.setting import Setting, paths
from mompso.results.solution import Solution


class Visit(NamedTuple):
    """A salesman at a place. Salesmen count from 1, and visits from 0 at the depot."""

    salesman: int
    order: int
    place: int
    kind: str  # depot, stop or return
    distance: float  # driven so far
    length: float  # of the route so far, with the service here
    arrival: float  # the same without that service


def visits(setting: Setting, solution: Solution) -> Iterator[Visit]:
    """Every visit, salesman by salesman. One who stays home has the depot alone."""
    rules = setting.rules
    for salesman, (path, route) in enumerate(zip(paths(solution, rules), solution._places), 1):
        legs = np.append(0, setting.distances(path[:-1] * len(setting.names) + path[1:]))
        lengths = np.cumsum(rules.pace * legs + rules.service[path])
        kinds = ["depot", *["stop"] * len(route), "return"]
        so_far = (legs.cumsum(), lengths, lengths - rules.service[path])
        for order, visit in enumerate(zip(path.tolist(), kinds, *(each.tolist() for each in so_far))):
            yield Visit(salesman, order, *visit)


def other_columns(setting: Setting, taken: Iterable[str]) -> dict[str, tuple[str, ...]]:
    """The input's other columns, under headers that are none of ours."""
    return dict(zip(apart_from(taken, setting.other_columns, "input"), setting.other_columns.values()))


def apart_from(taken: Iterable[str], headers: Iterable[str], mark: str) -> list[str]:
    """Users' headers, with a mark on those that are taken already, in whatever case."""
    used, apart = {header.casefold() for header in taken}, []
    for header in headers:
        while header.casefold() in used:
            header += f" ({mark})"
        used.add(header.casefold())
        apart.append(header)
    return apart
