"""A study's settings, sorted into cases, entrants and what they share."""

import os
from collections.abc import Iterable, Mapping
from copy import copy
from difflib import get_close_matches
from typing import Any, NamedTuple

from pymoo.core.algorithm import Algorithm

from mompso.algorithms import registry
from mompso.checks import whole_number
from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.problems.functions import is_function, name_of
from mompso.problems.mtsp import MTSP
from mompso.problems.own import has_own
from mompso.solving.job import MOST_SEED
from mompso.solving.options import OPTIONS, OUTPUT_OPTIONS, PROBLEM_OPTIONS, READ_OPTIONS
from mompso.study.planning.outside import is_solver, solver_parameters

Settings = dict[str, Any]

DEFAULT_SEEDS = 10
MOST_SEEDS = 100_000

_SAME_KEY = {"instance": "instances", "problem": "problems", "case": "cases", "variant": "variants"}
_TOP_KEYS = ("instances", "problems", "salesmen", "algorithms", "variants", "cases", "title")
_RUN_KEYS = (*(name for name in OPTIONS if name not in ("salesmen", "algorithm")), "seeds")
POSING_KEYS = (*READ_OPTIONS, *PROBLEM_OPTIONS, "open")


class Entrant(NamedTuple):
    """An algorithm with its own settings, under the label that tables show. Finished plans have none."""

    label: str
    algorithm: Any  # a name, a pymoo algorithm, a function or None
    settings: Settings

    @property
    def parameter_names(self) -> tuple[str, ...]:
        if isinstance(self.algorithm, str):
            return registry.option_names(self.algorithm)
        return tuple(solver_parameters(self.algorithm)) if self.is_function else ()

    @property
    def is_function(self) -> bool:
        return is_solver(self.algorithm) and not isinstance(self.algorithm, Algorithm)

    @property
    def keys(self) -> tuple[str, ...]:
        """Those that its variant may set."""
        if self.algorithm is None:
            options: tuple[str, ...] = (*POSING_KEYS, "plans")
        else:
            options = (*POSING_KEYS, "time") if self.is_function else _RUN_KEYS
        return (*(key for key in options if key != "salesmen"), "seeds", *self.parameter_names)


class Outline(NamedTuple):
    """A case as it was written down. `settings` holds its salesmen too, unless `source` is a problem."""

    source: Any
    label: str | None
    settings: Settings


def tidied(*tables: Mapping[str, Any]) -> Settings:
    """One table with each key in its one spelling: `Max-Stops` is `max_stops`, and `seed` a list of seeds."""
    settings: Settings = {}
    for table in tables:
        for given, value in table.items():
            if value is None:
                continue
            key = str(given).strip().lower().replace("-", "_")
            if key == "seed":
                key, value = "seeds", _listed(value)
            key = _SAME_KEY.get(key, key)
            if key in settings:
                raise InputError(f"The study sets {key} twice, the second time as {given!r}; keep one.")
            settings[key] = value
    return settings


def shared_settings(study: Settings) -> Settings:
    """What holds for every run that does not say otherwise."""
    return {key: value for key, value in study.items() if key not in (*_TOP_KEYS, "algorithm")}


def entrants_of(study: Settings) -> list[Entrant]:
    """The algorithms, then the variants."""
    variants = _tables(study, "variants")
    own = any(map(_poses_own, (study, *_tables(study, "cases"), *variants)))
    default = study.get("algorithm", "memetic-nsga2" if own else "memetic")
    algorithms = study.get("algorithms", [] if variants else [default])
    if "algorithm" in study and "algorithms" in study and not variants:
        raise InputError("The study has both algorithm and algorithms; keep one.")
    if isinstance(algorithms, Mapping):
        tables = [{"label": label, "algorithm": algorithm} for label, algorithm in algorithms.items()]
    else:
        tables = [{"algorithm": algorithm} for algorithm in _listed(algorithms)]
    entrants = [_entrant(table, default) for table in (*tables, *variants)]
    labels = [entrant.label for entrant in entrants]
    for label in labels:
        if labels.count(label) > 1:
            raise InputError(f"More than one entrant is called {label!r}; give each its own label.")
    if not entrants:
        raise InputError('The study has no entrant; list some, as in algorithms = ["memetic", "nsga2"].')
    return entrants


def _poses_own(table: Settings) -> bool:
    """Whether it brings objectives or constraints of the user's own, which `memetic` cannot honour."""
    keys = ("objectives", "constraints", "instances", "problems")
    given = [entry for key in keys for entry in _listed(table.get(key))]
    return any(has_own(entry) if isinstance(entry, MTSP) else is_function(entry) for entry in given)


