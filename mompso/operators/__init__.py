"""The papers' operators, and some for fleets, as pymoo operators on the two-part chromosome."""

from mompso.operators.best_route import BestRouteCrossover
from mompso.operators.best_swap import BestSwapMutation
from mompso.operators.between_routes import BalancingInsertion, NearestExchange
from mompso.operators.branch_and_bound import BranchAndBound
from mompso.operators.cross_elimination import CrossElimination
from mompso.operators.duplicates import RouteDuplicateElimination
from mompso.operators.edge_recombination import EdgeRecombination
from mompso.operators.end_exchange import EndExchangeCrossover
from mompso.operators.mixture import MutationChain, MutationMix
from mompso.operators.mutation import (
    DistributionMutation,
    NearestNeighbourMutation,
    ReverseMutation,
    SlideMutation,
    SwapMutation,
)
from mompso.operators.polar import PolarSampling
from mompso.operators.random_sampling import RandomSampling
from mompso.operators.reinsertion import InsertionSampling, ReinsertionMutation, RuleRepair
from mompso.operators.repair import StopLimitRepair
from mompso.operators.selection import RandomSelection, RouletteSelection
from mompso.operators.sweep import SweepSampling
from mompso.operators.virtual_nodes import OrderCrossover, ShakeMutation

__all__ = [
    "BalancingInsertion",
    "BestRouteCrossover",
    "BestSwapMutation",
    "BranchAndBound",
    "CrossElimination",
    "DistributionMutation",
    "EdgeRecombination",
    "EndExchangeCrossover",
    "InsertionSampling",
    "MutationChain",
    "MutationMix",
    "NearestExchange",
    "NearestNeighbourMutation",
    "OrderCrossover",
    "PolarSampling",
    "RandomSampling",
    "RandomSelection",
    "ReinsertionMutation",
    "ReverseMutation",
    "RouletteSelection",
    "RouteDuplicateElimination",
    "RuleRepair",
    "ShakeMutation",
    "SlideMutation",
    "StopLimitRepair",
    "SwapMutation",
    "SweepSampling",
]
