import moocore
import numpy as np

from mompso.problems.objectives import coefficients, measures
from mompso.search.state.archive import Archive


def trade_off(count, seed):
    """Lengths of two routes, nearly all on one front of total against longest."""
    longest = np.random.default_rng(seed).uniform(100, 120, count)
    return np.column_stack([longest, 300 - 2.4 * longest])


def numbered(count):
    return np.arange(count)[:, None]


def test_holds_exactly_the_undominated():
    lengths = np.random.default_rng(1).integers(1, 60, (400, 3)).astype(float)
    archive = Archive(coefficients(["total", "spread"], None), 10, 3)
    for rows in np.array_split(np.arange(400), 9):
        archive.add(numbered(400)[rows], lengths[rows])
    expected = np.flatnonzero(moocore.is_nondominated(measures(lengths)[:, [0, 2]]))
    assert sorted(solution[0] for solution in archive.solutions) == expected.tolist()


def test_rounding_noise_is_no_new_point():
    archive = Archive(coefficients(["total", "longest"], None), 10, 2)
    archive.add(numbered(2), np.array([[100, 50], [100 + 1e-13, 50 - 1e-12]]))
    assert len(archive) == 1


def test_thinning_keeps_the_ends_and_what_is_protected():
    archive = Archive(coefficients(["total", "longest"], None), 1_000_000, 2)
    promised, later = trade_off(20, seed=1), trade_off(500, seed=2)
    archive.protect(numbered(20), promised)
    archive.add(numbered(500), later)
    assert len(archive) <= archive.capacity < 100
    assert np.array_equal(archive.measures.min(axis=0), measures(np.vstack([promised, later])).min(axis=0))
    assert all((archive.measures <= point).all(axis=1).any() for point in measures(promised))
