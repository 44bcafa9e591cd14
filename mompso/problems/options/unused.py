"""Rules that an input holds and the problem does not switch on."""

import warnings
from contextlib import AbstractContextManager

import numpy as np

from mompso.errors import InputError, MompsoWarning, warn
from mompso.instance.instance import Instance
from mompso.problems.options.given import Options
from mompso.problems.rules import Rules


def refuse_unreadable(instance: Instance, rule: str) -> None:
    """A column that cannot be read is an error only to a problem that uses it."""
    if fault := getattr(instance, "faults", {}).get(rule):
        raise InputError(fault)


def warn_of_unused(instance: Instance, options: Options, rules: Rules) -> None:
    """Names each such rule, and the option that would use it."""
    sources, faults = getattr(instance, "sources", {}), getattr(instance, "faults", {})
    has_capacity = instance.capacity is not None or any(row.capacity is not None for row in instance.fleet)
    limited = options.capacity is not None or np.isfinite(rules.fleet.capacities).any()
    unused = []

    def note(rule: str, held: bool, what: str, option: str) -> None:
        if held or rule in faults:
            unused.append(what + (f" ({sources[rule]})" if rule in sources else "") + f", without {option}")

    if has_capacity and not limited:
        note("capacity" if "capacity" in sources else "demand", True, "capacities", "--capacity file")
    elif rules.demand is None:
        note("demand", instance.demand is not None and instance.demand.any(), "demands", "--capacity")
    if not options.windows:
        bounded = instance.windows is not None and bool(np.isfinite(instance.windows).any())
        note("windows", bounded, "time windows", "--windows")
    if options.fleet is None:
        note("fleet", _says_more(instance), "the salesmen's own rules", "--fleet file")
    if options.pinned is None and "pinned" in sources:
        unused.append(f"who serves a stop, without --pinned {sources['pinned']!r}")
    if unused:
        warn(f"The routes need not respect these rules of {instance.name}: {'; '.join(unused)}.")


def _says_more(instance: Instance) -> bool:
    """Whether the input's fleet has rules beside depots and capacities."""
    traits = ("speed", "max_length", "max_stops", "shift_from", "shift_until")
    return any(
        row.end not in (None, row.start) or row.min_stops or any(getattr(row, t) is not None for t in traits)
        for row in instance.fleet
    )


def once_warned() -> AbstractContextManager[object]:
    """For stating a problem again, whose warnings the user has had."""
    return warnings.catch_warnings(action="ignore", category=MompsoWarning)
