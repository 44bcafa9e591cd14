"""The salesmen of a problem, and the limits of each."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

OPEN = -1  # the end of a route that ends at its last stop


@dataclass(frozen=True, eq=False, kw_only=True)
class Fleet:
    """Each array has an entry for each salesman. A limit that is not set is infinite.

    Attributes:
        names: Empty where salesmen are known by their numbers.
        ends: Indices into the instance's places, or `OPEN`.
        speeds: NaN where none is given.
        paces: The length that one unit of distance adds to a route.
        shifts: Rows of the earliest departure and the latest end, without the depots' windows.
    """

    names: tuple[str, ...] = ()
    ends: np.ndarray
    speeds: np.ndarray
    paces: np.ndarray
    capacities: np.ndarray
    max_lengths: np.ndarray
    min_stops: np.ndarray
    max_stops: np.ndarray
    shifts: np.ndarray

    @classmethod
    def alike(
        cls, ends: np.ndarray, speed: float | None, pace: float, max_length: float, least: int, most: int
    ) -> Self:
        """Salesmen with one speed and the same limits, and neither capacity nor shift."""
        count = len(ends)
        return cls(
            ends=ends,
            speeds=np.full(count, math.nan if speed is None else speed),
            paces=np.full(count, float(pace)),
            capacities=np.full(count, math.inf),
            max_lengths=np.full(count, float(max_length)),
            min_stops=np.full(count, least),
            max_stops=np.full(count, most),
            shifts=np.tile([-math.inf, math.inf], (count, 1)),
        )
