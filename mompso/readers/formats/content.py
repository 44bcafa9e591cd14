"""What a format yields."""

from dataclasses import dataclass, field

from mompso.instance.instance import Instance
from mompso.readers.tables.matrices.matrix import Costs
from mompso.readers.tables.table import Table


@dataclass(kw_only=True)
class Content:
    """Tables of cells that are yet to be understood, a matrix, or an instance that is stated in full."""

    tables: list[Table] = field(default_factory=list)
    costs: Costs | None = None
    instance: Instance | None = None
    notes: list[str] = field(default_factory=list)
