"""All the salesmen that the options state, and the problem of the first so many."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from mompso.checks import switch
from mompso.errors import InfeasibleError, InputError
from mompso.instance.instance import Instance
from mompso.instance.parts import part_of
from mompso.instance.salesman import ANYWHERE, Salesman
from mompso.problems.bounds import check_total_fits
from mompso.problems.fleet import OPEN
from mompso.problems.mtsp import MTSP
from mompso.problems.options.given import FILE, entries, is_word
from mompso.problems.options.pins import checked_pins
from mompso.problems.options.places import checked_depots, checked_ends, named_depots
from mompso.problems.options.roster import Roster, checked_fleet
from mompso.solving.options import problem_from

_FOR_EACH = ("speed", "capacity", "max_length", "min_stops", "max_stops")


class WholeFleet:
    """A fleet table, or values for each salesman, give it a `size`. Without them it has any.

    Depots and ends that are given as options are taken in turn.
    """

    def __init__(self, instance: Instance, options: Mapping[str, Any], up_to: int) -> None:
        self._instance, self._options = instance, dict(options)
        self._table = checked_fleet(instance, options.get("fleet"))
        self._lists = self._values_for_each()
        self.size = self._stated_size()
        depots, ends = options.get("depot"), _listed(instance, options.get("end"))
        count = len(self._table)
        if not self._table:
            depots = [instance.names[place] for place in named_depots(instance, depots)]
            count = max(self.size or up_to, len(depots), len(ends))
            depots, ends = _in_turn(depots, count), _in_turn(ends, count)
        self._roster = Roster(self._table or [Salesman()] * count)
        self._depots = checked_depots(instance, self._roster, depots)
        is_open, end = switch("--open", options.get("open", False)), options.get("end")
        self._ends = checked_ends(
            instance, self._roster, None if end is None else ends, is_open, self._depots
        )
        self._stops = np.setdiff1d(np.arange(len(instance)), [self._depots, self._ends])
        self._pins = checked_pins(instance, self._roster, self._stops, options.get("pinned"))

    @property
    def order(self) -> tuple[str, ...]:
        """What the salesmen are called, where it may matter which of them are taken."""
        if self.size is None and not self._pins:
            return ()
        return self._roster.names or tuple(map(str, range(1, len(self._roster) + 1)))

    def problem(self, salesmen: int) -> MTSP:
        """The problem of the first so many, unless it is provably impossible."""
        instance, names = self._instance, self._instance.names
        depots, ends = self._depots[:salesmen], self._ends[:salesmen]
        own: dict[str, Any] = {name: values[:salesmen] for name, values in self._lists.items()}
        own |= {"salesmen": salesmen, "depot": [names[place] for place in depots]}
        if self._table:
            own["fleet"] = self._table[:salesmen]
        if self._options.get("end") is not None:
            own["end"] = [ANYWHERE if place == OPEN else names[place] for place in ends]
        if self._options.get("pinned") is not None:
            own["pinned"] = {names[stop]: self._allowed(stop, salesmen) for stop in self._pins}
        # The depot or end of a salesman who is not there is not a stop.
        places = np.union1d(self._stops, [*depots, *ends[ends != OPEN]]).astype(int)
        if len(places) < len(instance):
            instance = part_of(instance, places.tolist())
        problem = problem_from(instance, self._options | own)
        check_total_fits(instance, problem.formulation.rules)
        return problem

    def _allowed(self, stop: int, salesmen: int) -> list[str]:
        group = self._pins[stop]
        if min(group) >= salesmen:
            name, whom = self._instance.names[stop], " or ".join(map(self._roster.who, group))
            raise InfeasibleError(f"Stop {name!r} is pinned to {whom}, who comes later; change the order.")
        return [self.order[salesman] for salesman in group if salesman < salesmen]

    def _values_for_each(self) -> dict[str, list[Any]]:
        instance, lists = self._instance, {name: entries(self._options.get(name)) for name in _FOR_EACH}
        own = [instance.capacity if row.capacity is None else row.capacity for row in instance.fleet]
        fills_in = not self._table or any(row.capacity is None for row in self._table)
        if is_word(self._options.get("capacity"), FILE) and len(set(own)) > 1 and fills_in:
            lists["capacity"] = own
        # A generator can be read only once.
        self._options |= {name: values[0] for name, values in lists.items() if len(values) == 1}
        return {name: values for name, values in lists.items() if len(values) != 1}

    def _stated_size(self) -> int | None:
        sizes = {f"--{name.replace('_', '-')}": len(values) for name, values in self._lists.items()}
        sizes |= {"--fleet": len(self._table)} if self._table else {}
        if len(set(sizes.values())) > 1 or 0 in sizes.values():
            stated = " and ".join(f"{option} is for {size}" for option, size in sizes.items())
            raise InputError(f"Of salesmen, {stated}; give each option one value for all, or one for each.")
        return next(iter(sizes.values()), None)


def _listed(instance: Instance, places: object) -> list[Any]:
    """A name may hold a comma."""
    return [places] if isinstance(places, str) and places in instance.names else entries(places)


def _in_turn(values: list[Any], count: int) -> list[Any]:
    return [values[at % len(values)] for at in range(count)] if values else values
