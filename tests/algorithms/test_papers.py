"""The four papers' algorithms, nsga2 and weighted-ga."""

import pickle
from itertools import permutations

import numpy as np
import pytest
from pymoo.core.termination import TerminateIfAny
from pymoo.optimize import minimize
from pymoo.termination import get_termination

import mompso
from mompso import MTSP, InputError, Instance
from mompso.algorithms import GAL, SSGA, VNSGA, OpenGA
from mompso.algorithms.budget import Budget
from mompso.algorithms.papers import blocks, gal
from mompso.algorithms.papers.pool import new_pool
from mompso.algorithms.papers.survival import SURVIVALS, brood_size, survive
from mompso.algorithms.registry import build, posed
from mompso.solving.plans.earlier import hand_over
from tests.operators.cases import MATRIX_ONLY, ONE_WAY, VARIANTS, assert_valid, line, samples

PAPERS = ["vns-ga", "gal", "open-ga", "ssga"]
BRIEF = {
    "vns-ga": (30, {"pop_size": 20}),
    "gal": (400, {"sampling": "sweep(pool=60)", "local_every": 20}),
    "open-ga": (400, {"mutation_rate": 0.3}),
    "ssga": (5, {"pop_size": 30}),
    "nsga2": (5, {"sampling": "sweep(pool=60)", "pop_size": 16}),
    "weighted-ga": (5, {"sampling": "sweep(pool=60)", "pop_size": 16}),
}


def run(name, problem, seed=1, termination=None, **options):
    generations, brief = BRIEF[name]
    problem = posed(name, problem)
    algorithm = build(name, problem, **{**brief, **options})
    return minimize(problem, algorithm, termination or ("n_gen", generations), seed=seed)


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("name", BRIEF)
def test_every_algorithm_keeps_every_rule_to_its_last_generation(name, variant):
    result = run(name, VARIANTS[variant]())
    assert_valid(result.problem, result.pop.get("X"))
    assert result.problem.lengths(result.X).max() <= result.problem.formulation.rules.max_length
    assert result.algorithm.n_gen - 1 == BRIEF[name][0]


@pytest.mark.parametrize("name", BRIEF)
def test_the_defaults_do_without_coordinates(name):
    front = mompso.solve(MTSP(MATRIX_ONLY, 3), name, generations=3, pop_size=10, seed=1, quiet=True)
    assert front.run.generations == 3


@pytest.mark.parametrize("objective", ["total", "longest", "spread"])
@pytest.mark.parametrize("name", [*PAPERS, "weighted-ga"])
def test_the_optimum_of_a_tiny_problem_is_found(name, objective):
    instance = Instance.from_matrix(ONE_WAY.matrix[:5, :5], coordinates=ONE_WAY.coordinates[:5])
    problem = MTSP(instance, 2, objective)
    every = [(*order, cut, 4 - cut) for order in permutations(range(4)) for cut in (1, 2, 3)]
    assert run(name, problem, pop_size=60).F[0] == pytest.approx(problem.evaluate(np.array(every)).min())


@pytest.mark.parametrize("name", PAPERS)
def test_the_result_depends_on_the_seed_and_not_on_the_blocks(name, monkeypatch):
    problem = VARIANTS["closed"]()
    in_blocks = run(name, problem).pop.get("X")
    assert not np.array_equal(run(name, problem, seed=2).pop.get("X"), in_blocks)
    monkeypatch.setattr(blocks, "_BLOCK_SECONDS", 0.0)
    assert np.array_equal(run(name, problem).pop.get("X"), in_blocks)


@pytest.mark.parametrize("name", PAPERS)
def test_the_best_never_worsens_and_a_checkpoint_resumes(name):
    problem = posed(name, VARIANTS["closed"]())
    # A termination that the algorithm does not know sees every generation.
    termination = TerminateIfAny(get_termination("n_gen", 30))
    algorithm = build(name, problem, **BRIEF[name][1]).setup(problem, termination=termination, seed=1)
    best = []
    while algorithm.has_next():
        algorithm.next()
        best.append(algorithm.opt[0].F[0])
        assert best[-1] <= algorithm.pop.get("F").min() + 1e-9
        if len(best) == 10:
            checkpoint = pickle.dumps(algorithm)
    assert len(best) == 30
    assert np.diff(best).max() < 1e-9 < best[0] - best[-1]
    assert np.array_equal(pickle.loads(checkpoint).run().pop.get("X"), algorithm.pop.get("X"))


