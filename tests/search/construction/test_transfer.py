import pytest

from tests import naive
from tests.search.rig import Rig


@pytest.mark.parametrize("variant", naive.VARIANTS)
def test_a_transfer_keeps_every_stop_and_changes_three_routes(variant):
    rig = Rig(naive.random_case(variant, stops=40, salesmen=5, seed=6))
    solution = rig.random_solution()
    for _ in range(10):
        moved = rig.worker.transfer(solution)
        rig.lengths(moved)
        changed = sum(set(old) != set(new) for old, new in zip(rig.routes(solution), rig.routes(moved)))
        assert changed == 3
