"""Which weights reach which solution, as plain data."""

from collections.abc import Iterator
from dataclasses import dataclass

from mompso.decisions.hull import Range


@dataclass(frozen=True)
class WeightsRow:
    """The weights that reach one solution. Its weights and ranges are None if no weights do.

    Raw weights multiply the objectives as they are, and are what `solve` takes. Normalised weights
    multiply objectives that are scaled to their range on the front. Either kind adds up to 1.

    Attributes:
        solution: The solution's index on the front.
        values: Its objective values.
        weights: Raw weights under which it wins; for two objectives, the middle of `w1`.
        normalised_weights: The same trade, in normalised weights.
        w1: For two objectives, the least and the greatest raw w1 under which it wins.
        normalised_w1: The same range, in normalised weights.
        shortest: The length of its shortest route.
        working: How many of its salesmen have real work.
    """

    solution: int
    values: tuple[float, ...]
    weights: tuple[float, ...] | None = None
    normalised_weights: tuple[float, ...] | None = None
    w1: Range | None = None
    normalised_w1: Range | None = None
    shortest: float = 0.0
    working: int = 0


@dataclass(frozen=True, repr=False)
class Reach:
    """The data of `Weights`.

    Attributes:
        objectives: What the weights multiply, in order.
        unit: The unit of route lengths, if it is known.
        knee: The index of the knee.
        recommended: The knee's raw weights.
        rows: One for each solution.
        fair: The index of the fair plan; None if users' own objectives stand in the place of balance.
        fair_weights: The fair plan's raw weights. Without `total` among the objectives, there may be none.
        load_unit: The unit of `heaviest`, if it is known.
    """

    objectives: tuple[str, ...]
    unit: str
    knee: int
    recommended: tuple[float, ...]
    rows: tuple[WeightsRow, ...]
    fair: int | None = None
    fair_weights: tuple[float, ...] | None = None
    load_unit: str = ""

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[WeightsRow]:
        return iter(self.rows)

    def __getitem__(self, index: int) -> WeightsRow:
        return self.rows[index]
