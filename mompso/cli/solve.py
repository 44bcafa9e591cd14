"""`mompso solve`."""

import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Any

import typer

from mompso.algorithms.registry import NAMES
from mompso.cli.running import (
    INTERRUPTED,
    NOTHING_FOUND,
    check_paths,
    leave,
    options_from,
    panel,
    print_if_read,
)
from mompso.cli.summary import next_step, summary
from mompso.errors import InputError
from mompso.front import Front
from mompso.solving.interrupts import Interrupts
from mompso.solving.options import instance_from, job_from
from mompso.solving.progress import compile_notice
from mompso.solving.solve import run_job

_rule, _input, _search, _output = map(panel, ("Problem", "Input", "Search", "Output"))


def solve(
    source: Annotated[
        Path, typer.Argument(metavar="INPUT", help="A list of stops, a distance matrix or a TSPLIB file.")
    ],
    salesmen: Annotated[
        int | None, _rule("N", "The number of routes, unless the input says it.", "--salesmen", "-m")
    ] = None,
    objectives: Annotated[
        str | None, _rule("LIST", "One to three of total, longest, spread, heaviest. Default: total,longest.")
    ] = None,
    weights: Annotated[
        str | None, _rule("W1,W2", "Minimise this weighted sum of the objectives; gives one solution.")
    ] = None,
    open: Annotated[bool, _rule("", "Routes end at their last stop.", "--open")] = False,
    min_stops: Annotated[
        str | None,
        _rule("K|even", "The least stops of a route; 0 lets a salesman stay home. Default: 1."),
    ] = None,
    max_stops: Annotated[
        str | None, _rule("K|even", "The most stops of a route; even is stops / salesmen, rounded up.")
    ] = None,
    max_length: Annotated[str | None, _rule("L,...", "No route is longer.")] = None,
    depot: Annotated[str | None, _rule("ID,...", "One depot for all, or one for each salesman.")] = None,
    end: Annotated[
        str | None, _rule("ID,...", "Where a route ends, or anywhere. Default: where it began.")
    ] = None,
    service: Annotated[float | None, _rule("T", "The time at each stop; minutes with lat/lon.")] = None,
    speed: Annotated[
        str | None, _rule("V,...", "Length becomes travel / speed + service; km/h with lat/lon or km.")
    ] = None,
    capacity: Annotated[
        str | None, _rule("Q,...|file", "The most that a route's demands add up to; file: the input's own.")
    ] = None,
    windows: Annotated[
        bool, _rule("", "Service begins between a stop's opens and closes.", "--windows")
    ] = False,
    ignore_waiting: Annotated[
        bool, _rule("", "Waiting does not count in a route's length.", "--ignore-waiting")
    ] = False,
    pinned: Annotated[
        str | None, _rule("COLUMN", "The column that says who may serve a stop, as in Ann or Ann;Bo.")
    ] = None,
    fleet: Annotated[
        str | None, _rule("FILE|file", "A table with a row for each salesman; file: the input's own.")
    ] = None,
    metric: Annotated[
        str | None,
        _input("NAME", "tsplib, euclidean, manhattan, haversine or dimacs. Default: what fits the input."),
    ] = None,
    matrix: Annotated[Path | None, _input("FILE", "Distances or times between the places of INPUT.")] = None,
    matrix_unit: Annotated[
        str | None, _input("UNIT", "What the matrix holds: km, m, mi, h, min or s. Lengths become km or min.")
    ] = None,
    columns: Annotated[
        str | None,
        _input(
            "ROLE=HEADER,...",
            "The headers of name, x, y, lat, lon, service, demand, opens, closes, window; "
            "in pairs, from, to, cost.",
        ),
    ] = None,
    depot_at: Annotated[
        str | None, _input("LAT,LON", "Add a depot that is not in the list; X,Y on a plane.")
    ] = None,
    sheet: Annotated[str | None, _input("NAME", "The sheet of a workbook.")] = None,
    encoding: Annotated[str | None, _input("NAME", "The encoding of a text file, such as cp1250.")] = None,
    algorithm: Annotated[str | None, _search("NAME", f"{', '.join(NAMES)}. Default: memetic.")] = None,
    time: Annotated[float | None, _search("S", "The most seconds. Default: stop when progress ends.")] = None,
    generations: Annotated[int | None, _search("N", "The most generations.")] = None,
    evaluations: Annotated[int | None, _search("N", "The most solutions to evaluate.")] = None,
    seed: Annotated[
        int | None, _search("N", "With --generations and no --time, one seed gives one result.")
    ] = None,
    workers: Annotated[int | None, _search("N", "Threads. Default: the usable cores.")] = None,
    allow_detours: Annotated[
        bool, _search("", "Let spread be lowered by driving in a bad order.", "--allow-detours")
    ] = False,
    start_from: Annotated[Path | None, _search("FILE", "An earlier result or plan to improve on.")] = None,
    current: Annotated[
        Path | None, _rule("FILE", "Today's plan, to compare with: a table, .sol or result file.")
    ] = None,
    current_columns: Annotated[
        str | None, _rule("SALESMAN,ORDER", "The headers of today's plan in INPUT; the order is optional.")
    ] = None,
    sampling: Annotated[str | None, _search("NAME", "The algorithm's sampling operator.")] = None,
    selection: Annotated[str | None, _search("NAME", "The algorithm's selection operator.")] = None,
    crossover: Annotated[str | None, _search("NAME", "The algorithm's crossover operator.")] = None,
    mutation: Annotated[str | None, _search("NAME", "The algorithm's mutation operator.")] = None,
    settings: Annotated[
        list[str] | None, _search("NAME=VALUE", "Another parameter of the algorithm; repeatable.", "--set")
    ] = None,
    baselines: Annotated[
        bool,
        _search("", "Also run the papers' single-objective methods, each to its own end.", "--baselines"),
    ] = False,
    baseline_weights: Annotated[
        list[str] | None, _search("W1,W2", "The baselines, with this weighted sum too; repeatable.")
    ] = None,
    baseline_algorithms: Annotated[
        str | None,
        _search("OBJECTIVE=NAME,...", "Other algorithms for baselines; weighted=NAME for the sums."),
    ] = None,
    only_weighted_baselines: Annotated[
        bool, _search("", "No baselines but the weighted sums.", "--only-weighted-baselines")
    ] = False,
    out: Annotated[Path | None, _output("FILE.json", "Write the result file.")] = None,
    plot: Annotated[Path | None, _output("FILE", "Draw front and routes, as .png, .svg or .pdf.")] = None,
    report: Annotated[Path | None, _output("FILE.html", "Write the interactive page.")] = None,
    quiet: Annotated[bool, _output("", "No progress and no summary.", "--quiet")] = False,
) -> None:
    """Find the front between the cheapest and the most balanced plan."""
    arguments = dict(locals())
    options = options_from(arguments)
    check_paths({"--out": out, "--plot": plot, "--report": report}, arguments)
    with compile_notice(quiet):
        front = _solved_and_saved(source, options, out, quiet)
    if plot:
        front.plot(plot)
    if report:
        front.report(report)
    if front.run.stopped == "interrupted":
        raise typer.Exit(INTERRUPTED)


def _solved_and_saved(source: Path, options: dict[str, Any], out: Path | None, quiet: bool) -> Front:
    with ExitStack() as stack:
        try:
            job = job_from(instance_from(source, options), options)
            front = run_job(job, stack.enter_context(Interrupts(leave=leave)), quiet)
        except KeyboardInterrupt:
            print(NOTHING_FOUND, file=sys.stderr)
            raise
        try:
            if out:
                front.save(out)
        except InputError:
            print_if_read(summary(front, job.problem))
            raise
        if not quiet:
            print_if_read(f"{summary(front, job.problem)}\n\n{next_step(front, out)}")
    return front
