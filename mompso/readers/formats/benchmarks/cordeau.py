"""The format of Cordeau, Gendreau and Laporte (1997).

The first line is `type m n t`: m vehicles at each of t depots, and n customers. A line `D Q` for each depot
gives the longest duration, or 0, and the capacity. Each place is `i x y d q f a list e l`: d is the service
time, q the demand, the list has `a` entries, and e and l are the window. Several depots stand last, and a
single one first.
"""

import math
import re
from dataclasses import replace

import numpy as np

from mompso.errors import InputError
from mompso.instance.salesman import Salesman
from mompso.limits import MOST_SALESMEN
from mompso.readers.formats.benchmarks.lines import filled_lines, instance_of, numbers_of
from mompso.readers.formats.content import Content
from mompso.readers.source import Source

_FIRST_LINE = r"\s*\d[ \t]+\d{1,9}[ \t]+\d{1,9}[ \t]+\d{1,9}([ \t]+\d{1,9})?[ \t\r]*\n"
_READ = {0: "VRP", 2: "MDVRP", 4: "VRPTW", 6: "MDVRPTW"}
_PERIODIC = "periodic, with visits on several days"
_BY_SITE = "site-dependent, with kinds of vehicle that may not visit every customer"
_UNREAD = {1: _PERIODIC, 3: _BY_SITE, 5: _PERIODIC, 7: _BY_SITE, 8: _PERIODIC}


def recognises(source: Source) -> bool:
    """By a line of four numbers, lines of two, and a longer one."""
    if not re.match(_FIRST_LINE, source.start[:1000]):
        return False
    widths = [len(words) for line in source.start[:20_000].split("\n") if (words := line.split())]
    return widths[1:2] == [2] and next((width for width in widths[1:] if width != 2), 0) >= 5


def content_of(source: Source) -> Content:
    """The instance, with every depot's vehicles as its fleet."""
    lines = filled_lines(source)
    kind, vehicles, customers, depots = map(int, numbers_of(lines[:1], 4, 5, "type, m, n and t")[0][:4])
    if kind not in _READ:
        raise InputError(
            f"This is Cordeau's type {kind} ({_UNREAD.get(kind, 'unknown')}), and is not read; give one of "
            f"the types {', '.join(f'{number} ({name})' for number, name in _READ.items())}."
        )
    if not 1 <= vehicles * depots <= MOST_SALESMEN:
        raise InputError(f"The first line gives {vehicles * depots:,} vehicles; give 1 to {MOST_SALESMEN:,}.")
    limits = numbers_of(lines[1 : depots + 1], 2, 2, "a longest duration and a capacity for each depot")
    has_windows = kind >= 4
    rows = numbers_of(
        lines[depots + 1 :], 5 + 4 * has_windows, math.inf, "i x y d q f a list" + " e l" * has_windows
    )
    if len(rows) != customers + depots:
        raise InputError(
            f"The first line says {customers:,} customers and {depots} depot(s), and {len(rows):,} places "
            "follow; the file is cut short, or that line is wrong."
        )
    places = np.array([row[:5] for row in rows])
    homes = tuple(range(customers, len(rows)) if kind in (2, 6) else range(depots))
    sources = {"demand": "q", "capacity": "Q"}
    sources |= {"windows": "e, l"} if has_windows else {}
    sources |= {"fleet": "the longest duration D"} if any(duration for duration, _ in limits) else {}
    instance = instance_of(
        source,
        places,
        _windows(rows) if has_windows else None,
        depots=homes,
        salesmen=vehicles * depots,
        service=places[:, 3] if places[:, 3].any() else None,
        demand=places[:, 4],
        capacity=limits[0][1] if len({capacity for _, capacity in limits}) == 1 else None,
        sources=sources,
    )
    fleet = tuple(
        Salesman(start=instance.names[home], capacity=capacity, max_length=duration or None)
        for home, (duration, capacity) in zip(homes, limits)
        for _ in range(vehicles)
    )
    return Content(instance=replace(instance, fleet=fleet), notes=[f"Format: Cordeau's {_READ[kind]}"])


def _windows(rows: list[list[float]]) -> np.ndarray:
    for row in rows:
        if len(row) != 9 + row[6]:
            raise InputError(
                f"Place {row[0]:g} has {len(row)} numbers, and needs {9 + row[6]:g}; correct its line."
            )
    return np.array([row[-2:] for row in rows])
