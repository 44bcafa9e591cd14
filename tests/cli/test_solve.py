import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from mompso import Front, InputError, __version__

QUICK = "solve nine.tsp -m 3 --generations 5 --seed 1"
ROOT = str(Path(__file__).parents[2])


def python(*arguments, **options):
    environment = {**os.environ, "PYTHONPATH": ROOT, **options.pop("env", {})}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, *arguments], env=environment, **{**pipes, **options})


def test_the_summary_prices_each_plan_against_the_cheapest(mompso):
    done = mompso(f"{QUICK} --out front.json")
    cheapest, *_, balanced = Front.load("front.json").solutions
    assert done.status == 0 and len(done.out.splitlines()) <= 24
    for words in (
        "8 stops, 3 salesmen",
        "depot 1",
        "EUC_2D",
        "seed 1",
        "cheapest",
        "knee",
        "mompso pick front.json",
    ):
        assert words in done.out
    line = next(line for line in done.out.splitlines() if "most balanced" in line)
    changes = (balanced.total / cheapest.total - 1, balanced.longest / cheapest.longest - 1)
    assert re.findall(r"\S+%", line) == [f"{change:+.1%}" for change in changes]


def test_without_out_nothing_is_written_and_the_summary_says_so(mompso):
    before = set(Path().iterdir())
    assert "--out" in mompso(QUICK).out
    assert set(Path().iterdir()) == before


def test_one_solution_is_shown_route_by_route_with_its_unit(mompso):
    out = mompso("solve service.csv -m 3 --speed 30 --weights 1,2 --generations 3").out
    assert "lengths in min" in out and "1 × total + 2 × longest" in out
    assert len(re.findall(r"\d stops? ", out.split("length\n")[1])) == 3


def test_baselines_and_parameters_reach_the_file_and_the_summary(mompso):
    options = (
        "--algorithm nsga2 --mutation swap --set pop-size=10 --baseline-weights 1,1 --baseline-weights 1,3"
    )
    out = mompso(f"{QUICK} {options} --time 0.1 --out front.json").out
    front = Front.load("front.json")
    assert len(front.baselines) == 5 and all(baseline.label in out for baseline in front.baselines)
    assert front.run.options["mutation"] == "swap"


def test_names_stay_text(mompso):
    Path("odd.csv").write_text("name,x,y\n[/red]\x1b[2J,0,0\nb,0,3\nc,4,3\n")
    out = mompso("solve odd.csv -m 1 --generations 1").out
    assert "[/red]" in out and "\x1b" not in out


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("solve", "INPUT"),
        ("slove nine.tsp", "solve"),
        ("solve nine.tsp", "--salesmen"),
        ("solve nine.tsp -m three", "three"),
        (f"{QUICK} --tiem 5", "--time"),
        (f"{QUICK} --time -1", "--time"),
        (f"{QUICK} --mutation swap", "memetic has no parameter 'mutation'"),
        (f"{QUICK} --set pop_size", "NAME=VALUE"),
        (f"{QUICK} --set time=3", "--time"),
        (f"{QUICK} --algorithm nsga2 --mutation swap --set mutation=slide", "twice"),
        (f"{QUICK} --start-from stops.csv", "stops.csv"),
        (f"{QUICK} --out absent/front.json", "folder does not exist"),
        (f"{QUICK} --out ./nine.tsp", "overwrite an input"),
        (f"{QUICK} --out a.html --report a.html", "overwrite"),
        (f"{QUICK} --plot front.doc", "front.doc"),
        (f"{QUICK} --report .", "folder"),
    ],
)
def test_bad_input_gets_one_line_before_any_search(mompso, monkeypatch, line, said):
    monkeypatch.setattr("mompso.cli.solve.run_job", None)
    done = mompso(line)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert said in done.err


def test_the_result_is_saved_before_a_plot_can_fail(mompso, monkeypatch):
    def fail(*_):
        raise InputError("The disk is full.")

    monkeypatch.setattr(Front, "plot", fail)
    assert mompso(f"{QUICK} --out front.json --plot front.png").status == 2
    assert Front.load("front.json").solutions


def test_quiet_still_writes_every_file(mompso):
    assert mompso(f"{QUICK} --quiet --out f.json --plot f.png --report f.html") == (0, "", "")
    assert all(Path(name).stat().st_size > 500 for name in ("f.json", "f.png", "f.html"))


def test_version_and_help(mompso):
    assert mompso("--version") == (0, f"mompso {__version__}\n", "")
    assert all(
        command in mompso("").out for command in ("solve", "weights", "pick", "plot", "report", "study")
    )


def test_solving_imports_nothing_heavy_that_it_does_not_need(inputs):
    line = ["solve", str(inputs / "stops.csv"), "-m", "2", "--generations", "1"]
    out, imports = python("-X", "importtime", "-m", "mompso", *line).communicate()
    assert "8 stops, 2 salesmen" in out
    heavy = r"\| +(matplotlib|jinja2|dask|pandas|tsplib95|scipy\.stats|scipy\.optimize|mompso\.study)$"
    assert not re.findall(heavy, imports, re.MULTILINE)


posix = pytest.mark.skipif(sys.platform == "win32", reason="signals and terminals are used the POSIX way")


def heed_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@posix
def test_on_a_terminal_progress_shows_and_ctrl_c_saves_the_front(inputs, tmp_path):
    screen, terminal = os.openpty()
    line = ["solve", inputs / "nine.tsp", "-m", "3", "--time", "600", "--out", tmp_path / "front.json"]
    env = {"TERM": "xterm", "COLUMNS": "120"}
    with python("-m", "mompso", *line, stderr=terminal, env=env, preexec_fn=heed_ctrl_c) as process:
        os.close(terminal)
        shown = b""
        while not re.search(rb"\d+ s left +front of \d+; least total [\d.]+, longest", shown):
            shown += os.read(screen, 4096)
        for _ in range(3):
            process.send_signal(signal.SIGINT)
        out, _ = process.communicate(timeout=60)
    os.close(screen)
    assert process.returncode == 130 and "interrupted" in out
    assert json.loads((tmp_path / "front.json").read_text())["run"]["stopped"] == "interrupted"


@posix
def test_first_use_says_that_it_compiles_and_can_be_interrupted(inputs, tmp_path):
    line = ["solve", inputs / "nine.tsp", "-m", "3", "--out", tmp_path / "front.json"]
    env = {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    with python("-m", "mompso", *line, env=env, preexec_fn=heed_ctrl_c) as process:
        assert process.stderr.readline().startswith("Compiling for first use")
        process.send_signal(signal.SIGINT)
        _, said = process.communicate(timeout=60)
    assert (process.returncode, said) == (130, "Interrupted before there was a result.\n")
    assert not (tmp_path / "front.json").exists()


def test_even_stop_limits_give_counts_that_differ_by_one_at_most(mompso):
    mompso("solve nine.tsp -m 3 --generations 2 --min-stops even --max-stops even --out a.json")
    assert {tuple(sorted(map(len, plan.routes))) for plan in Front.load("a.json")} == {(2, 3, 3)}


def test_a_plan_that_is_read_is_never_overwritten(mompso):
    Path("today.csv").write_text("van,stop\n1,2\n")
    for option in ("--current", "--start-from"):
        assert "overwrite" in mompso(f"{QUICK} {option} today.csv --out today.csv").err
