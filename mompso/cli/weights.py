"""`mompso weights`: which weights reach which solution."""

import json
from pathlib import Path
from typing import Annotated

import typer

from mompso.decisions.reach import WeightsRow
from mompso.exports.formats import export_front
from mompso.front import Front


def weights(
    result: Annotated[Path, typer.Argument(help="A result file, from solve --out.", metavar="RESULT")],
    objectives: Annotated[
        str | None, typer.Option(help="Weigh these alone, such as two of a front's three.", metavar="LIST")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, not a table.")] = False,
    normalised: Annotated[
        bool, typer.Option("--normalised", help="With --json: normalised weights, not raw ones.")
    ] = False,
    out: Annotated[
        Path | None, typer.Option(help="Also write the front and its weights.", metavar="FILE.csv")
    ] = None,
) -> None:
    """Show the weights under which each solution wins the weighted sum, and recommend some."""
    front = Front.load(result)
    found = front.weights(objectives=objectives)
    if out is not None:
        export_front(front, out, objectives)
    print(json.dumps([_entry(row, normalised) for row in found]) if as_json else found)


def _entry(row: WeightsRow, normalised: bool) -> dict[str, object]:
    if len(row.values) == 2:
        return {"solution": row.solution, "w1": row.normalised_w1 if normalised else row.w1}
    return {"solution": row.solution, "weights": row.normalised_weights if normalised else row.weights}
