"""Some of an instance's places, as an instance of their own."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mompso.instance.instance import Instance


def part_of(instance: Instance, places: Sequence[int]) -> Instance:
    """The instance of these places alone, in this order. The first is its depot."""
    kept = np.array(places)
    return replace(
        instance,
        names=tuple(instance.names[place] for place in kept),
        coordinates=None if instance.coordinates is None else instance.coordinates[kept],
        matrix=None if instance.matrix is None else instance.matrix[np.ix_(kept, kept)],
        service=None if instance.service is None else instance.service[kept],
        other_columns={
            header: tuple(cells[place] for place in kept) for header, cells in instance.other_columns.items()
        },
        depots=(0,),
    )
