"""A plan as text for a terminal."""

from mompso.decisions.words import value_of, who_works, word
from mompso.exports.clock import Start, clock_from
from mompso.problems.objectives import MEASURES
from mompso.results.result import Result
from mompso.results.setting import paths
from mompso.results.solution import Solution
from mompso.text import amount, counted, figure, plain

_LINE_WIDTH = 100


def described(result: Result, solution: Solution, start: Start = None) -> str:
    """The plan, salesman by salesman, as text that is safe to print."""
    setting, unit, clock = result._setting, result.unit, clock_from(start, result.unit)
    lines = _figures(result, solution)
    for index, path in enumerate(paths(solution, setting.rules)):
        names, length = [plain(setting.names[place]) for place in path.tolist()], solution.lengths[index]
        if stops := len(solution._places[index]):
            hours = f", {clock.text(0)} to {clock.text(length)}" if clock else ""
            work = f"{counted(stops, 'stop')}, length {amount(length, unit)}{hours}"
            lines += ["", f"Salesman {index + 1}: {work}", *_wrapped(names)]
        else:
            lines += ["", f"Salesman {index + 1}: no stops, stays at {names[0]}"]
    return "\n".join(lines)


def _figures(result: Result, solution: Solution) -> list[str]:
    unit = result.unit
    lines = [
        f"Total {amount(solution.total, unit)}, longest route {amount(solution.longest, unit)}, "
        f"shortest {amount(min(solution.lengths), unit)}; {who_works(solution)}"
    ]
    if "spread" in result.objectives:
        lines.append(
            f"Spread {amount(solution.spread, unit)}, "
            f"balance ratio R {figure(solution.balance_ratio, 3)}%, variance {figure(solution.variance)}"
        )
    if own := [name for name in result.objectives if name not in MEASURES]:
        lines.append(", ".join(f"{word(name)} {value_of(solution, name, unit)}" for name in own))
    if solution.weights:
        lines.append(f"Found with the weights {','.join(figure(weight, 3) for weight in solution.weights)}")
    return lines + [f"Breaks a rule: {plain(breach)}" for breach in solution.breaches]


def _wrapped(names: list[str]) -> list[str]:
    """Breaks lines between names, never within one."""
    lines = [f"  {names[0]}"]
    for name in names[1:]:
        if len(lines[-1]) + len(f" > {name}") > _LINE_WIDTH:
            lines.append(" ")
        lines[-1] += f" > {name}"
    return lines
