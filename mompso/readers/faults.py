"""One error for many faults, so that a file can be put right in one go."""

from collections.abc import Iterable
from itertools import islice

from mompso.errors import InputError
from mompso.limits import MOST_LISTED


def refusal(faults: Iterable[str], count: int, things: str, way_out: str = "") -> InputError:
    """The error that lists the first of `count` faults, each a sentence without its full stop.

    >>> print(refusal(["Row 2 has no x", "Row 5 has no y"], 2, "rows", "fill them in"))
    2 rows cannot be used; fill them in:
    - Row 2 has no x.
    - Row 5 has no y.
    """
    shown, way_out = list(islice(faults, MOST_LISTED)), way_out and f"; {way_out}"
    if count == 1:
        return InputError(f"{shown[0]}{way_out}.")
    shown += [f"and {count - len(shown):,} more"] * (count > len(shown))
    return InputError(
        "\n".join([f"{count:,} {things} cannot be used{way_out}:", *(f"- {line}." for line in shown)])
    )


def some_of(things: Iterable[str], count: int) -> str:
    """The first of `count` things, for a warning."""
    shown = list(islice(things, MOST_LISTED))
    return ", ".join(shown) + f" and {count - len(shown):,} more" * (count > len(shown))
