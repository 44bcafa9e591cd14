"""Each case of inputs/expected.json, through the command line: an exact front, or a refusal."""

import json
import shlex
from pathlib import Path

import numpy as np
import pytest

from mompso.cli import main

INPUTS = Path(__file__).parent / "inputs"
CASES = json.loads((INPUTS / "expected.json").read_text(encoding="utf-8"))
SETTINGS = ["--seed", "1", "--workers", "1", "--quiet"]
# Most fronts are complete at once, and only the others need to pay for a long search.
GENERATIONS = (2, 10, 60)


@pytest.mark.parametrize("case", CASES, ids=[case["args"] for case in CASES])
def test_case(case, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(INPUTS)
    out = tmp_path / "result.json"
    for generations in GENERATIONS:
        limit = ["--generations", str(generations)]
        with pytest.raises(SystemExit) as ended:
            main(["solve", *shlex.split(case["args"]), *SETTINGS, *limit, "--out", str(out)])
        said = capsys.readouterr().err
        assert [word for word in case.get("message", []) if word.lower() not in said.lower()] == []
        if "front" not in case:
            assert ended.value.code == 2
            assert not out.exists()
            return

        assert ended.value.code == 0, said
        result = json.loads(out.read_text(encoding="utf-8"))
        solutions = result["solutions"]
        found = sorted([round(solution[name], 6) for name in result["objectives"]] for solution in solutions)
        if len(found) == len(case["front"]) and np.allclose(found, case["front"], rtol=1e-5, atol=1e-5):
            break
    else:
        pytest.fail(f"The front is {found}, not {case['front']}")
    assert {stop for route in solutions[0]["routes"] for stop in route} >= set(case.get("stops", []))
