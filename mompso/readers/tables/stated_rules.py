"""An input's rules as text. They are read last, since what a 9 means depends on the instance's unit."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from mompso.readers.cells.labels import listed

FLEET_SHEET = (
    r"(?i)\W*(our |the )?(fleet|vehicles?|drivers?|salesm[ae]n|crews?|teams?|vans|trucks|couriers|technicians"
    r"|flotte|fuhrpark|fahrer|fahrzeuge|chauffeurs|v[eé]hicules|flota|veh[ií]culos|conductores|flotta|frota)"
    r"( list| table)?\W*"
)


class Column(NamedTuple):
    """A cell for each place or salesman.

    Attributes:
        kind: What its file calls it: `column` or `key`.
        unit: A unit of time that is stated outside the header; or `index`, for places that count from 0.
    """

    header: str
    cells: Sequence[str]
    kind: str = "column"
    unit: str = ""


def in_words(columns: Sequence[Column]) -> str:
    """Columns for a message."""
    return f"{columns[0].kind}{'s' * (len(columns) > 1)} {listed([column.header for column in columns])}"


@dataclass(kw_only=True)
class StatedRules:
    """Where an input states rules.

    Attributes:
        columns: By role: `demand`, `unit` (each demand's), `capacity`, `opens`, `closes`, `window`,
            `service` (which counts with the windows) and `pinned`.
        fleet: Columns with a cell for each salesman.
        fleet_source: Where they stand, in words.
        places: How many places there are, where the rules stand apart from them and go by their order.
        sources: As in `Instance`, like `faults` and `doubts`; for what is known before any cell is read.
        literal: Whether plain times are in the unit of the costs beside them, and so no hours of the day.
        plain_unit: `s`, `min` or `h`, if plain times are known to have it.
        separator: What stood between the cells, if they came from text.
        decimal_comma: Whether the input's coordinates have one.
    """

    columns: dict[str, Column] = field(default_factory=dict)
    fleet: list[Column] = field(default_factory=list)
    fleet_source: str = ""
    places: int = 0
    sources: dict[str, str] = field(default_factory=dict)
    faults: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, tuple[str, ...]] = field(default_factory=dict)
    literal: bool = False
    plain_unit: str = ""
    separator: str = ""
    decimal_comma: bool = False

    def __bool__(self) -> bool:
        return bool(self.columns or self.fleet or self.faults)

    def over(self, table: "StatedRules") -> Self:
        """These rules, with those in the table of places."""
        return replace(
            self,
            columns=table.columns | self.columns,
            sources=table.sources | self.sources,
            faults=table.faults | self.faults,
            doubts=table.doubts | self.doubts,
            separator=table.separator,
            decimal_comma=table.decimal_comma,
        )
