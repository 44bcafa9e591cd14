"""Some of an instance's places, as an instance of their own."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from mompso.instance.instance import Instance

AT_PLACES = ("coordinates", "service", "demand", "windows", "window_service")


def part_of(instance: Instance, places: Sequence[int]) -> Instance:
    """The instance of these places alone, in this order. The first is its depot."""
    kept = np.array(places)
    at_places: dict[str, Any] = {
        key: values[kept] for key in AT_PLACES if (values := getattr(instance, key)) is not None
    }
    return replace(
        instance,
        names=tuple(instance.names[place] for place in kept),
        matrix=None if instance.matrix is None else instance.matrix[np.ix_(kept, kept)],
        other_columns={
            header: tuple(cells[place] for place in kept) for header, cells in instance.other_columns.items()
        },
        depots=(0,),
        **at_places,
    )
