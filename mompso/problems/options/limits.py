"""How fast each salesman goes, how far, and to how many stops."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from mompso.errors import InfeasibleError, InputError
from mompso.instance.instance import Instance
from mompso.instance.units import KM_IN, SECONDS_IN, max_length_in, pace_and_unit
from mompso.problems.options.given import Counts, Numbers, for_each, limit, speed, stop_count
from mompso.problems.options.roster import Roster, overlaid

_MOST_SPEED_FACTOR = 5  # a greater speed is probably meant as km/h


def checked_speeds(
    instance: Instance, roster: Roster, given: Numbers, has_service: bool
) -> tuple[np.ndarray, np.ndarray, str]:
    """Each salesman's speed (NaN for none) and pace, and the unit of length."""
    speeds = np.array(roster.filled("speed", given, speed), dtype=float)
    blank = np.isnan(speeds)
    if blank.all():
        pace, unit = pace_and_unit(instance, None, has_service)
        return speeds, np.full(len(roster), pace), unit
    if blank.any() and instance.unit in KM_IN:
        raise InputError(
            f"Some salesmen have a speed, and {roster.who(int(blank.argmax()))} has none; give each his own, "
            "or give --speed in km/h for the blanks of a fleet table."
        )
    speeds[blank] = 1
    may_be_factors = given is None and not any(row.speed_in_kmh for row in roster.rows)
    if instance.unit in SECONDS_IN and may_be_factors and speeds.max() <= _MOST_SPEED_FACTOR:
        return speeds, 1 / speeds, instance.unit
    pace, unit = pace_and_unit(instance, float(speeds.max()), has_service)
    return speeds, pace * (speeds.max() / speeds), unit


def checked_max_lengths(roster: Roster, given: Numbers, unit: str) -> np.ndarray:
    """Each salesman's limit, in the unit of lengths."""
    converted = Roster([replace(row, max_length=max_length_in(unit, row)) for row in roster.rows])
    return np.array(
        [math.inf if each is None else each for each in converted.filled("max_length", given, limit)]
    )


def checked_stop_limits(
    roster: Roster, stops: int, least: Counts, most: Counts
) -> tuple[np.ndarray, np.ndarray]:
    """The least and the most stops of each route. A limit in the table overrules both options."""
    count = len(roster)
    lower = partial(stop_count, even=stops // count, least=0)
    upper = partial(stop_count, even=math.ceil(stops / count), least=1)
    lows = for_each("--min-stops", least, count, lower)
    if not stops:
        raise InfeasibleError("Every place is a depot, so there is nothing to visit; name fewer in --depot.")
    low_cells, high_cells = (
        roster.cells("min_stops", lower),
        roster.cells("max_stops", partial(upper, least=0)),
    )
    # The default of 1 cannot be told from an option that was given.
    lows = overlaid("--min-stops", low_cells, [None if low == 1 else low for low in lows])
    highs = overlaid("--max-stops", high_cells, for_each("--max-stops", most, count, upper))
    for salesman, (low_cell, high_cell) in enumerate(zip(low_cells, high_cells)):
        low = 1 if lows[salesman] is None else lows[salesman]
        high = max(stops, low) if highs[salesman] is None else highs[salesman]
        if low_cell is None and high_cell is not None:
            low = min(low, high)
        elif high_cell is None and low_cell is not None:
            high = max(low, high)
        lows[salesman], highs[salesman] = low, high
    _check_shares(roster, stops, lows, highs)
    return np.array(lows), np.array([min(high, stops) for high in highs])


def _check_shares(roster: Roster, stops: int, lows: list[int], highs: list[int]) -> None:
    count = len(roster)
    if sum(lows) > stops:
        who = f"at least {lows[0]} stop(s) each" if len(set(lows)) == 1 else "their own least stops"
        raise InfeasibleError(
            f"{count} salesmen with {who} need {sum(lows)} stops, and there are {stops}; use fewer salesmen "
            "or a lower --min-stops."
        )
    if sum(highs) < stops:
        alike = len(set(highs)) == 1
        who = f"at most {highs[0]} stop(s) each" if alike else "their own most stops"
        raised = f"a --max-stops of at least {math.ceil(stops / count)}" if alike else "higher limits"
        raise InfeasibleError(
            f"{count} salesmen with {who} can visit {sum(highs)} of the {stops} stops; use more salesmen, or "
            f"{raised}."
        )
    for salesman, (low, high) in enumerate(zip(lows, highs)):
        if low > high:
            raise InputError(
                f"The route of {roster.who(salesman)} must have at least {low} stops and at most {high}; "
                "change one of the limits."
            )
