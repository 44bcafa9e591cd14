"""Objectives in words. A user's own has a name that is their text, no known unit, and any sign."""

import math
from collections.abc import Iterable

from mompso.decisions.fairness import working
from mompso.problems.objectives import MEASURES
from mompso.results.solution import Solution
from mompso.text import amount, change, column, figure, plain


def word(objective: str) -> str:
    """What a sentence calls an objective."""
    return "longest route" if objective == "longest" else plain(objective)


def the(objective: str) -> str:
    """An objective with its article; a user's own is a name, and has none."""
    return f"the {word(objective)}" if objective in MEASURES else word(objective)


def heading(objective: str) -> str:
    """What a column or a caption calls an objective."""
    return word(objective).capitalize() if objective in MEASURES else word(objective)


def unit_of(objective: str, unit: str) -> str:
    """The unit of an objective, where route lengths have this one."""
    return unit if objective in MEASURES else ""


def with_unit(label: str, unit: str) -> str:
    """The label of an axis or a column."""
    return f"{label} ({plain(unit)})" if unit else label


def value_of(solution: Solution, objective: str, unit: str, digits: int = 5) -> str:
    """A solution's value of an objective, with its unit."""
    value = solution.values[objective]
    return "unknown" if math.isnan(value) else amount(value, unit_of(objective, unit), digits)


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
    """A plan's total and its shortest and longest route, as what a plan "has"."""
    total = f"a total of {amount(solution.total, unit, 4)}"
    if len(solution.lengths) == 1:
        return total
    ends = dict.fromkeys(figure(length, 4) for length in (min(solution.lengths), solution.longest))
    return f"{total} and routes of {' to '.join(ends)} {plain(unit)}".rstrip()


def at_work(solution: Solution) -> str:
    """How many salesmen have real work, for a column: "2 of 4"."""
    return f"{working(solution)} of {len(solution.lengths)}"


def who_works(solution: Solution) -> str:
    """How many salesmen have real work, as a clause."""
    count, salesmen = working(solution), len(solution.lengths)
    if count == salesmen:
        return "every salesman has real work"
    return f"{count} of {salesmen} salesmen {'has' if count == 1 else 'have'} real work"
