"""A problem's rules in words."""

from collections.abc import Iterator

import numpy as np

from mompso.problems.fleet import OPEN
from mompso.problems.rules import Rules
from mompso.results.setting import Setting, ends_differ
from mompso.text import counted

_MOST_PLACES, _MOST_LIMITS = 4, 6


def routes_in_words(setting: Setting) -> str:
    """Where the routes begin and end."""
    rules = setting.rules
    depots = f"from {'depot' if len(set(rules.depots)) == 1 else 'depots'} {_places(setting, rules.depots)}"
    if ends_differ(rules):
        return f"routes {depots} to {_places(setting, rules.fleet.ends, ' or ')}"
    return f"{'open' if rules.open else 'closed'} routes {depots}"


def rules_in_words(rules: Rules) -> Iterator[str]:
    """Each rule that is in force, as a phrase."""
    fleet = rules.fleet
    if (fleet.min_stops != 1).any():
        yield (
            f"at least {each(fleet.min_stops)} stops a route"
            if fleet.min_stops.any()
            else "salesmen may stay home"
        )
    if (limited := fleet.max_stops < len(rules.stops)).any():
        most = each(np.where(limited, fleet.max_stops, np.inf))
        yield f"at most {most} {'stop' if most == '1' else 'stops'} a route"
    if np.isfinite(fleet.max_lengths).any():
        yield f"no route over {each(fleet.max_lengths)}"
    if np.isfinite(fleet.speeds).any():
        yield f"speed {each(fleet.speeds, 6)}" + " km/h" * in_km_an_hour(rules)
    if rules.service.any():
        yield f"service of {rules.service.sum():.10g} {rules.unit}".rstrip() + " in all"
    yield from fleet_rules_in_words(rules)


def fleet_rules_in_words(rules: Rules) -> Iterator[str]:
    """Loads, hours and pins."""
    fleet = rules.fleet
    if rules.demand is not None:
        capacity = f"capacity {each(fleet.capacities)} for " * bool(np.isfinite(fleet.capacities).any())
        by_count = (rules.demand[rules.stops] == 1).all()
        yield capacity + ("a load of 1 a stop" if by_count else f"a load of {rules.demand.sum():.10g} in all")
    if rules.windows is not None:
        yield counted(int(np.isfinite(rules.windows).any(axis=1).sum()), "time window")
        yield "waiting counts" if rules.counts_waiting else "waiting does not count"
    if shifts := int(np.isfinite(fleet.shifts).any(axis=1).sum()):
        yield counted(shifts, "shift")
    if rules.pinned:
        yield counted(len(rules.pinned), "pinned stop")


def in_km_an_hour(rules: Rules) -> bool:
    """Whether the speeds are km/h. Any other speed only divides the costs."""
    return rules.unit == "min" and not np.isclose(rules.fleet.speeds * rules.fleet.paces, 1).any()


def each(values: np.ndarray, digits: int = 10) -> str:
    """The value that all salesmen have; or else each one's, or for a large fleet their range.

    >>> each(np.array([5, 5])), each(np.array([5, np.inf, 2.5])), each(np.arange(9))
    ('5', '5/-/2.5', '0 to 8')
    """
    written = [f"{value:.{digits}g}" if np.isfinite(value) else "-" for value in values]
    if len(set(written)) == 1 or len(written) <= _MOST_LIMITS:
        return written[0] if len(set(written)) == 1 else "/".join(written)
    given = values[np.isfinite(values)]
    ends = dict.fromkeys(f"{value:.{digits}g}" for value in (given.min(), given.max()))
    return " to ".join(ends) + f" (for {len(given)})" * (len(given) < len(values))


def _places(setting: Setting, places: np.ndarray, between: str = ", ") -> str:
    names = [
        "anywhere" if place == OPEN else setting.names[place] for place in dict.fromkeys(places.tolist())
    ]
    return between.join(names[:_MOST_PLACES]) + ", ..." * (len(names) > _MOST_PLACES)
