import os
import sys
from types import SimpleNamespace

import pytest

from mompso import InputError
from mompso.study.folder import Folder


@pytest.fixture
def locked_bytes(monkeypatch):
    """Stands in for Windows, whose C library locks bytes from the file's position on."""
    owners = {}

    def locking(descriptor, mode, count):
        byte = os.fstat(descriptor).st_ino, os.lseek(descriptor, 0, os.SEEK_CUR)
        if mode == "unlock" and owners.get(byte) == descriptor:
            del owners[byte]
        elif mode == "lock" and byte not in owners:
            owners[byte] = descriptor
        else:
            raise PermissionError(13, "Permission denied")

    library = SimpleNamespace(locking=locking, LK_NBLCK="lock", LK_UNLCK="unlock")
    monkeypatch.setitem(sys.modules, "msvcrt", library)
    monkeypatch.setattr("mompso.study.lock.sys", SimpleNamespace(platform="win32"))
    return owners


def test_on_windows_one_study_at_a_time_has_the_folder(tmp_path, locked_bytes):
    with Folder(tmp_path):
        with pytest.raises(InputError, match="Another study"), Folder(tmp_path):
            pass
        ((_, position),) = locked_bytes
        assert position > (tmp_path / "study-format.txt").stat().st_size  # so that others can read it
    assert not locked_bytes
    with Folder(tmp_path):
        assert len(locked_bytes) == 1
