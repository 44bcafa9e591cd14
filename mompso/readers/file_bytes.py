"""A file's bytes, unpacked if need be."""

import bz2
import gzip
import io
import lzma
import os
import re
import stat
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, BinaryIO

from mompso.errors import InputError
from mompso.files import PathLike
from mompso.limits import (
    MOST_FILE_BYTES,
    MOST_LINE_LENGTH,
    MOST_LINES,
    MOST_MATRIX_PLACES,
    MOST_PLACES,
    MOST_UNPACKED_BYTES,
)

_UNPACKERS: dict[bytes, Callable[..., Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d1AY&SY": bz2.open,
    rb"\xfd7zXZ\0": lzma.open,
}
_CHUNK = 1 << 20
LARGE_BYTES = 100_000_000


@contextmanager
def blamed_on(path: object) -> Iterator[None]:
    """Starts the message of any `InputError` with the name of the file."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from error.__cause__


def read_bytes(path: PathLike) -> bytes:
    """The content of a file, unpacked if it is gzip, bzip2 or xz."""
    with _opened(path) as stream:
        if _size(stream) is not None:
            data = stream.read()
        elif len(data := stream.read(MOST_UNPACKED_BYTES + 1)) > MOST_UNPACKED_BYTES:
            raise InputError(f"The stream is over {MOST_UNPACKED_BYTES // 10**6} MB; save it as a file.")
    unpacker = _unpacker(data)
    return _unpacked(data, unpacker) if unpacker else data


def is_large(path: PathLike) -> bool:
    """Whether a file is not packed, and better read a piece at a time than held beside its numbers."""
    try:
        size = Path(path).expanduser().stat().st_size
    except (OSError, RuntimeError, ValueError):
        return False
    return size > LARGE_BYTES and not _unpacker(next(chunks(path), b""))


def chunks(path: PathLike) -> Iterator[bytes]:
    """A file's bytes as they stand, a piece at a time."""
    with _opened(path) as stream:
        while chunk := stream.read(_CHUNK):
            yield chunk


def utf8_lines(path: PathLike) -> Iterator[str]:
    """A file's lines, one at a time; an overlong one comes in pieces that are just past the limit."""
    with _opened(path) as stream, io.TextIOWrapper(stream, "utf-8-sig", "replace") as text:
        while line := text.readline(MOST_LINE_LENGTH + 1):
            yield line.rstrip("\x1a")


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


def check_large_text(path: PathLike) -> None:
    """Refuses what is plainly past the limits before it is loaded."""
    if claim := re.search(rb"(?im)^\s?DIMENSION\s*:\s*(\d{1,30})", next(chunks(path), b"")):
        too_wide = int(claim[1]) > MOST_MATRIX_PLACES
    else:
        lines = size = 0
        for chunk in chunks(path):
            lines, size = lines + chunk.count(b"\n"), size + len(chunk)
            check_line_count(lines)
        too_wide = lines > MOST_MATRIX_PLACES + 100 and size / lines > MOST_MATRIX_PLACES
    if too_wide:
        raise InputError(
            f"The file is past the limits of {MOST_MATRIX_PLACES:,} places by matrix and {MOST_PLACES:,} by "
            "coordinates; split it up."
        )


@contextmanager
def _opened(path: PathLike) -> Iterator[BinaryIO]:
    try:
        with Path(path).expanduser().open("rb") as stream:
            if (_size(stream) or 0) > MOST_FILE_BYTES:
                raise InputError(
                    f"The file is over the limit of {MOST_FILE_BYTES // 10**6:,} MB; split it up."
                )
            yield stream
    except FileNotFoundError:
        raise InputError("There is no such file; check the name and the folder.") from None
    except IsADirectoryError:
        raise InputError("This is a folder; give the name of a file.") from None
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError) as error:
        raise InputError(f"The file cannot be read: {getattr(error, 'strerror', error)}.") from error


def _size(stream: BinaryIO) -> int | None:
    """None for a pipe or a device."""
    status = os.fstat(stream.fileno())
    return status.st_size if stat.S_ISREG(status.st_mode) else None


def _unpacker(data: bytes) -> Callable[..., Any] | None:
    return next((unpacker for mark, unpacker in _UNPACKERS.items() if re.match(mark, data)), None)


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
