import pytest

from tests import naive
from tests.search.rig import Rig


@pytest.mark.parametrize("variant", naive.VARIANTS)
@pytest.mark.parametrize("stops", [3, 7, 12, 34])
def test_polishing_leaves_no_improving_move(variant, stops):
    rig = Rig(naive.random_case(variant, stops=2 * stops, salesmen=2, seed=4))
    solutions = rig.random_solution()[None]
    before = rig.routes(solutions[0])
    rig.worker.offer(solutions)
    solutions, (lengths,) = rig.worker.end(polishes=True)
    assert lengths == pytest.approx(rig.lengths(solutions[0]))
    for salesman, route in enumerate(rig.routes(solutions[0])):
        assert sorted(route) == sorted(before[salesman])
        assert naive.is_polished(rig.case, salesman, route)
