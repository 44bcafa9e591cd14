"""The large costs that people write where there is no way, and plans that drive them all the same."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from mompso.errors import warn
from mompso.instance.instance import Instance
from mompso.instance.units import STANDARD
from mompso.limits import MOST_LISTED

# How many times the next lower cost a marker is at least: one such as 9999, one such as 10000, or any other.
_LEAPS = {r"9{3,}\.\d+": 1.25, r"10{3,}\.0+": 2, ".*": 20}
_MOST_MARKERS = 3


def no_way_cost(matrix: np.ndarray) -> float:
    """The least cost that stands for "no way", or infinity if there is none.

    Such a marker is one value far above the next. The costs between two distant towns are far above the
    rest as well, but they differ from each other.

    >>> no_way_cost(np.array([[0, 50, 999], [40, 0, 70], [1e6, 60, 0]]))
    999.0
    """
    least, cost = math.inf, float(matrix.max())
    for _ in range(_MOST_MARKERS):
        lower = float(max(row.max(initial=0, where=row < cost) for row in matrix))
        if not lower or cost < lower * _leap(cost):
            break
        least, cost = cost, lower
    return least


def _leap(cost: float) -> float:
    """Goes by how the cost is written, or was before its unit was changed."""
    written = [f"{cost / factor:.3f}" for _, factor in STANDARD.values()]
    return next(leap for form, leap in _LEAPS.items() if any(re.fullmatch(form, text) for text in written))


def warn_of_no_way(instance: Instance, plans: Iterable[Iterable[Sequence[int] | np.ndarray]]) -> None:
    """Names the legs without a way that plans drive. A route lists its places from the depot to its end."""
    if instance.matrix is None or math.isinf(marker := no_way_cost(instance.matrix)):
        return
    driven = [
        {(a, b) for route in plan for a, b in pairwise(route) if instance.matrix[a, b] >= marker}
        for plan in plans
    ]
    if legs := Counter(leg for plan in driven for leg in sorted(plan)):
        names, faulty = instance.names, sum(map(bool, driven))
        listed = [f"{names[a]!r} to {names[b]!r} ({instance.matrix[a, b]:,.10g})" for a, b in legs]
        shown = ", ".join(listed[:MOST_LISTED]) + f" and {len(listed) - MOST_LISTED:,} more" * (
            len(listed) > MOST_LISTED
        )
        who = "The plan drives" if len(driven) == 1 else f"{faulty} of the {len(driven)} plans drive"
        warn(
            f"{who} a leg whose cost seems to mean that there is no way: {shown}. Check that these "
            "places can be reached and left, or loosen the rules."
        )
