import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from mompso import MTSP, InputError, Instance, MompsoError, OpenMTSP
from mompso.front import Front
from mompso.instance.salesman import Salesman
from mompso.results.file import saving
from mompso.results.run import HistoryRow
from tests.made import RUN, exact_front, front_of_a_day, round_of_deliveries, scattered

SAMPLES = Path(__file__).with_name("samples")


def test_the_sample_of_format_1_with_coordinates_opens():
    front = Front.load(SAMPLES / "format-1.json")
    assert (front.unit, front.metric, front.depots) == ("min", "haversine", ("North", "North", "South"))
    assert front.run == RUN
    assert [row.best for row in front.history] == [(99, 99), (90, 90)]
    assert front.baselines[0].solution.routes[0] == ("</script><b>", "=1+2")
    np.testing.assert_allclose(front.F, round_of_deliveries().F)


def test_the_sample_of_format_1_with_a_matrix_opens(tmp_path):
    front = Front.load(SAMPLES / "format-1-matrix.json")
    assert front[0].routes == (("b", "c"), ("d",))
    front.export(tmp_path / "plan.csv", front[0])
    rows = (tmp_path / "plan.csv").read_text().splitlines()
    assert rows[1:] == ["1,0,a,0,depot", "1,1,b,1,stop", "1,2,c,3,stop", "2,0,a,0,depot", "2,1,d,4,stop"]


def test_the_sample_of_format_2_opens():
    front = Front.load(SAMPLES / "format-2.json")
    # On the rectangle, the first salesman drives 6 and the second 12.
    assert (front.objectives, front.F.tolist()) == (("total", "head_start"), [[18, -6]])
    assert (front.constraints, front.current.breaches) == (("short_first",), ("it leaves out 1 stop (3)",))
    assert front._setting.other_columns == {"Phone": ("", "007", "=1+1", "3-4")}


def test_the_sample_with_a_fleet_opens_with_all_its_rules():
    front, made = Front.load(SAMPLES / "format-2-fleet.json"), front_of_a_day()
    assert (front[0].lengths, front[0].loads) == ((190, 60, 0), (7.5, 2, 0))
    rules, stated = front._setting.rules, made._setting.rules
    for name in ("depots", "stops", "service", "demand", "windows", "clock", "counts_waiting", "pinned"):
        np.testing.assert_equal(getattr(rules, name), getattr(stated, name))
    np.testing.assert_equal(vars(rules.fleet), vars(stated.fleet))


@pytest.mark.parametrize(
    ("rules", "number"),
    [({}, 1), ({"fleet": [Salesman(name="Ann"), Salesman()]}, 1), ({"speed": [1, 2]}, 2), ({"end": "4"}, 2)],
)
def test_a_file_has_the_lowest_format_that_is_not_misread(rules, number, tmp_path):
    exact_front(MTSP(scattered(4), 2, **rules)).save(tmp_path / "a.json")
    assert json.loads((tmp_path / "a.json").read_bytes())["format"] == number


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"format": 2', '"format": 1'),
        ('{"head_start":-6.0}', "{}"),
        ('{"head_start":-6.0}', '{"head_start":NaN}'),
        ('"007",', ""),
        ('"routes":[["2"],["4"]]', '"routes":[["2"],["x"]]'),
    ],
)
def test_damage_to_the_later_keys_is_refused(old, new, tmp_path):
    (tmp_path / "a.json").write_text((SAMPLES / "format-2.json").read_text().replace(old, new))
    with pytest.raises(InputError, match="damaged"):
        Front.load(tmp_path / "a.json")


@pytest.mark.parametrize(
    "make",
    [
        round_of_deliveries,
        front_of_a_day,
        lambda: exact_front(MTSP(scattered(5), 2, "total,heaviest", speed=[1, 2], end=["5", "anywhere"])),
        lambda: exact_front(OpenMTSP(scattered(5, dimensions=3), 2, weights=(1, 2, 3), max_length=500)),
        lambda: exact_front(MTSP(Instance.from_matrix(np.arange(25).reshape(5, 5)), 2)),
        lambda: exact_front(MTSP(scattered(5, names=["a\0", "\udcff", '\\"', "", "e"]), 2)),
        lambda: exact_front(MTSP(Instance.from_matrix(np.zeros((3, 3))), 1)),
    ],
)
def test_saving_and_loading_loses_nothing(make, tmp_path):
    front = make()
    front.save(tmp_path / "a.json")
    loaded = Front.load(tmp_path / "a.json")
    for field in ("solutions", "objectives", "given_weights", "run", "history", "baselines", "depots"):
        assert getattr(loaded, field) == getattr(front, field)
    loaded.save(tmp_path / "b.json")
    assert (tmp_path / "a.json").read_bytes() == (tmp_path / "b.json").read_bytes()


