"""A solution as a plan to hand out: each salesman's visits in order."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mompso.results.setting import Setting, paths
from mompso.results.solution import Solution
from mompso.text import amount, counted, figure, plain

_LINE_WIDTH = 100


class Visit(NamedTuple):
    """A salesman at a place. Salesmen count from 1, and visits from 0 at the depot."""

    salesman: int
    order: int
    place: int
    kind: str  # depot, stop or return
    distance: float  # driven so far
    length: float  # of the route so far, with the service here


def visits(setting: Setting, solution: Solution) -> Iterator[Visit]:
    """Every visit, salesman by salesman. One who stays home has the depot alone."""
    rules = setting.rules
    for salesman, (path, route) in enumerate(zip(paths(solution, rules), solution._places), 1):
        legs = np.append(0, setting.distances(path[:-1] * len(setting.names) + path[1:]))
        lengths = np.cumsum(rules.pace * legs + rules.service[path])
        kinds = ["depot", *["stop"] * len(route), "return"]
        for order, visit in enumerate(zip(path.tolist(), kinds, legs.cumsum().tolist(), lengths.tolist())):
            yield Visit(salesman, order, *visit)


def described(setting: Setting, solution: Solution) -> str:
    """The plan as text that is safe to print."""
    unit = setting.rules.unit
    lines = [
        f"Total {amount(solution.total, unit, 6)}, longest route {amount(solution.longest, unit, 6)}, "
        f"spread {amount(solution.spread, unit, 6)}",
        f"Balance ratio R {figure(solution.balance_ratio, 3)}%, variance {figure(solution.variance)}",
    ]
    for index, path in enumerate(paths(solution, setting.rules)):
        names = [plain(setting.names[place]) for place in path.tolist()]
        if stops := len(solution._places[index]):
            length = amount(solution.lengths[index], unit, 6)
            lines += [
                "",
                f"Salesman {index + 1}: {counted(stops, 'stop')}, length {length}",
                *_wrapped(names),
            ]
        else:
            lines += ["", f"Salesman {index + 1}: no stops, stays at {names[0]}"]
    return "\n".join(lines)


def _wrapped(names: list[str]) -> list[str]:
    """Breaks lines between names, never within one."""
    lines = [f"  {names[0]}"]
    for name in names[1:]:
        if len(lines[-1]) + len(f" > {name}") > _LINE_WIDTH:
            lines.append(" ")
        lines[-1] += f" > {name}"
    return lines
