"""mompso's gaps to the best-known values, and PyVRP's on the problems that it is made for."""

import math
import sys
from functools import partial
from importlib.metadata import version
from importlib.util import find_spec

import numpy as np

from benchmarks.cases import Case
from benchmarks.output import Table, percent
from benchmarks.running import Score, Settings, in_processes, run_mompso, run_pyvrp

_MATCHED_PERCENT = 0.005
_BESIDE_PYVRP = ("capacity", "windows")

Scores = dict[str, list[Score]]
"""Each solver's scores on the cases of one suite."""


def run_suites(suites: dict[str, list[Case]], settings: Settings) -> bool:
    """Writes a table for each suite, and a summary. Tells whether all of mompso's answers were valid."""
    scores = {name: _run_suite(name, cases, settings) for name, cases in suites.items()}
    note = f"A case is matched if its worst gap is under {_MATCHED_PERCENT}%. {settings}"
    columns = ("Suite", "Solver", "Mean gap", "Worst", "Matched")
    table = Table(settings.out / "summary.md", "Summary", note, *columns)
    for name, of_suite in scores.items():
        for solver, its in of_suite.items():
            table.add(f"`{name}`", solver, *_summary(its))
    return not any(math.isnan(score.mean) for of_suite in scores.values() for score in of_suite["mompso"])


def _run_suite(name: str, cases: list[Case], settings: Settings) -> Scores:
    solvers = {"mompso": run_mompso}
    if name in _BESIDE_PYVRP and find_spec("pyvrp"):
        solvers[f"PyVRP {version('pyvrp')}"] = run_pyvrp
    elif name in _BESIDE_PYVRP:
        print(f"The suite {name} runs without PyVRP; for both, pip install -e '.[peers]'", file=sys.stderr)
    note = f"One worker. A negative gap beats the best known. {settings}"
    columns = ("Case", "Objectives", "Seconds", "Best known", "Source", "Gap", "Worst point")
    table = Table(settings.out / f"{name}.md", f"Suite `{name}`", note, *columns, *list(solvers)[1:])
    scores: Scores = {solver: [] for solver in solvers}
    # The solvers take turns, since a machine's speed drifts.
    tasks = [partial(run, case, settings) for case in cases for run in solvers.values()]
    runs = in_processes(tasks, settings.jobs)
    for case in cases:
        for its in scores.values():
            its.append(next(runs))
        ours, *theirs = (its[-1] for its in scores.values())
        reference, source = case.reference()
        best = f"{reference.item():.2f}" if reference.size == 1 else f"{len(reference)} points"
        gaps = map(percent, (ours.mean, ours.worst, *(score.mean for score in theirs)))
        table.add(case.name, ", ".join(case.objectives), f"{case.seconds:g}", best, source, *gaps)
    for solver, its in scores.items():
        table.say("\n{}: mean {}, worst {}, matched {}.".format(solver, *_summary(its)))
    return scores


def _summary(scores: list[Score]) -> tuple[str, str, str]:
    _, means, worsts = np.array(scores).T
    matched = (worsts < _MATCHED_PERCENT).sum()
    return percent(means.mean()), percent(worsts.max()), f"{matched} of {len(scores)}"
