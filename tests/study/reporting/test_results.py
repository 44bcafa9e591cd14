import csv
import os
import shutil
from pathlib import Path

import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.mutation import Mutation

from mompso import MTSP, Front, InputError, MompsoWarning, Study, read, solve
from mompso.algorithms import GAL
from mompso.cli import main
from mompso.operators import OrderCrossover, RandomSampling, SwapMutation
from mompso.study.folder import Folder
from mompso.study.reporting.best_known import best_known_front

pytestmark = pytest.mark.usefixtures("home", "in_process")

SAMPLE = Path(__file__).parents[1] / "format-1"


def run(figures=False, **changes):
    settings = {
        "instances": ["nine.tsp"],
        "salesmen": 2,
        "seeds": 2,
        "generations": 2,
        "algorithms": ["nsga2"],
    }
    return Study(**{**settings, "pop_size": 6, **changes}).run("out", figures=figures, quiet=True)


def test_a_row_describes_an_ordinary_result_which_solve_repeats():
    results = run()
    row = results.rows[1]
    saved = Front.load(results.folder / row["file"])
    direct = solve(MTSP(read("nine.tsp"), 2), "nsga2", generations=2, seed=2, pop_size=6)
    assert [s.routes for s in saved.solutions] == [s.routes for s in direct.solutions]
    assert [row["total"], row["longest"]] == direct.F.min(axis=0).tolist()
    assert (row["instance"], row["salesmen"], row["algorithm"], row["seed"]) == ("nine", 2, "nsga2", 2)
    with open("out/runs.csv", encoding="utf-8", newline="") as file:
        written = list(csv.DictReader(file))
    assert written[1] == {name: "" if value is None else str(value) for name, value in row.items()}


def test_only_what_is_missing_is_run():
    first = run()
    assert (first.new_runs, run().new_runs, run().rows) == (2, 0, first.rows)
    assert run(seeds=3).new_runs == 1
    assert run(seeds=3, algorithms=["nsga2", "memetic"]).new_runs == 3
    assert run(algorithms={"renamed": "nsga2"}).new_runs == 0


def test_other_settings_and_a_changed_instance_are_never_mixed_in():
    first = run()
    assert {row["generations"] for row in run(generations=3).rows} == {3}
    original = Path("nine.tsp").read_text()
    Path("nine.tsp").write_text(original.replace("EUC_2D", "MAN_2D"))
    changed = run()
    assert (changed.new_runs, len(changed.rows)) == (2, 2)
    Path("nine.tsp").write_text(original)
    assert run().rows == first.rows


def test_a_damaged_or_misplaced_result_is_done_again():
    one, two, three = (Path("out", row["file"]) for row in run(seeds=3).rows)
    shutil.copy(one, two)
    three.write_text(three.read_text()[:100])
    again = run(seeds=3)
    assert again.new_runs == 2 and [row["seed"] for row in again.rows] == [1, 2, 3]


def test_a_failed_run_is_reported_and_tried_again():
    class Fragile(Mutation):
        def _do(self, problem, X, *args, algorithm=None, **kwargs):
            if algorithm.seed == 1 and not Path("mended").exists():
                raise RuntimeError("out of luck")
            return X

    with pytest.warns(MompsoWarning) as caught:
        results = run(mutation=Fragile())
    assert "seed 1, failed: RuntimeError: out of luck (test_results.py" in str(caught[0].message)
    assert [failure.seed for failure in results.failures] == [1] and len(results.rows) == 1
    assert "out of luck" in Path("out/report.html").read_text("utf-8")
    Path("mended").touch()
    results = run(mutation=Fragile())
    assert (results.new_runs, results.failures, len(results.rows)) == (1, (), 2)


def test_the_verdict_needs_enough_seeds(data):
    settings = {"instances": ["eil51.tsp"], "salesmen": 3, "objectives": "longest", "metric": "euclidean"}
    settings["algorithms"] = ["weighted-ga", "memetic"]
    assert "too few seeds to tell" in run(**settings, seeds=3).summary
    results = run(**settings, seeds=4)
    tables = Path("out/tables.md").read_text("utf-8")
    assert "memetic is better" in tables and "too few seeds" not in tables and "Operations Research" in tables
    assert all(row["gap"] == pytest.approx(100 * (row["longest"] / 159.57 - 1)) for row in results.rows)


