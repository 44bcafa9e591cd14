"""The summary of a run, on one screen."""

import math
import shlex
import textwrap
from collections.abc import Callable, Iterator
from pathlib import Path

from mompso.decisions.picking import landmarks
from mompso.front import Front
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import MEASURES
from mompso.results.solution import Solution
from mompso.text import change, counted, plain

_WIDTH = 100
_SPREAD_ROWS = 5
_MOST_ROUTES = 10
_MOST_DEPOTS = 4
_METRICS = {
    "euclidean": "euclidean, unrounded",
    "manhattan": "manhattan, unrounded",
    "haversine": "haversine, as the crow flies",
    "matrix": "the given matrix",
}
_AT_THE_CEILING = "reached the default limit, which --time replaces"
_STOPPED = {
    "time": "reached the time limit",
    "generations": "reached the generation limit",
    "converged": "stopped by itself",
    "optimal": "stopped at the optimum",
    "interrupted": "interrupted, so this is the best so far",
}


def summary(front: Front, problem: MTSP) -> str:
    """How the input was understood, how the run went, and what it found."""
    heading = [wrapped for line in _heading(front, problem) for wrapped in _wrapped(line)]
    return "\n".join([*heading, "", *_findings(front, problem)])


def _wrapped(line: str) -> list[str]:
    return textwrap.wrap(plain(line), _WIDTH, subsequent_indent="  ", max_lines=3, placeholder=" ...")


def _heading(front: Front, problem: MTSP) -> Iterator[str]:
    instance, run = problem.instance, front.run
    depots = [instance.names[place] for place in dict.fromkeys(problem.formulation.rules.depots.tolist())]
    named = ", ".join(depots[:_MOST_DEPOTS]) + (", ..." if len(depots) > _MOST_DEPOTS else "")
    yield (
        f"{instance.name}: {counted(problem.n_stops, 'stop')}, "
        f"{counted(problem.salesmen, 'salesman', 'salesmen')}, {'open' if problem.open else 'closed'} routes "
        f"from {'depot' if len(depots) == 1 else 'depots'} {named}"
    )
    yield from instance.notes
    metric = _METRICS.get(instance.metric, f"{instance.metric}, rounded by TSPLIB's rule")
    yield f"Metric: {metric}" + (f"; lengths in {front.unit}" if front.unit else "")
    if rules := list(_rules(problem)):
        yield f"Rules: {', '.join(rules)}"
    effort = f"{run.seconds:.1f} s, {counted(run.generations, 'generation')}"
    ending = _AT_THE_CEILING if run.stopped == "time" and "time" not in run.options else _STOPPED[run.stopped]
    yield f"Search: {run.algorithm}, seed {run.seed}, {effort}; {ending}"


def _rules(problem: MTSP) -> Iterator[str]:
    rules = problem.formulation.rules
    if rules.min_stops != 1:
        yield f"at least {rules.min_stops} stops a route" if rules.min_stops else "salesmen may stay home"
    if rules.max_stops < problem.n_stops:
        yield f"at most {counted(rules.max_stops, 'stop')} a route"
    if math.isfinite(rules.max_length):
        yield f"no route over {rules.max_length:.10g}"
    if rules.speed is not None:
        yield f"speed {rules.speed:g}" + (" km/h" if rules.unit == "min" else "")
    if rules.service.any():
        yield f"service of {rules.service.sum():.10g} {rules.unit}".rstrip() + " in all"


def _findings(front: Front, problem: MTSP) -> Iterator[str]:
    solutions = front.solutions
    cheapest = solutions[landmarks(front._measured, front.objectives)["cheapest"]]
    rows = [(str(index), label, solutions[index]) for index, label in _shown(front).items()]
    rows += [("", plain(base.label), base.solution) for base in front.baselines]
    number = _number_format([solution for *_, solution in rows])
    balance = [name for name in ("longest", "spread") if name in problem.objectives] or ["longest"]
    compared = ["total", *balance] if len(rows) > 1 else []

    def cells(index: str, label: str, solution: Solution) -> list[str]:
        line = [index, label]
        for name in MEASURES:
            line.append(number(getattr(solution, name)))
            if name in compared:
                line.append(
                    "" if solution is cheapest else change(getattr(solution, name), getattr(cheapest, name))
                )
        return [*line, _short(solution.balance_ratio), _short(solution.variance)]

    header = ["index", ""]
    for name in MEASURES:
        header += [name, ""] if name in compared else [name]
    table = _aligned([[*header, "R %", "variance"], *(cells(*row) for row in rows)])
    first_baseline = len(table) - len(front.baselines)
    yield _title(front, problem, number)
    yield from table[:first_baseline]
    if front.baselines:
        yield f"Baselines, from runs of their own ({', '.join(base.algorithm for base in front.baselines)}):"
        yield from table[first_baseline:]
    if len(solutions) == 1:
        yield ""
        yield from _routes(solutions[0], number)


def _title(front: Front, problem: MTSP, number: Callable[[float], str]) -> str:
    names = problem.objectives
    if problem.weights:
        terms = " + ".join(f"{weight:g} × {name}" for weight, name in zip(problem.weights, names))
        value = sum(
            weight * getattr(front.solutions[0], name) for weight, name in zip(problem.weights, names)
        )
        title = f"The best found for {terms} is {number(value)}"
    elif len(names) == 1:
        title = f"The best found for {names[0]}"
    elif len(front.solutions) == 1:
        title = f"One solution is the best found for {' and '.join(names)} alike"
    else:
        title = f"A front of {len(front.solutions)} solutions; percentages are against the cheapest"
    return title + ("; it is optimal, as longest meets its lower bound:" if front.run.optimal else ":")


def _shown(front: Front) -> dict[int, str]:
    """The ends, the knee and a few between them: each index with its label."""
    if len(front) == 1:
        return {0: ""}
    marks = landmarks(front._measured, front.objectives)
    indices = sorted({*front._thinned(_SPREAD_ROWS), *marks.values()})
    return {index: ", ".join(role for role in marks if marks[role] == index) for index in indices}


def _routes(solution: Solution, number: Callable[[float], str]) -> Iterator[str]:
    rows = [
        [f"{salesman}", counted(len(route), "stop"), number(length)]
        for salesman, (route, length) in enumerate(zip(solution.routes[:_MOST_ROUTES], solution.lengths), 1)
    ]
    for start, route in zip(_aligned([["route", "", "length"], *rows]), [(), *solution.routes]):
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
    return f"Saved. To see a plan: mompso pick {name} --knee (or --index I)"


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
