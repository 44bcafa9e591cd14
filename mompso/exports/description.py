"""A plan as text for a terminal."""

from mompso.decisions.words import load_of, salesman_title, value_of, who_works, word
from mompso.exports.clock import Clock, Start, clock_of, moment, period
from mompso.exports.itinerary import Visit, itineraries
from mompso.problems.objectives import ALL_MEASURES
from mompso.results.result import Result
from mompso.results.setting import Setting
from mompso.results.solution import Solution
from mompso.text import amount, counted, figure, plain

_LINE_WIDTH = 100


def described(result: Result, solution: Solution, start: Start = None) -> str:
    """The plan, salesman by salesman, as text that is safe to print."""
    setting, rules = result._setting, result._setting.rules
    lines, clock = _figures(result, solution), clock_of(rules, start)
    for index, route in enumerate(itineraries(setting, solution, clock)):
        names, who = (
            [plain(setting.names[visit.place]) for visit in route],
            plain(salesman_title(rules, index)),
        )
        if len(route) == 1:
            lines += ["", f"{who}: no stops, stays at {names[0]}"]
            continue
        work = [counted(len(solution._places[index]), "stop")]
        work.append(f"length {amount(solution.lengths[index], rules.unit)}")
        if solution.loads:
            work.append(f"load {load_of(rules, solution, index)}")
        if clock or rules.has_hours:
            work.append(hours_of(route, clock))
        if waiting := sum(visit.waiting for visit in route):
            work.append(f"waits {amount(waiting, rules.unit, 3)}")
        lines += ["", f"{who}: {', '.join(work)}"]
        lines += _arrivals(setting, route, names, clock) if rules.has_hours else _wrapped(names)
    return "\n".join(lines)


def hours_of(route: list[Visit], clock: Clock | None) -> str:
    """From when to when a salesman is out."""
    return f"{moment(route[0].leaving, clock)} to {moment(route[-1].leaving, clock)}"


def _arrivals(setting: Setting, route: list[Visit], names: list[str], clock: Clock | None) -> list[str]:
    """A line for each visit: the arrival, the place, and its window."""
    rules, times, lines = setting.rules, [moment(visit.arrival, clock) for visit in route], []
    time_width, name_width = max(map(len, times)), min(max(map(len, names)), _LINE_WIDTH // 2)
    for visit, time, name in zip(route, times, names):
        notes = []
        if rules.windows is not None and visit.kind == "stop":
            notes.append(period(rules.windows[visit.place], clock))
        if visit.waiting:
            notes.append(f"waits {amount(visit.waiting, rules.unit, 3)}")
        if visit.lateness:
            notes.append(f"late by {amount(visit.lateness, rules.unit, 3)}")
        lines.append(f"  {time:>{time_width}}  {name:{name_width}}  {', '.join(notes)}".rstrip())
    return lines


def _figures(result: Result, solution: Solution) -> list[str]:
    unit = result.unit
    lines = [
        f"Total {amount(solution.total, unit)}, longest route {amount(solution.longest, unit)}, "
        f"shortest {amount(min(solution.lengths), unit)}; {who_works(solution)}"
    ]
    if solution.loads:
        heaviest, lightest = (amount(end(solution.loads), result._load_unit, 6) for end in (max, min))
        lines.append(f"Heaviest load {heaviest}, lightest {lightest}")
    if "spread" in result.objectives:
        lines.append(
            f"Spread {amount(solution.spread, unit)}, "
            f"balance ratio R {figure(solution.balance_ratio, 3)}%, variance {figure(solution.variance)}"
        )
    if own := [name for name in result.objectives if name not in ALL_MEASURES]:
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
