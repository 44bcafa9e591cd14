"""A lock on an open file. The system lifts it when the process ends, however that comes about."""

import os
import sys
from contextlib import ExitStack, suppress

# Windows lets nobody else read a locked byte, so the one that is locked lies past the end of the file.
_LOCKED_BYTE = 1 << 20


def try_lock(descriptor: int, held: ExitStack) -> bool:
    """False if somebody else has the lock. It lasts until `held` is closed, which must close the file."""
    with suppress(OSError):  # some network drives have no locks
        if sys.platform == "win32":
            import msvcrt

            def unlock() -> None:  # closing the file does it too, but not at once
                with suppress(OSError):
                    msvcrt.locking(descriptor, msvcrt.LK_UNLCK, 1)

            os.lseek(descriptor, _LOCKED_BYTE, os.SEEK_SET)
            try:
                msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
            except PermissionError:
                return False
            held.callback(unlock)
        else:
            import fcntl

            try:
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                return False
    return True
