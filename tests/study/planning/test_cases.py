import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2

from mompso import MTSP, InputError, OpenMTSP, Study, read
from mompso.operators import EdgeRecombination, RandomSampling, ReverseMutation
from mompso.study.planning.digest import digest
from mompso.study.reporting.best_known import SOURCES, _fronts, _records, best_known, best_known_front

BASE = 'instances = ["nine.tsp"]\nsalesmen = [2, 3]\nalgorithms = ["memetic", "nsga2"]\n'


def load(text, encoding="utf-8"):
    Path("study.toml").write_bytes(text.encode(encoding))
    return Study.load("study.toml")


def keys(study):
    return [(case.label, cell.label, cell.key) for case in study._plan.cases for cell in case.cells]


def test_settings_go_from_the_top_through_the_case_to_the_variant(home):
    study = load(
        BASE + 'seeds = 4\ntime = 5\npop_size = 30\n[[variant]]\nalgorithm = "nsga2"\ntime = 1\n'
        '[[case]]\ninstance = "nine.tsp"\nsalesmen = 3\nmax-stops = 3\ntime = 2\nseeds = [7]\n'
    )
    *_, plain, capped = study._plan.cases
    assert (plain.label, capped.label) == ("nine, 3 salesmen", "nine, 3 salesmen, max_stops 3, time 2")
    assert [(cell.label, cell.job.time, cell.job.parameters, cell.seeds) for cell in capped.cells] == [
        ("memetic", 2, {}, (7,)),
        ("nsga2", 2, {"pop_size": 30}, (7,)),
        ("nsga2, time 1", 1, {"pop_size": 30}, (7,)),
    ]
    assert len(study) == 2 * 3 * 4 + 3


def test_the_goal_is_the_entrants_own_only_if_they_agree(home):
    def goal(*algorithms):
        return Study(instances="nine.tsp", salesmen=2, algorithms=algorithms)._plan.cases[0].goal

    assert goal("gal", "open-ga") == "total"
    assert goal("vns-ga") == "0.5 total + 0.5 spread"
    assert goal("gal", "ssga") == "total, longest"


def test_instances_are_beside_the_file_or_else_in_the_data_folder(home, inputs, monkeypatch):
    monkeypatch.setenv("MOMPSO_DATA", str(inputs))
    (home / "deep").mkdir()
    shutil.copy(inputs / "one-stop.tsp", home / "deep" / "nine.tsp")
    (home / "deep" / "s.toml").write_text('instances = ["nine.tsp", "stops.csv"]\nsalesmen = 1')
    assert [case.cells[0].job.problem.n_stops for case in Study.load("deep/s.toml")._plan.cases] == [1, 8]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_gives_the_same_plan(home, encoding, recwarn):
    text = BASE + '[[variant]]\nlabel = "größere Bevölkerung"\nalgorithm = "nsga2"\npop_size = 200\n'
    assert keys(load(text.replace("\n", "\r\n"), encoding)) == keys(load(text))
    assert any("was read as cp1252" in str(each.message) for each in recwarn) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "no case"),
        (BASE + "tme = 5", "unknown key 'tme'; did you mean 'time'"),
        (BASE + "time = 0,5", "decimal point"),
        (BASE + 'time = "long"', "--time"),
        (BASE + 'open = "no"', "true or false"),
        (BASE + "seeds = 0", "seeds"),
        (BASE + "seeds = [1, 1]", "each seed once"),
        (BASE + "seeds = 1000000000000", "100,000"),
        (BASE + 'out = "x"', "command's own options"),
        (BASE + "metric = 3", "metric"),
        (BASE + "matrix = 3", "matrix"),
        (BASE + "variant = 3", "must be a table"),
        (BASE + '[[variant]]\nlabel = "nsga2"', "More than one entrant"),
        (BASE + '[[variant]]\nmutation = "swap"', "unknown key 'mutation'"),
        (BASE + '[[variant]]\nalgorithm = "nsga2"\nmutation = "swop"', "swop"),
        (BASE + '[[variant]]\nlabel = "v"\nsalesmen = 4', "top of the file"),
        (BASE + "[[case]]\nsalesmen = 4", "no instance"),
        (BASE + '[[case]]\ninstance = "nine.tsp"\nsalesmen = 2', "2 times"),
        ('instances = ["nine.tsp"]\nsalesmen = 2\nalgorithms = ["nsga"]', "Unknown algorithm"),
        (
            'instances = ["nine.tsp"]\nsalesmen = 2\nalgorithms = ["gal"]\nobjectives = "total,longest"',
            "one value",
        ),
        ("instances = [3]", "path of a file"),
        ('instances = ["data\\nine.tsp", "data\\eil51.tsp"]', "paths with /"),
    ],
)
def test_a_faulty_file_is_refused(home, text, said):
    with pytest.raises(InputError, match=said):
        load(text)


