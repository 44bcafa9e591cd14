"""Warnings about an instance that can be solved, but is probably not what was meant."""

import numpy as np

from mompso.errors import warn
from mompso.instance.instance import Instance
from mompso.instance.metrics import EARTH_RADIUS_KM, points_for
from mompso.readers.cells.labels import listed
from mompso.readers.faults import some_of
from mompso.readers.tables.lists.stop_rows import called
from mompso.readers.tables.lists.stops import Stops

_PAIRS_TO_TRY = 1_000_000
_ABSURD = 10
_ROWS_A_SPOT = 4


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
            f"only about {typical:.2g} apart; --metric {exact} gives exact distances."
        )


def warn_if_swapped(stops: Stops) -> bool:
    """Warns of places that lie far off, and would lie among the rest with latitude and longitude swapped."""
    if not stops.geographic or stops.coordinates is None or len(stops.names) < 3:
        return False
    points, mirrored = (points_for("haversine", stops.coordinates[:, ::step]) for step in (1, -1))
    # The median of two groups may lie between them, so the middle is the place nearest to it.
    middle = points[np.linalg.norm(points - np.median(points, axis=0), axis=1).argmin()]
    away, away_if_swapped = (np.linalg.norm(found - middle, axis=1) for found in (points, mirrored))
    suspect = (np.abs(stops.coordinates[:, 1]) <= 90) & (2 * away_if_swapped < away)
    reach = np.quantile(away[~suspect], 0.9)
    among = (away_if_swapped <= 3 * reach) | (_ABSURD * away_if_swapped < away)
    places = np.flatnonzero(suspect & among & (away > 3 * reach)).tolist()
    if places:
        numbers, names = stops.row_numbers, stops.names
        rows = (
            called(numbers[place], names[place]) if numbers[place] else "the added depot" for place in places
        )
        warn(
            f"Latitude and longitude seem to be swapped in {some_of(rows, len(places))}: the other way "
            f"round, {'it lies' if len(places) == 1 else 'they lie'} among the rest. Correct the list, "
            "since it is used as it stands."
        )
    return bool(places)


def warn_if_repeated(instance: Instance) -> None:
    """Warns if the places stand on few spots, as the origins in a table of pairs do."""
    assert instance.coordinates is not None
    spots = len(np.unique(instance.coordinates[:, 0] + 1j * instance.coordinates[:, 1]))
    if spots > 1 and _ROWS_A_SPOT * spots <= len(instance):
        warn(
            f"The {len(instance):,} places stand on only {spots:,} spots, and each row counts as a stop; "
            "if the rows are pairs of places, head the columns from_lat, from_lon, to_lat, to_lon and cost."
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
