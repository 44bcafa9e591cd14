"""From a problem's options to its rules, and back."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from mompso.checks import switch
from mompso.errors import warn
from mompso.instance.instance import Instance
from mompso.instance.salesman import ANYWHERE, Salesman
from mompso.problems.fleet import OPEN, Fleet
from mompso.problems.options.given import EVEN, FILE, Options, entries, is_word
from mompso.problems.options.hours import checked_hours, without_the_locked_out
from mompso.problems.options.limits import checked_max_lengths, checked_speeds, checked_stop_limits
from mompso.problems.options.loads import checked_capacities, checked_demand
from mompso.problems.options.pins import checked_pins
from mompso.problems.options.places import checked_depots, checked_ends, checked_roster, checked_service
from mompso.problems.options.roster import checked_fleet
from mompso.problems.options.unused import warn_of_unused
from mompso.problems.rules import Rules


def checked_rules(instance: Instance, options: Options) -> tuple[Rules, dict[str, Any]]:
    """The rules, and arguments that state them again without a file."""
    spent_by_reading: dict[str, Any] = {
        k: list(v) for k, v in vars(options).items() if isinstance(v, Iterator)
    }
    options = replace(options, **spent_by_reading)
    table = checked_fleet(instance, options.fleet, options.salesmen)
    rules = _rules(instance, options, table)
    if rules.has_hours:
        rules = without_the_locked_out(instance, rules)
    warn_of_unused(instance, options, rules)
    return rules, _arguments(instance, options, table, rules)


def _rules(instance: Instance, options: Options, table: Sequence[Salesman]) -> Rules:
    roster = checked_roster(instance, table, options.salesmen, options.depot)
    depots = checked_depots(instance, roster, options.depot)
    ends = checked_ends(instance, roster, options.end, options.open, depots)
    stops = np.setdiff1d(np.arange(len(instance)), [depots, ends])
    least, most = checked_stop_limits(roster, len(stops), options.min_stops, options.max_stops)
    service = checked_service(instance, stops, options.service, switch("--windows", options.windows))
    speeds, paces, unit = checked_speeds(instance, roster, options.speed, bool(service.any()))
    hours = checked_hours(instance, roster, options.windows, unit)
    fleet = Fleet(
        names=roster.names,
        ends=ends,
        speeds=speeds,
        paces=paces,
        capacities=checked_capacities(instance, roster, options.capacity),
        max_lengths=checked_max_lengths(roster, options.max_length, hours.unit),
        min_stops=least,
        max_stops=most,
        shifts=hours.shifts,
    )
    weighs = options.weighs or options.capacity is not None or np.isfinite(fleet.capacities).any()
    if switch("--ignore-waiting", options.ignore_waiting) and not options.windows:
        warn("--ignore-waiting has no effect, as nobody waits without --windows.")
    return Rules(
        depots=depots,
        stops=stops,
        fleet=fleet,
        service=service,
        unit=hours.unit,
        demand=checked_demand(instance, stops) if weighs else None,
        windows=hours.windows,
        counts_waiting=hours.windows is None or not options.ignore_waiting,
        clock=hours.clock,
        pinned=checked_pins(instance, roster, stops, options.pinned),
    )


def _arguments(
    instance: Instance, options: Options, table: Sequence[Salesman], rules: Rules
) -> dict[str, Any]:
    """The keys after `speed` are there only where they are used, as a study's keys are made of them."""
    names = instance.names
    ends = [ANYWHERE if end == OPEN else names[end] for end in rules.fleet.ends]
    pins = {
        names[stop]: tuple(_label(rules, salesman) for salesman in group)
        for stop, group in rules.pinned.items()
    }
    later = {
        "end": None if options.end is None else ends,
        "capacity": FILE if is_word(options.capacity, FILE) else _typed(options.capacity, float),
        "windows": options.windows or None,
        "ignore_waiting": options.ignore_waiting or None,
        "pinned": options.pinned if options.pinned is None or isinstance(options.pinned, str) else pins,
        "fleet": tuple(table) or None,
    }
    return {
        "min_stops": _typed(
            options.min_stops, lambda n: EVEN if is_word(n, EVEN) else int(n), numbers_too=True
        ),
        "max_stops": _typed(options.max_stops, str),
        "max_length": _typed(options.max_length, float),
        "depot": [names[place] for place in rules.depots],
        "service": options.service,
        "speed": _typed(options.speed, float, numbers_too=True),
        **{name: value for name, value in later.items() if value is not None},
    }


def _label(rules: Rules, salesman: int) -> str | int:
    return rules.fleet.names[salesman] if rules.fleet.names else salesman + 1


def _typed(given: object, kind: Any, numbers_too: bool = False) -> Any:
    """One value, or a list with one for each salesman, with text turned into its `kind`."""
    values = [
        kind(entry) if isinstance(entry, str) or (numbers_too and entry is not None) else entry
        for entry in entries(given)
    ]
    return values[0] if len(values) == 1 else values
