"""A front's weights in words, and as a table."""

import shlex

import numpy as np

from mompso.decisions.reach import Reach, WeightsRow
from mompso.decisions.words import unit_of, with_unit
from mompso.text import column, figure, plain

_UNITS = {"": ("unit", "units"), "min": ("minute", "minutes")}
_WHERE = {"total": "in total", "longest": "on the longest route", "heaviest": "in the heaviest load"}


def advice_on(weights: Reach) -> str:
    """The weights of the fair plan and of the knee as they are typed, and the trades that they stand for."""
    names, knee = weights.objectives, weights[weights.knee]
    if len(names) == 1:
        return f"There is one objective, {plain(names[0])}, and so nothing to weigh."
    if len(weights) == 1:
        return "There is one solution, and so nothing to weigh; solve without --weights to see a whole front."
    lines = []
    if weights.fair is not None and weights.fair_weights:
        lines.append(_recommending("fair plan", weights, weights.fair, weights.fair_weights))
        lines += [trade_at_fair(weights)] * (not _one_winner(weights))
    elif weights.fair is not None:
        lines.append(f"No weights on these objectives give the fair plan (solution {weights.fair}).")
    lines += [_recommending("knee", weights, weights.knee, weights.recommended), trade_at_knee(weights)]
    if knee.w1 and knee.w1[0] == knee.w1[1]:
        lines.append("The front is straight there, so its neighbours tie with the knee under these weights.")
    return "\n".join(lines)


def _recommending(role: str, weights: Reach, solution: int, rates: tuple[float, ...]) -> str:
    names = plain(shlex.quote(",".join(weights.objectives)))
    options = f"--objectives {names} --weights {typed(values_of(weights), solution, rates)}"
    return f"Recommended for the {role}: {options} (solution {solution})."


def leading_trade(weights: Reach) -> str:
    """What one unit of balance is worth at the fair plan, or else costs at the knee."""
    if len(weights) == 1 or len(weights.objectives) == 1:
        return ""
    return (
        trade_at_fair(weights)
        if weights.fair_weights and not _one_winner(weights)
        else trade_at_knee(weights)
    )


def trade_at_fair(weights: Reach) -> str:
    """What one unit of balance is worth under the fair plan's weights, as a sentence."""
    assert weights.fair_weights
    return _trade(weights, weights.fair_weights, "At the fair plan's weights,", "is worth")


def trade_at_knee(weights: Reach) -> str:
    """What one unit of balance costs around the knee, as a sentence."""
    knee = weights[weights.knee]
    if _one_winner(weights):
        return "One solution is the best on each of these objectives, so any weights give it."
    if not knee.w1:
        # Three objectives have no single slope, only the rates that the weights themselves set.
        return _trade(weights, weights.recommended, "At the knee's weights,", "is worth")
    if knee.w1[0] == 0 or knee.w1[1] == 1:
        # A knee at an end has a neighbour on one side only, and the price is the slope to that one.
        w1 = knee.w1[0] or knee.w1[1]
        return _trade(weights, (w1, 1 - w1), "Between the ends of the front,", "costs")
    return _trade(weights, weights.recommended, "Around the knee,", "costs")


def _one_winner(weights: Reach) -> bool:
    return sum(row.weights is not None for row in weights) == 1


def _trade(weights: Reach, rates: tuple[float, ...], opening: str, verb: str) -> str:
    names = weights.objectives
    paid = names.index("total") if "total" in names else 0
    if not rates[paid]:
        return f"{opening} {plain(names[paid])} counts for nothing."
    units = [
        _UNITS.get(unit, (plain(unit),) * 2)
        for unit in (unit_of(name, weights.unit, weights.load_unit) for name in names)
    ]
    wheres = [_WHERE.get(name, f"in {plain(name)}") for name in names]
    prices = [figure(rate / rates[paid], 2) for rate in rates]
    trades = [
        f"one {units[at][0]} less {wheres[at]} {verb} {prices[at]} {units[paid][prices[at] != '1']} "
        f"{wheres[paid]}"
        for at, rate in enumerate(rates)
        if at != paid and rate
    ]
    return f"{opening} {', and '.join(trades) or f'only {plain(names[paid])} counts'}."


def weights_table(weights: Reach) -> str:
    """A line for each solution."""
    names, F = weights.objectives, values_of(weights)
    columns = [["solution", *(str(row.solution) for row in weights)]]
    for name, values in zip(names, F.T.tolist()):
        columns.append(
            [with_unit(plain(name), unit_of(name, weights.unit, weights.load_unit)), *column(values)]
        )
    kind = "w1" if len(names) == 2 else "weights"
    raw, scaled = zip(*(_cells(F, row) for row in weights))
    notes = ["", *(_note(weights, row) for row in weights)]
    columns += [
        [f"{kind}, raw", *raw],
        [f"{kind}, normalised", *scaled],
        [note.ljust(max(map(len, notes))) for note in notes],
        ["shortest", *column([row.shortest for row in weights], 4, apart=False)],
        ["working", *(str(row.working) for row in weights)],
    ]
    widths = [max(map(len, cells)) for cells in columns]
    lines = ["  ".join(map(str.rjust, cells, widths)) for cells in zip(*columns)]
    formula = " + ".join(f"w{number} * {plain(name)}" for number, name in enumerate(names, 1))
    return "\n".join([f"Where each solution has the least {formula} (the weights add up to 1):", "", *lines])


def values_of(weights: Reach) -> np.ndarray:
    """The weighed values, a row for each solution."""
    return np.array([row.values for row in weights])


def _cells(F: np.ndarray, row: WeightsRow) -> tuple[str, str]:
    if row.w1 and row.normalised_w1:
        return _span(*row.w1), _span(*row.normalised_w1)
    if row.weights and row.normalised_weights:
        scaled = ",".join(f"{share:.3f}" for share in row.normalised_weights)
        return typed(F, row.solution, row.weights), scaled
    return "-", "-"


def _span(low: float, high: float) -> str:
    if low == high:
        return f"{low:.4f}"
    decimals = next((places for places in range(4, 12) if high - low > 10.0**-places), 12)
    return f"{low:.{decimals}f} to {high:.{decimals}f}"


def _note(weights: Reach, row: WeightsRow) -> str:
    roles = ["fair plan"] * (row.solution == weights.fair) + ["knee"] * (row.solution == weights.knee)
    if roles:
        return ", ".join(roles)
    if row.weights is None:
        return "no weights reach it"
    return "only ties" if row.w1 and row.w1[0] == row.w1[1] else ""


def typed(F: np.ndarray, solution: int, weights: tuple[float, ...]) -> str:
    """A solution's raw weights, rounded no further than still lets it win alone."""
    exact, leads = np.array(weights), F - F[solution]
    leads = leads[leads.any(axis=1)]
    roundings = (np.array([float(f"{share:.{digits}g}") for share in exact]) for digits in range(3, 13))
    if len(exact) == 2:
        roundings = (exact.round(decimals) for decimals in range(3, 13))
    rounded = next((shares for shares in roundings if (leads @ shares > 0).all()), exact)
    return ",".join(f"{share:.12g}" for share in rounded)
