"""`mompso pick`: one solution, printed and exported."""

import textwrap
from pathlib import Path
from typing import Annotated

import typer

from mompso.decisions.far_stop import far_stop_note
from mompso.decisions.landmarks import fairer_than, standing
from mompso.decisions.picking import Rule
from mompso.errors import InputError
from mompso.front import Front
from mompso.text import plain

_WIDTH = 100


def pick(
    result: Annotated[Path, typer.Argument(help="A result file, from solve --out.", metavar="RESULT")],
    fair: Annotated[
        bool, typer.Option("--fair", help="The fair plan: the least product of total and balance.")
    ] = False,
    knee: Annotated[
        bool, typer.Option("--knee", help="The knee, where the front bends most (the default).")
    ] = False,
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
    max_load: Annotated[
        float | None, typer.Option(help="The cheapest with no load heavier than this.", metavar="Q")
    ] = None,
    index: Annotated[
        int | None, typer.Option(help="The solution at this index, from 0.", metavar="I")
    ] = None,
    objectives: Annotated[
        str | None, typer.Option(help="Judge by these alone, such as two of three.", metavar="LIST")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            help="Write route sheets (.xlsx, .html, .gpx) or data (.csv, .geojson, .sol, .json).",
            metavar="FILE",
        ),
    ] = None,
    start: Annotated[
        str | None,
        typer.Option(help="When the salesmen set out, where no shift or window says.", metavar="HH:MM"),
    ] = None,
) -> None:
    """Choose one solution, and print its plan salesman by salesman."""
    rule = Rule(weights, normalised, max_extra, max_length, index, knee, fair, max_load)
    front = Front.load(result)
    judged_by = front._among(objectives)
    chosen = rule.choose(front, judged_by)
    plan = front.describe(front[chosen], start=start)
    if out is not None:
        if len(front) > 1 and out.exists() and result.exists() and out.samefile(result):
            raise InputError(f"Writing one solution to {out} would lose the others; give --out another name.")
        front.export(out, front[chosen], start=start)
    print(standing(front, judged_by, chosen))
    print(plan)
    hint = fairer_than(front, judged_by, chosen) if knee or not rule.given else ""
    for note in filter(None, (hint, far_stop_note(front, judged_by))):
        print(f"\n{textwrap.fill(note, _WIDTH, break_on_hyphens=False)}")
    if out is not None:
        print(f"\nWrote {plain(out)}")
