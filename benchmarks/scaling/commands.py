"""Whole commands, each in a fresh process, from this checkout or another."""

import json
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from benchmarks.cases import Case
from benchmarks.checker import Checker, Invalid
from benchmarks.running import Settings

_METER = Path(__file__).resolve().with_name("meter.py")
_ROOT = _METER.parents[2]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def checkouts(settings: Settings) -> dict[str, Path]:
    """The checkouts to measure, by their label in a table."""
    return {"this": _ROOT} | ({str(settings.beside): settings.beside.resolve()} if settings.beside else {})


def random_case(folder: Path, stops: int) -> Case:
    points = np.random.default_rng(stops).integers(1_000_000, size=(stops + 1, 2))
    head = f"TYPE: TSP\nDIMENSION: {stops + 1}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION"
    path = folder / f"random{stops}.tsp"
    np.savetxt(path, np.column_stack([np.arange(1, stops + 2), points]), "%d", header=head, comments="")
    return Case(path, 5, math.inf)


def least_solve(settings: Settings, scratch: Path, checkout: Path = _ROOT, **environment: str) -> float:
    """The seconds for one generation on 10 stops. It leaves the kernels in the cache."""
    case = random_case(scratch, 10)
    return solve(case, settings, "--generations", 1, checkout=checkout, **environment)[0].seconds


def solve(
    case: Case, settings: Settings, *options: object, checkout: Path = _ROOT, **environment: str
) -> tuple[Cost, Any]:
    """The cost of `mompso solve`, and the checked content of its result file."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "result.json")
        words = (case.path, "-m", case.salesmen, "--seed", settings.seed, "--quiet", "--out", out)
        cost = python("-m", "mompso", "solve", *words, *options, checkout=checkout, **environment)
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
