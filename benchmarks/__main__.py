"""Measures mompso. Run it from the repository's root, with MOMPSO_DATA set to a folder of TSPLIB files."""

import argparse
import math
import os
import sys
from importlib.util import find_spec
from pathlib import Path

from benchmarks.cases import data_file, read_suites
from benchmarks.checker import Invalid
from benchmarks.comparison import compare
from benchmarks.running import Settings
from benchmarks.scaling.measures import FILES, MEASURES, run_measures
from benchmarks.suites import run_suites
from mompso import InputError, MompsoError
from mompso.cores import usable_cores

_PARTS = ("peers", *read_suites(), "scaling")


def main(words: list[str] | None = None) -> int:
    """Returns 0, or 1 if an answer was invalid, 2 for bad input and 130 after Ctrl-C."""
    given = _parser().parse_args(words)
    records = given.records or given.out / "records"
    settings = Settings(
        given.jobs, given.seed, given.time_factor, given.out, given.repeats, given.beside, records
    )
    try:
        return 0 if _run(given.parts or _PARTS, given.only, settings) else 1
    except Invalid as fault:
        print(f"An answer is invalid: {fault}.", file=sys.stderr)
        return 1
    except (MompsoError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(f"Interrupted; the finished rows are in {settings.out}.", file=sys.stderr)
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help=f"{', '.join(_PARTS)}; by default all")
    add("--jobs", type=int, default=1, metavar="N", help="runs at a time, each on a core; not for scaling")
    add(
        "--only",
        default="",
        metavar="TEXT",
        help=f"cases, such as eil51-3, and measures of scaling ({', '.join(MEASURES)}) whose name holds this",
    )
    add("--seed", type=int, default=1, metavar="N", help="by default 1")
    add("--time-factor", type=float, default=1.0, metavar="F", help="multiplies every budget")
    add("--repeats", type=int, default=3, metavar="N", help="of workers, compile and start-up; by default 3")
    add("--beside", type=Path, metavar="DIR", help="another checkout, to take turns with this one in those")
    add("--out", type=Path, default="build/benchmarks", metavar="DIR", help="by default %(default)s")
    add(
        "--records",
        type=Path,
        metavar="DIR",
        help="for solutions that beat a published value; by default in --out",
    )
    return parser


def _run(parts: tuple[str, ...], only: str, settings: Settings) -> bool:
    _check(parts, settings)
    chosen = {
        name: [case for case in cases if only in case.name]
        for name, cases in read_suites(settings.time_factor).items()
    }
    contested = chosen["fronts"] if "peers" in parts else []
    suites = {part: chosen[part] for part in parts if chosen.get(part)}
    measures = [name for name in MEASURES if "scaling" in parts and only in name]
    if not (contested or suites or measures):
        raise InputError(f"Nothing in {', '.join(parts)} has {only!r} in its name; see benchmarks/cases.csv.")
    if contested and not (find_spec("pyvrp") and find_spec("ortools")):
        raise InputError("The part peers needs PyVRP and OR-Tools: pip install -e '.[peers]'")
    needed = {case.path for cases in (contested, *suites.values()) for case in cases}
    needed |= {data_file(file) for name in measures for file in FILES.get(name, ())}
    if missing := sorted(os.path.relpath(path, data_file("")) for path in needed if not path.is_file()):
        raise InputError(f"Set MOMPSO_DATA to a folder that holds these files: {', '.join(missing)}.")

    settings.out.mkdir(parents=True, exist_ok=True)
    valid = not contested or compare(contested, settings)
    if suites:
        valid &= run_suites(suites, settings)
    if measures:
        run_measures(measures, settings)
    return valid


def _check(parts: tuple[str, ...], settings: Settings) -> None:
    for part in parts:
        if part not in _PARTS:
            raise InputError(f"There is no part {part!r}; choose from {', '.join(_PARTS)}.")
    if not 1 <= settings.jobs <= usable_cores():
        raise InputError(f"Each job needs a core of its own; give --jobs from 1 to {usable_cores()}.")
    if not 0 < settings.time_factor < math.inf:
        raise InputError("--time-factor must be a number above 0.")
    if settings.repeats < 1:
        raise InputError("--repeats must be at least 1.")
    if settings.beside and not (settings.beside / "mompso" / "__main__.py").is_file():
        raise InputError(f"{settings.beside} has no mompso/__main__.py; give --beside a checkout's root.")
    if not 0 <= settings.seed < 2**32:
        raise InputError("--seed must be from 0 to 4294967295.")


if __name__ == "__main__":
    sys.exit(main())
