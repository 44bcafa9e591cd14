"""A problem's options as the user gave them, and the values that may differ by salesman."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from mompso.checks import real_number, whole_number
from mompso.errors import InputError
from mompso.files import PathLike
from mompso.instance.salesman import Salesman
from mompso.limits import LARGEST_NUMBER
from mompso.text import counted

Numbers = float | str | Iterable[float | None] | None
Counts = int | str | Iterable[int | str | None] | None
Places = str | int | Iterable[str | int | None] | None
Pins = str | Mapping[Any, Any] | None
Crew = PathLike | Iterable[Mapping[str, Any] | Salesman] | None

EVEN = "even"
FILE = "file"  # stands for what the input itself says


@dataclass(frozen=True, kw_only=True)
class Options:
    """The arguments of `MTSP` that state rules; `weighs` is whether an objective needs the loads."""

    open: bool
    weighs: bool
    salesmen: int | None
    min_stops: Counts
    max_stops: Counts
    max_length: Numbers
    depot: Places
    service: float | None
    speed: Numbers
    end: Places
    capacity: Numbers
    windows: bool
    ignore_waiting: bool
    pinned: Pins
    fleet: Crew


def is_word(given: object, word: str) -> bool:
    """Whether an option's value is this word, however it is typed."""
    return isinstance(given, str) and given.strip().lower() == word


def entries(given: object) -> list[Any]:
    """The values in a list or in text with commas, or the one value. A blank is None."""
    if isinstance(given, str):
        return [entry.strip() or None for entry in given.split(",")] if "," in given else [given]
    return list(given) if isinstance(given, Iterable) and getattr(given, "ndim", None) != 0 else [given]


def for_each(option: str, given: object, salesmen: int, checked: Callable[[str, Any], Any]) -> list[Any]:
    """Each salesman's checked value, or None, from one for all or one for each."""
    values = [None if entry is None else checked(option, entry) for entry in entries(given)]
    if len(values) not in (1, salesmen):
        point = " A decimal takes a point, and thousands no comma." * isinstance(given, str)
        raise InputError(
            f"{option} has {len(values)} values for {counted(salesmen, 'salesman', 'salesmen')}; give one "
            f"for all, or one for each.{point}"
        )
    return values * (salesmen // len(values))


def limit(option: str, given: object) -> float:
    """A number that is not negative; infinity is no limit."""
    number = _number(option, given)
    return math.inf if isinstance(number, float) and number == math.inf else real_number(option, number)


def speed(option: str, given: object) -> float:
    """A number by which a distance can be divided."""
    number = real_number(option, _number(option, given), positive=True, most=LARGEST_NUMBER)
    if number < 1 / LARGEST_NUMBER:
        raise InputError(f"{option} must be at least {1 / LARGEST_NUMBER:g}, not {number:g}.")
    return number


def stop_count(option: str, given: object, *, even: int, least: int) -> int:
    """A whole number, or the word for `even`."""
    if is_word(given, EVEN):
        return even
    if isinstance(given, str):
        if not (given.strip().isdecimal() and len(given) < 19):
            raise InputError(f"{option} must be a whole number or 'even', not {given!r}.")
        given = int(given)
    return whole_number(option, given, least)


def _number(option: str, given: object) -> object:
    if not isinstance(given, str):
        return given
    try:
        return float(given)
    except ValueError:
        raise InputError(f"{option} must be a number such as 2.5, not {given!r}.") from None
