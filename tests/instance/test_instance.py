import numpy as np
import pytest
from scipy.spatial.distance import cdist

from mompso import InputError, Instance
from mompso.instance.parts import part_of


@pytest.mark.parametrize(("metric", "twin"), [("euclidean", "euclidean"), ("manhattan", "cityblock")])
@pytest.mark.parametrize("dimensions", [2, 3])
def test_distances_agree_with_scipy(metric, twin, dimensions):
    points, places = np.random.default_rng(1).normal(size=(9, dimensions)), np.arange(9)
    instance = Instance.from_coordinates(points, metric=metric)
    assert instance.distances(places[:, None], places) == pytest.approx(cdist(points, points, twin))


def test_haversine_is_the_great_circle():
    globe = Instance.from_coordinates([(0, 0), (90, 0), (0, 180), (0, -179)], metric="haversine")
    degree = 6371.0088 * np.pi / 180
    assert globe.distances([0, 0, 2], [1, 2, 3]) == pytest.approx(degree * np.array([90, 180, 1]))


def test_the_callers_matrix_stays_their_own():
    matrix = np.array([[9.0, 1], [2, 9]])
    instance = Instance.from_matrix(matrix)
    matrix[0, 1] = 5
    assert instance.matrix.tolist() == [[0, 1], [2, 0]]
    assert matrix[0, 0] == 9
    assert not instance.symmetric


def test_demands_and_windows_go_with_their_places():
    instance = Instance.from_matrix(np.ones((3, 3)), demand=[0, 1, 2], windows=[None, ("8:30", None), None])
    part = part_of(instance, [2, 1])
    assert (part.demand.tolist(), part.clock) == ([2, 1], True)
    assert part.windows.tolist() == [[-np.inf, np.inf], [510, np.inf]]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Instance.from_coordinates([(0, 0)]), "a depot and a stop"),
        (lambda: Instance.from_coordinates([(0, 0), (1,)]), "equal length"),
        (lambda: Instance.from_coordinates([1, 2, 3]), "shape"),
        (lambda: Instance.from_coordinates([(0, 0), (1, np.nan)]), "'2' has y nan"),
        (lambda: Instance.from_coordinates([(0, 0), (91, 0)], metric="haversine"), "latitude 91"),
        (lambda: Instance.from_coordinates([(0, 0), (1, 0)], metric="crow"), "'crow'"),
        (lambda: Instance.from_coordinates([(0, 0), (1, 0)], names="aa"), "named 'a'"),
        (lambda: Instance.from_coordinates([(0, 0), (1, 0)], service=[0, -1]), "service time -1"),
        (lambda: Instance.from_coordinates([(0, 0), (1, 0)], demand=[0, -1]), "'2' has demand -1"),
        (lambda: Instance.from_coordinates([(0, 0), (1, 0)], demand=[1]), "1 demands"),
        (lambda: Instance.from_coordinates([(0, 0), (1, 0)], windows=[None, (5, 4)]), "'2' opens at 5"),
        (lambda: Instance.from_coordinates([(0, 0), (1, 0)], windows=[(0, 1)]), "shape"),
        (lambda: Instance.from_coordinates([(0, 0), (1, 0)], windows=[0, 1]), "a pair for each"),
        (lambda: Instance.from_coordinates([(0, 0), (1, 0)], windows=[None, (9, "17:00")]), "mixes"),
        (lambda: Instance.from_matrix([[0, 1, 2], [1, 0, 2]]), "shape"),
        (lambda: Instance.from_matrix([[0, 1], [-1, 0]], names="ab"), "row 'b', column 'a'"),
    ],
)
def test_bad_arrays_are_refused(make, words):
    with pytest.raises(InputError, match=words):
        make()
