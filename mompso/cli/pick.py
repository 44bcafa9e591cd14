"""`mompso pick`: one solution, printed and exported."""

from pathlib import Path
from typing import Annotated

import typer

from mompso.decisions.picking import Rule, standing
from mompso.errors import InputError
from mompso.front import Front
from mompso.text import plain


def pick(
    result: Annotated[Path, typer.Argument(help="A result file, from solve --out.", metavar="RESULT")],
    knee: Annotated[bool, typer.Option("--knee", help="The best compromise (the default).")] = False,
    weights: Annotated[
        str | None, typer.Option(help="The least weighted sum, in raw units.", metavar="W1,W2")
    ] = None,
    normalised: Annotated[
        bool, typer.Option("--normalised", help="--weights are for objectives scaled to their range.")
    ] = False,
    max_extra: Annotated[
        float | None,
        typer.Option(help="The best balance for at most this much extra total.", metavar="PERCENT"),
    ] = None,
    max_length: Annotated[
        float | None, typer.Option(help="The cheapest with no route longer than this.", metavar="L")
    ] = None,
    index: Annotated[
        int | None, typer.Option(help="The solution at this index, from 0.", metavar="I")
    ] = None,
    objectives: Annotated[
        str | None, typer.Option(help="Judge by these alone, such as two of three.", metavar="LIST")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(help="Write the plan: .csv, .geojson, .sol or .json.", metavar="FILE")
    ] = None,
) -> None:
    """Choose one solution, and print its plan salesman by salesman."""
    rule = Rule(weights, normalised, max_extra, max_length, index)
    if knee and rule.given:
        raise InputError(f"--knee and {rule.given[0]} each pick a solution; give only one of them.")
    front = Front.load(result)
    judged_by = front._among(objectives)
    chosen = rule.choose(front._measured, judged_by, front.unit)
    if out is not None:
        if len(front) > 1 and out.exists() and result.exists() and out.samefile(result):
            raise InputError(f"Writing one solution to {out} would lose the others; give --out another name.")
        front.export(out, front[chosen])
    print(standing(front._measured, judged_by, chosen))
    print(front.describe(front[chosen]))
    if out is not None:
        print(f"\nWrote {plain(out)}")
