import subprocess
import sys

import pytest

import mompso
from mompso import MTSP, InputError, algorithms
from mompso.algorithms.baselines import baseline_runs
from mompso.algorithms.registry import NAMES, algorithm_class, build, option_names, posed
from mompso.solving.interrupts import Interrupts
from mompso.solving.job import checked_job
from mompso.solving.loop import search
from tests.operators.cases import MATRIX_ONLY, PLANE, VARIANTS


@pytest.mark.parametrize(
    ("name", "given", "objectives", "weights"),
    [
        ("memetic", {}, "total,longest", None),
        ("nsga2", {"objectives": "total,spread"}, "total,spread", None),
        ("weighted-ga", {}, "total,longest", (0.5, 0.5)),
        ("weighted-ga", {"objectives": "longest"}, "longest", None),
        ("vns-ga", {}, "total,spread", (0.5, 0.5)),
        ("vns-ga", {"weights": (3, 7)}, "total,spread", (3, 7)),
        ("vns-ga", {"objectives": "total,longest"}, "total,longest", (0.5, 0.5)),
        ("gal", {}, "total", None),
        ("gal", {"weights": (3, 7)}, "total,longest", (3, 7)),
        ("open-ga", {}, "total", None),
        ("ssga", {}, "longest", None),
    ],
)
def test_a_method_minimises_its_papers_goal_unless_told_otherwise(name, given, objectives, weights):
    problem = posed(name, MTSP(PLANE, 3, max_stops=6, **given))
    assert (",".join(problem.objectives), problem.weights, problem.formulation.rules.max_stops) == (
        objectives,
        weights,
        6,
    )


def test_options_may_be_command_line_text():
    algorithm = build("open-ga", MTSP(PLANE, 3, "total"), **{"pop-size": "12", "undo_worse": "True"})
    assert (algorithm.pop_size, algorithm._settings.undo_worse) == (12, True)
    assert option_names("memetic") == ("workers", "allow_detours")


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("ga", {}, "Unknown algorithm 'ga'; choose one of memetic, nsga2"),
        ("gal", {"popsize": 5}, "gal has no option 'popsize'; its options are pop_size"),
        ("gal", {"pop_size": "1"}, "pop_size must be a whole number from 2"),
        ("gal", {"local": "2-opt"}, "local must be one of both, ce, bab, none"),
        ("gal", {"local": "ce"}, "CrossElimination needs coordinates"),
        ("vns-ga", {"sampling": "polar"}, "PolarSampling needs coordinates"),
        ("vns-ga", {"shake": "maybe"}, "shake must be true or false"),
        ("open-ga", {"gene_rate": 0.1, "mutation_rate": 0.1}, "gene_rate or mutation_rate, not both"),
        ("gal", {"survival": "all"}, "survival must be one of best, elite, children"),
        ("ssga", {"random_rate": "30"}, "random_rate must be a number of at least 0 and at most 1"),
        ("nsga2", {"mutation": "swap,cross-elimination"}, "CrossElimination needs coordinates"),
    ],
)
def test_what_cannot_run_is_refused_before_the_run(name, options, message):
    with pytest.raises(InputError, match=message):
        build(name, MTSP(MATRIX_ONLY, 3, "total"), **options)


def test_the_package_hands_on_each_class_and_imports_none_until_asked():
    assert set(map(algorithm_class, NAMES)) == {getattr(algorithms, name) for name in algorithms.__all__}
    script = "import sys, mompso.algorithms.registry; sys.exit('mompso.operators' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_each_baseline_has_its_papers_method_and_the_problems_rules():
    runs = baseline_runs(VARIANTS["even"](objectives="total,spread"), [(0.7, 0.3), (1, 2, 3), (0.7, 0.3)])
    assert [(label, name, problem.objectives, problem.weights) for label, name, problem in runs] == [
        ("least total", "gal", ("total",), None),
        ("least longest", "ssga", ("longest",), None),
        ("least spread", "vns-ga", ("spread",), None),
        ("0.7 total + 0.3 spread", "weighted-ga", ("total", "spread"), (0.7, 0.3)),
        ("1 total + 2 longest + 3 spread", "weighted-ga", ("total", "longest", "spread"), (1, 2, 3)),
    ]
    assert all(problem.open and problem.formulation.rules.max_stops == 4 for *_, problem in runs)


def test_the_user_chooses_the_baselines_and_their_algorithms():
    problem = VARIANTS["closed"]()
    runs = baseline_runs(problem, [(1, 1)], {"total": "memetic", "weighted": "vns-ga"})
    assert [name for _, name, _ in runs] == ["memetic", "ssga", "vns-ga", "vns-ga"]
    assert [label for label, *_ in baseline_runs(problem, [(1, 1)], only_weighted=True)] == [
        "1 total + 1 longest"
    ]
    with pytest.raises(InputError, match="'total', and this run has no such baseline; it has weighted"):
        baseline_runs(problem, [(1, 1)], {"total": "gal"}, only_weighted=True)


def test_the_least_total_does_not_rest_on_one_unlucky_run(data):
    problem = MTSP(mompso.read(data / "kroA100.tsp", metric="euclidean"), 5)
    job = dict(checked_job(problem, "nsga2", generations=1, seed=3, baselines=True).baselines)["least total"]
    X = search(job, Interrupts(), True, baseline="least total").X
    assert problem.lengths(X).sum(axis=1).min() < 1.15 * 23_140  # the best known


def test_each_baseline_is_the_best_of_them_at_its_own_measure():
    front = mompso.solve(
        VARIANTS["closed"](), "nsga2", pop_size=6, generations=60, seed=1, baselines=True, quiet=True
    )
    solutions = [baseline.solution for baseline in front.baselines]
    for own, measure in zip(solutions, ("total", "longest", "spread"), strict=True):
        assert getattr(own, measure) == min(getattr(solution, measure) for solution in solutions)
