"""A front's weights in words, and as a table."""

import numpy as np

from mompso.decisions.reach import Reach, WeightsRow
from mompso.text import column, figure, plain

_UNITS = {"": ("unit", "units"), "min": ("minute", "minutes")}
_WHERE = {"total": "in total", "longest": "on the longest route", "spread": "in spread"}


def advice_on(weights: Reach) -> str:
    """The recommended weights as they are typed, and the trade that they stand for."""
    names, knee = weights.objectives, weights[weights.knee]
    if len(names) == 1:
        return f"There is one objective, {names[0]}, and so nothing to weigh."
    if len(weights) == 1:
        return "There is one solution, and so nothing to weigh; solve without --weights to see a whole front."
    typed = _typed(_table(weights), weights.knee, weights.recommended)
    options = f"--objectives {','.join(names)} --weights {typed}"
    lines = [f"Recommended: {options} (the knee, solution {weights.knee}).", trade_at_knee(weights)]
    if knee.w1 and knee.w1[0] == knee.w1[1]:
        lines.append("The front is straight there, so its neighbours tie with the knee under these weights.")
    return "\n".join(lines)


def trade_at_knee(weights: Reach) -> str:
    """What one unit of balance costs, as a sentence."""
    names, knee = weights.objectives, weights[weights.knee]
    if sum(row.weights is not None for row in weights) == 1:
        return "One solution is the best on each of these objectives, so any weights give it."
    paid = names.index("total") if "total" in names else 0
    rates = weights.recommended
    if not rates[paid]:
        return f"The knee wins only where {names[paid]} has no weight."
    # Three objectives have no single slope, only the rates that the weights themselves set.
    opening, verb = ("Around the knee,", "costs") if knee.w1 else ("At these weights,", "is worth")
    if knee.w1 and (knee.w1[0] == 0 or knee.w1[1] == 1):
        # A knee at an end has a neighbour on one side only, and the price is the slope to that one.
        w1 = knee.w1[0] or knee.w1[1]
        opening, rates = "Between the ends of the front,", (w1, 1 - w1)
    one, many = _UNITS.get(weights.unit, (plain(weights.unit),) * 2)
    trades = [
        f"one {one} less {_WHERE[name]} {verb} {figure(rate / rates[paid], 2)} {many} {_WHERE[names[paid]]}"
        for name, rate in zip(names, rates)
        if name != names[paid]
    ]
    return f"{opening} {', and '.join(trades)}."


def weights_table(weights: Reach) -> str:
    """A line for each solution."""
    names, unit = weights.objectives, f" ({plain(weights.unit)})" if weights.unit else ""
    columns = [["solution", *(str(row.solution) for row in weights)]]
    for name, values in zip(names, zip(*(row.values for row in weights))):
        columns.append([name + unit, *column(values)])
    kind = "w1" if len(names) == 2 else "weights"
    F = _table(weights)
    raw, scaled = zip(*(_cells(F, row) for row in weights))
    columns += [[f"{kind}, raw", *raw], [f"{kind}, normalised", *scaled]]
    widths = [max(map(len, cells)) for cells in columns]
    notes = ["", *(_note(weights, row) for row in weights)]
    lines = [
        "  ".join([*map(str.rjust, cells, widths), note]).rstrip() for *cells, note in zip(*columns, notes)
    ]
    formula = " + ".join(f"w{number} * {name}" for number, name in enumerate(names, 1))
    return "\n".join([f"Where each solution has the least {formula} (the weights add up to 1):", "", *lines])


def _table(weights: Reach) -> np.ndarray:
    return np.array([row.values for row in weights])


def _cells(F: np.ndarray, row: WeightsRow) -> tuple[str, str]:
    if row.w1 and row.normalised_w1:
        return _span(*row.w1), _span(*row.normalised_w1)
    if row.weights and row.normalised_weights:
        return _typed(F, row.solution, row.weights), ",".join(
            f"{share:.3f}" for share in row.normalised_weights
        )
    return "-", "-"


def _span(low: float, high: float) -> str:
    if low == high:
        return f"{low:.4f}"
    decimals = next((places for places in range(4, 12) if high - low > 10.0**-places), 12)
    return f"{low:.{decimals}f} to {high:.{decimals}f}"


def _note(weights: Reach, row: WeightsRow) -> str:
    if row.solution == weights.knee:
        return "knee"
    if row.weights is None:
        return "no weights reach it"
    return "only ties" if row.w1 and row.w1[0] == row.w1[1] else ""


def _typed(F: np.ndarray, solution: int, weights: tuple[float, ...]) -> str:
    """A solution's raw weights, rounded no further than still lets it win alone."""
    exact, leads = np.array(weights), F - F[solution]
    leads = leads[leads.any(axis=1)]
    roundings = (np.array([float(f"{share:.{digits}g}") for share in exact]) for digits in range(3, 13))
    if len(exact) == 2:
        roundings = (exact.round(decimals) for decimals in range(3, 13))
    rounded = next((shares for shares in roundings if (leads @ shares > 0).all()), exact)
    return ",".join(f"{share:.12g}" for share in rounded)
