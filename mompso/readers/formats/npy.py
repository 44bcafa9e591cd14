"""NumPy's npy files of numbers or text. Those that hold Python objects are pickles, and are never loaded."""

import io
import math
import tokenize

import numpy as np
from numpy.lib import format as npy

from mompso.errors import InputError
from mompso.readers.formats import values
from mompso.readers.formats.content import Content
from mompso.readers.source import Source
from mompso.readers.tables.table import Table

_DAMAGED = "The npy file is damaged or cut short; save it again."


def recognises(source: Source) -> bool:
    """By NumPy's own mark."""
    return source.first_bytes.startswith(npy.MAGIC_PREFIX)


def content_of(source: Source) -> Content:
    """A matrix, or a row for each place."""
    array = _array(source.data)
    if array.dtype.names and array.ndim == 1:
        return Content(tables=[Table.of(lambda: [array.dtype.names or (), *array.tolist()])])
    if array.ndim != 2 or array.dtype.kind not in "iufU":
        raise InputError(
            f"The array has shape {array.shape} and type {array.dtype.name}; save a square of costs, or "
            "a row of coordinates for each place."
        )
    return values.content_of(Source(array))


def _array(data: bytes) -> np.ndarray:
    """Laid over the file's bytes, so that a header cannot claim more memory than the file has."""
    stream = io.BytesIO(data)
    try:
        read_header = (
            npy.read_array_header_1_0 if npy.read_magic(stream)[0] == 1 else npy.read_array_header_2_0
        )
        shape, by_columns, dtype = read_header(stream)
    except (ValueError, TypeError, SyntaxError, tokenize.TokenError, RecursionError):
        raise InputError(_DAMAGED) from None
    if dtype.hasobject:
        raise InputError(
            "The array holds Python objects, as a pickle, and loading one can run any code; save it with "
            "astype(float), or as CSV."
        )
    size = math.prod(shape) * dtype.itemsize
    if not size or min(shape, default=1) < 0 or size != len(data) - stream.tell():
        raise InputError(_DAMAGED if size else "The array is empty; save one with the places or their costs.")
    return np.frombuffer(data, dtype, offset=stream.tell()).reshape(shape, order="F" if by_columns else "C")
