import numpy as np

import mompso
from mompso.search.state.problem_data import prepare


def prepared(instance, **options):
    return prepare(instance, mompso.MTSP(instance, 2, **options).formulation.rules)


def test_a_toll_on_reaching_a_stop_does_not_make_it_everyones_neighbour():
    random = np.random.default_rng(1)
    matrix = random.uniform(1, 100, (80, 80)) + 500 * (np.arange(80) > 10)
    data = prepared(mompso.Instance.from_matrix(matrix))
    assert (data.nearest[10:, :10] < 10).all()
    assert (data.near[10:, :10] < 10).mean() < 0.25


def test_windows_put_a_near_stop_last_that_is_open_at_another_time():
    windows = [(0, 900), (0, 20), (800, 820), (0, 20), (0, 20)]
    line = mompso.Instance.from_coordinates([(x, 0) for x in range(5)], windows=windows)
    data = prepared(line, windows=True)
    first = data.genes.tolist().index(0)
    assert data.genes[data.nearest[first]].tolist() == [1, 2, 3]
    assert data.genes[data.near[first]].tolist() == [2, 3, 1]
