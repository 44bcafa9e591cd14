"""A plan as it was written, before it meets a problem, and the places that it names."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from mompso.instance.instance import Instance
from mompso.readers.cells.labels import folded


class Route(NamedTuple):
    """The names of a route's stops, and of its depot and its salesman where the plan gives them."""

    stops: tuple[str, ...]
    depot: str | None = None
    salesman: str | None = None


@dataclass(frozen=True)
class Draft:
    """Routes of names.

    Attributes:
        numbered: Whether the first route is the first salesman's, and so on.
        ordered: Whether the stops stand in driving order.
    """

    routes: tuple[Route, ...]
    numbered: bool = True
    ordered: bool = True


class Places:
    """Finds places by name: as written, or else without regard to case and spacing."""

    def __init__(self, instance: Instance) -> None:
        self._names = instance.names
        self._exact = {name: place for place, name in enumerate(instance.names)}
        self._loose: dict[str, int] | None = None

    def find(self, name: str) -> int | None:
        # Exports put an apostrophe before a name that looks like a formula.
        for spelling in (name, name.removeprefix("'")):
            if spelling in self._exact:
                return self._exact[spelling]
        if self._loose is None:
            keys = [folded(known) for known in self._names]
            counts = Counter(keys)
            self._loose = {key: place for place, key in enumerate(keys) if counts[key] == 1}
        return self._loose.get(folded(name))
