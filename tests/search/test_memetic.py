import os
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pymoo.core.population import Population
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pymoo.termination import get_termination
from pymoo.util.archive import MultiObjectiveArchive

import mompso
from mompso.algorithms import Memetic
from mompso.problems import network
from tests import naive


@pytest.mark.parametrize("objectives", ["total,longest", "total,spread", "longest", "total"])
def test_workers_do_not_change_the_result(objectives):
    problem = naive.random_case("plain", stops=60, salesmen=4, seed=1).problem(objectives)
    fronts = [mompso.solve(problem, generations=3, seed=7, workers=count, quiet=True) for count in (1, 2, 5)]
    assert fronts[0].solutions == fronts[1].solutions == fronts[2].solutions


@pytest.mark.parametrize("variant", ["plain", "service open", "depots"])
def test_computed_arcs_give_what_a_matrix_gives(variant, monkeypatch):
    problem = naive.random_case(variant, stops=40, salesmen=3, seed=2).problem()
    with_matrix = mompso.solve(problem, generations=2, seed=1, quiet=True)
    monkeypatch.setattr(network, "DENSE_NODES", 0)
    assert mompso.solve(problem, generations=2, seed=1, quiet=True).solutions == with_matrix.solutions


def test_a_short_run_keeps_all_that_it_started_from():
    problem = naive.random_case("plain", stops=80, salesmen=5, seed=3).problem("total,spread")
    first = mompso.solve(problem, generations=4, seed=1, quiet=True)
    second = mompso.solve(problem, time=0.001, seed=2, start_from=first, quiet=True)
    assert all((point + 1e-9 >= second.F).all(axis=1).any() for point in first.F)


def test_stops_when_longest_meets_its_bound():
    # Whoever visits the place at 100 drives 200; the others all lie on the way there.
    line = mompso.Instance.from_coordinates([(x, 0) for x in range(0, 101, 5)])
    front = mompso.solve(mompso.MTSP(line, 3, "longest"), generations=10_000, seed=1, quiet=True)
    assert (front.solutions[0].longest, front.solutions[0].total) == (200, 200 + 10 + 20)
    assert front.run.optimal
    assert front.run.generations < 100


def test_the_direct_trip_is_no_bound_where_a_detour_is_shorter():
    # Place 4 is 50 away directly, and 2 by way of 2 or 3; but one of those is needed for the other route.
    matrix = [[0, 1, 1, 50], [1, 0, 50, 1], [1, 50, 0, 1], [50, 1, 1, 0]]
    problem = mompso.MTSP(mompso.Instance.from_matrix(matrix), 2, "longest")
    front = mompso.solve(problem, generations=5, seed=1, quiet=True)
    assert front.solutions[0].longest == 52
    assert not front.run.optimal


def test_a_limit_out_of_reach_is_reported_with_the_best_reached():
    # Three stops at distance 10, far from each other: two routes need 10 + 10 * sqrt(2) + 10.
    star = mompso.Instance.from_coordinates([(0, 0), (10, 0), (0, 10), (-10, 0)])
    with pytest.raises(mompso.InfeasibleError, match=r"34\.14"):
        mompso.solve(mompso.MTSP(star, 2, max_length=25), generations=3, seed=1, quiet=True)


def test_many_stops_at_few_places():
    points = np.repeat([(0, 0), (0, 3), (4, 3), (4, 0)], [1, 100, 100, 100], axis=0)
    front = mompso.solve(
        mompso.MTSP(mompso.Instance.from_coordinates(points), 2), generations=5, seed=1, quiet=True
    )
    # Best on both counts: 6 there and back, and 12 round the other two corners.
    assert front.F.tolist() == [[18, 12]]


@pytest.mark.parametrize("termination", [("n_gen", 3), ("time", 0.2), ("n_eval", 20_000), None])
def test_runs_under_pymoo(termination):
    problem = naive.random_case("plain", stops=8, salesmen=2, seed=4).problem(max_length=1000)
    result = minimize(problem, Memetic(workers=1), termination, seed=1)
    assert pytest.approx(problem.evaluate(result.X)[0]) == result.F
    assert np.array_equal(pickle.loads(pickle.dumps(result)).F, result.F)
    assert len(mompso.Front.from_pymoo(result)) == len(result.F)