def test_the_page_holds_every_figure_and_labels_stay_text():
    label = "=1+2 </script><b> $x_{1}^$ [/red]"
    run(figures=True, algorithms={label: "nsga2"}, salesmen=[2, 3], objectives="total,longest,spread")
    page = Path("out/report.html").read_text("utf-8")
    kinds = [file.name.split("-")[0] for file in sorted(Path("out/figures").glob("*.pdf"))]
    assert [kinds.count(kind) for kind in ("attainment", "box", "convergence", "salesmen")] == [2, 2, 2, 1]
    assert not any(b"/Type3" in file.read_bytes() for file in Path("out/figures").glob("*.pdf"))
    assert (
        page.count("<img") == len(kinds)
        and "<b>" not in page
        and "&lt;/script&gt;" in page
        and "numba" in page
    )
    assert ",=1+2" not in Path("out/runs.csv").read_text("utf-8")
    run()
    assert not list(Path("out/figures").iterdir())


def test_evaluations_limit_the_runs_and_are_counted():
    results = run(generations=None, evaluations=30, algorithms=["nsga2", "gal"])
    assert {(row["evaluations"], row["stopped"]) for row in results.rows} == {(30, "evaluations")}
    assert run(generations=None, evaluations=36).new_runs == 2


def test_every_entrants_effective_parameters_are_listed():
    parts = {"sampling": RandomSampling(), "crossover": OrderCrossover(prob=0.25), "mutation": SwapMutation()}
    entrants = {"named": "nsga2", "ours": GAL(pop_size=4, local_every=7), "pymoo": NSGA2(pop_size=7, **parts)}
    run(algorithms=entrants, objectives="total", crossover_rate=0.6, seeds=1)
    table = Path("out/tables.md").read_text("utf-8").replace("\\", "").partition("## Effective parameters")[2]
    named, ours, pymoos = table.splitlines()[4:7]
    for line, parameters in {
        named: ("pop_size 6", "sampling sweep", "selection tournament", "crossover_rate 0.6"),
        ours: ("pop_size 4", "stall 10000", "local both", "local_every 7", "sampling SweepSampling("),
        pymoos: ("pop_size 7", "crossover OrderCrossover(", "prob=0.25", "mutation SwapMutation"),
    }.items():
        assert all(parameter in line for parameter in parameters), line


def test_the_gap_to_a_best_known_front_is_that_of_the_worse_objective(data):
    eil51 = MTSP(read(data / "eil51.tsp", metric="euclidean"), 3)
    results = run(instances=None, salesmen=None, problems=eil51, seeds=1)
    (row,) = results.rows
    found = Front.load(results.folder / row["file"]).F.tolist()
    gaps = [
        100 * min(max(total / best_total, longest / best_longest) - 1 for total, longest in found)
        for best_total, best_longest in best_known_front(eil51, ("total", "longest")).points
    ]
    assert (row["gap"], row["worst_gap"]) == pytest.approx((sum(gaps) / len(gaps), max(gaps)))
    assert f"{row['gap']:.3f}" in results.summary


def test_a_file_that_is_open_in_excel_holds_up_nothing(monkeypatch):
    run()
    before, replace = Path("out/runs.csv").read_bytes(), os.replace

    def as_on_windows(source, target):
        if Path(target).name == "runs.csv":
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    with pytest.warns(MompsoWarning, match=r"runs \(2\)\.csv"):
        assert run(seeds=3).new_runs == 1
    assert "Runs: 3." in Path("out/report.html").read_text("utf-8")
    assert Path("out/runs.csv").read_bytes() == before
    monkeypatch.setattr(os, "replace", replace)
    assert run(seeds=3).new_runs == 0
    assert Path("out/runs.csv").read_bytes() == Path("out/runs (2).csv").read_bytes()


def test_a_folder_that_is_not_ours_to_use_is_refused():
    Path("out").write_text("a file")
    with pytest.raises(InputError, match="it is a file"):
        run()
    Path("out").unlink()
    Path("out").mkdir()
    Path("out/runs.csv").write_text("somebody's work")
    with pytest.raises(InputError, match=r"its own runs\.csv"):
        run()
    Path("out/runs.csv").unlink()
    with Folder("out"), pytest.raises(InputError, match="Another study"):
        run()
    Path("out/study-format.txt").write_text("2\n")
    with pytest.raises(InputError, match="newer"):
        run()


def test_a_folder_of_format_1_needs_no_run(capsys):
    shutil.copytree(SAMPLE, "out")
    with pytest.raises(SystemExit, match="0"):
        main(["study", "out/study.toml", "--out", "out", "--no-figures"])
    out, err = capsys.readouterr()
    assert err == "0 runs to do, 2 saved earlier.\n" and "Hypervolume" in out
    assert "| nsga2 | not recorded | 2 |" in Path("out/tables.md").read_text("utf-8")
    with pytest.warns(MompsoWarning, match="may differ in their parameters"):
        assert Study.load("out/study.toml", seeds=3).run("out", figures=False, quiet=True).new_runs == 1
