import moocore
import numpy as np

from mompso.problems.objectives import ALL_MEASURES, coefficients, measures
from mompso.search.state.archive import Archive
from mompso.search.state.offers import Offers


def trade_off(count, seed):
    """Lengths of two routes, nearly all on one front of total against longest."""
    longest = np.random.default_rng(seed).uniform(100, 120, count)
    return np.column_stack([longest, 300 - 2.4 * longest])


def offers(lengths, numbers=None):
    numbers = np.arange(len(lengths)) if numbers is None else numbers
    return Offers(numbers[:, None], lengths, lengths[:, :0], np.zeros(len(lengths)))


def test_holds_exactly_the_undominated():
    lengths = np.random.default_rng(1).integers(1, 60, (400, 3)).astype(float)
    archive = Archive(coefficients(["total", "spread"], None, ALL_MEASURES), 10, 3)
    for rows in np.array_split(np.arange(400), 9):
        archive.add(offers(lengths[rows], rows))
    expected = np.flatnonzero(moocore.is_nondominated(measures(lengths)[:, [0, 2]]))
    assert sorted(solution[0] for solution in archive.solutions) == expected.tolist()


def test_rounding_noise_is_no_new_point():
    archive = Archive(coefficients(["total", "longest"], None, ALL_MEASURES), 10, 2)
    archive.add(offers(np.array([[100, 50], [100 + 1e-13, 50 - 1e-12]])))
    assert len(archive) == 1


def test_thinning_keeps_the_ends_and_what_is_protected():
    archive = Archive(coefficients(["total", "longest"], None, ALL_MEASURES), 1_000_000, 2)
    promised, later = trade_off(20, seed=1), trade_off(500, seed=2)
    archive.protect(offers(promised))
    archive.add(offers(later))
    assert len(archive) <= archive.capacity < 100
    assert np.array_equal(
        archive.measures[:, :3].min(axis=0), measures(np.vstack([promised, later])).min(axis=0)
    )
    assert all((archive.measures[:, :3] <= point).all(axis=1).any() for point in measures(promised))
