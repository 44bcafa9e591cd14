"""The costs between places, from whatever file."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from mompso.errors import warn
from mompso.instance.units import STANDARD


@dataclass(kw_only=True)
class Costs:
    """A full matrix, and what its file says of the places.

    Attributes:
        labels_are: `names` and `positions` must match a list's. `hints`, such as the addresses that a service
            found, match by name only if they all do.
        chosen: Whether the costs were one column or key among others, so that `--columns` can apply.
    """

    matrix: np.ndarray
    labels: list[str] | None = None
    labels_are: Literal["names", "positions", "hints"] = "names"
    unit: str = ""
    given_in: str = ""
    coordinates: np.ndarray | None = None
    geographic: bool = False
    depots: tuple[int, ...] = ()
    salesmen: int | None = None
    chosen: bool = False
    note: str
    match: str = ""

    @property
    def described(self) -> str:
        """The note, with the unit and how the places were matched to a list's."""
        unit = self.unit and f", in {self.unit}" + f" (from {self.given_in})" * bool(self.given_in)
        return self.note + unit + f"; {self.match}" * bool(self.match)

    def standardise(self, unit: str) -> None:
        """Takes the costs to be in `unit`, and turns them into km or minutes."""
        if self.unit not in ("", unit):
            warn(
                f"The file says that its costs are in {self.unit}; they are taken to be in {unit}, as asked."
            )
        self.unit, factor = STANDARD[unit]
        if factor != 1:
            self.matrix = np.multiply(
                self.matrix, factor, out=self.matrix if self.matrix.flags.writeable else None
            )
            self.given_in = unit
