"""How much better a front is than the plan that is driven today."""

import math

from mompso.decisions.picking import least, traded_of
from mompso.decisions.words import extent, the, unit_of, word
from mompso.problems.objectives import TOLERANCE
from mompso.results.result import Result
from mompso.text import amount, change, plain

TODAY = "today's plan"


def against_today(result: Result, objectives: tuple[str, ...], noun: str = "solution") -> list[str]:
    """A paragraph on what the front saves, and one on any rules that today's plan breaks.

    The `noun` stands before an index.
    """
    if result.current is None:
        return []
    traded = traded_of(objectives)
    if math.isnan(result.current.values[traded]):
        verdict = f"it cannot be compared on {word(traded)}"
    else:
        savings = filter(
            None, [_saving(result, "total", traded, noun), _saving(result, traded, "total", noun)]
        )
        verdict = "; ".join(savings) or f"no plan found beats it on both total and {word(traded)}"
    lines = [f"Today's plan has {extent(result.current, result.unit)}. {verdict[0].upper()}{verdict[1:]}."]
    if result.current.breaches:
        breaches = "; ".join(plain(breach).removesuffix(".") for breach in result.current.breaches)
        lines.append(f"Today's plan breaks the rules, which the others keep: {breaches}.")
    return lines


def _saving(result: Result, cut: str, held: str, noun: str) -> str:
    """The most that one value falls while the other gets no worse, as a clause; empty if it cannot fall."""
    assert result.current is not None
    today = result.current.values
    allowed = result._values([held])[:, 0] <= today[held] + TOLERANCE * abs(today[held])
    if not allowed.any():
        return ""
    index = least(result, {cut: 1}, allowed)
    value = result[index].values[cut]
    if today[cut] - value <= TOLERANCE * abs(today[cut]):
        return ""
    saved = amount(today[cut] - value, unit_of(cut, result.unit, result._load_unit), 3)
    share = f" ({change(value, today[cut])[1:]})" if value >= 0 else ""
    return f"for the same {word(held)} or less, {noun} {index} cuts {the(cut)} by {saved}{share}"
