"""Whole commands, each in a fresh process, from this checkout or another."""

import json
import os
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.cases import Case
from benchmarks.checker import Checker, Invalid
from benchmarks.running import Settings
from benchmarks.scaling.generated import delivery_case, random_case

_METER = Path(__file__).resolve().with_name("meter.py")
_ROOT = _METER.parents[2]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def checkouts(settings: Settings) -> dict[str, Path]:
    """The checkouts to measure, by their label in a table."""
    return {"this": _ROOT} | ({str(settings.beside): settings.beside.resolve()} if settings.beside else {})


def least_solve(
    settings: Settings, scratch: Path, checkout: Path = _ROOT, rules: tuple[str, ...] = (), **environment: str
) -> float:
    """The seconds for one generation on 10 stops. It leaves the kernels for these rules in the cache."""
    case = replace(delivery_case(scratch, 10, 5)[0], rules=rules) if rules else random_case(scratch, 10)
    return solve(case, settings, "--generations", 1, checkout=checkout, **environment)[0].seconds


def solve(
    case: Case, settings: Settings, *options: object, checkout: Path = _ROOT, **environment: str
) -> tuple[Cost, Any]:
    """The cost of `mompso solve`, and the checked content of its result file."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "result.json")
        words = (case.path, "-m", case.salesmen, "--seed", settings.seed, "--quiet", "--out", out)
        rules = ["--capacity=file" if rule == "capacity" else f"--{rule}" for rule in case.rules]
        cost = python("-m", "mompso", "solve", *words, *rules, *options, checkout=checkout, **environment)
        result = json.loads(out.read_text("utf-8"))
    Checker(case).values(result)
    return cost, result


def python(*arguments: object, checkout: Path = _ROOT, **environment: str) -> Cost:
    """The cost of a Python process that imports the mompso of `checkout`, whichever is installed."""
    words = list(map(str, arguments))
    done = subprocess.run(
        [sys.executable, _METER, sys.executable, *words],
        cwd=checkout,
        env=os.environ | environment | {"PYTHONPATH": str(checkout)},
        stdout=subprocess.PIPE,
        text=True,
    )
    if done.returncode:
        raise Invalid(f"`python {' '.join(words)}` failed in {checkout}")
    seconds, peak = map(float, done.stdout.split())
    return Cost(seconds, peak / 1e6)
