"""The fleet table: a row for each salesman, whose blanks the options fill in."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from mompso.checks import whole_number
from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.instance.salesman import Salesman
from mompso.limits import MOST_SALESMEN
from mompso.problems.options.given import FILE, Crew, for_each, is_word
from mompso.problems.options.unused import switch_on
from mompso.readers.cells.labels import folded
from mompso.text import counted


@dataclass(frozen=True)
class Roster:
    """Without a fleet table, every row is blank."""

    rows: Sequence[Salesman]

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def names(self) -> tuple[str, ...]:
        """Empty if nobody has a name; else whoever has none goes by his number."""
        if not any(row.name for row in self.rows):
            return ()
        return tuple(str(row.name or number) for number, row in enumerate(self.rows, 1))

    def who(self, salesman: int) -> str:
        return called(self.names, salesman)

    def cells(self, trait: str, checked: Callable[[str, Any], Any]) -> list[Any]:
        """A column of the table, with None for a blank."""
        column = trait.replace("_", " ")
        return [
            None
            if (cell := getattr(row, trait)) is None
            else checked(f"The {column} of {self.who(at)}", cell)
            for at, row in enumerate(self.rows)
        ]

    def filled(self, trait: str, given: object, checked: Callable[[str, Any], Any]) -> list[Any]:
        """A column of the table, with the value of the option of that name in each blank."""
        option, cells = f"--{trait.replace('_', '-')}", self.cells(trait, checked)
        return overlaid(option, cells, for_each(option, given, len(self), checked))


def overlaid(option: str, cells: Sequence[Any], values: Sequence[Any]) -> list[Any]:
    """The cells, with an option's values in the blanks."""
    if None not in cells and any(value not in (None, cell) for cell, value in zip(cells, values)):
        warn(f"{option} has no effect, as the fleet table fills that column in; blank the cells to use it.")
    return [value if cell is None else cell for cell, value in zip(cells, values)]


def called(names: Sequence[str], salesman: int) -> str:
    """A salesman in a message."""
    return repr(names[salesman]) if names else f"salesman {salesman + 1}"


def checked_fleet(instance: Instance, given: Crew, salesmen: int | None = None) -> tuple[Salesman, ...]:
    """The rows of the table that `--fleet` stands for; none without one."""
    if given is None:
        return ()
    rows = _rows(instance, given)
    if not 1 <= len(rows) <= MOST_SALESMEN:
        raise InputError(f"The fleet has {len(rows):,} salesmen; give 1 to {MOST_SALESMEN:,}.")
    if salesmen is not None and whole_number("--salesmen", salesmen, 1, MOST_SALESMEN) != len(rows):
        raise InputError(
            f"The fleet has {counted(len(rows), 'salesman', 'salesmen')}, and --salesmen is {salesmen}; "
            "leave --salesmen (-m) out, or change the fleet."
        )
    names = Roster(rows).names
    counts = Counter(map(folded, names))
    if repeated := [name for name in names if counts[folded(name)] > 1]:
        raise InputError(f"More than one salesman is named {repeated[0]!r}; give each his own name.")
    return rows


def _rows(instance: Instance, given: Any) -> tuple[Salesman, ...]:
    if is_word(given, FILE):
        switch_on(instance, "fleet")
        if not instance.fleet:
            raise InputError(f"{instance.name} describes no salesmen; give --fleet a table of them.")
        return instance.fleet
    if isinstance(given, list | tuple) and all(isinstance(row, Salesman) for row in given):
        return tuple(given)
    from mompso.readers.fleet import read_fleet

    return read_fleet(given, instance)
