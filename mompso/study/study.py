"""A study: what is to be compared, from a file or from Python."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Self

from pymoo.core.algorithm import Algorithm

from mompso.checks import switch, whole_number
from mompso.errors import InputError, warn
from mompso.files import PathLike
from mompso.instance.instance import Instance
from mompso.problems.mtsp import MTSP
from mompso.readers.encoding import decode
from mompso.readers.file_bytes import blamed_on, read_bytes
from mompso.solving.job import MOST_WORKERS
from mompso.study.folder import Folder
from mompso.study.planning.cases import checked_plan
from mompso.study.planning.outside import Solver
from mompso.study.planning.settings import tidied
from mompso.study.results import Results
from mompso.study.running.runner import run_missing


class Study:
    """Every entrant on every case with every seed. Making one reads the instances and checks the whole plan.

    Args:
        instances: Paths or `Instance` objects. Each, with each number of `salesmen`, is a case.
        problems: `MTSP` objects, each of which is a case as it stands.
        salesmen: One number or several; by default each instance's own.
        algorithms: Names, pymoo algorithm objects, or functions `solver(problem, seed, time)` that return
            plans as `Front.from_routes` takes them; or a mapping from labels to such.
        seeds: N for the seeds 1 to N, or the seeds themselves; by default 10.
        variants: More entrants: mappings with a `label`, an `algorithm` or the files of finished `plans`,
            and settings of their own.
        cases: More cases: mappings with an `instance` and `salesmen`, or a `problem`, and settings of
            their own.
        title: The heading of the page.
        **options: Any option of `mompso solve`, for all runs.
    """

    def __init__(
        self,
        *,
        instances: Iterable[PathLike | Instance] | None = None,
        problems: Iterable[MTSP] | None = None,
        salesmen: int | Iterable[int] | None = None,
        algorithms: Iterable[str | Algorithm | Solver] | Mapping[str, str | Algorithm | Solver] | None = None,
        seeds: int | Iterable[int] | None = None,
        variants: Iterable[Mapping[str, Any]] | None = None,
        cases: Iterable[Mapping[str, Any]] | None = None,
        title: str | None = None,
        **options: Any,
    ) -> None:
        lists = {"instances": instances, "salesmen": salesmen, "algorithms": algorithms, "seeds": seeds}
        given = {**lists, "problems": problems, "variants": variants, "cases": cases, "title": title}
        self._plan = checked_plan(tidied(given, options), Path())

    @classmethod
    def load(cls, path: PathLike, **changes: Any) -> Self:
        """Reads a study file. `changes` take the place of its top-level keys, as in `seeds=3`."""
        file = Path(path).expanduser()
        study = cls.__new__(cls)
        settings = {"title": file.stem, **tidied(_parsed(file)), **tidied(changes)}
        study._plan = checked_plan(settings, file.parent)
        return study

    def __len__(self) -> int:
        """The number of runs."""
        return sum(len(cell.seeds) for case in self._plan.cases for cell in case.cells)

    def __repr__(self) -> str:
        return f"<Study {self._plan.title!r}: {len(self._plan.cases)} cases, {len(self)} runs>"

    def run(
        self,
        out: PathLike,
        *,
        workers: int | None = None,
        scheduler: str | None = None,
        client: Any = None,
        figures: bool = True,
        quiet: bool = False,
    ) -> Results:
        """Does the runs that the folder `out` lacks, then writes the tables, the figures and the page there.

        A run that fails is warned of, listed in `Results.failures`, and tried again next time. Ctrl-C raises
        KeyboardInterrupt, and every finished run is kept.

        Args:
            workers: The local processes; by default one for each usable core.
            scheduler: The address of a Dask scheduler, whose workers then do the runs.
            client: A `dask.distributed.Client`, in place of `scheduler`.
            figures: False leaves out the figures, which take about a second a case.
            quiet: No progress.
        """
        if sum(place is not None for place in (workers, scheduler, client)) > 1:
            raise InputError(
                "Give --workers for this machine or --scheduler (or a client) for a cluster, not both."
            )
        if workers is not None:
            workers = whole_number("--workers", workers, 1, MOST_WORKERS)
        figures, quiet = switch("figures", figures), switch("quiet", quiet)
        cluster = scheduler if client is None else client
        with Folder(out) as folder:
            ran, failures = run_missing(self._plan, folder, workers, cluster, quiet)
            from mompso.study.reporting.output import write_output

            results = write_output(self._plan, folder, ran, failures, figures)
        if failures:
            warn(f"{len(failures)} of {len(self)} runs failed; running the study again tries them again.")
        return results


def _parsed(file: Path) -> dict[str, Any]:
    with blamed_on(file):
        text, guess = decode(read_bytes(file))
    if guess:
        warn(f"{file} is not UTF-8, and was read as {guess}; if labels look wrong, save it as UTF-8.")
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1].strip()[:80] if place else ""
        if "\\" in line:
            hint = "write paths with /"
        elif re.search(r"[^\S \t]", line):
            hint = "retype its spaces, of which one is not an ordinary space"
        elif re.search(r"=\s*\d+,\d", line):
            hint = "write numbers with a decimal point, and lists in [brackets]"
        else:
            hint = 'write key = value, with text in straight "quotes" and lists in [brackets]'
        raise InputError(
            f"{file} is not valid TOML: {error}{f' in {line!r}' if line else ''}; {hint}."
        ) from None
