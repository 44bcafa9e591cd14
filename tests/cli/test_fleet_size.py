import json
from pathlib import Path

from mompso import Front

DELIVERIES = Path(__file__).parents[2] / "examples" / "deliveries.csv"


def test_the_deliveries_need_three_vans(mompso):
    rules = "--speed 30 --max-length 300 --up-to 5 --generations 3"
    done = mompso(f"fleet-size '{DELIVERIES}' {rules} --json --out three.json --plot sizes.svg")
    rows, fair = json.loads(done.out), Front.load("three.json").fair()
    assert [row["feasible"] for row in rows] == [False, False, True, True, True]
    assert rows[1] == {
        "salesmen": 2,
        "feasible": False,
        "total": None,
        "longest": None,
        "status": "impossible",
    }
    assert (rows[2]["total"], rows[2]["longest"], len(fair.routes)) == (fair.total, fair.longest, 3)
    assert "impossible" in Path("sizes.svg").read_text()


def test_no_size_may_do(mompso):
    done = mompso("fleet-size nine.tsp --up-to 2 --max-stops 3 --out a.json --plot a.png")
    assert done.status == 0 and "cannot be met with up to 2" in done.out and "not written" in done.err
    assert mompso("fleet-size nine.tsp --up-to 2 -m 2").status == mompso("fleet-size nine.tsp").status == 2
