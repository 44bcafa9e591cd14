"""The operators by name, as the command line and study files give them.

A name may carry parameters, as in `sweep(pool=500)`. Mutations also combine: `swap:3,best-swap:7` is a
weighted mixture, and `reverse+cross-elimination` is one after the other.
"""

import inspect
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.core.sampling import Sampling
from pymoo.core.selection import Selection

from mompso.errors import InputError
from mompso.operators.best_route import BestRouteCrossover
from mompso.operators.best_swap import BestSwapMutation
from mompso.operators.between_routes import BalancingInsertion, NearestExchange
from mompso.operators.branch_and_bound import BranchAndBound
from mompso.operators.cross_elimination import CrossElimination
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
from mompso.operators.reinsertion import InsertionSampling, ReinsertionMutation
from mompso.operators.selection import RandomSelection, RouletteSelection
from mompso.operators.sweep import SweepSampling
from mompso.operators.virtual_nodes import OrderCrossover, ShakeMutation

OPERATORS: dict[str, dict[str, type]] = {
    "sampling": {
        "random": RandomSampling,
        "sweep": SweepSampling,
        "polar": PolarSampling,
        "insertion": InsertionSampling,
    },
    "selection": {"roulette": RouletteSelection, "random": RandomSelection},
    "crossover": {
        "edge-recombination": EdgeRecombination,
        "order": OrderCrossover,
        "end-exchange": EndExchangeCrossover,
        "best-route": BestRouteCrossover,
    },
    "mutation": {
        "swap": SwapMutation,
        "reverse": ReverseMutation,
        "slide": SlideMutation,
        "distribution": DistributionMutation,
        "shake": ShakeMutation,
        "nearest-neighbour": NearestNeighbourMutation,
        "reinsertion": ReinsertionMutation,
        "best-swap": BestSwapMutation,
        "balancing-insertion": BalancingInsertion,
        "nearest-exchange": NearestExchange,
        "cross-elimination": CrossElimination,
        "branch-and-bound": BranchAndBound,
    },
}
_BASES = {"sampling": Sampling, "selection": Selection, "crossover": Crossover, "mutation": Mutation}
_CALL = re.compile(r"([^()]*)(?:\(([^()]*)\))?")


def operator(role: str, given: Any) -> Any:
    """The operator that a name stands for; a pymoo operator of that role is handed back as it is."""
    if isinstance(given, _BASES[role]):
        return given
    if role == "mutation" and isinstance(given, Mapping):
        return MutationMix({operator(role, member): weight for member, weight in given.items()})
    if role == "mutation" and isinstance(given, list | tuple):
        return MutationMix([operator(role, member) for member in given])
    if not isinstance(given, str):
        raise _unknown(role, given)
    return _mutations(given) if role == "mutation" else _single(role, given)


def _mutations(text: str) -> Mutation:
    links = [_mixture(link) for link in _split("+", text)]
    return links[0] if len(links) == 1 else MutationChain(links)


def _mixture(text: str) -> Mutation:
    weights = {}
    for member in _split(",", text):
        name, colon, weight = member.partition(":")
        weights[_single("mutation", name)] = _number(weight) if colon else 1
    mixture = MutationMix(weights)
    return mixture if len(weights) > 1 else mixture.mutations[0]


def _single(role: str, text: str) -> Any:
    call = _CALL.fullmatch(text.strip())
    name = _plain(call[1]) if call else ""
    if not call or name not in OPERATORS[role]:
        raise _unknown(role, text.strip())
    known, parameters = inspect.signature(OPERATORS[role][name]).parameters, {}
    for setting in filter(str.strip, (call[2] or "").split(",")):
        key, _, value = setting.partition("=")
        key = _plain(key).replace("-", "_")
        if key not in known:
            raise InputError(
                f"The {role} {name} has no parameter {key!r}; it has {', '.join(known) or 'none'}."
            )
        parameters[key] = _number(value)
    return OPERATORS[role][name](**parameters)


def _unknown(role: str, given: object) -> InputError:
    names = [*OPERATORS[role], *(["tournament"] if role == "selection" else [])]
    return InputError(f"Unknown {role} {given!r}; choose one of {', '.join(names)}.")


def _split(separator: str, text: str) -> list[str]:
    """Splits at the separators that stand outside brackets."""
    return re.split(rf"{re.escape(separator)}(?![^(]*\))", text)


def _plain(name: str) -> str:
    return name.strip().lower().replace("_", "-")


def _number(text: str) -> Any:
    """The number, or else the text, for the operator to refuse."""
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    return text
