"""The plans in a file or a Python value, whatever its kind."""

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from mompso.errors import InputError
from mompso.files import PathLike
from mompso.front import Front
from mompso.instance.instance import Instance
from mompso.problems.mtsp import MTSP
from mompso.readers.encoding import decode
from mompso.readers.file_bytes import blamed_on, read_bytes
from mompso.results.breaches import some
from mompso.results.given import Routes
from mompso.results.solution import Solution
from mompso.solving.plans.drafts import Draft, Places, Route
from mompso.solving.plans.matching import matched
from mompso.solving.plans.tables import from_table

Plans = Front | Solution | PathLike | Routes

_SOL_ROUTE = re.compile(r"^\s*route\s*#?\s*\d+\s*:(.*)$", re.IGNORECASE | re.MULTILINE)
_SOL_DEPOTS = re.compile(r"^Depots (.*)$", re.MULTILINE)


def is_path(given: object) -> bool:
    """Whether plans are given as a file."""
    return isinstance(given, str | os.PathLike)


def opened(given: Any, instance: Instance, headers: Sequence[str] = ()) -> Front | Draft:
    """A result, or else the one plan in a file, a solution or a list of routes of names."""
    if isinstance(given, Front | Draft):
        return given
    if is_path(given):
        return _in_file(given, instance, headers)
    routes = given.routes if isinstance(given, Solution) else given
    routes = list(routes) if isinstance(routes, Iterable) else [routes]
    if not all(isinstance(route, Iterable) and not isinstance(route, str) for route in routes):
        raise InputError(
            "A plan is a Front or a result file, a solution, a list of routes of names, or the path of a "
            f"table or a .sol file, not {given!r:.60}."
        )
    return Draft(tuple(Route(tuple(map(str, route))) for route in routes))


def draft_of(front: Front, solution: Solution) -> Draft:
    """A solution of a result, with its depots and its salesmen's names."""
    names = front._setting.rules.fleet.names or [None] * len(front.depots)
    return Draft(tuple(map(Route, solution.routes, front.depots, names)))


def drafts_in(given: Plans, instance: Instance) -> list[Draft]:
    """All the plans that are given."""
    found = opened(given, instance)
    return [found] if isinstance(found, Draft) else [draft_of(found, solution) for solution in found]


def read_plans(problem: MTSP, path: PathLike) -> list[list[list[str]]]:
    """The plans in a table, a `.sol` or a result file, as `Front.from_routes` takes them."""
    instance = problem.instance
    places, plans = Places(instance), []
    for draft in drafts_in(path, instance):
        plan = matched(problem, draft, places)
        if plan.unknown or plan.other_depots:
            kind = "stops" if plan.unknown else "depots"
            raise InputError(
                f"{path} names {kind} that this problem lacks ({some(plan.unknown or plan.other_depots)}); "
                f"give plans for {instance.name} as it is posed here."
            )
        plans.append([[instance.names[place] for place in route.tolist()] for route in plan.routes])
    return plans


def _in_file(path: PathLike, instance: Instance, headers: Sequence[str]) -> Front | Draft:
    ending = Path(path).suffix.lower()
    if ending == ".json":
        return Front.load(path)
    with blamed_on(path):
        content = read_bytes(path)
        if ending == ".sol" or _SOL_ROUTE.match(content[:200].decode("latin-1")):
            return _from_sol(decode(content)[0], instance.names)
    is_result = content[:100].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{")
    return Front.load(path) if is_result else from_table(path, instance, headers)


def _from_sol(text: str, names: Sequence[str]) -> Draft:
    """VRPLIB's solution format, which numbers the places from 0 in the order of the input."""

    def named(line: str) -> tuple[str, ...]:
        if not all(re.fullmatch(r"[0-9]{1,9}", word) for word in line.split()):
            raise InputError(f"{line.strip()!r:.60} is no list of places; number them from 0, as in 3 1 2.")
        return tuple(names[int(word)] if int(word) < len(names) else f"#{word}" for word in line.split())

    routes = [named(line) for line in _SOL_ROUTE.findall(text)]
    if not routes:
        raise InputError("There is no route in it; a .sol file has lines such as 'Route #1: 3 1 2'.")
    depots = named(stated[1]) if (stated := _SOL_DEPOTS.search(text)) else ()
    return Draft(tuple(map(Route, routes, depots) if len(depots) == len(routes) else map(Route, routes)))