def test_one_long_name_among_many_is_written_in_full(tmp_path):
    names = [*map(str, range(29)), "long " * 500]
    front = Front._from_chromosomes(MTSP(scattered(30, names=names), 1), np.array([*range(29), 29]), RUN)
    front.save(tmp_path / "a.json")
    assert json.loads((tmp_path / "a.json").read_text())["solutions"][0]["routes"] == [names[1:]]


def test_odd_options_and_empty_history_rows_are_saved(tmp_path):
    options = {"time": np.float32(2), "limit": np.inf, "file": Path("a"), "mutation": object()}
    history = (HistoryRow(0, 0, 0, (), ()), HistoryRow(1, np.int64(1), 0, (np.inf, np.inf), ()))
    front = replace(round_of_deliveries(), run=replace(RUN, options=options), history=history)
    front.save(tmp_path / "a.json")
    loaded = Front.load(tmp_path / "a.json")
    assert loaded.run.options == {"time": 2, "limit": None, "file": "a", "mutation": "object"}
    assert loaded.history == history


def test_a_failed_save_keeps_the_earlier_file(tmp_path, monkeypatch):
    (path := tmp_path / "a.json").write_text("earlier")

    def full_disk(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(saving, "_solution", full_disk)
    with pytest.raises(InputError, match="No space"):
        Front.load(SAMPLES / "format-1.json").save(path)
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "earlier")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_with_new_keys_opens(encoding, tmp_path):
    content = json.loads((SAMPLES / "format-1.json").read_bytes()) | {"from a later release": 1}
    (tmp_path / "a.json").write_text(json.dumps(content, indent=4), encoding=encoding)
    assert Front.load(tmp_path / "a.json").solutions == Front.load(SAMPLES / "format-1.json").solutions


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[: len(text) // 2], "not complete JSON"),
        (lambda text: "", "not complete JSON"),
        (lambda text: "[" * 100_000, "not complete JSON"),
        (lambda text: "[1]", "not a mompso result"),
        (lambda text: text.replace('"format": 1', '"format": 99'), "newer mompso.*upgrade"),
        (lambda text: text.replace('"rules"', '"rulez"'), "damaged: rules is missing"),
        (lambda text: text.replace('["b","c"],["d"]', '["b","b"],["d"]'), "each stop once"),
        (lambda text: text.replace('["b","c"],["d"]', '["b","x"],["d"]'), "unknown stop"),
        (lambda text: text.replace('["b","c"],["d"]', '["c","b"],["d"]'), "distance is missing"),
        (lambda text: text.replace('"total":7.0', '"total":8.0'), r"solutions\[0\].total does not agree"),
        (lambda text: text.replace('"total":7.0', '"total":NaN'), "total is not valid"),
    ],
)
def test_damage_is_named(damage, message, tmp_path):
    (tmp_path / "a.json").write_text(damage((SAMPLES / "format-1-matrix.json").read_text()))
    with pytest.raises(InputError, match=message):
        Front.load(tmp_path / "a.json")


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    for path in (tmp_path / "none.json", tmp_path):
        with pytest.raises(InputError, match="Cannot read"):
            Front.load(path)


def _slots(node):
    """Each place in the content where a value stands; of a list, the first alone."""
    for key in list(node) if isinstance(node, dict) else range(min(1, len(node))):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from _slots(node[key])


@pytest.mark.parametrize("sample", ["format-1.json", "format-1-matrix.json", "format-2-fleet.json"])
def test_any_wrong_value_is_refused_or_harmless(sample, tmp_path):
    content, refused = json.loads((SAMPLES / sample).read_bytes()), 0
    for node, key in list(_slots(content)):
        right = node[key]
        for wrong in (None, "x", -1, 0, 10**400, 1e300, True, [], [[]], {}):
            node[key] = wrong
            (tmp_path / "a.json").write_text(json.dumps(content))
            try:
                front = Front.load(tmp_path / "a.json")
            except MompsoError:
                refused += 1
            else:
                assert "stop" in front.describe()
                assert "w1, raw" in str(front.weights())
        node[key] = right
    assert refused > 300
