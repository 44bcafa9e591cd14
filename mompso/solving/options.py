"""From one flat set of options, as the command line and study files give them, to a job."""

from collections.abc import Mapping
from typing import Any

from mompso.checks import switch
from mompso.instance.instance import Instance
from mompso.problems.mtsp import MTSP, OpenMTSP
from mompso.readers import read
from mompso.solving.job import RUN_OPTIONS, Job, checked_job

READ_OPTIONS = ("metric", "matrix", "matrix_unit", "columns", "depot_at", "sheet", "encoding")
PROBLEM_OPTIONS = (
    *("salesmen", "objectives", "weights", "min_stops", "max_stops"),
    *("max_length", "depot", "service", "speed"),
)
OUTPUT_OPTIONS = ("out", "plot", "report")
OPTIONS = (*READ_OPTIONS, *PROBLEM_OPTIONS, "open", "algorithm", *RUN_OPTIONS)


def instance_from(source: Any, options: Mapping[str, Any]) -> Instance:
    """Reads the input as the options say."""
    return read(source, **_given(options, READ_OPTIONS))


def job_from(instance: Instance, options: Mapping[str, Any]) -> Job:
    """The checked job. None stands for a default, and a name outside `OPTIONS` is the algorithm's."""
    kind = OpenMTSP if switch("--open", options.get("open", False)) else MTSP
    problem = kind(instance, **_given(options, PROBLEM_OPTIONS))
    parameters = _given(options, tuple(name for name in options if name not in OPTIONS))
    return checked_job(problem, **_given(options, ("algorithm", *RUN_OPTIONS)), parameters=parameters)


def _given(options: Mapping[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    return {name: options[name] for name in names if options.get(name) is not None}
