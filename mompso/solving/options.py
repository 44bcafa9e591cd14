"""From one flat set of options, as the command line and study files give them, to a job."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from mompso.checks import switch
from mompso.errors import MompsoWarning
from mompso.instance.instance import Instance
from mompso.problems.mtsp import MTSP, OpenMTSP
from mompso.problems.options.given import FILE, is_word
from mompso.problems.options.places import named_depots
from mompso.readers import read
from mompso.solving.job import RUN_OPTIONS, Job, checked_job
from mompso.solving.plans.current import checked_headers, todays_draft

READ_OPTIONS = ("metric", "matrix", "matrix_unit", "columns", "depot_at", "sheet", "encoding")
PROBLEM_OPTIONS = (
    *("salesmen", "objectives", "weights", "min_stops", "max_stops"),
    *("max_length", "depot", "service", "speed", "constraints"),
    *("end", "capacity", "windows", "ignore_waiting", "pinned", "fleet"),
)
OUTPUT_OPTIONS = ("out", "plot", "report")
OPTIONS = (*READ_OPTIONS, *PROBLEM_OPTIONS, "open", "algorithm", *RUN_OPTIONS)


def instance_from(source: Any, options: Mapping[str, Any]) -> Instance:
    """Reads the input as the options say."""
    kept = checked_headers(options.get("current_columns")) if options.get("current") is None else ()
    pinned = [options["pinned"]] if isinstance(options.get("pinned"), str) else []
    return read(source, **_given(options, READ_OPTIONS), keep=[*kept, *pinned])


def job_from(instance: Instance, options: Mapping[str, Any]) -> Job:
    """The checked job. None stands for a default, and a name outside `OPTIONS` is the algorithm's."""
    return job_for(problem_from(instance, options), options)


def problem_from(instance: Instance, options: Mapping[str, Any]) -> MTSP:
    """The problem that the options state. Today's plan may say how many salesmen there are."""
    kind = OpenMTSP if switch("--open", options.get("open", False)) else MTSP
    headers = checked_headers(options.get("current_columns"))
    stated = _given(options, PROBLEM_OPTIONS)
    fleet = stated.get("fleet")
    if options.get("encoding") and isinstance(fleet, str | Path) and not is_word(fleet, FILE):
        from mompso.readers.fleet import read_fleet

        stated["fleet"] = read_fleet(fleet, instance, encoding=options["encoding"])
    if (headers or options.get("current") is not None) and not _says_how_many(instance, stated):
        depots = named_depots(instance, stated.get("depot"))
        with warnings.catch_warnings(action="ignore", category=MompsoWarning):  # the job reads it again
            today = todays_draft(instance, options.get("current"), headers, depots)
        stated["salesmen"] = max(1, len(today.routes))
    return kind(instance, **stated)


def job_for(problem: MTSP, options: Mapping[str, Any]) -> Job:
    """The checked job of a problem that is already stated."""
    parameters = _given(options, tuple(name for name in options if name not in OPTIONS))
    return checked_job(problem, **_given(options, ("algorithm", *RUN_OPTIONS)), parameters=parameters)


def _says_how_many(instance: Instance, stated: Mapping[str, Any]) -> bool:
    """Whether the number of salesmen is known without today's plan."""
    return (
        "salesmen" in stated
        or "fleet" in stated
        or bool(instance.salesmen)
        or len(named_depots(instance, stated.get("depot"))) > 1
    )


def _given(options: Mapping[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    return {name: options[name] for name in names if options.get(name) is not None}
