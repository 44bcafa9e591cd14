"""A file's bytes, unpacked if need be."""

import bz2
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from mompso.errors import InputError
from mompso.files import PathLike
from mompso.limits import MOST_FILE_BYTES, MOST_LINES, MOST_MATRIX_PLACES, MOST_PLACES, MOST_UNPACKED_BYTES

_UNPACKERS: dict[bytes, Callable[..., Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d1AY&SY": bz2.open,
    rb"\xfd7zXZ\0": lzma.open,
}
_CHUNK = 1 << 20


@contextmanager
def blamed_on(path: object) -> Iterator[None]:
    """Starts the message of any `InputError` with the name of the file."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from error.__cause__


def read_bytes(path: PathLike) -> bytes:
    """The content of a file, unpacked if it is gzip, bzip2 or xz."""
    try:
        data = _content(Path(path).expanduser())
    except FileNotFoundError:
        raise InputError("There is no such file; check the name and the folder.") from None
    except IsADirectoryError:
        raise InputError("This is a folder; give the name of a file.") from None
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError) as error:
        raise InputError(f"The file cannot be read: {getattr(error, 'strerror', error)}.") from error
    for mark, unpacker in _UNPACKERS.items():
        if re.match(mark, data):
            return _unpacked(data, unpacker)
    return data


def measured(stream: IO[bytes], most: int) -> int:
    """The true size of a stream, counted no further than just past `most`."""
    size = 0
    while size <= most and (chunk := stream.read(_CHUNK)):
        size += len(chunk)
    return size


def check_line_count(lines: int) -> None:
    """Refuses a text that has far more lines than there can be places."""
    if lines > MOST_LINES:
        raise InputError(
            f"There are over {MOST_LINES:,} lines, and the limit is {MOST_PLACES:,} places; split them up."
        )


def _content(file: Path) -> bytes:
    size = file.stat().st_size
    if size > MOST_FILE_BYTES:
        raise InputError(f"The file is over the limit of {MOST_FILE_BYTES // 10**6:,} MB; split it up.")
    with file.open("rb") as stream:
        if size > MOST_UNPACKED_BYTES:
            _check_large_file(stream, size)
        if file.is_file():
            return stream.read()
        data = stream.read(MOST_UNPACKED_BYTES)
        if stream.read(1):
            raise InputError(f"The stream is over {MOST_UNPACKED_BYTES // 10**6} MB; save it as a file.")
        return data


def _check_large_file(stream: IO[bytes], size: int) -> None:
    """Refuses what is plainly past the limits before it is loaded."""
    start = stream.read(_CHUNK)
    if claim := re.search(rb"(?im)^\s?DIMENSION\s*:\s*(\d{1,30})", start):
        too_wide = int(claim[1]) > MOST_MATRIX_PLACES
    else:
        lines = start.count(b"\n")
        while lines <= MOST_LINES and (chunk := stream.read(_CHUNK)):
            lines += chunk.count(b"\n")
        check_line_count(lines)
        too_wide = lines > MOST_MATRIX_PLACES + 100 and size / lines > MOST_MATRIX_PLACES
    if too_wide:
        raise InputError(
            f"The file is past the limits of {MOST_MATRIX_PLACES:,} places by matrix and {MOST_PLACES:,} by "
            "coordinates; split it up."
        )
    stream.seek(0)


def _unpacked(data: bytes, unpacker: Callable[..., Any]) -> bytes:
    try:
        with unpacker(io.BytesIO(data)) as stream:
            size = measured(stream, MOST_UNPACKED_BYTES)
            if size > MOST_UNPACKED_BYTES:
                raise InputError(
                    f"The archive unpacks to over the limit of {MOST_UNPACKED_BYTES // 10**6} MB; "
                    "unpack it first."
                )
            stream.seek(0)
            return stream.read(size)
    except (OSError, EOFError, MemoryError, zlib.error, lzma.LZMAError) as error:
        raise InputError(f"The archive is damaged ({error}); fetch it again.") from error
