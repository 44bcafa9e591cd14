"""A study's settings, sorted into cases, entrants and what they share."""

import os
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import Any, NamedTuple

from pymoo.core.algorithm import Algorithm

from mompso.algorithms import registry
from mompso.checks import whole_number
from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.solving.job import MOST_SEED
from mompso.solving.options import OPTIONS, OUTPUT_OPTIONS

Settings = dict[str, Any]

DEFAULT_SEEDS = 10
MOST_SEEDS = 100_000

_SAME_KEY = {"instance": "instances", "case": "cases", "variant": "variants"}
_TOP_KEYS = ("instances", "salesmen", "algorithms", "variants", "cases", "title")
_RUN_KEYS = (*(name for name in OPTIONS if name not in ("salesmen", "algorithm")), "seeds")


class Entrant(NamedTuple):
    """An algorithm with its own settings, under the label that tables show."""

    label: str
    algorithm: str | Algorithm
    settings: Settings

    @property
    def parameter_names(self) -> tuple[str, ...]:
        return registry.option_names(self.algorithm) if isinstance(self.algorithm, str) else ()


class Outline(NamedTuple):
    """A case as it was written down. `settings` holds its salesmen too."""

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
    default, variants = study.get("algorithm", "memetic"), _tables(study, "variants")
    algorithms = study.get("algorithms", [] if variants else [default])
    if "algorithm" in study and "algorithms" in study and not variants:
        raise InputError("The study has both algorithm and algorithms; keep one.")
    if isinstance(algorithms, Mapping):
        tables = [{"label": label, "algorithm": algorithm} for label, algorithm in algorithms.items()]
    else:
        tables = [{"algorithm": algorithm} for algorithm in _listed(algorithms)]
    entrants = [_entrant({"algorithm": default, **table}) for table in (*tables, *variants)]
    labels = [entrant.label for entrant in entrants]
    for label in labels:
        if labels.count(label) > 1:
            raise InputError(f"More than one entrant is called {label!r}; give each its own label.")
    if not entrants:
        raise InputError('The study has no entrant; list some, as in algorithms = ["memetic", "nsga2"].')
    return entrants


def _entrant(table: Settings) -> Entrant:
    algorithm, label = table.pop("algorithm"), table.pop("label", "")
    if not isinstance(algorithm, Algorithm):
        algorithm = algorithm.strip().lower() if isinstance(algorithm, str) else algorithm
        registry.algorithm_class(algorithm)
    name = algorithm if isinstance(algorithm, str) else type(algorithm).__name__
    own = [f"{key} {value}" for key, value in table.items() if isinstance(value, str | int | float | list)]
    return Entrant(str(label).strip() or ", ".join([name, *own]), algorithm, table)


def outlines_of(study: Settings) -> list[Outline]:
    """Every instance with every number of salesmen, then the listed cases."""
    tables = [{"instances": study["instances"]}] if "instances" in study else []
    outlines = []
    for table in (*tables, *_tables(study, "cases")):
        if "instances" not in table:
            raise InputError('A case has no instance; give each one, as in instance = "eil51.tsp".')
        sources, label = _listed(table.pop("instances")), table.pop("label", None)
        fleets = _listed(table.pop("salesmen", study.get("salesmen")))
        for source in sources:
            if not isinstance(source, str | os.PathLike | Instance):
                raise InputError(f"An instance is the path of a file, or an Instance, not {source!r}.")
            name = None if label is None else str(label)
            outlines += [Outline(source, name, {**table, "salesmen": fleet}) for fleet in fleets]
    return outlines


def key_faults(study: Settings, outlines: list[Outline], entrants: list[Entrant]) -> list[str]:
    """A sentence for each key that nothing would heed."""
    anyones = tuple({name: None for entrant in entrants for name in entrant.parameter_names})
    places = [("The study", study, (*_TOP_KEYS, "algorithm", *anyones))]
    places += [("A case", outline.settings, ("salesmen", *anyones)) for outline in outlines]
    places += [(f"The variant {each.label!r}", each.settings, each.parameter_names) for each in entrants]
    return [
        f"{place} has an unknown key {key!r}; {_hint(key, (*_RUN_KEYS, *allowed))}"
        for place, settings, allowed in places
        for key in settings
        if key not in (*_RUN_KEYS, *allowed)
    ]


def _hint(key: str, allowed: tuple[str, ...]) -> str:
    if key in (*OUTPUT_OPTIONS, "quiet", "scheduler"):
        return "the command's own options say where a study runs and what it writes."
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
