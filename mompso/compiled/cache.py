"""A cache of compiled kernels that can be neither stale nor damaged.

numba's own cache looks only at the kernel's file, trusts what it reads and fails at import where
nothing is writable. Here a file is named after all that went into it, and carries a checksum.
"""

import hashlib
import os
import pickle
import re
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np
import platformdirs
from numba.core import caching, compiler, serialize
from numba.core.runtime import rtsys

from mompso.files import replacing

_PACKAGE = Path(__file__).parent.parent
_OWN_IMPORT = re.compile(r"^ *from mompso\.([\w.]+) import", re.MULTILINE)
_CHECKSUM_BYTES = 32
_KEEP_UNUSED_SECONDS = 60 * 24 * 3600


class KernelCache(caching.NullCache):
    """Stands in for numba's cache on one kernel. Any failure counts as a miss."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._name = f"{function.__module__}.{function.__name__}"
        self._source = Path(function.__code__.co_filename)

    def load_overload(self, signature: Any, context: Any) -> Any:
        rtsys.initialize(context)  # numba would also import all that it takes to compile
        for folder in cache_folders():
            with suppress(Exception):
                path = folder / self._file_name(signature, context.codegen())
                stored = path.read_bytes()
                checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
                if checksum == _checksum(path, content):
                    with suppress(OSError):
                        os.utime(path)
                    return compiler.CompileResult._rebuild(context, *pickle.loads(content))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:
            return  # it holds addresses that mean nothing to another process
        for folder in cache_folders():
            with suppress(Exception):
                path = folder / self._file_name(signature, compiled.codegen)
                content = serialize.dumps(compiled._reduce())
                folder.mkdir(parents=True, exist_ok=True)
                with replacing(path) as scratch:
                    scratch.write_bytes(_checksum(path, content) + content)
                _drop_unused(folder)
                return

    def _file_name(self, signature: Any, codegen: Any) -> str:
        versions = (sys.version, numba.__version__, np.__version__)
        settings = (numba.config.BOUNDSCHECK, repr(numba.config.OPT), codegen.magic_tuple())
        key = repr((_source_digest(self._source), str(signature), versions, settings))
        return f"{self._name}-{hashlib.sha256(key.encode()).hexdigest()[:24]}.nbc"


def cache_folders() -> list[Path]:
    """The folders to try, in order."""
    if numba.config.CACHE_DIR:
        return [Path(numba.config.CACHE_DIR) / "mompso"]
    folders = [_PACKAGE / "__pycache__"]
    with suppress(RuntimeError, KeyError):  # an account without a home
        folders.append(platformdirs.user_cache_path("mompso", appauthor=False))
    return folders


def _checksum(path: Path, content: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + content).digest()


@cache
def _source_digest(source: Path) -> str:
    """Digests a module and every module of the package that it imports, directly or not."""
    texts: dict[Path, str] = {}
    waiting = [source]
    while waiting:
        path = waiting.pop()
        if path not in texts:
            texts[path] = _text_of(path)
            waiting += _imported_by(path)
    return hashlib.sha256("\0".join(texts.values()).encode()).hexdigest()


@cache
def _imported_by(path: Path) -> list[Path]:
    stems = [_PACKAGE.joinpath(*module.split(".")) for module in _OWN_IMPORT.findall(_text_of(path))]
    return [stem / "__init__.py" if stem.is_dir() else stem.with_suffix(".py") for stem in stems]


@cache
def _text_of(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _drop_unused(folder: Path) -> None:
    """Clears out what earlier releases compiled."""
    for path in folder.glob("mompso.*.nbc"):
        with suppress(OSError):
            if time.time() - path.stat().st_mtime > _KEEP_UNUSED_SECONDS:
                path.unlink()
