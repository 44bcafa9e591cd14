"""A digest of any Python value, equal in every process and on every machine, which a pickle is not.

Study folders are found by these digests, so a change here makes saved runs count as missing.
"""

import hashlib
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial
from numbers import Integral, Real
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

from mompso.study.planning.attributes import counted

# Their code and version are left out, so that an upgrade does not void a study.
_LIBRARIES = {"mompso", "pymoo", "numpy", "numba", "scipy", "moocore", *sys.stdlib_module_names}
_CHUNK_NUMBERS = 1_000_000


def digest(value: object) -> str:
    """Sixteen hexadecimal digits; for the user's own classes and functions they cover the code.

    >>> digest({"time": 5, "seeds": [1, 2]}) == digest({"seeds": (1, 2), "time": 5.0})
    True
    """
    found = hashlib.sha256()
    for piece in _Walk().pieces(value):
        found.update(piece.encode(errors="backslashreplace") if isinstance(piece, str) else piece)
        found.update(b"\0")
    return found.hexdigest()[:16]


class _Walk:
    """Takes a value apart, down to text and numbers."""

    def __init__(self) -> None:
        self._within: list[int] = []
        self._defined: list[Any] = []

    def pieces(self, value: Any) -> Iterator[str | bytes]:
        if value is None or isinstance(value, str | bytes | bool):
            yield repr(value)
        elif isinstance(value, Real):
            whole = isinstance(value, Integral) or float(value).is_integer()
            yield repr(int(value) if whole else float(value))  # type: ignore[call-overload]
        elif isinstance(value, np.ndarray) and value.dtype.kind in "biuf":
            yield repr(value.shape)
            for rows in np.array_split(np.atleast_1d(value), 1 + value.size // _CHUNK_NUMBERS):
                yield (rows.astype("<f8") + 0.0).tobytes()  # the sum turns -0.0 into 0.0
        elif id(value) in self._within:
            yield f"up {self._within.index(id(value))}"
        else:
            self._within.append(id(value))
            yield "("
            for part in self._parts(value):
                yield from self.pieces(part)
            yield ")"
            self._within.pop()

    def _parts(self, value: Any) -> list[Any]:
        if isinstance(value, type | FunctionType):
            if value in self._defined:
                return ["as before", self._defined.index(value)]
            self._defined.append(value)
            return _definition(value)
        if isinstance(value, list | tuple | np.ndarray):
            return list(value)
        if isinstance(value, Mapping):
            return (
                sorted(value.items()) if all(isinstance(key, str) for key in value) else list(value.items())
            )
        if isinstance(value, set | frozenset):
            return sorted(map(digest, value))
        return _state(value)


def _state(value: Any) -> list[Any]:
    if isinstance(value, ModuleType):
        return [value.__name__]
    if isinstance(value, CodeType):
        return [value.co_code, value.co_consts, value.co_names]
    if isinstance(value, MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, property):
        return [value.fget]
    if hasattr(value, "__wrapped__"):  # by numba, staticmethod or a cache
        return [value.__wrapped__]
    if isinstance(value, np.random.Generator):
        return [value.bit_generator.state]
    if getattr(value, "__dict__", None):
        return [type(value), counted(value, digest)]
    with suppress(Exception):
        reduced = value.__reduce_ex__(2)
        return [type(value), reduced if isinstance(reduced, str) else reduced[1:3]]
    return [type(value)]


def _definition(value: type | FunctionType) -> list[Any]:
    package = (value.__module__ or "").partition(".")[0]
    if package in _LIBRARIES:
        return [value.__qualname__, _enclosed(value)]
    module = sys.modules.get(package)
    folders = Path(getattr(module, "__file__", None) or "").parts
    if package != "__main__" and {"site-packages", "dist-packages"}.intersection(folders):
        return [value.__qualname__, _enclosed(value), str(getattr(module, "__version__", ""))]
    if isinstance(value, type):
        members = {
            name: member
            for name, member in vars(value).items()
            if not name.startswith(("__", "_abc_")) or isinstance(member, FunctionType)
        }
        return [value.__qualname__, value.__bases__, members]
    used = {name: value.__globals__[name] for name in _names(value.__code__) if name in value.__globals__}
    return [value.__code__, value.__defaults__, value.__kwdefaults__, _enclosed(value), used]


def _enclosed(value: type | FunctionType) -> list[Any]:
    contents = []
    for cell in (isinstance(value, FunctionType) and value.__closure__) or ():
        with suppress(ValueError):  # a cell that is not filled yet
            contents.append(cell.cell_contents)
    return contents


def _names(code: CodeType) -> set[str]:
    inner = (_names(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*inner)
