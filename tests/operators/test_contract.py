"""What holds for every operator, on every variant."""

import copy
import pickle

import numpy as np
import pytest
from pymoo.core.population import Population
from pymoo.problems import get_problem

from mompso import MTSP, InputError, operators
from mompso.operators import BestSwapMutation, EdgeRecombination, MutationChain, MutationMix, SwapMutation
from mompso.operators.names import OPERATORS, operator
from tests.operators.cases import MATRIX_ONLY, VARIANTS, assert_valid, samples, seeded

SAMPLINGS = ["random", "sweep(pool=40, segment=0.4)", "polar(flips=2)"]
MUTATIONS = [*OPERATORS["mutation"], "nearest-neighbour(segment=1)", "swap:3,shake+cross-elimination"]
GOALS = [{}, {"objectives": "spread"}, {"objectives": "total,longest,spread"}]


@pytest.fixture(params=VARIANTS)
def problems(request):
    return [VARIANTS[request.param](**goal) for goal in GOALS]


def test_samplings_are_valid_and_repeat_for_a_seed(problems):
    for problem in problems:
        for name in SAMPLINGS:
            rows = operator("sampling", name)._do(problem, 9, **seeded())
            assert len(rows) == 9
            assert_valid(problem, rows)
            assert np.array_equal(rows, operator("sampling", name)._do(problem, 9, **seeded()))


@pytest.mark.parametrize(("role", "names"), [("mutation", MUTATIONS), ("crossover", OPERATORS["crossover"])])
def test_children_are_valid_repeat_for_a_seed_and_leave_the_parents_alone(problems, role, names):
    for seed, problem in enumerate(problems):
        parents = samples(problem, 40, seed)
        parents = parents.reshape(2, 20, -1) if role == "crossover" else parents
        before = parents.copy()
        for name in names:
            children = operator(role, name)._do(problem, parents, **seeded(seed))
            assert_valid(problem, children)
            assert np.array_equal(parents, before), name
            assert np.array_equal(children, operator(role, name)._do(problem, parents, **seeded(seed))), name


@pytest.mark.parametrize("name", OPERATORS["mutation"])
def test_a_mutation_changes_something_but_not_the_arrays_it_was_given(name):
    problem = VARIANTS["closed"]()
    rows = samples(problem)
    before = rows.copy()
    mutated = operator("mutation", name).do(problem, Population.new("X", rows), **seeded())
    assert not np.array_equal(mutated.get("X"), before)
    assert np.array_equal(rows, before)


def test_what_is_skipped_is_not_computed():
    calls = []

    class Mutation(BestSwapMutation):
        def _mutate(self, context, x):
            calls.append(x)

    class Crossover(EdgeRecombination):
        def _cross(self, context, first, second, child):
            calls.append(child)

    problem = VARIANTS["closed"]()
    pop = Population.new("X", samples(problem, 400))
    rare = [
        Mutation(prob=0.1),
        MutationMix({Mutation(): 1, SwapMutation(): 9}),
        MutationChain([Mutation(prob=0.1)]),
    ]
    for part in [*rare, Crossover(prob=0.1)]:
        calls.clear()
        given = pop[np.arange(400).reshape(-1, 2)] if isinstance(part, Crossover) else pop
        assert len(part.do(problem, given, **seeded())) == 400
        assert 20 < len(calls) < 60


@pytest.mark.parametrize(
    ("role", "name"), [("sampling", "sweep"), ("sampling", "polar"), ("mutation", "swap+cross-elimination")]
)
def test_an_operator_that_needs_coordinates_says_so(role, name):
    problem = MTSP(MATRIX_ONLY, 3)
    with pytest.raises(InputError, match="needs coordinates, and roads has only a matrix"):
        operator(role, name)._do(problem, 5 if role == "sampling" else samples(problem), **seeded())


def test_foreign_problems_and_chromosomes_never_reach_a_kernel():
    with pytest.raises(InputError, match="need an MTSP"):
        SwapMutation()._do(get_problem("zdt1"), np.zeros((1, 30)), **seeded())
    problem = VARIANTS["closed"]()
    with pytest.raises(InputError, match="must be a permutation"):
        EdgeRecombination()._do(problem, np.full((2, 1, problem.n_var), 10**6), **seeded())


def test_every_operator_is_public_names_its_paper_and_can_be_copied():
    for named in OPERATORS.values():
        for kind in named.values():
            assert getattr(operators, kind.__name__) is kind
            credited = any(author in kind.__doc__ for author in ("Wang", "Singamsetty", "Lo ", "Shaturia"))
            assert credited or kind.__module__ == "mompso.operators.reinsertion"
            assert type(pickle.loads(pickle.dumps(copy.deepcopy(kind())))) is kind
