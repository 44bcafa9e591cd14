"""Taking values out of parsed JSON, where anything may be missing or of the wrong kind."""

import math
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np

from mompso.limits import LARGEST_NUMBER

# Above any length that accepted input can give, and low enough to be squared.
_LARGEST = LARGEST_NUMBER**4


class Damage(Exception):
    """What is wrong with a file, as a clause."""


class Entries:
    """A JSON object whose values are checked as they are taken."""

    def __init__(self, content: object, where: str = "") -> None:
        if not isinstance(content, dict):
            raise Damage(f"{where} is not an object")
        self._content, self._where = content, where

    def has(self, key: str) -> bool:
        """Whether there is a value, other than null."""
        return self._content.get(key) is not None

    def fault(self, key: str, problem: str = "is not valid") -> Damage:
        """The error to raise about a value."""
        return Damage(f"{self._path(key)} {problem if key in self._content else 'is missing'}")

    def take(self, key: str, *kinds: type) -> Any:
        """A value of exactly one of these types."""
        if type(value := self._content.get(key)) not in kinds:
            raise self.fault(key)
        return value

    def part(self, key: str) -> "Entries":
        """An object."""
        return Entries(self.take(key, dict), self._path(key))

    def parts(self, key: str) -> list["Entries"]:
        """A list of objects."""
        listed = enumerate(self.take(key, list))
        return [Entries(entry, f"{self._path(key)}[{index}]") for index, entry in listed]

    def texts(self, key: str) -> tuple[str, ...]:
        """A list of at least one string."""
        if set(map(type, texts := self.take(key, list))) != {str}:
            raise self.fault(key)
        return tuple(texts)

    def __iter__(self) -> Iterator[str]:
        return iter(self._content)

    def signed(self, key: str) -> float:
        """Any finite number."""
        if not abs(value := self.take(key, int, float)) <= sys.float_info.max:
            raise self.fault(key)
        return float(value)

    def number(self, key: str) -> float:
        """A finite number that is not negative."""
        if not 0 <= (value := self.take(key, int, float)) <= _LARGEST:
            raise self.fault(key)
        return float(value)

    def numbers(self, key: str, *shape: int | None, least: float = 0, gaps: bool = False) -> np.ndarray:
        """An array of finite numbers, of any extent where `shape` has None. With `gaps`, null is infinity."""
        listed = self.take(key, list)
        try:
            array = np.array(listed, dtype=float)
        except (TypeError, ValueError, OverflowError):
            raise self.fault(key) from None
        if array.ndim != len(shape) or any(want not in (None, got) for want, got in zip(shape, array.shape)):
            raise self.fault(key, "has the wrong number of entries")
        missing = np.isnan(array) & gaps
        if not (missing | ((array >= max(least, -_LARGEST)) & (array <= _LARGEST))).all():
            raise self.fault(key)
        array[missing] = math.inf
        array.flags.writeable = False
        return array

    def _path(self, key: str) -> str:
        return f"{self._where}.{key}" if self._where else key
