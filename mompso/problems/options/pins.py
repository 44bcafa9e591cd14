"""Stops that only some salesmen may serve."""

import re
from collections.abc import Iterable, Mapping

import numpy as np

from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.problems.options.given import Pins
from mompso.problems.options.places import place_named
from mompso.problems.options.roster import Roster
from mompso.readers.cells.labels import folded, listed, quoted

# In the order in which they are tried, since a name such as "Lee, Ann" may hold a later one.
_SEPARATORS = (";", r"[;,|/+&]")


def checked_pins(
    instance: Instance, roster: Roster, stops: np.ndarray, given: Pins
) -> dict[int, tuple[int, ...]]:
    """For each stop that not everyone may serve, those who may."""
    if given is None:
        return {}
    numbers = {str(salesman + 1): salesman for salesman in range(len(roster))}
    known = numbers | {folded(name): salesman for salesman, name in enumerate(roster.names)}
    stated, pins = _stated(instance, given), {}
    for stop in stops.tolist():
        if names := _names(stated.get(stop), known):
            for name in names:
                if _key(name, known) not in known:
                    raise InputError(_unknown(instance.names[stop], name, roster))
            pins[stop] = tuple(sorted({known[_key(name, known)] for name in names}))
    if not pins and isinstance(given, str):
        warn(f"--pinned has no effect, as no stop has an entry under {quoted(given)}.")
    return {stop: group for stop, group in pins.items() if len(group) < len(roster)}


def _stated(instance: Instance, given: Pins) -> dict[int, object]:
    if isinstance(given, Mapping):
        return {place_named(instance, "pinned", stop): entry for stop, entry in given.items()}
    if not isinstance(given, str):
        raise InputError(
            f"pinned must be a column's header, or a mapping such as {{'Mill': 'Ann'}}, not {given!r:.80}."
        )
    columns = instance.other_columns
    for header in sorted(columns, key=lambda header: header != given):
        if folded(header) == folded(given):
            return dict(enumerate(columns[header]))
    others = f"choose one of {listed(list(columns), 10)}" if columns else "add one to the list of stops"
    raise InputError(f"{instance.name} has no column {quoted(given)} for --pinned; {others}.")


def _names(entry: object, known: Mapping[str, int]) -> list[str]:
    """The salesmen in a cell or a list."""
    if isinstance(entry, Iterable) and not isinstance(entry, str):
        return [str(name) for name in entry]
    text = "" if entry is None or entry != entry else str(entry).strip()
    if folded(text) in known:
        return [text]
    ways = [[name.strip() for name in re.split(mark, text) if name.strip()] for mark in _SEPARATORS]
    return next((names for names in ways if all(_key(name, known) in known for name in names)), ways[0])


def _key(name: str, known: Mapping[str, int]) -> str:
    """A column of numbers with blanks is saved as 1.0 and 2.0 by pandas."""
    return folded(name) if folded(name) in known else name.removesuffix(".0")


def _unknown(stop: str, name: str, roster: Roster) -> str:
    if roster.names:
        way_out = f"choose among {listed(roster.names, 10)}, or add him to the fleet"
    else:
        way_out = f"write a number from 1 to {len(roster)}, or name the salesmen in a --fleet table"
    return f"Stop {stop!r} is pinned to {quoted(name)}, who is not among the salesmen; {way_out}."
