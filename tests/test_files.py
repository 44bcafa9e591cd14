"""An output file that another program holds open, as Excel does on Windows."""

import builtins
import os

import pytest

from mompso import InputError, files
from mompso.cli import main


@pytest.fixture
def held(tmp_path, monkeypatch):
    """A file that can be neither opened for writing nor replaced."""
    path = tmp_path / "plan.csv"
    path.write_text("old")

    def guarded(function, position):
        def call(*arguments, **options):
            if arguments[position] == path:
                raise PermissionError(13, "Permission denied")
            return function(*arguments, **options)

        return call

    monkeypatch.setattr(files, "open", guarded(builtins.open, 0), raising=False)
    monkeypatch.setattr(os, "replace", guarded(os.replace, 1))
    monkeypatch.setattr(files.time, "sleep", lambda seconds: None)
    return path


def test_a_held_file_is_refused_before_the_input_is_read(held, capsys):
    with pytest.raises(SystemExit) as ended:
        main(["solve", "absent.csv", "-m", "2", "--out", str(held)])
    assert ended.value.code == 2
    assert "open in Excel; close it" in capsys.readouterr().err
    assert os.listdir(held.parent) == ["plan.csv"]


def test_work_for_a_file_that_was_opened_meanwhile_is_kept_beside_it(held):
    for number in (2, 3):
        with pytest.raises(InputError, match=rf"saved as .*plan \({number}\)\.csv"):
            files.write_text(held, f"new {number}")
    found = {path.name: path.read_text() for path in held.parent.iterdir()}
    assert found == {"plan.csv": "old", "plan (2).csv": "new 2", "plan (3).csv": "new 3"}


def test_the_check_leaves_a_free_file_as_it_is(tmp_path):
    (tmp_path / "plan.csv").write_text("old")
    files.check_writable(tmp_path / "plan.csv")
    files.check_writable(tmp_path / "new.csv")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"plan.csv": "old"}
