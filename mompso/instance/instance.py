"""An instance: named places, and a way to tell the distance between any two."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from mompso.checks import real_number
from mompso.errors import InputError
from mompso.instance.arguments import Windows, fields_at_places, names_for, numbers
from mompso.instance.metrics import ON_THE_GLOBE, RULES, pair_distances, points_for
from mompso.instance.salesman import Salesman
from mompso.instance.validation import (
    checked_amounts,
    checked_columns,
    checked_coordinates,
    checked_matrix,
    checked_windows,
)
from mompso.limits import LARGEST_NUMBER

_AMOUNTS = {"service": "service time", "window_service": "service time", "demand": "demand"}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Instance:
    """Depots and stops alike. Make one with `mompso.read`, `from_coordinates` or `from_matrix`.

    Attributes:
        name: What summaries and studies call the instance.
        names: One distinct name for each place.
        metric: `euclidean`, `manhattan`, `haversine`, `dimacs`, `matrix` or a TSPLIB edge weight type.
        coordinates: A row for each place, or None. Beside a matrix they serve for plots only.
        geographic: Whether the coordinates are latitude and longitude, in decimal degrees.
        matrix: The cost from each row's place to each column's, if `metric` is `matrix`.
        depots: The indices of the places that the input marks as depots.
        salesmen: The number of salesmen that the input asks for, if any.
        service: The time spent at each place, if the input gives it.
        service_unit: The unit of `service`, where the input states one.
        unit: The unit of distance, where it is known.
        other_columns: The list's columns beside name, position and service, such as address and demand: by
            header and in their order, the text for each place as it was written.
        demand: What each place adds to a route's load, if the input gives it.
        demand_unit: The unit of `demand` and of capacities, where the input states one.
        capacity: The capacity that the input gives for all salesmen, if any.
        windows: For each place, a row of when it opens and closes, infinite for no bound; if given.
        clock: Whether `windows` were written as clock times, and so are minutes after midnight.
        window_service: Service times that count only together with `windows`, as in a Solomon file.
        fleet: The salesmen that the input describes, if any.
        sources: By rule, the columns or keys that state it, in words; for `pinned`, a column's header.
        faults: By rule, why it cannot be used. That is an error only to a problem that switches it on.
        doubts: By rule, the warnings for a problem that switches it on.
        notes: How the input was understood, in words.
    """

    name: str = "instance"
    names: tuple[str, ...]
    metric: str
    coordinates: np.ndarray | None = None
    geographic: bool = False
    matrix: np.ndarray | None = None
    depots: tuple[int, ...] = (0,)
    salesmen: int | None = None
    service: np.ndarray | None = None
    service_unit: str = ""
    unit: str = ""
    other_columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    demand: np.ndarray | None = None
    demand_unit: str = ""
    capacity: float | None = None
    windows: np.ndarray | None = None
    clock: bool = False
    window_service: np.ndarray | None = None
    fleet: tuple[Salesman, ...] = ()
    sources: Mapping[str, str] = field(default_factory=dict)
    faults: Mapping[str, str] = field(default_factory=dict)
    doubts: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.metric not in RULES and self.metric != "matrix":
            raise InputError(
                f"Unknown metric {self.metric!r}; choose euclidean, manhattan, haversine or dimacs."
            )
        if len(self.names) < 2:
            raise InputError(f"{self.name} has {len(self.names)} place(s); it needs a depot and a stop.")
        if len(set(self.names)) < len(self.names):
            repeated = Counter(self.names).most_common(1)[0][0]
            raise InputError(f"More than one place is named {repeated!r}; give each its own name.")
        settle = object.__setattr__
        if self.metric in ON_THE_GLOBE:
            settle(self, "geographic", True)
            settle(self, "unit", "km")
        if self.metric == "matrix":
            settle(self, "matrix", checked_matrix(self.matrix, self.names))
        if self.metric != "matrix" or self.coordinates is not None:
            settle(self, "coordinates", checked_coordinates(self.coordinates, self.names, self.geographic))
        for key, what in _AMOUNTS.items():
            if (amounts := getattr(self, key)) is not None:
                settle(self, key, checked_amounts(amounts, self.names, what))
        if self.windows is not None:
            settle(self, "windows", checked_windows(self.windows, self.names))
        if self.capacity is not None:
            settle(self, "capacity", real_number("capacity", self.capacity, most=LARGEST_NUMBER))
        settle(self, "fleet", tuple(self.fleet))
        if not all(isinstance(salesman, Salesman) for salesman in self.fleet):
            raise InputError(
                "An instance's fleet holds salesmen; give a table of them to the problem instead."
            )
        settle(self, "other_columns", checked_columns(self.other_columns, len(self.names)))

    @classmethod
    def from_coordinates(
        cls,
        coordinates: ArrayLike,
        *,
        metric: str = "euclidean",
        names: Iterable[object] | None = None,
        service: ArrayLike | None = None,
        demand: ArrayLike | None = None,
        windows: Windows | None = None,
        name: str = "instance",
    ) -> Self:
        """Makes an instance from rows of x, y (and z), or of latitude, longitude for `haversine`.

        Places are named "1", "2", ... unless `names` is given. The first is the depot. `windows` has for
        each place a pair of numbers or of clock times such as "08:30", with None for no bound.

        >>> float(Instance.from_coordinates([(0, 0), (3, 4)]).distances(0, 1))
        5.0
        """
        table = numbers("coordinates", coordinates)
        at_places = fields_at_places(service, demand, windows)
        return cls(name=name, names=names_for(names, table), metric=metric, coordinates=table, **at_places)

    @classmethod
    def from_matrix(
        cls,
        matrix: ArrayLike,
        *,
        names: Iterable[object] | None = None,
        coordinates: ArrayLike | None = None,
        service: ArrayLike | None = None,
        demand: ArrayLike | None = None,
        windows: Windows | None = None,
        name: str = "instance",
    ) -> Self:
        """Makes an instance from the cost of going from each row's place to each column's.

        The diagonal is ignored, and costs may differ by direction. `coordinates` serve for plots.
        """
        table = numbers("matrix", matrix)
        return cls(
            name=name,
            names=names_for(names, table),
            metric="matrix",
            matrix=table,
            coordinates=None if coordinates is None else numbers("coordinates", coordinates),
            **fields_at_places(service, demand, windows),
        )

    def __len__(self) -> int:
        return len(self.names)

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: {len(self)} places, {self.metric}>"

    def distances(self, origins: ArrayLike, targets: ArrayLike) -> np.ndarray:
        """The distances between places given by index; the two arguments broadcast."""
        if self.matrix is not None:
            return self.matrix[np.asarray(origins), np.asarray(targets)]
        places = self._indices
        a, b = np.broadcast_arrays(places[np.asarray(origins)], places[np.asarray(targets)])
        return pair_distances(RULES[self.metric], self._points, a.flatten(), b.flatten()).reshape(a.shape)

    def index(self, name: object) -> int:
        """The index of the place with this name."""
        wanted = str(name)
        if wanted in self._index_of:
            return self._index_of[wanted]
        alike = get_close_matches(wanted, self.names[:5000], n=1, cutoff=0.75)
        first, last = self.names[0], self.names[-1]
        hint = f"did you mean {alike[0]!r}?" if alike else f"its names run from {first!r} to {last!r}."
        raise InputError(f"{self.name} has no place named {wanted!r}; {hint}")

    @cached_property
    def symmetric(self) -> bool:
        """Whether every cost is the same in both directions."""
        return self.matrix is None or bool(np.array_equal(self.matrix, self.matrix.T))

    @cached_property
    def _points(self) -> np.ndarray:
        assert self.coordinates is not None
        return points_for(self.metric, self.coordinates)

    @cached_property
    def _indices(self) -> np.ndarray:
        return np.arange(len(self), dtype=np.int64)

    @cached_property
    def _index_of(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.names)}
