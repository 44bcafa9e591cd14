import csv
import json
from pathlib import Path

import pytest

from mompso import MTSP, Instance
from mompso.cli import main
from mompso.front import Front
from tests.made import AWKWARD, OWN, exact_front, round_of_deliveries, with_own_objective

SAMPLE = Path(__file__).parents[1] / "results" / "samples" / "format-1.json"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("r.json").write_bytes(SAMPLE.read_bytes())

    def command(line):
        with pytest.raises(SystemExit) as ended:
            main(line.split())
        return ended.value.code, *capsys.readouterr()

    return command


def test_weights(run):
    expected = Front.load(SAMPLE).weights()
    assert run("weights r.json") == (0, f"{expected}\n", "")
    _, out, _ = run("weights r.json --json --out front.csv")
    assert json.loads(out) == [{"solution": row.solution, "w1": row.w1 and list(row.w1)} for row in expected]
    assert len(Path("front.csv").read_text().splitlines()) == len(expected) + 1
    assert json.loads(run("weights r.json --json --normalised")[1])[0]["w1"] == list(
        expected[0].normalised_w1
    )


def test_weights_of_three_objectives_and_of_two_of_them(run):
    round_of_deliveries("total,longest,spread").save("three.json")
    assert len(json.loads(run("weights three.json --json")[1])[0]["weights"]) == 3
    assert json.loads(run("weights three.json --json --objectives total,spread")[1])[0]["w1"][1] == 1


def test_pick_prints_names_as_they_are(run):
    status, out, _ = run("pick r.json --index 0")
    assert status == 0
    assert all(name in out for name in AWKWARD)
    assert "the cheapest" in out
    assert "no stops, stays at" in out


@pytest.mark.parametrize(
    ("options", "rule"),
    [
        ("", {}),
        ("--knee", {}),
        ("--fair", {"fair": True}),
        ("--weights 0,1", {"weights": (0, 1)}),
        ("--max-extra 0", {"index": 0}),
        ("--max-length 1e6", {"index": 0}),
    ],
)
def test_pick_writes_the_chosen_solution(run, options, rule):
    assert run(f"pick r.json {options} --out one.json")[0] == 0
    assert Front.load("one.json").solutions == (Front.load(SAMPLE).pick(**rule),)


def test_the_knee_points_to_the_fair_plan_and_r_is_for_spread(run):
    places = [(0, 0), (1, 0), (0, 1), (40, 0), (0, 40), (-40, 1)]
    exact_front(MTSP(Instance.from_coordinates(places), 3)).save("idle.json")
    knee, fair = run("pick idle.json")[1], run("pick idle.json --fair")[1]
    assert "the fair plan" in fair and "every salesman has real work" in fair
    assert "the knee" in knee and "--fair (solution" in knee and "--fair" not in fair
    assert "variance" not in fair
    round_of_deliveries("total,spread").save("spread.json")
    assert "variance" in run("pick spread.json")[1]


def test_an_own_objective_is_picked_weighed_and_exported(run):
    front = with_own_objective("total")
    front.save("own.json")
    least = front.F[:, 1].min()
    for rule in ("--weights 0,1", "--max-extra 1000", f"--objectives {OWN}"):
        assert f"{OWN} {least:g}" in run(f"pick own.json {rule}")[1]
    out = run("weights own.json --out front.csv")[1]
    assert f"one unit less in {OWN}" in out and "fair" not in out
    with open("front.csv", newline="") as file:
        assert [float(row[f"'{OWN}"]) for row in csv.DictReader(file)] == front.F[:, 1].tolist()


def test_plot_and_report(run):
    assert run("plot r.json --kind routes --index 0 --out a.png") == (0, "Wrote a.png\n", "")
    assert run("plot r.json r.json --out b.svg")[0] == run("report r.json --out c.html")[0] == 0
    assert all(Path(name).stat().st_size > 10_000 for name in ("a.png", "b.svg", "c.html"))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("weights none.json", "Cannot read none.json"),
        ("pick r.json --knee --index 0", "only one"),
        ("pick r.json --fair --knee", "only one"),
        ("pick r.json --start noon --out a.xlsx", "time of day"),
        ("pick r.json --max-length 1", "longest route of"),
        ("pick r.json --out r.json", "would lose the others"),
        ("pick r.json --out no/plan.csv", "folder does not exist"),
        ("plot r.json --out a.jpg", ".png, .svg or .pdf"),
        ("plot r.json --kind pie --out a.png", "Unknown kind"),
        ("plot r.json --index 1 --out a.png", "--kind routes"),
        ("plot r.json r.json --kind routes --out a.png", "one result"),
        ("report r.json --out r.json", ".html"),
        ("report r.json --objectives total --out a.html", "two names"),
    ],
)
def test_bad_input_gets_one_sentence_and_loses_nothing(run, line, message):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err
    assert [(file.name, file.read_bytes()) for file in Path().iterdir()] == [("r.json", SAMPLE.read_bytes())]