def test_each_papers_own_rule_ends_a_run_unless_a_limit_is_given():
    problem = line(5, 2, objectives="total")
    for algorithm, last in [(VNSGA(pop_size=4), 1000), (OpenGA(), 10_000), (SSGA(max_generations=7), 7)]:
        assert minimize(problem, algorithm, seed=1).algorithm.n_gen - 1 == last
    # With all places in one spot nothing ever improves, so the stall counts from the first generation.
    still = VARIANTS["one spot"](objectives="total")
    for algorithm, last in [(GAL(), 10_001), (GAL(stall=5, runs=3), 16), (SSGA(), 101)]:
        assert minimize(still, algorithm, seed=1).algorithm.n_gen - 1 == last
    assert mompso.solve(still, "gal", stall=5, quiet=True).run.stopped == "converged"
    assert mompso.solve(still, "gal", stall=5, generations=50, quiet=True).run.generations == 50


@pytest.mark.parametrize("name", BRIEF)
def test_a_raised_halt_flag_ends_the_run_with_a_solution(name):
    budget = Budget()
    budget.halt[0] = 1
    problem = posed(name, VARIANTS["limits"]())
    result = minimize(problem, build(name, problem), budget, seed=1)
    assert result.algorithm.evaluator.n_eval == 1
    assert_valid(problem, result.X)


@pytest.mark.parametrize(
    ("options", "rounds"),
    [
        ({}, "CCCBBB" * 4),
        ({"local": "ce"}, "CCC" * 4),
        ({"local": "none"}, ""),
        ({"local": "bab", "bab_threshold": 0.5, "bab_pause": 2}, "BBB" * 2),
    ],
)
def test_gal_runs_ce_then_bab_on_three_leaders_every_hundred_generations(options, rounds, monkeypatch):
    calls = []
    monkeypatch.setattr(gal.CrossElimination, "_mutate", lambda *_: calls.append("C"))
    monkeypatch.setattr(gal.BranchAndBound, "_mutate", lambda *_: calls.append("B"))
    minimize(line(9, 2, objectives="total"), GAL(**options), ("n_gen", 450), seed=1)
    assert "".join(calls) == rounds


@pytest.mark.parametrize("survival", SURVIVALS)
def test_gal_returns_the_best_of_its_runs(survival):
    problem = VARIANTS["closed"](objectives="total")
    termination = TerminateIfAny(get_termination("n_gen", 200))
    algorithm = GAL(pop_size=6, sampling="random", survival=survival, stall=5, runs=3)
    algorithm.setup(problem, termination=termination, seed=1)
    leaders, results = [], []
    while algorithm.has_next():
        algorithm.next()
        leaders.append(algorithm.pop.get("F").min())
        results.append(algorithm.opt[0].F[0])
    assert results == pytest.approx(np.minimum.accumulate(leaders))
    assert survival == "children" or (np.diff(leaders) > 1e-9).sum() == 2


def generations_of_vns_ga(count, **options):
    """The values in each generation, and the result so far."""
    problem = posed("vns-ga", VARIANTS["closed"]())
    termination = TerminateIfAny(get_termination("n_gen", count))
    algorithm = VNSGA(pop_size=10, **options).setup(problem, termination=termination, seed=1)
    while algorithm.has_next():
        algorithm.next()
        yield algorithm.pop.get("F")[:, 0].round(6), algorithm.opt[0].F[0]


def test_vns_ga_fills_a_generation_with_its_elite_and_improved_solutions():
    (first, _), (second, _) = generations_of_vns_ga(2)
    assert second[0] == first.min()
    assert second[1:].max() < first.max()
    assert not set(second[1:]) & set(first)


@pytest.mark.parametrize("shake", [False, True])
def test_vns_ga_starts_anew_only_when_stuck_and_keeps_the_best_of_all(shake):
    values, results = zip(*generations_of_vns_ga(150, shake=shake))
    elites = np.min(values, axis=1)
    restarts = np.flatnonzero(np.diff(elites) > 0)
    assert bool(len(restarts)) != shake
    assert all(set(values[last]) <= set(values[last - 1]) for last in restarts)
    assert results == pytest.approx(np.minimum.accumulate(elites))


def test_open_ga_without_mutation_only_exchanges_ends():
    problem = VARIANTS["even"]()
    start = run("open-ga", problem, termination=("n_gen", 1)).pop.get("X")
    end = run("open-ga", problem, mutation_rate=0).pop.get("X")
    inner = slice(1, problem.n_stops - 1)
    assert {tuple(x[inner]) for x in end} < {tuple(x[inner]) for x in start}


