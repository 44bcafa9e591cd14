"""`mompso study`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from mompso.text import plain

SOME_RUNS_FAILED = 1


def study(
    file: Annotated[
        Path, typer.Argument(metavar="STUDY.toml", help="Instances, algorithms, seeds and options.")
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The study's folder; runs saved there are kept.")],
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Local processes. Default: one for each usable core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on the workers of this Dask scheduler.")
    ] = None,
    no_figures: Annotated[bool, typer.Option("--no-figures", help="Write the tables alone.")] = False,
    quiet: Annotated[bool, typer.Option("--quiet", help="No progress and no summary.")] = False,
) -> None:
    """Compare algorithms over instances, fleet sizes and seeds."""
    from mompso.study import Study

    plan = Study.load(file)
    try:
        results = plan.run(out, workers=workers, scheduler=scheduler, figures=not no_figures, quiet=quiet)
    except KeyboardInterrupt:
        print(
            "Interrupted. Finished runs are saved, and the same command goes on from them.", file=sys.stderr
        )
        raise
    if not quiet:
        where = (
            f"Everything is in {plain(str(out / 'report.html'))}; each run is a row of runs.csv beside it."
        )
        print(f"{results.summary}\n\n{where}".lstrip())
    if results.failures:
        raise typer.Exit(SOME_RUNS_FAILED)
