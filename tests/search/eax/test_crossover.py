import numpy as np
import pytest

from mompso.search.control.scalariser import CHEAPEST
from mompso.search.eax.crossover import Matings
from tests import naive
from tests.search.rig import Rig


@pytest.mark.parametrize("variant", naive.VARIANTS)
def test_crossing_gives_sound_children_that_improve(variant):
    rig = Rig(naive.random_case(variant, stops=40, salesmen=4, seed=5))
    members = np.array([rig.random_solution() for _ in range(10)])
    scalarisations, frequencies = rig.scalariser.scalarisations(10, CHEAPEST), np.zeros(1024, np.int16)
    scalarisations["stop_penalty"] = 0
    totals = first = np.array([sum(rig.lengths(member)) for member in members])
    for _ in range(20):
        parents, mates = members.copy(), rig.random.permutation(members)
        matings = Matings(mates, np.arange(10)[:, None], 3, frequencies)
        rig.worker.cross(members, scalarisations, matings)
        after = np.array([sum(rig.lengths(member)) for member in members])
        # A child is taken for its predicted gain alone, so a wrong prediction shows as a loss.
        assert np.array_equal(after < totals - 1e-9, (members != parents).any(axis=1))
        totals = after
    assert totals.mean() < 0.8 * first.mean()
