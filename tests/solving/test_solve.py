import pickle

import numpy as np
import pytest
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.algorithms.moo.spea2 import SPEA2
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.callback import Callback
from pymoo.operators.crossover.nox import NoCrossover
from pymoo.operators.mutation.nom import NoMutation
from pymoo.optimize import minimize
from pymoo.termination.default import DefaultMultiObjectiveTermination

import mompso
from mompso import MTSP, Front, InfeasibleError, InputError, Instance, MompsoWarning, solve
from mompso.operators import EdgeRecombination, RandomSampling, ReverseMutation
from mompso.solving.history import History, Stall
from mompso.solving.interrupts import Interrupts
from mompso.solving.job import checked_job
from mompso.solving.loop import search
from tests.made import scattered

DIRECTIONS = np.column_stack([np.linspace(0, 1, 12), np.linspace(1, 0, 12)])


def parts():
    return {"sampling": RandomSampling(), "crossover": EdgeRecombination(), "mutation": ReverseMutation()}


def covers(front, earlier):
    return all((point * (1 + 1e-9) >= front.F).all(axis=1).any() for point in earlier.F)


@pytest.mark.parametrize("algorithm", ["memetic", "nsga2"])
def test_a_random_seed_is_recorded_and_repeats_the_run(problem, algorithm):
    first = solve(problem, algorithm, generations=3)
    again = solve(problem, algorithm, generations=3, seed=first.run.seed)
    assert [s.routes for s in again.solutions] == [s.routes for s in first.solutions]
    assert (first.run.algorithm, first.run.generations, first.run.stopped) == (algorithm, 3, "generations")
    assert first.run.versions["mompso"] == mompso.__version__


def test_the_first_limit_to_be_reached_ends_the_run(problem):
    run = solve(problem, "nsga2", time=0.05, generations=10**9, pop_size=10).run
    assert run.stopped == "time" and run.seconds >= 0.05
    assert run.options == {"time": 0.05, "generations": 10**9, "pop_size": 10}


def test_a_time_too_short_for_anything_still_gives_a_front(problem):
    assert len(solve(problem, time=1e-9).solutions) >= 1


def test_without_a_limit_the_run_ends_when_progress_does(monkeypatch):
    monkeypatch.setattr("mompso.solving.job.automatic_seconds", lambda stops: 600)
    square = MTSP(Instance.from_coordinates([(0, 0), (0, 3), (4, 3), (4, 0)]), salesmen=2)
    front = solve(square, NSGA2(pop_size=8, eliminate_duplicates=False, **parts()), seed=1)
    assert front.run.stopped == "converged" and 200 < front.run.generations < 250
    assert front.F.tolist() == [[18, 12]]  # the near stop alone, 6, and the other two round the edge, 12


@pytest.mark.parametrize(
    "make",
    [
        lambda: NSGA2(pop_size=12, **parts()),
        lambda: NSGA3(DIRECTIONS, **parts()),
        lambda: SMSEMOA(pop_size=12, **parts()),
        lambda: SPEA2(pop_size=12, **parts()),
        lambda: MOEAD(DIRECTIONS, n_neighbors=4, **parts()),
    ],
)
def test_a_pymoo_algorithm_does_as_well_as_under_minimize_and_stays_unused(problem, make):
    algorithm = make()
    front = solve(problem, algorithm, generations=5, seed=2)
    assert algorithm.problem is None and algorithm.pop is None and front.run.generations == 5
    assert covers(front, Front.from_pymoo(minimize(problem, algorithm, ("n_gen", 5), seed=2)))


@pytest.mark.parametrize(
    ("termination", "stopped"),
    [
        (("n_gen", 2), "generations"),
        (("n_eval", 20), "evaluations"),
        (("time", 1e-6), "time"),
        (DefaultMultiObjectiveTermination(n_max_gen=2), "generations"),
        (DefaultMultiObjectiveTermination(ftol=1e9, period=2), "converged"),
    ],
)
def test_from_pymoo_names_the_limit_that_was_reached(problem, termination, stopped):
    result = minimize(problem, NSGA2(pop_size=8, **parts()), termination, seed=1)
    assert Front.from_pymoo(result).run.stopped == stopped


def test_the_callback_and_seed_of_an_algorithm_object_count(problem):
    class Counter(Callback):
        calls = 0

        def notify(self, algorithm):
            self.calls += 1

    counter = Counter()
    front = solve(problem, NSGA2(pop_size=8, callback=counter, seed=7, **parts()), generations=4)
    assert (counter.calls, front.run.seed, front.run.algorithm) == (4, 7, "NSGA2")


def test_barren_mating_does_not_end_a_run_silently(problem):
    clones = NSGA2(pop_size=4, sampling=RandomSampling(), crossover=NoCrossover(), mutation=NoMutation())
    with pytest.warns(MompsoWarning, match="mating found no new solution"):
        assert solve(problem, clones, generations=50, seed=1).run.stopped == "converged"


