"""`mompso solve`."""

import os
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Any

import typer

from mompso.algorithms.registry import NAMES
from mompso.cli.summary import next_step, summary
from mompso.errors import InputError
from mompso.files import check_writable
from mompso.front import Front
from mompso.solving.interrupts import Interrupts
from mompso.solving.options import OPTIONS, instance_from, job_from
from mompso.solving.progress import compile_notice, on_a_terminal
from mompso.solving.solve import run_job

INTERRUPTED = 130
# A result may replace the one that it continues, but not a plan that somebody keeps.
_PLAN_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".sol")
NOTHING_FOUND = "Interrupted before there was a result."


def _panel(title: str) -> Any:
    def option(metavar: str, text: str, *flags: str) -> Any:
        return typer.Option(
            *flags, metavar=metavar or " ", help=text, rich_help_panel=title, show_default=False
        )

    return option


_rule, _input, _search, _output = map(_panel, ("Problem", "Input", "Search", "Output"))


def solve(
    source: Annotated[
        Path, typer.Argument(metavar="INPUT", help="A list of stops, a distance matrix or a TSPLIB file.")
    ],
    salesmen: Annotated[
        int | None, _rule("N", "The number of routes, unless the input says it.", "--salesmen", "-m")
    ] = None,
    objectives: Annotated[
        str | None, _rule("LIST", "One to three of total, longest and spread. Default: total,longest.")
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
    max_length: Annotated[float | None, _rule("L", "No route is longer.")] = None,
    depot: Annotated[str | None, _rule("ID,...", "One depot for all, or one for each salesman.")] = None,
    service: Annotated[float | None, _rule("T", "The time at each stop; minutes with lat/lon.")] = None,
    speed: Annotated[
        float | None, _rule("V", "Length becomes travel / speed + service; km/h with lat/lon or km.")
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
        _input("ROLE=HEADER,...", "The headers of name, x, y, lat, lon, service; in pairs, from, to, cost."),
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
    options = {
        name: arguments.get(name) for name in (*OPTIONS, "sampling", "selection", "crossover", "mutation")
    }
    _add_settings(options, settings or [])
    _check_paths({"--out": out, "--plot": plot, "--report": report}, [source, matrix, current], start_from)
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
            front = run_job(job, stack.enter_context(Interrupts(leave=_leave)), quiet)
        except KeyboardInterrupt:
            print(NOTHING_FOUND, file=sys.stderr)
            raise
        try:
            if out:
                front.save(out)
        except InputError:
            _print_if_read(summary(front, job.problem))
            raise
        if not quiet:
            _print_if_read(f"{summary(front, job.problem)}\n\n{next_step(front, out)}")
    return front


def _add_settings(options: dict[str, Any], settings: list[str]) -> None:
    for setting in settings:
        name, equals, value = (part.strip() for part in setting.partition("="))
        name = name.replace("-", "_")
        if not (name and equals and value):
            raise InputError(f"--set takes NAME=VALUE, such as pop_size=50, not {setting!r}.")
        if name in OPTIONS:
            raise InputError(f"{name} is not for --set; give it as --{name.replace('_', '-')}.")
        if options.get(name) is not None:
            raise InputError(f"{name} is set twice; give it once.")
        options[name] = value


def _check_paths(outputs: dict[str, Path | None], inputs: list[Path | None], start: Path | None) -> None:
    """Refuses what could not be written, or would replace another file of this run."""
    taken = {_identity(path): "an input" for path in inputs if path}
    for option, path in outputs.items():
        if path is None:
            continue
        if _identity(path) in taken:
            raise InputError(
                f"{option} {path} would overwrite {taken[_identity(path)]}; choose another name."
            )
        continued = option == "--out" and path.suffix.lower() not in _PLAN_ENDINGS
        if start and _identity(path) == _identity(start) and not continued:
            raise InputError(f"{option} {path} would overwrite the earlier result; choose another name.")
        taken[_identity(path)] = f"the file of {option}"
        if option == "--plot":
            from mompso.views import check_picture_path

            check_picture_path(path)
        check_writable(path)


def _identity(path: Path) -> str:
    return os.path.normcase(os.path.realpath(os.path.expanduser(path)))


def _print_if_read(text: str) -> None:
    """A reader that has gone, such as `head`, must not cost the pictures."""
    try:
        print(text, flush=True)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _leave() -> None:
    clear_line_and_show_cursor = "\r\x1b[2K\x1b[?25h" if on_a_terminal() else ""
    os.write(2, f"{clear_line_and_show_cursor}{NOTHING_FOUND}\n".encode())
    os._exit(INTERRUPTED)
