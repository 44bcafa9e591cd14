"""Cases that are given as problem objects."""

from collections.abc import Mapping
from typing import Any

from mompso.errors import InputError
from mompso.instance.salesman import Salesman
from mompso.problems.mtsp import MTSP
from mompso.problems.restating import restated
from mompso.solving.options import PROBLEM_OPTIONS
from mompso.study.planning.settings import POSING_KEYS, Settings
from mompso.text import counted

_MOST_NAMED = 5


def varied(problem: MTSP, settings: Settings) -> MTSP:
    """A problem object with a variant's own objectives and rules."""
    changes = {key: value for key, value in settings.items() if key in POSING_KEYS}
    if fixed := [key for key in changes if key not in PROBLEM_OPTIONS]:
        raise InputError(
            f"A variant cannot change {fixed[0]} of a problem object; add another problem instead."
        )
    weights = {"weights": None} if "objectives" in changes else {}  # they belong to other objectives
    return restated(problem, **weights | changes) if changes else problem


def abridged(key: str, value: Any) -> Any:
    """A setting as labels and tables show it, where that is a whole table of its own."""
    if key == "pinned" and isinstance(value, Mapping):
        return counted(len(value), "stop")
    if key == "fleet" and isinstance(value, list | tuple):
        names = [row.name for row in value if isinstance(row, Salesman) and row.name]
        return ",".join(names) if len(names) == len(value) <= _MOST_NAMED else f"of {len(value)}"
    return value


def stated_by(source: Any) -> Settings:
    """What tells a problem object from others on the same instance."""
    if not isinstance(source, MTSP):
        return {}
    arguments = source.formulation.arguments
    plain = MTSP.__init__.__kwdefaults__ or {}
    stated = {key: value for key, value in arguments.items() if key in plain and value != plain[key]}
    if source.formulation.rules.depots.tolist() == [source.instance.depots[0]] * source.salesmen:
        del stated["depot"]
    kind = {} if type(source) is MTSP else {"problem": type(source).__name__}
    return {**kind, **({"objectives": arguments["objectives"]} if arguments["objectives"] else {}), **stated}