def test_takes_pymoos_arguments():
    problem, seen = naive.random_case("plain", stops=30, salesmen=3, seed=4).problem(), []
    algorithm = Memetic(
        seed=3,
        callback=lambda run: seen.append(run.n_gen),
        archive=MultiObjectiveArchive(),
        termination=("n_gen", 2),
    )
    result = minimize(problem, algorithm)
    assert seen == [1, 2]
    assert np.array_equal(result.F, minimize(problem, Memetic(), ("n_gen", 2), seed=3).F)
    assert set(map(tuple, result.F)) <= set(map(tuple, result.archive.get("F")))
    with pytest.raises(TypeError, match="pop_size"):
        Memetic(pop_size=10)


def test_ask_and_tell_give_what_minimize_gives():
    problem = naive.random_case("plain", stops=30, salesmen=3, seed=4).problem()
    algorithm = Memetic().setup(problem, termination=("n_gen", 3), seed=3)
    while algorithm.has_next():
        asked = algorithm.ask()
        algorithm.evaluator.eval(problem, asked)
        algorithm.tell(infills=asked)
    assert np.array_equal(algorithm.result().F, minimize(problem, Memetic(), ("n_gen", 3), seed=3).F)


def test_what_is_told_joins_the_front_unless_its_values_are_foreign():
    problem = naive.random_case("plain", stops=300, salesmen=3, seed=4).problem("longest")
    better = minimize(problem, Memetic(), ("n_gen", 6), seed=1)
    algorithm = Memetic().setup(problem, termination=("n_eval", 1), seed=3)
    assert problem.evaluate(algorithm.ask().get("X")).min() > better.F
    with pytest.raises(mompso.InputError, match="values of your own"):
        algorithm.tell(Population.new(X=better.X[None], F=np.zeros((1, 1))))
    assert pytest.approx(better.F) == algorithm.tell(Population.new(X=better.X[None])).F


def test_goes_on_when_its_end_is_put_off():
    problem = naive.random_case("plain", stops=60, salesmen=3, seed=4).problem()
    algorithm = Memetic(workers=2).setup(problem, termination=("n_gen", 1), seed=3)
    first = algorithm.run()
    algorithm.termination = get_termination("n_gen", 3)
    second = algorithm.run()
    assert algorithm.n_gen == 4
    assert all((point + 1e-9 >= second.F).all(axis=1).any() for point in first.F)


def test_one_seed_gives_one_result_on_any_processor():
    # On a grid, many distances are equal; numpy's quickest sorts order those by instruction set.
    program = """if True:
        import hashlib, numpy, mompso
        grid = mompso.Instance.from_coordinates([(x, y) for x in range(12) for y in range(9)])
        matrix = mompso.Instance.from_matrix(grid.distances(*numpy.indices((108, 108))))
        for problem in mompso.MTSP(grid, 3), mompso.MTSP(matrix, 4, "total,spread"):
            front = mompso.solve(problem, generations=1, seed=1, quiet=True)
            print(hashlib.sha256(repr([solution.routes for solution in front]).encode()).hexdigest())
    """
    features = np.show_config(mode="dicts")["SIMD Extensions"].get("found", [])
    answers = [
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"NPY_DISABLE_CPU_FEATURES": off}
        )
        for off in ("", " ".join(features))
    ]
    assert answers[0] == answers[1]


def test_runs_without_compiling():
    program = """if True:
        import mompso
        line = mompso.Instance.from_coordinates([(0, 0), (1, 0), (2, 0), (-3, 0)])
        print(mompso.solve(mompso.MTSP(line, 2), time=1, quiet=True).F.tolist())
    """
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("[[10.0, 6.0]]\n", "")


def test_refuses_a_foreign_problem():
    with pytest.raises(mompso.InputError, match="ZDT1"):
        minimize(get_problem("zdt1"), Memetic())


def test_no_kernel_reads_out_of_bounds():
    script = Path(__file__).with_name("bounds_checked.py")
    environment = {**os.environ, "NUMBA_BOUNDSCHECK": "1", "PYTHONPATH": str(script.parents[2])}
    done = subprocess.run([sys.executable, script], env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
