"""The script and the studies that rerun the papers' tables."""

import csv
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from mompso import Study

PAPERS = Path(__file__).parents[2] / "examples" / "papers"
SCRIPT = PAPERS / "reproduce.py"


def reproduce(*words, script=SCRIPT):
    return subprocess.run([sys.executable, script, *words], capture_output=True, text=True, check=False)


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize(
    "path", [*sorted(PAPERS.glob("*.toml")), PAPERS.parent / "weighted_sum.toml"], ids=lambda path: path.stem
)
def test_each_study_is_valid_and_has_a_case_for_each_published_row(data, path):
    cases = Study.load(path)._plan.cases
    published = PAPERS / "published" / f"{path.stem}.csv"
    rows = rows_of(published) if published.exists() else []
    stated = {(case.instance, str(case.salesmen)) for case in cases}
    assert cases and (not rows or stated == {(row["instance"], row["salesmen"]) for row in rows})


def test_a_cell_is_the_mean_and_the_best_of_its_own_runs():
    runs = [
        {"case": salesmen, "instance": "eil51", "salesmen": salesmen, "algorithm": label, "longest": longest}
        for salesmen, label, longest in [(3, "a", 180), (3, "a", 170), (3, "b", 1600), (5, "b", 120)]
    ]
    rows = runpy.run_path(str(SCRIPT))["compared"]("shaturia", runs, ["a", "b"])
    assert list(rows[0].values()) == ["eil51", "3", "214.92", "175.00 (170.00)", "1600", "159.57"]
    assert (rows[1]["a"], rows[1]["b"]) == ("", "120.00")
    assert (rows[-1]["instance"], rows[-1]["a"]) == ("median ratio", f"{175 / 214.92:.3f}")


def test_the_script_prints_what_its_study_found(data, tmp_path):
    copy = shutil.copytree(PAPERS, tmp_path / "papers")
    study = copy / "shaturia.toml"
    study.write_text("generations = 2\n" + study.read_text(encoding="utf-8"), encoding="utf-8")
    options = ["--data", data, "--out", tmp_path, "--workers", "1", "--skip", "ssga", "--skip", "per-stop"]
    done = reproduce("shaturia", *options, script=copy / SCRIPT.name)
    assert done.returncode == 0, done.stderr
    first = rows_of(tmp_path / "shaturia" / "runs.csv")[0]
    assert f"| eil51 | 3 | 214.92 | {float(first['longest']):.2f} |" in done.stdout


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["lo-5"], "unknown table 'lo-5'"),
        (["lo-4", "--seeds", "0"], "--seeds must be at least 1"),
        (["lo-4", "--skip", "gal", "--skip", "memetic"], "--skip leaves nothing"),
    ],
)
def test_the_script_refuses_what_it_cannot_run(tmp_path, words, message):
    done = reproduce(*words, "--out", tmp_path)
    assert done.returncode == 2
    assert message in done.stderr
