"""Warnings about an instance that can be solved, but is probably not what was meant."""

import numpy as np

from mompso.errors import warn
from mompso.instance.instance import Instance
from mompso.instance.metrics import EARTH_RADIUS_KM, points_for
from mompso.readers.cells.labels import listed

_PAIRS_TO_TRY = 1_000_000
_ABSURD = 10


def warn_if_rounded_away(instance: Instance) -> None:
    """Warns if a TSPLIB rule rounds to a unit that is coarse beside the way to a nearest neighbour."""
    if not instance.metric.isupper():
        return
    points = instance._points
    gaps = np.linalg.norm(points[:: 1 + len(points) ** 2 // _PAIRS_TO_TRY, None] - points, axis=2)
    nearest = np.where(gaps > 0, gaps, np.inf).min(axis=1)
    scale = {"GEO": EARTH_RADIUS_KM, "ATT": 10**-0.5}.get(instance.metric, 1)
    if (typical := scale * float(np.median(nearest))) < 1:
        exact = "haversine" if instance.geographic else "euclidean"
        warn(
            f"{instance.metric} rounds distances to whole numbers, and neighbours in {instance.name} are "
            f"only about {typical:.2g} apart; give --metric {exact} for exact distances."
        )


def warn_if_far_off(instance: Instance) -> None:
    """Warns if a few places lie many times as far from the middle as any other, as a typing slip does."""
    if instance.coordinates is None or len(instance) < 5:
        return
    points = points_for("haversine" if instance.geographic else "euclidean", instance.coordinates)
    away = np.linalg.norm(points - np.median(points, axis=0), axis=1)
    order = np.argsort(-away)[: 2 + len(away) // 8]
    jumps = np.flatnonzero((away[order[:-1]] > _ABSURD * away[order[1:]]) & (away[order[1:]] > 0))
    if len(jumps):
        far = [instance.names[place] for place in order[: jumps[-1] + 1]]
        times = away[order[jumps[-1]]] / away[order[jumps[-1] + 1]]
        warn(
            f"{listed(far)} {'lies' if len(far) == 1 else 'lie'} far from the rest, {times:,.0f} times as "
            "far from their middle as any other place; check the coordinates."
        )