def _entrant(table: Settings, default: Any) -> Entrant:
    label = table.pop("label", "")
    if "plans" in table:
        if "algorithm" in table:
            raise InputError("A variant has both plans and an algorithm; keep one.")
        return Entrant(str(label).strip() or str(table["plans"]), None, table)
    algorithm = table.pop("algorithm", default)
    if isinstance(algorithm, Algorithm):
        name = type(algorithm).__name__
    elif is_solver(algorithm):
        name = name_of(algorithm, "function")
    else:
        name = algorithm = algorithm.strip().lower() if isinstance(algorithm, str) else algorithm
        registry.algorithm_class(algorithm)
    own = [f"{key} {value}" for key, value in table.items() if isinstance(value, str | int | float | list)]
    return Entrant(str(label).strip() or ", ".join([name, *own]), algorithm, table)


def outlines_of(study: Settings) -> list[Outline]:
    """Every instance with every number of salesmen, then the problems, then the listed cases."""
    tables: list[Settings] = [{key: study[key]} for key in ("instances", "problems") if key in study]
    outlines = []
    for table in tables + _tables(study, "cases"):
        if "instances" not in table and "problems" not in table:
            raise InputError('A case has no instance; give each one, as in instance = "eil51.tsp".')
        problems = _listed(table.pop("problems", []))
        for problem in problems:
            if not isinstance(problem, MTSP):
                raise InputError(
                    f"A problem is an MTSP or an OpenMTSP, not {problem!r}; files go in instances."
                )
        sources, label = _listed(table.pop("instances", [])), table.pop("label", None)
        name = None if label is None else str(label)
        # A case's own fleet table says how many they are.
        fleets = _listed(table.get("salesmen", None if "fleet" in table else study.get("salesmen")))
        for source in (*sources, *problems):
            if isinstance(source, MTSP):
                outlines.append(Outline(copy(source), name, dict(table)))
            elif isinstance(source, str | os.PathLike | Instance):
                own = {key: value for key, value in table.items() if key != "salesmen"}
                outlines += [Outline(source, name, {**own, "salesmen": fleet}) for fleet in fleets]
            else:
                raise InputError(f"An instance is the path of a file, or an Instance, not {source!r}.")
    return outlines


def key_faults(study: Settings, outlines: list[Outline], entrants: list[Entrant]) -> list[str]:
    """A sentence for each key that nothing would heed."""
    anyones = tuple({name: None for entrant in entrants for name in entrant.parameter_names})
    places = [("The study", study, (*_RUN_KEYS, *_TOP_KEYS, "algorithm", *anyones))]
    places += [("A case", outline.settings, (*_RUN_KEYS, "salesmen", *anyones)) for outline in outlines]
    places += [(f"The variant {each.label!r}", each.settings, each.keys) for each in entrants]
    faults = [
        f"{place} is solved outside mompso, and cannot heed {key!r}; leave it out."
        if key in _RUN_KEYS
        else f"{place} has an unknown key {key!r}; {_hint(key, allowed)}"
        for place, settings, allowed in places
        for key in settings
        if key not in allowed
    ]
    stated = [outline for outline in outlines if isinstance(outline.source, MTSP)]
    shared = study if len(stated) == len(outlines) else shared_settings(study)  # salesmen go with instances
    return faults + [
        f"A problem object is already stated; give {key} to "
        f"{'mompso.read' if key in READ_OPTIONS else 'the problem'}, and not to the study."
        for outline in stated
        for key in (*shared, *outline.settings)
        if key in POSING_KEYS
    ]


def _hint(key: str, allowed: tuple[str, ...]) -> str:
    if key in (*OUTPUT_OPTIONS, "quiet", "scheduler"):
        return "the command's own options say where a study runs and what it writes."
    if key == "plans":
        return "finished plans are an entrant, so put it in a [[variant]]."
    if key in _TOP_KEYS:
        return "put it at the top of the file, before the first [[variant]] or [[case]]."
    if alike := get_close_matches(key, allowed, n=1, cutoff=0.7):
        return f"did you mean {alike[0]!r}?"
    return "keys are the options of mompso solve, and the parameters of the algorithms that take part."


def checked_seeds(seeds: object) -> tuple[int, ...]:
    """The seeds 1 to N, or those listed."""
    if isinstance(seeds, str) or not isinstance(seeds, Iterable):
        return tuple(range(1, whole_number("seeds", seeds, 1, MOST_SEEDS) + 1))
    listed = tuple(whole_number("Each seed", seed, 0, MOST_SEED) for seed in seeds)
    if not listed or len(set(listed)) < len(listed):
        raise InputError("seeds must be a number of seeds, or a list that names each seed once.")
    return listed


def _tables(study: Settings, key: str) -> list[Settings]:
    tables = _listed(study.get(key, []))
    if not all(isinstance(table, Mapping) for table in tables):
        raise InputError(f"Each of the {key} must be a table: [[{key[:-1]}]] in a file, a dict in Python.")
    return [tidied(table) for table in tables]


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str | Mapping) else [value]
