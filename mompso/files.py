"""Writing files so that a failure loses nothing."""

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from mompso.errors import InputError

PathLike = str | os.PathLike[str]

_IN_USE = "it is locked, as when it is open in Excel"
# A virus scanner holds a file for a moment only.
_SECONDS_BEFORE_TRIES = (0, 0.05, 0.25)


class InUseError(InputError):
    """Another program holds the file; what was to be written is at `kept`."""

    def __init__(self, message: str, kept: Path | None = None) -> None:
        super().__init__(message)
        self.kept = kept


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Yields a scratch path to write; it takes the place of `path` only if the block succeeds.

    If another program holds `path`, the content is kept under a name beside it, which the error gives.
    """
    with _scratch_beside(path) as (scratch, target):
        yield scratch
        with open(scratch, "r+b") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        if not _replaced(target, scratch):
            spare = _free_name_beside(target)
            os.rename(scratch, spare)
            raise InUseError(f"Cannot replace {path}: {_IN_USE}. The new content is saved as {spare}.", spare)


def write_text(path: PathLike, text: str, encoding: str = "utf-8") -> None:
    """Writes `text` atomically, with its line ends as they are."""
    with replacing(path) as scratch:
        scratch.write_bytes(text.encode(encoding, errors="replace"))


def check_writable(path: PathLike) -> None:
    """Raises the error that writing to `path` would, before any work is spent on the content."""
    with _scratch_beside(path) as (_, target):
        try:
            open(target, "r+b").close()
        except FileNotFoundError:
            pass
        except PermissionError:
            raise InputError(f"Cannot write {path}: {_IN_USE}; close it, or choose another name.") from None


def _replaced(target: Path, scratch: Path) -> bool:
    """Windows does not replace a file that is open."""
    for seconds in _SECONDS_BEFORE_TRIES:
        time.sleep(seconds)
        with suppress(PermissionError):
            os.replace(scratch, target)
            return True
    return False


def _free_name_beside(target: Path) -> Path:
    names = (target.with_stem(f"{target.stem} ({number})") for number in count(2))
    return next(name for name in names if not os.path.lexists(name))


@contextmanager
def _scratch_beside(path: PathLike) -> Iterator[tuple[Path, Path]]:
    try:
        target = Path(os.path.realpath(Path(path).expanduser()))
        if target.exists() and not target.is_file():
            raise InputError(f"Cannot write {path}: it is a folder or a device; give the name of a file.")
        if not target.parent.is_dir():
            raise InputError(f"Cannot write {path}: its folder does not exist; create the folder first.")
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"Cannot write {path}: the file is read-only; choose another name.")
        scratch = target.with_name(f".{secrets.token_hex(6)}.part")
        scratch.touch(exist_ok=False)
        try:
            yield scratch, target
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}; choose another place.") from error