@pytest.mark.parametrize(("option", "share"), [("gene_rate", 1 - 0.95**14), ("mutation_rate", 0.05)])
def test_open_gas_rate_is_for_each_gene_or_for_each_solution(option, share):
    problem = VARIANTS["even"](objectives="total")
    options = {option: 0.05, "pop_size": 1000, "crossover_rate": 0, "survival": "children"}
    parents, children = (
        minimize(problem, OpenGA(**options), ("n_gen", last), seed=1).pop.get("X") for last in (1, 2)
    )
    known = set(map(tuple, parents))
    assert np.mean([tuple(x) not in known for x in children]) == pytest.approx(share, rel=0.3)


@pytest.mark.parametrize(
    ("survival", "kept"),
    [("best", [0, 1, 4]), ("elite", [0, 4, 5]), ("children", [4, 5, 0])],
)
def test_who_survives(survival, kept):
    problem = MTSP(ONE_WAY, 3, "total")
    network, goal = problem.formulation.network, problem.formulation.coefficients[0]
    X = samples(problem, 7)
    X = X[np.argsort(problem.evaluate(X)[:, 0])]  # row 0 is the best
    parents = {"best": [0, 4, 6], "elite": [0, 1, 2], "children": [1, 2, 3]}[survival]
    # Under `best`, the child that equals a parent must stay out.
    children = [1, 5, 0] if survival == "best" else [4, 5, 0]
    pool, brood = new_pool(network, goal, X[parents]), new_pool(network, goal, X[children])
    survive(pool, goal, brood, brood_size(survival, 3), SURVIVALS.index(survival))
    assert np.array_equal(pool.genes[pool.ranking], X[sorted(kept)])


@pytest.mark.parametrize("limit", [7, 333])
@pytest.mark.parametrize("name", BRIEF)
def test_a_limit_on_evaluations_is_met_exactly(name, limit):
    result = run(name, VARIANTS["closed"](), termination=Budget(evaluations=limit))
    assert result.algorithm.evaluator.n_eval == limit


def test_ssga_does_not_collapse_into_one_long_route(data):
    problem = MTSP(mompso.read(data / "kroA100.tsp", metric="euclidean"), 5, "longest")
    assert minimize(problem, SSGA(), ("n_gen", 30), seed=1).F[0] < 1.06 * 6178  # the best known


def test_ssga_keeps_its_population_distinct():
    pop = run("ssga", VARIANTS["closed"](), termination=("n_gen", 30)).pop
    lengths = np.sort(VARIANTS["closed"]().lengths(pop.get("X"))).round(6)
    assert len(np.unique(lengths, axis=0)) == len(pop) == 30


@pytest.mark.parametrize("name", ["nsga2", "weighted-ga", "weighted-sweep"])
def test_earlier_solutions_are_in_the_first_population(name):
    problem = posed(name, VARIANTS["closed"]())
    algorithm, earlier = build(name, problem, pop_size=8), samples(problem, 1)
    hand_over(algorithm, earlier)
    assert earlier[0].tolist() in algorithm.setup(problem, seed=1).ask().get("X").tolist()


def test_operators_and_rates_are_chosen_by_name():
    names = {"sampling": "polar", "selection": "roulette", "crossover": "order", "mutation": "slide"}
    algorithm = run("nsga2", VARIANTS["closed"](), crossover_rate="0.25", **names).algorithm
    mating = algorithm.mating
    parts = algorithm.initialization.sampling, mating.selection, mating.crossover, mating.mutation
    assert [part.name for part in parts] == [
        "PolarSampling",
        "RouletteSelection",
        "OrderCrossover",
        "SlideMutation",
    ]
    assert mating.crossover.prob.value == 0.25


@pytest.mark.parametrize("name", [*PAPERS, "weighted-ga"])
def test_a_front_is_refused_by_those_that_minimise_one_value(name):
    with pytest.raises(InputError, match="minimises one value, not total and longest"):
        build(name, VARIANTS["closed"]())


@pytest.mark.parametrize(
    ("name", "file", "salesmen", "rules", "generations", "published"),
    [
        ("gal", "pr299", 5, {"max_stops": 70}, 40_000, 77481.6),
        ("vns-ga", "eil51", 5, {"weights": (1, 1)}, 300, 552 * (1 + 0.2904 / 5)),
        ("ssga", "kroD100", 5, {}, 20, 8757.72),
    ],
)
def test_a_published_figure_is_met_within_3_percent(
    data, name, file, salesmen, rules, generations, published
):
    problem = MTSP(mompso.read(data / f"{file}.tsp", metric="euclidean"), salesmen, **rules)
    problem = posed(name, problem)
    assert minimize(problem, build(name, problem), ("n_gen", generations), seed=1).F[0] < 1.03 * published
