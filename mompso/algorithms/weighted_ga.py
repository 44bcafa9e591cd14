"""pymoo's genetic algorithm, with the papers' operators, on a weighted sum."""

from pymoo.algorithms.soo.nonconvex.ga import GA

from mompso.algorithms.by_name import OperatorsByName
from mompso.algorithms.checks import check_one_value
from mompso.problems.mtsp import MTSP


class WeightedGA(OperatorsByName, GA):
    """pymoo's GA on the problem's weighted sum, by default with the operators that measured best.

    Args:
        pop_size: The solutions kept, and the children of a generation.
        sampling, selection, crossover, mutation: Each a name from docs/operators.md or a pymoo operator.
        crossover_rate, mutation_rate: In place of the operator's own `prob`.
    """

    def _check(self, problem: MTSP) -> None:
        super()._check(problem)
        check_one_value(type(self).__name__, problem)
