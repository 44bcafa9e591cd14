"""What a format yields."""

from dataclasses import dataclass, field

from mompso.instance.instance import Instance
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.stated_rules import StatedRules
from mompso.readers.tables.table import Table


@dataclass(kw_only=True)
class Content:
    """Tables of cells that are yet to be understood, a matrix, both, or an instance that is stated in full.

    Attributes:
        tables: Beside `costs`, one that lists the matrix's places.
        other_sheets: Beside a sheet that was asked for, those that are named like a fleet.
        depots: Those that the input names apart, as indices into the table's places, or else the matrix's.
        rules: Those that the input states outside its table of places.
    """

    tables: list[Table] = field(default_factory=list)
    other_sheets: list[Table] = field(default_factory=list)
    costs: Costs | None = None
    instance: Instance | None = None
    depots: list[int] = field(default_factory=list)
    salesmen: int | None = None
    rules: StatedRules = field(default_factory=StatedRules)
    notes: list[str] = field(default_factory=list)