def test_all_faults_are_told_at_once_and_each_once(home):
    with pytest.raises(InputError, match="2 faults") as refusal:
        Study(instances=["nine.tsp", "absent.tsp"], salesmen=[2, 12], algorithms=["memetic", "nsga2"])
    assert "absent.tsp" in str(refusal.value) and "12 salesmen" in str(refusal.value)


def test_a_key_changes_with_what_a_run_depends_on_and_with_nothing_else(home):
    def key(instance="nine.tsp", **changes):
        options = {"salesmen": 2, "algorithm": "nsga2", "generations": 5, **changes}
        return keys(Study(instances=[instance], **options))[0][2]

    nine, parts = read("nine.tsp"), {"sampling": RandomSampling(), "crossover": EdgeRecombination()}
    shutil.copy("nine.tsp", "renamed.tsp")
    assert {
        key("renamed.tsp"),
        key(nine),
        key(seeds=2),
        key(min_stops=1),
        key(workers=2),
        key(depot="1"),
    } == {key()}
    changes = {"salesmen": 3, "generations": 6, "time": 9, "metric": "euclidean", "open": True, "depot": "2"}
    changes |= {"max_stops": 5, "speed": 2, "service": 1, "objectives": "total,spread", "pop_size": 7}
    different = [key(**{name: value}) for name, value in changes.items()]
    different += [key(), key(replace(nine, coordinates=nine.coordinates + 1e-9 * (nine.coordinates > 50)))]
    different += [key(algorithm=NSGA2(**parts, mutation=ReverseMutation(prob=prob))) for prob in (0.5, 0.6)]
    assert len(set(different)) == len(different)


def test_a_digest_follows_the_users_code():
    def operator(limit=3, step="x + LIMIT", comment=""):
        space = {"__name__": "__main__"}
        exec(
            f"LIMIT = {limit}\ndef step(x): return {step}\nclass Mine:\n {comment}\n def go(_, x): step(x)",
            space,
        )
        return digest(space["Mine"]())

    assert operator() == operator(comment="# a remark")
    assert len({operator(), operator(limit=4), operator(step="x - LIMIT")}) == 3


def test_a_record_needs_the_same_content_metric_and_rules(data):
    eil51 = read(data / "eil51.tsp", metric="euclidean")
    renamed = replace(eil51, name="mtsp51", names=tuple(f"c{name}" for name in eil51.names))
    assert best_known(MTSP(renamed, 3), "longest").value == 159.57
    assert best_known(MTSP(eil51, 3, min_stops=15, max_stops=20), "total") == (464.11, "LKH-3")
    others = [MTSP(read(data / "eil51.tsp"), 3), MTSP(replace(eil51, coordinates=eil51.coordinates[::-1]), 3)]
    rules = [
        {"depot": "2"},
        {"min_stops": 0},
        {"max_stops": 17},
        {"speed": 2},
        {"service": 1},
        {"max_length": 500},
    ]
    others += [OpenMTSP(eil51, 3), *(MTSP(eil51, 3, **rule) for rule in rules)]
    assert [best_known(problem, "longest") for problem in others] == [None] * len(others)


def test_a_best_known_front_needs_the_same_rules_and_objectives_in_any_order(data):
    eil51 = read(data / "eil51.tsp", metric="euclidean")
    front = best_known_front(MTSP(eil51, 3), ("longest", "total")).points
    # Its ends are the published records.
    assert front.min(axis=0) == pytest.approx([159.57, 445.99], abs=0.005)
    assert best_known_front(MTSP(eil51, 3), ("total", "spread")) is None
    for other in (
        MTSP(eil51, 4),
        MTSP(eil51, 3, max_stops=20),
        MTSP(eil51, 3, service=1),
        OpenMTSP(eil51, 3),
    ):
        assert best_known_front(other, ("total", "longest")) is None


def test_the_best_known_fronts_are_fronts():
    assert len(_fronts()) == 25
    for total, balance in (np.transpose(front["points"]) for front in _fronts().values()):
        assert (np.diff(total) >= 0).all() and (np.diff(balance) <= 0).all()


def test_every_record_has_a_source_and_only_the_tables_read_them():
    assert len(_records()) == 166 and {record.source for record in _records().values()} == set(SOURCES)
    package = Path(__file__).parents[3] / "mompso"
    readers = {
        file.name for file in package.rglob("*.py") if "reporting.best_known" in file.read_text("utf-8")
    }
    assert readers == {"scoring.py", "tables.py"}


def test_the_example_files_are_sound():
    for name in ("study.toml", "operators.toml"):
        assert len(Study.load(Path(__file__).parents[3] / "examples" / name)) >= 20
