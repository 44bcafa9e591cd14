"""`mompso fleet-size`."""

import inspect
import json
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Any

import typer

from mompso.cli.running import (
    INTERRUPTED,
    NOTHING_FOUND,
    check_paths,
    leave,
    options_from,
    panel,
    print_if_read,
)
from mompso.cli.solve import solve
from mompso.errors import warn
from mompso.solving.fleet.sizes import FleetSizes
from mompso.solving.fleet.sweep import planned, run_sizes
from mompso.solving.interrupts import Interrupts
from mompso.solving.job import BASELINE_OPTIONS
from mompso.solving.options import instance_from
from mompso.solving.progress import compile_notice

_rule, _output = map(panel, ("Problem", "Output"))


def fleet_size(
    *,
    up_to: Annotated[int, _rule("N", "The most salesmen to try.")],
    as_json: Annotated[bool, _output("", "Print JSON in place of the table.", "--json")] = False,
    out: Annotated[Path | None, _output("FILE.json", "Write the result file of the fewest.")] = None,
    plot: Annotated[Path | None, _output("FILE", "Draw the sizes, as .png, .svg or .pdf.")] = None,
    quiet: Annotated[bool, _output("", "No progress.", "--quiet")] = False,
    **arguments: Any,
) -> None:
    """Find what 1 to N salesmen can do, within one budget, and the fewest that meet the rules."""
    options = options_from(arguments)
    check_paths({"--out": out, "--plot": plot}, arguments)
    with compile_notice(quiet), ExitStack() as stack:
        try:
            instance = instance_from(arguments["source"], options)
            sweep = planned(instance, up_to, options)
            sizes = run_sizes(sweep, stack.enter_context(Interrupts(leave=leave)), quiet)
        except KeyboardInterrupt:
            print(NOTHING_FOUND, file=sys.stderr)
            raise
        print_if_read(_as_json(sizes) if as_json else str(sizes))
        if out and sizes.fewest and sizes.fewest.front:
            sizes.fewest.front.save(out)
        elif out:
            warn(f"{out} is not written, as there is no plan.")
    if plot:
        sizes.plot(plot)
    if sizes.interrupted:
        raise typer.Exit(INTERRUPTED)


def _as_json(sizes: FleetSizes) -> str:
    weighed = any(size.plan and size.plan.loads for size in sizes)
    rows = [
        {
            "salesmen": size.salesmen,
            "feasible": size.feasible,
            "total": size.plan and size.plan.total,
            "longest": size.plan and size.plan.longest,
            **({"heaviest": size.plan and size.plan.heaviest} if weighed else {}),
            "status": size.status,
        }
        for size in sizes
    ]
    return json.dumps(rows, indent=1)


def _take_options_of_solve(command: Any, but: tuple[str, ...]) -> None:
    """Shows typer solve's parameters in place of `**arguments`, so that a new rule reaches both commands."""
    *own, _ = inspect.signature(command).parameters.values()
    left_out = {*but, *(parameter.name for parameter in own)}
    shared = [
        parameter.replace(kind=parameter.KEYWORD_ONLY)
        for name, parameter in inspect.signature(solve).parameters.items()
        if name not in left_out
    ]
    parameters = [own[0], *shared, *own[1:]]
    command.__signature__ = inspect.Signature(parameters)
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}


_take_options_of_solve(fleet_size, but=("salesmen", "report", *BASELINE_OPTIONS))
