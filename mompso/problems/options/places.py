"""Where routes start and end, and the time spent at each place."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from mompso.checks import real_number, whole_number
from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.instance.salesman import ANYWHERE, Salesman
from mompso.limits import LARGEST_NUMBER, MOST_SALESMEN
from mompso.problems.fleet import OPEN
from mompso.problems.options.given import Places, entries, is_word
from mompso.problems.options.roster import Roster, overlaid
from mompso.readers.cells.labels import folded


def named_depots(instance: Instance, depot: Places) -> list[int]:
    """The places that `depot` names, or else the instance's own depots."""
    if depot is None:
        return list(instance.depots)
    return [instance.index("" if name is None else name) for name in _names(instance, depot)]


def checked_roster(
    instance: Instance, fleet: Sequence[Salesman], salesmen: int | None, depot: Places
) -> Roster:
    """The fleet table, or else a blank row for each salesman."""
    if fleet:
        return Roster(fleet)
    depots = len(named_depots(instance, depot))
    if salesmen is None:
        salesmen = depots if depots > 1 and depot is not None else instance.salesmen
    if salesmen is None and depots < 2:
        own = ", or --fleet file for the salesmen that it describes" * bool(instance.fleet)
        raise InputError(
            f"{instance.name} does not say how many salesmen there are; give --salesmen (-m){own}."
        )
    count = whole_number("--salesmen", depots if salesmen is None else salesmen, 1, MOST_SALESMEN)
    return Roster([Salesman()] * count)


def checked_depots(instance: Instance, roster: Roster, depot: Places) -> np.ndarray:
    """Each salesman's depot."""
    cells, count = roster.cells("start", partial(place_named, instance)), len(roster)
    if depot is None and None not in cells:
        return np.array(cells, dtype=np.int64)
    places = named_depots(instance, depot)
    starts = [row.start for row in instance.fleet if row.start is not None]
    if depot is None and len(places) not in (1, count) and len(starts) == len(instance.fleet) == count:
        places = [instance.index(start) for start in starts]
    if len(places) not in (1, count):
        raise InputError(
            f"There are {len(places)} depots for {count} salesmen; give --depot one depot for all, or one "
            "for each salesman (a depot may be repeated)."
        )
    return np.array(overlaid("--depot", cells, places * (count // len(places))), dtype=np.int64)


def checked_ends(
    instance: Instance, roster: Roster, end: Places, open: bool, depots: np.ndarray
) -> np.ndarray:
    """Where each salesman's route ends."""
    if open and end is not None:
        raise InputError(
            "--open ends routes at their last stop, and --end at a place; leave one out. For some of each, "
            f"give --end one for each salesman, with '{ANYWHERE}' for an open route."
        )
    if open:
        ends = overlaid("--open", roster.cells("end", partial(_end, instance)), [OPEN] * len(roster))
    else:
        ends = roster.filled("end", _names(instance, end), partial(_end, instance))
    return np.array([home if end is None else end for home, end in zip(depots, ends)], dtype=np.int64)


def checked_service(
    instance: Instance, stops: np.ndarray, service: float | None, windows: bool
) -> np.ndarray:
    """The time spent at each place: `service` if given, else the instance's own."""
    own = instance.window_service if windows and instance.window_service is not None else instance.service
    times = np.zeros(len(instance))
    if service is not None:
        times[stops] = real_number("--service", service, most=LARGEST_NUMBER)
    elif own is not None:
        times[stops] = own[stops]
    return times


def place_named(instance: Instance, source: str, name: object) -> int:
    """The index of a place. A name that comes from another table may differ in case and spacing."""
    try:
        return instance.index(name)
    except InputError as error:
        wanted = folded(str(name))
        alike = [place for place, known in enumerate(instance.names) if folded(known) == wanted]
        if len(alike) == 1:
            return alike[0]
        raise InputError(f"{source}: {error}") from None


def _end(instance: Instance, source: str, name: object) -> int:
    return (
        OPEN
        if is_word(name, ANYWHERE) and name not in instance.names
        else place_named(instance, source, name)
    )


def _names(instance: Instance, given: Places) -> list[object]:
    """A name may hold a comma."""
    return [given] if isinstance(given, str) and given in instance.names else entries(given)