def test_unfit_algorithm_objects_are_refused(instance, problem):
    with pytest.raises(InputError, match=r"SweepSampling.*EdgeRecombination.*ReverseMutation"):
        solve(problem, NSGA2(), generations=2)
    with pytest.raises(InputError, match=r"MOEAD cannot run.*constraints"):
        solve(MTSP(instance, 3, max_length=900), MOEAD(DIRECTIONS, **parts()), generations=2)
    with pytest.raises(InputError, match="GA minimises one value"):
        solve(problem, GA(pop_size=8, **parts()), generations=2)
    with pytest.raises(InputError, match="already set up"):
        solve(problem, NSGA2(**parts()).setup(problem), generations=2)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"generation": 5}, "did you mean 'generations'"),
        ({"algorithm": "nsga2", "popsize": 5}, "did you mean 'pop_size'"),
        ({"salesmen": 5}, "mompso.MTSP"),
        ({"algorithm": "nsga"}, "memetic, nsga2"),
        ({"algorithm": NSGA2}, "algorithm object"),
        ({"time": 0}, "--time"),
        ({"time": float("nan")}, "--time"),
        ({"time": 10**400}, "--time"),
        ({"generations": 2.5}, "--generations"),
        ({"seed": -1}, "--seed"),
        ({"workers": 0}, "--workers"),
        ({"allow_detours": "no"}, "true or false"),
        ({"baseline_weights": [(0, 0)]}, "--baseline-weights"),
        ({"evaluations": 0}, "--evaluations"),
        ({"only_weighted_baselines": True}, "--baseline-weights"),
        ({"baseline_algorithms": "gal"}, "longest=weighted-ga"),
        ({"baseline_algorithms": {"total": "gall"}}, "Unknown algorithm"),
        ({"current_columns": "Van"}, "no column 'Van'"),
        ({"start_from": 3}, "a Front or a result file"),
    ],
)
def test_bad_arguments_are_named(problem, options, said):
    with pytest.raises(InputError, match=said):
        solve(problem, **options)


@pytest.mark.parametrize("algorithm", ["memetic", "nsga2"])
def test_a_continued_front_covers_the_earlier_one(problem, algorithm, tmp_path):
    earlier = solve(problem, generations=5, seed=1)
    earlier.save(tmp_path / "earlier.json")
    assert covers(
        solve(problem, algorithm, generations=1, seed=2, start_from=tmp_path / "earlier.json"), earlier
    )


@pytest.mark.parametrize("algorithm", ["nsga2", "gal"])
def test_evaluations_are_a_limit_and_are_counted(problem, algorithm, tmp_path):
    solve(problem, algorithm, evaluations=250, seed=1).save(tmp_path / "a.json")
    run = Front.load(tmp_path / "a.json").run
    assert (run.evaluations, run.stopped, run.options) == (250, "evaluations", {"evaluations": 250})


def test_a_sweep_s_solutions_keep_their_weights(problem, tmp_path):
    solve(problem, "weighted-sweep", evaluations=600, pop_size=10, seed=1).save(tmp_path / "a.json")
    assert {len(solution.weights) for solution in Front.load(tmp_path / "a.json")} == {2}


def test_an_unmet_length_limit_is_an_error(instance):
    farthest = instance.distances(0, np.arange(21)).max()
    with pytest.raises(InfeasibleError, match="max-length"):
        solve(MTSP(instance, 2, max_length=2.01 * farthest), "nsga2", generations=2, seed=1)


@pytest.mark.filterwarnings("ignore:The baseline .* was cut short")
def test_baselines_leave_the_front_as_it_is(monkeypatch):
    monkeypatch.setattr("mompso.solving.job.MOST_AUTOMATIC_SECONDS", 0.05)
    problem = MTSP(scattered(6), 2)
    alone = solve(problem, "nsga2", generations=2, seed=1)
    front = solve(problem, "nsga2", generations=2, seed=1, baseline_weights=[(0.5, 0.5)])
    assert np.array_equal(front.F, alone.F) and not alone.baselines
    assert [baseline.algorithm for baseline in front.baselines] == ["gal", "ssga", "vns-ga", "weighted-ga"]


def test_a_baseline_follows_its_own_stopping_rule(problem):
    only = {"baseline_weights": [(1, 1)], "only_weighted_baselines": True}
    job = checked_job(problem, "nsga2", generations=2, seed=1, baseline_algorithms="weighted=memetic", **only)
    [(label, baseline)] = job.baselines
    outcome = search(baseline, Interrupts(), True, baseline=label)
    assert (label, baseline.name, outcome.stopped) == ("1 total + 1 longest", "memetic", "converged")
    assert outcome.generations > 2


def test_history_ends_with_the_result_and_the_problem_is_untouched(problem):
    problem.evaluate(RandomSampling().do(problem, 1).get("X"))
    before = pickle.dumps(problem)
    front = solve(problem, "nsga2", generations=20, seed=1, pop_size=20)
    last = front.history[-1]
    assert (last.generation, last.size) == (20, len(front.solutions))
    assert last.best == pytest.approx(front.F.min(axis=0))
    assert pickle.dumps(problem) == before


def test_history_stays_light_for_an_hour():
    history, line = History(), np.column_stack([np.arange(500.0), -np.arange(500.0)])
    for generation, seconds in enumerate(np.arange(0, 3600, 0.05)):
        if history.due(seconds):
            history.add(seconds, generation, line)
    assert len(history.rows) < 100
    outline = history.rows[-1].outline
    assert (len(outline), outline[0], outline[-1]) == (12, (0, 0), (499, -499))


def test_a_stall_is_as_long_as_the_run_before_it():
    stall = Stall()

    def front(generation):  # a point that comes and goes is no progress
        return np.array([[1000.0 - min(generation, 300), 5], [2000, 4]][: 1 + generation % 2])

    assert next(g for g in range(1, 1000) if stall.reached(g, front(g))) == 600
