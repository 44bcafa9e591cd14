"""Rules that an input holds and the problem does not switch on."""

import shlex
import warnings
from collections.abc import Iterator
from contextlib import AbstractContextManager

import numpy as np

from mompso.errors import InputError, MompsoWarning, warn
from mompso.instance.instance import Instance
from mompso.problems.options.given import Options
from mompso.problems.rules import Rules
from mompso.readers.cells.labels import quoted


def switch_on(instance: Instance, rule: str) -> None:
    """What is wrong or doubtful in a column concerns only a problem that uses it."""
    if rule in instance.faults:
        raise InputError(instance.faults[rule])
    for doubt in instance.doubts.get(rule, ()):
        warn(doubt)


def warn_of_unused(instance: Instance, options: Options, rules: Rules) -> None:
    """Names each such rule, and the option that would use it."""
    sources, unused = instance.sources, []
    for rule, what, option in _switched_off(instance, options, rules):
        unused.append(
            what + (f" ({sources[rule]})" if rule in sources else "") + f", which {option} would use"
        )
    if options.pinned is None and "pinned" in sources:
        header = sources["pinned"]
        unused.append(f"drivers (column {quoted(header)}), which --pinned {shlex.quote(header)} would use")
    if unused:
        warn(f"These rules are not switched on, so the routes need not respect them: {'; '.join(unused)}.")


def _switched_off(instance: Instance, options: Options, rules: Rules) -> Iterator[tuple[str, str, str]]:
    stated, fleet = instance.sources.keys() | instance.faults.keys(), rules.fleet
    has_capacity = instance.capacity is not None or any(row.capacity is not None for row in instance.fleet)
    has_demand = instance.demand is not None and instance.demand.any()
    has_windows = instance.windows is not None and np.isfinite(instance.windows).any()
    if rules.demand is None and (has_demand or "demand" in instance.faults):
        yield "demand", "demands", "--capacity"
    if has_capacity and options.capacity is None and np.isinf(fleet.capacities).all():
        yield "capacity", "capacities", "--capacity file"
    if not options.windows and (has_windows or "windows" in instance.faults):
        yield "windows", "time windows", "--windows"
    if not options.windows and options.service is None and "service" in stated:
        yield "service", "service times", "--windows"
    if np.isinf(fleet.max_lengths).all() and "max_length" in stated:
        yield "max_length", "a limit on a route", "--max-length"
    if options.fleet is None and "fleet" in stated:
        yield "fleet", "the salesmen's own rules", "--fleet file"


def once_warned() -> AbstractContextManager[object]:
    """For stating a problem again, whose warnings the user has had."""
    return warnings.catch_warnings(action="ignore", category=MompsoWarning)
