"""Whether the salesmen together, and those to whom stops are pinned, have room for their stops."""

from collections.abc import Iterator

import numpy as np

from mompso.errors import InfeasibleError
from mompso.instance.instance import Instance
from mompso.problems.bounds import longest_allowed, room_in_words
from mompso.problems.objectives import TOLERANCE
from mompso.problems.options.roster import called
from mompso.problems.rules import Rules
from mompso.readers.cells.labels import listed
from mompso.text import amount, counted, figure

# Each group of pins is compared with every other.
_MOST_GROUPS = 500
_MOST_NAMED = 5


def check_shares(instance: Instance, rules: Rules) -> None:
    """Refuses more stops, demand or service than those who must take them can."""
    for fault in _faults_of_all(rules, instance.demand_unit):
        raise InfeasibleError(fault)
    for crew, stops in _pinned_within(rules):
        for fault in _faults_of_crew(instance, rules, crew, stops):
            raise InfeasibleError(fault)


def _faults_of_all(rules: Rules, load_unit: str) -> Iterator[str]:
    fleet = rules.fleet
    if fleet.max_stops.sum() < len(rules.stops):
        yield (
            f"The salesmen who can work may visit {fleet.max_stops.sum()} of the {len(rules.stops)} stops; "
            "change the shifts of the others, or raise --max-stops."
        )
    if rules.demand is not None:
        yield from _faults_of_loads(
            rules.demand[rules.stops], fleet.capacities[fleet.max_stops > 0], load_unit
        )
    if _exceeds(rules.service.sum(), longest_allowed(rules).sum()):
        service = f"{rules.service.sum():.8g} {rules.unit}".rstrip()
        yield f"Service alone takes {service}, more than {room_in_words(rules)}."


def _faults_of_loads(demand: np.ndarray, capacities: np.ndarray, unit: str) -> Iterator[str]:
    crew = counted(len(capacities), "salesman", "salesmen")
    if _exceeds(demand.sum(), capacities.sum()):
        enough = ""
        if capacities.min() == capacities.max() > 0:
            enough = f"at least {np.ceil(demand.sum() / capacities[0] * (1 - TOLERANCE)):.0f} salesmen"
        yield (
            f"The demands add up to {amount(demand.sum(), unit, 10)}, and {crew} can carry "
            f"{figure(capacities.sum(), 10)}; raise the capacity, or use {enough or 'more salesmen'}."
        )
    for small in np.unique(capacities)[:-1]:
        heavy, large = demand[_exceeds(demand, small)], capacities[capacities > small]
        if _exceeds(heavy.sum(), large.sum()):
            yield (
                f"The {counted(len(heavy), 'stop')} with a demand above {figure(small, 10)} add up to "
                f"{figure(heavy.sum(), 10)}, and the salesmen with a greater capacity can carry "
                f"{figure(large.sum(), 10)}; raise a capacity, or use more salesmen."
            )
    if (bulky := np.count_nonzero(_exceeds(2 * demand, capacities.max()))) > len(capacities):
        yield (
            f"{bulky} stops each take more than half of a capacity of {figure(capacities.max(), 10)}, so no "
            f"two share a route, and there are {counted(len(capacities), 'route')}; raise the capacity, or "
            "use more salesmen."
        )


def _pinned_within(rules: Rules) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """For each group of salesmen that a pin names, and all those together: the stops that they must serve."""
    stops_of: dict[frozenset[int], list[int]] = {}
    for stop, group in rules.pinned.items():
        stops_of.setdefault(frozenset(group), []).append(stop)
    crews = [*sorted(stops_of, key=len)[:_MOST_GROUPS], frozenset().union(*stops_of)]
    for crew in dict.fromkeys(crews) if stops_of else ():
        bound = [stop for group, stops in stops_of.items() if group <= crew for stop in stops]
        yield np.array(sorted(crew)), np.array(sorted(bound))


def _faults_of_crew(instance: Instance, rules: Rules, crew: np.ndarray, stops: np.ndarray) -> Iterator[str]:
    fleet, working = rules.fleet, crew[rules.fleet.max_stops[crew] > 0]
    who = " or ".join(called(fleet.names, salesman) for salesman in crew[:_MOST_NAMED])
    who += f" or {len(crew) - _MOST_NAMED} more" * (len(crew) > _MOST_NAMED)
    names = listed([instance.names[stop] for stop in stops], _MOST_NAMED)
    pinned = f"The {counted(len(stops), 'stop')} pinned to {who} ({names})"
    if len(stops) > (most := fleet.max_stops[crew].sum()):
        yield f"{pinned} are more than the {most} allowed; pin fewer, or raise --max-stops."
    if rules.demand is not None and _exceeds(rules.demand[stops].sum(), fleet.capacities[working].sum()):
        yield (
            f"{pinned} have demands of {figure(rules.demand[stops].sum(), 10)}, for a capacity of "
            f"{figure(fleet.capacities[working].sum(), 10)}; pin fewer, or raise the capacity."
        )
    if _exceeds(rules.service[stops].sum(), room := longest_allowed(rules)[crew].sum()):
        yield (
            f"{pinned} take {amount(rules.service[stops].sum(), rules.unit, 8)} of service, where hours and "
            f"length limits allow {amount(room, rules.unit, 8)}; pin fewer, or lengthen those."
        )
    if (left := len(rules.stops) - len(stops)) < (
        needed := fleet.min_stops.sum() - fleet.min_stops[crew].sum()
    ):
        yield (
            f"{pinned} leave {left} for the other salesmen, who need {needed}; pin fewer, or give "
            "--min-stops 0."
        )


def _exceeds(needed: np.ndarray | float, limit: float) -> np.ndarray | bool:
    return needed > limit * (1 + TOLERANCE)
