"""The summary of a run, on one screen."""

import math
import shlex
import textwrap
from collections.abc import Callable, Iterator
from pathlib import Path

from mompso.decisions.current import TODAY, against_today
from mompso.decisions.far_stop import far_stop_note
from mompso.decisions.landmarks import CHEAPEST, FAIR, headline, landmarks, roles_of
from mompso.decisions.picking import listed
from mompso.decisions.terms import routes_in_words, rules_in_words
from mompso.decisions.words import against, at_work, column_of, load_of
from mompso.exports.clock import clock_of
from mompso.exports.description import hours_of
from mompso.exports.itinerary import itineraries
from mompso.front import Front
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import MEASURES
from mompso.results.breaches import salesman_name
from mompso.results.solution import Solution
from mompso.text import counted, plain

_WIDTH = 100
_SPREAD_ROWS = 5
_MOST_ROUTES = 10
_LONGEST_NAME = 24
_METRICS = {
    "euclidean": "euclidean, unrounded",
    "manhattan": "manhattan, unrounded",
    "haversine": "haversine, as the crow flies",
    "dimacs": "euclidean, cut off after one decimal",
    "matrix": "the given matrix",
}
_AT_THE_CEILING = "reached the default limit, which --time replaces"
_STOPPED = {
    "time": "reached the time limit",
    "generations": "reached the generation limit",
    "evaluations": "reached the limit of evaluations",
    "converged": "stopped by itself",
    "optimal": "stopped at the optimum",
    "interrupted": "interrupted, so this is the best so far",
}


