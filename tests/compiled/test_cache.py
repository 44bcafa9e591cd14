"""The kernel cache, in fresh processes, on a copy of the package with two small kernels added."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import mompso

OUTER = """
from mompso.compiled import kernel
from mompso.inner import inner

@kernel
def outer(number):
    return inner(number)
"""
INNER = """
from mompso.compiled import step
from mompso.compiled.decorators import keep_out_of_line

@step
def inner(number):
    keep_out_of_line()
    return number + {}
"""
PROGRAM = """
from mompso.outer import outer
print(outer(1), sum(outer.stats.cache_hits.values()) if hasattr(outer, "stats") else 0)
"""


@pytest.fixture
def package(tmp_path):
    source, folder = Path(mompso.__file__).parent, tmp_path / "mompso"
    shutil.copytree(source / "compiled", folder / "compiled", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("errors.py", "files.py"):
        shutil.copy(source / name, folder)
    (folder / "__init__.py").touch()
    (folder / "outer.py").write_text(OUTER)
    (folder / "inner.py").write_text(INNER.format(10))
    return folder


def run(package, before="", warning="", **variables):
    """The kernel's answer, and whether it came from the cache."""
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    environment |= {"PYTHONDONTWRITEBYTECODE": "1", **variables}
    words = [sys.executable, "-c", before + PROGRAM]
    done = subprocess.run(words, cwd=package.parent, env=environment, capture_output=True, text=True)
    assert warning in done.stderr if warning else done.stderr == ""
    answer, hits = map(int, done.stdout.split())
    return answer, bool(hits)


def test_an_edit_in_another_file_is_noticed(package):
    assert run(package) == (11, False)
    assert run(package) == (11, True)
    (package / "inner.py").write_text(INNER.format(20))
    assert run(package) == (21, False)


def test_a_damaged_file_is_compiled_anew(package):
    run(package)
    (stored,) = package.rglob("*.nbc")
    content = stored.read_bytes()
    for damaged in (b"", content[:1000] + bytes([content[1000] ^ 1]) + content[1001:]):
        stored.write_bytes(damaged)
        assert run(package) == (11, False)
    assert run(package) == (11, True)


def test_runs_where_nothing_can_be_written(package):
    # A file in a folder's place stops even an administrator.
    blocked = package / "__pycache__"
    blocked.touch()
    assert run(package, HOME=str(blocked), XDG_CACHE_HOME=str(blocked)) == (11, False)
    assert run(package, NUMBA_CACHE_DIR=str(blocked)) == (11, False)


@pytest.mark.parametrize(
    "removal",
    [
        "import numba.core.compiler as module; del module.CompileResult._rebuild",
        "import numba.core.cpu as module; module.CPUTargetOptions = type('Other', (), {})",
    ],
)
def test_runs_on_plain_njit_when_a_private_part_of_numba_is_gone(package, removal):
    assert run(package, before=removal, warning="compiles for every run") == (11, False)
