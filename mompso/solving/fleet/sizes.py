"""What each size of the fleet can do, as data, a table and a picture."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from mompso.files import PathLike
from mompso.front import Front
from mompso.results.breaches import some
from mompso.results.solution import Solution
from mompso.text import amount, column, counted, plain

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FOUND, IMPOSSIBLE, NONE_FOUND, NOT_TRIED = "found", "impossible", "none found", "not tried"


@dataclass(frozen=True)
class Size:
    """One number of salesmen.

    Attributes:
        status: `found`; `impossible`, which is proved; `none found`; or `not tried`, after Ctrl-C.
        front: The solutions, if any were found.
        reason: Otherwise the proof, or how near the search came.
    """

    salesmen: int
    status: str
    front: Front | None = None
    reason: str = ""

    @property
    def feasible(self) -> bool:
        """Whether a plan that keeps the rules was found."""
        return self.front is not None

    @property
    def plan(self) -> Solution | None:
        """The fair plan."""
        return None if self.front is None else self.front.fair()


@dataclass(frozen=True, repr=False)
class FleetSizes:
    """A `Size` for each number of salesmen from 1. Printing it gives a table.

    Attributes:
        name: The instance's name.
        current: Today's plan, if it was given.
        interrupted: Whether Ctrl-C ended the search.
        order: What the salesmen are called, where they may differ; a size takes the first so many.
    """

    name: str
    sizes: tuple[Size, ...]
    current: Solution | None = None
    interrupted: bool = False
    order: tuple[str, ...] = ()

    def __iter__(self) -> Iterator[Size]:
        return iter(self.sizes)

    def __len__(self) -> int:
        return len(self.sizes)

    @property
    def fewest(self) -> Size | None:
        """The least size for which a plan within the rules was found."""
        return next((size for size in self if size.feasible), None)

    def plot(self, path: PathLike | None = None) -> "Figure":
        """Draws the longest route and the total by size, as `.png`, `.svg` or `.pdf`, or else for pyplot."""
        from mompso.views.plots.fleet_size import fleet_picture

        return fleet_picture(self.name, [size.front or size.status for size in self], self.current, path)

    def __repr__(self) -> str:
        return "\n".join([*self._table(), "", *self._verdict()])

    @property
    def _unit(self) -> str:
        return self.fewest.front.unit if self.fewest and self.fewest.front else ""

    def _table(self) -> Iterator[str]:
        found = [(size.front, size.plan) for size in self if size.front and size.plan]
        weighed = all(plan.loads for _, plan in found)
        figures = {
            "total": [plan.total for _, plan in found],
            "longest": [plan.longest for _, plan in found],
            "shortest": [min(plan.lengths) for _, plan in found],
            "heaviest": [plan.heaviest or 0 for _, plan in found] if weighed else [],
            "least total": [min(plan.total for plan in front) for front, _ in found],
            "least longest": [min(plan.longest for plan in front) for front, _ in found],
        }
        columns = [[header, *column(values, 4, apart=False)] for header, values in figures.items() if values]
        rows = zip(*([cell.rjust(max(map(len, cells))) for cell in cells] for cells in columns))
        unit = f", in {plain(self._unit)}" if self._unit else ""
        yield f"{plain(self.name)}: the fair plan of each size{unit}, and the least of any plan found"
        yield "  ".join(["salesmen", *next(rows, ())])
        for size in self:
            fault = f"{size.status}: {plain(size.reason)}".removesuffix(": ")
            yield "  ".join([f"{size.salesmen:8}", *(next(rows) if size.feasible else [fault])])

    def _verdict(self) -> Iterator[str]:
        if today := self.current:
            busy = counted(sum(map(bool, today.routes)), "salesman", "salesmen")
            total, longest = (amount(value, self._unit, 4) for value in (today.total, today.longest))
            yield f"Today: {busy}, total {total}, longest {longest}."
        if len(self.order) > 1:
            yield f"A size takes the first of {plain(some(self.order))}; another choice may do better."
        fewest = self.fewest
        below = self.sizes if fewest is None else self.sizes[: fewest.salesmen - 1]
        proved = all(size.status == IMPOSSIBLE for size in below)
        if fewest is None or fewest.front is None:
            fleet = counted(len(self), "salesman", "salesmen")
            if proved:
                yield f"The rules cannot be met with up to {fleet}; raise --up-to, or loosen them."
            else:
                yield f"No plan was found for up to {fleet}; raise --up-to or --time, or loosen the rules."
        elif fewest.salesmen == 1:
            rules = fewest.front._setting.rules
            unlimited = math.isinf(rules.max_length) and not rules.has_hours
            yield "One salesman meets the rules." + " Give --max-length to limit the day." * unlimited
        elif proved:
            yield f"The fewest that meet the rules are {fewest.salesmen} salesmen; fewer are impossible."
        else:
            yield (
                f"The fewest found to meet the rules are {fewest.salesmen} salesmen; fewer are not proved "
                "impossible, and a longer --time may find some."
            )