def summary(front: Front, problem: MTSP) -> str:
    """How the input was understood, how the run went, and what it found."""
    heading = [wrapped for line in _heading(front, problem) for wrapped in _wrapped(line)]
    lead = [headline(front, front.objectives)] if len(front) > 1 else []
    blocks = [
        heading,
        _paragraphs([*lead, *against_today(front, front.objectives)]),
        list(_findings(front)),
        _paragraphs([far_stop_note(front, front.objectives, problem.instance)]),
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _paragraphs(texts: list[str]) -> list[str]:
    return [line for text in texts for line in textwrap.wrap(text, _WIDTH, break_on_hyphens=False)]


def _wrapped(line: str) -> list[str]:
    return textwrap.wrap(plain(line), _WIDTH, subsequent_indent="  ", max_lines=3, placeholder=" ...")


def _heading(front: Front, problem: MTSP) -> Iterator[str]:
    instance, run = problem.instance, front.run
    yield (
        f"{instance.name}: {counted(problem.n_stops, 'stop')}, "
        f"{counted(problem.salesmen, 'salesman', 'salesmen')}, {routes_in_words(front._setting)}"
    )
    yield from instance.notes
    metric = _METRICS.get(instance.metric, f"{instance.metric}, rounded by TSPLIB's rule")
    yield f"Metric: {metric}" + (f"; lengths in {front.unit}" if front.unit else "")
    if rules := [
        *rules_in_words(problem.formulation.rules),
        *(f"{name} at most 0" for name in front.constraints),
    ]:
        yield f"Rules: {', '.join(rules)}"
    effort = f"{run.seconds:.1f} s, {counted(run.generations, 'generation')}"
    ending = _AT_THE_CEILING if run.stopped == "time" and "time" not in run.options else _STOPPED[run.stopped]
    yield f"Search: {run.algorithm}, seed {run.seed}, {effort}; {ending}"


def _findings(front: Front) -> Iterator[str]:
    rows = [(str(index), label, front[index]) for index, label in _shown(front).items()]
    rows += [("", TODAY, front.current)] if front.current else []
    rows += [("", plain(base.label), base.solution) for base in front.baselines]
    indices, labels, solutions = map(list, zip(*rows))
    number = _number_format(solutions)
    columns = [["index", *indices], ["", *labels], *_columns(front, solutions, number)]
    table = _aligned(list(map(list, zip(*columns))))
    first_baseline = len(table) - len(front.baselines)
    yield _title(front, number)
    yield from table[:first_baseline]
    if front.baselines:
        algorithms = ", ".join(dict.fromkeys(base.algorithm for base in front.baselines))
        yield f"Baselines, from runs of their own ({algorithms}):"
        yield from table[first_baseline:]
    rules = front._setting.rules
    if len(front) == 1:
        yield ""
        yield from _routes(front, front[0], number)
    elif rules.fleet.names or not rules.is_plain:
        role, index = next(iter(landmarks(front, front.objectives).items()))
        yield from ("", f"The {role}:")
        yield from _routes(front, front[index], number)


def _columns(front: Front, solutions: list[Solution], number: Callable[[float], str]) -> Iterator[list[str]]:
    """The table's figures, each column under its header."""
    cheapest = front[landmarks(front, front.objectives)[CHEAPEST]]
    for name in listed(front, front.objectives):
        values = [solution.values[name] for solution in solutions]
        yield [plain(name), *(map(number, values) if name in MEASURES else column_of(solutions, name))]
        if name in ("total", *front.objectives) or len(front.objectives) == 1:
            yield ["", *("" if each is cheapest else against(each, cheapest, name) for each in solutions)]
    yield ["shortest", *(number(min(solution.lengths)) for solution in solutions)]
    yield ["working", *map(at_work, solutions)]
    if "spread" in front.objectives:
        yield ["R %", *(_short(solution.balance_ratio) for solution in solutions)]
        yield ["variance", *(_short(solution.variance) for solution in solutions)]


def _title(front: Front, number: Callable[[float], str]) -> str:
    names, weights = list(map(plain, front.objectives)), front.given_weights
    if weights:
        terms = " + ".join(f"{weight:g} × {name}" for weight, name in zip(weights, names))
        title = f"The best found for {terms} is {number(front.F[0] @ weights)}"
    elif len(names) == 1:
        title = f"The best found for {names[0]}"
    elif len(front) == 1:
        title = f"One solution is the best found for {' and '.join(names)} alike"
    else:
        title = f"A front of {len(front)} solutions; percentages are against the cheapest"
    return title + ("; it is optimal, as longest meets its lower bound:" if front.run.optimal else ":")


def _shown(front: Front) -> dict[int, str]:
    """The solutions that have names, and a few between them: each index with its label."""
    if len(front) == 1:
        return {0: ""}
    roles = roles_of(landmarks(front, front.objectives))
    return {
        index: ", ".join(roles.get(index, ())) for index in sorted({*front._thinned(_SPREAD_ROWS), *roles})
    }


def _routes(front: Front, solution: Solution, number: Callable[[float], str]) -> Iterator[str]:
    rules, shown = front._setting.rules, range(min(len(solution.lengths), _MOST_ROUTES))
    columns = [
        ["route", *(plain(salesman_name(rules, index))[:_LONGEST_NAME] for index in shown)],
        ["", *(counted(len(solution._places[index]), "stop") for index in shown)],
        ["length", *(number(solution.lengths[index]) for index in shown)],
    ]
    if solution.loads:
        columns.append(["load", *(load_of(rules, solution, index) for index in shown)])
    if rules.has_hours:
        clock = clock_of(rules)
        routes = itineraries(front._setting, solution, clock)[:_MOST_ROUTES]
        columns.append(["hours", *(hours_of(route, clock) if len(route) > 1 else "" for route in routes)])
        if rules.windows is not None:
            columns.append(["waiting", *(number(sum(visit.waiting for visit in route)) for route in routes)])
    for start, route in zip(_aligned(list(map(list, zip(*columns)))), [(), *solution.routes]):
        line = f"{start}  {plain(', '.join(route[:_WIDTH]))}".rstrip()
        yield line if len(line) <= _WIDTH else f"{line[: _WIDTH - 4]} ..."
    if len(solution.routes) > _MOST_ROUTES:
        yield f"and {len(solution.routes) - _MOST_ROUTES} more"


def next_step(front: Front, saved: Path | None) -> str:
    """How to get at the routes."""
    if saved is None:
        return "Nothing was saved; add --out FILE.json to keep the routes."
    name = plain(shlex.quote(str(saved)))
    if len(front.solutions) == 1:
        return f"Saved. To see every stop: mompso pick {name}"
    rule = "--fair" if FAIR in landmarks(front, front.objectives) else "--knee"
    return (
        f"Saved. To see a plan: mompso pick {name} {rule} (or --index I); --out plan.xlsx writes route sheets"
    )


def _aligned(rows: list[list[str]]) -> list[str]:
    """Columns flush right, but for the second, which holds words."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    sides = [">", "<", *">" * len(widths)]
    return [
        "  ".join(f"{cell:{side}{width}}" for cell, side, width in zip(row, sides, widths) if width).rstrip()
        for row in rows
    ]


def _number_format(solutions: list[Solution]) -> Callable[[float], str]:
    """One format for all lengths, with about five digits of the greatest route."""
    greatest = max(solution.longest for solution in solutions)
    if greatest and not 1e-4 < greatest < 1e12:
        return "{:.6g}".format
    whole = all(float(length).is_integer() for solution in solutions for length in solution.lengths)
    decimals = 0 if whole else max(2, 3 - math.floor(math.log10(greatest)))
    return f"{{:.{decimals}f}}".format


def _short(value: float) -> str:
    return f"{value:.0f}" if 1000 <= value < 1e8 else f"{value:.3g}"
