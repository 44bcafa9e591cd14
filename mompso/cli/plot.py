"""`mompso plot`: a picture of one result, or of several beside each other."""

from pathlib import Path
from typing import Annotated

import typer

from mompso.decisions.picking import Rule
from mompso.errors import InputError
from mompso.front import Front
from mompso.text import plain
from mompso.views import check_picture_path


def plot(
    results: Annotated[
        list[Path], typer.Argument(help="A result file, or several to compare.", metavar="RESULT...")
    ],
    out: Annotated[Path, typer.Option(help="The picture: .png, .svg or .pdf.", metavar="FILE")],
    kind: Annotated[
        str | None,
        typer.Option(
            help="overview, front, routes, lengths, loads, timetable, weights or convergence.",
            metavar="NAME",
            show_default="overview; front for several results",
        ),
    ] = None,
    index: Annotated[
        int | None,
        typer.Option(help="The solution, where one is drawn.", metavar="I", show_default="the knee"),
    ] = None,
    fair: Annotated[bool, typer.Option("--fair", help="The fair plan, in place of --index.")] = False,
    objectives: Annotated[
        str | None, typer.Option(help="Draw these alone, such as two of a front's three.", metavar="LIST")
    ] = None,
) -> None:
    """Draw the front, routes, route lengths, loads, timetable, weights or convergence of a result."""
    check_picture_path(out)
    rule = Rule(index=index, fair=fair)
    if rule.given and len(results) > 1:
        raise InputError(f"{rule.given[0]} chooses a solution of one result; give one result file.")
    fronts = [Front.load(path) for path in results]
    from mompso.views.plots.pictures import picture

    stems = [path.stem for path in results]
    picture(
        fronts,
        out,
        kind=kind or ("overview" if len(fronts) == 1 else "front"),
        solution=fronts[0][rule.choose(fronts[0], fronts[0]._among(objectives))] if rule.given else None,
        objectives=objectives,
        labels=stems if len(set(stems)) == len(stems) else list(map(str, results)),
    )
    print(f"Wrote {plain(out)}")
