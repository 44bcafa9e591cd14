"""`mompso report`: the interactive page."""

from pathlib import Path
from typing import Annotated

import typer

from mompso.errors import InputError
from mompso.front import Front
from mompso.text import plain


def report(
    result: Annotated[Path, typer.Argument(help="A result file, from solve --out.", metavar="RESULT")],
    out: Annotated[Path, typer.Option(help="The page to write.", metavar="FILE.html")],
    objectives: Annotated[
        str | None, typer.Option(help="The two for the axes, where the front has three.", metavar="LIST")
    ] = None,
) -> None:
    """Write an interactive page of the front and its routes: one file that works offline."""
    if out.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"The page is HTML, and a browser would not open {out}; end its name in .html.")
    Front.load(result).report(out, objectives=objectives)
    print(f"Wrote {plain(out)}")
