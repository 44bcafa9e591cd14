"""Keeps the solutions that beat a published value, in the form that `records/` has."""

import json
import sys
from operator import itemgetter
from pathlib import Path
from typing import Any

from benchmarks.cases import Case
from mompso.files import write_text

# Published values have at least two decimals, or else are sums of whole distances.
_ROUNDING = 0.005


def keep_records(case: Case, result: dict[str, Any], folder: Path) -> list[Path]:
    """Takes a result file's checked content, and writes each record that betters the one in `folder`."""
    written = []
    for objective in case.objectives:
        published, best = case.published(objective), min(result["solutions"], key=itemgetter(objective))
        if not published or best[objective] >= published.value - _ROUNDING:
            continue
        stem, value = f"{case.name}-{objective}-", f"{best[objective]:.2f}"
        earlier = list(folder.glob(f"{stem}*.json"))
        if any(float(path.stem.removeprefix(stem)) <= float(value) for path in earlier):
            continue
        folder.mkdir(parents=True, exist_ok=True)
        written.append(folder / f"{stem}{value}.json")
        write_text(written[-1], json.dumps(_record(case, result, best), separators=(",", ":")) + "\n")
        for path in earlier:
            path.unlink()
        print(f"{written[-1]} beats {published.value} ({published.source}).", file=sys.stderr)
    return written


def _record(case: Case, result: dict[str, Any], solution: dict[str, Any]) -> dict[str, Any]:
    """It leaves out the instance's coordinates, which are not ours to ship."""
    rules = {name: result["rules"][name] for name in ("min_stops", "max_stops")}
    rules |= dict.fromkeys(case.rules, True)
    return {
        "instance": {name: result["instance"][name] for name in ("name", "metric")},
        "rules": rules | ({"depots": [str(depot) for depot in case.depots]} if case.depots else {}),
        "objectives": result["objectives"],
        "run": result["run"],
        "solutions": [{name: solution[name] for name in ("total", "longest", "spread", "routes")}],
    }
