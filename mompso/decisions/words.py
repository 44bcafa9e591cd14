"""Plans in words. A user's own objective has a name that is their text, no known unit, and any sign."""

import math
from collections.abc import Iterable, Sequence

from mompso.decisions.fairness import working
from mompso.problems.objectives import ALL_MEASURES, MEASURES
from mompso.problems.rules import Rules
from mompso.results.breaches import salesman_name
from mompso.results.legs import drivers
from mompso.results.solution import Solution
from mompso.text import amount, change, column, figure, plain

_WORDS = {"longest": "longest route", "heaviest": "heaviest load"}


def word(objective: str) -> str:
    """What a sentence calls an objective."""
    return _WORDS.get(objective) or plain(objective)


def the(objective: str) -> str:
    """An objective with its article; a user's own is a name, and has none."""
    return f"the {word(objective)}" if objective in ALL_MEASURES else word(objective)


def heading(objective: str) -> str:
    """What a column or a caption calls an objective."""
    return word(objective).capitalize() if objective in ALL_MEASURES else word(objective)


def unit_of(objective: str, unit: str, load_unit: str) -> str:
    """The unit of an objective, where route lengths and loads have these."""
    return unit if objective in MEASURES else load_unit if objective == "heaviest" else ""


def with_unit(label: str, unit: str) -> str:
    """The label of an axis or a column."""
    return f"{label} ({plain(unit)})" if unit else label


def value_of(solution: Solution, objective: str, unit: str, digits: int = 5) -> str:
    """A solution's value of an objective, with its unit."""
    value = solution.values[objective]
    return (
        "unknown"
        if math.isnan(value)
        else amount(value, unit_of(objective, unit, solution._load_unit), digits)
    )


def column_of(solutions: Iterable[Solution], objective: str) -> list[str]:
    """Values with the same decimals. Today's plan has no own values if it lacks stops or salesmen."""
    values = [solution.values[objective] for solution in solutions]
    known = iter(column([value for value in values if not math.isnan(value)], 4, apart=False))
    return ["-" if math.isnan(value) else next(known) for value in values]


def against(solution: Solution, reference: Solution, objective: str) -> str:
    """The change from one solution to another: in percent, unless a negative value makes that senseless."""
    value, base = solution.values[objective], reference.values[objective]
    if math.isnan(value):
        return ""
    if min(value, base) >= 0:
        return change(value, base)
    return f"{'-' if value < base else '+'}{figure(abs(value - base), 3)}"


def extent(solution: Solution, unit: str) -> str:
    """A plan's total, its shortest and longest route and any loads, as what a plan "has"."""
    parts, several = [f"a total of {amount(solution.total, unit, 4)}"], len(solution.lengths) > 1
    if several:
        parts.append(f"routes of {from_to(solution.lengths, 4)} {plain(unit)}".rstrip())
    if solution.loads:
        loads = f"{from_to(solution.loads, 6)} {plain(solution._load_unit)}".rstrip()
        parts.append(f"{'loads' if several else 'a load'} of {loads}")
    return " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def from_to(values: Sequence[float], digits: int = 5) -> str:
    """The least and the greatest of some values, or the one value that all have."""
    return " to ".join(dict.fromkeys(figure(value, digits) for value in (min(values), max(values))))


def salesman_title(rules: Rules, route: int) -> str:
    """What a heading calls the driver of a route. A name is the user's text."""
    name = salesman_name(rules, route)
    return f"Salesman {name}" if name == str(route + 1) else name


def load_of(rules: Rules, solution: Solution, route: int) -> str:
    """A route's load against any capacity, as in "7.5 of 10 kg"; empty where no load counts."""
    if solution.loads is None:
        return ""
    capacity = rules.fleet.capacities[drivers(rules, route + 1)[route]]
    load = figure(solution.loads[route], 6) + f" of {figure(capacity, 6)}" * math.isfinite(capacity)
    return f"{load} {plain(solution._load_unit)}".rstrip()


def at_work(solution: Solution) -> str:
    """How many salesmen have real work, for a column: "2 of 4"."""
    return f"{working(solution)} of {len(solution.lengths)}"


def who_works(solution: Solution) -> str:
    """How many salesmen have real work, as a clause."""
    count, salesmen = working(solution), len(solution.lengths)
    if count == salesmen:
        return "every salesman has real work"
    return f"{count} of {salesmen} salesmen {'has' if count == 1 else 'have'} real work"
