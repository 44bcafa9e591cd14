"""Which attributes of mompso's own objects count in a key.

Those of release 0.1.0 always do. One that came later counts only where it is not at its default, so that a
new parameter or rule leaves the keys of saved runs as they are.
"""

import dataclasses
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from mompso.algorithms.budget import Clock
from mompso.instance.instance import Instance
from mompso.problems.formulation import Formulation
from mompso.problems.mtsp import MTSP
from mompso.problems.objectives import LONGEST, SPREAD, TOTAL
from mompso.problems.rules import Rules
from mompso.readers.cells.labels import listed

Attributes = dict[str, Any]
Digest = Callable[[object], str]

# By the class that set them, pymoo's among them.
_RELEASED = {
    "Algorithm": "archive callback data display evaluator history is_initialized n_iter off opt output pop "
    "problem random_state return_least_infeasible save_history seed start_time termination verbose",
    "Termination": "force_termination perc",
    "BlockAlgorithm": "pop_size sampling",
    "GAL": "_wheel bab_pause bab_threshold local local_every stall",
    "OpenGA": "_settings max_generations",
    "SSGA": "_threshold insertion max_generations random_rate stall",
    "VNSGA": "_settings max_generations",
    "Operator": "name repair vtype",
    "Crossover": "n_offsprings n_parents prob",
    "Mutation": "prob prob_var",
    "RouteMutation": "_last_call _repeats _warned mutations",
    "MutationMix": "shares",
    "BalancingInsertion": "tries",
    "NearestExchange": "tries",
    "BranchAndBound": "piece share",
    "CrossElimination": "cycles least_gain",
    "NearestNeighbourMutation": "segment",
    "PolarSampling": "flips",
    "SweepSampling": "_needs_coordinates pool segment swept",
    "RouteDuplicateElimination": "_depots _reversible _stops func",
    "Instance": "name names metric coordinates geographic matrix depots salesmen service unit notes "
    "symmetric _points _indices _index_of",
    "Rules": "depots stops open min_stops max_stops max_length service speed pace unit",
    "Formulation": "instance rules objectives weights arguments",
    "Job": "problem algorithm seed time generations parameters engine earlier baselines noted",
}
_RELEASED_SETTINGS = {"OpenGA": 3, "VNSGA": 5}  # the leading fields of `_settings`
_RELEASED_ARGUMENTS = "salesmen objectives weights min_stops max_stops max_length depot service speed"


def counted(value: Any, digest: Digest) -> Attributes:
    """The attributes of any object that tell it from others of its class."""
    attributes = dict(vars(value))
    if not _our_classes(value):
        return attributes
    if isinstance(value, Clock):
        return {}
    if isinstance(value, MTSP):
        return _of_problem(attributes)
    if isinstance(value, Formulation):
        return {field.name: attributes[field.name] for field in dataclasses.fields(value)}
    if isinstance(value, Rules):
        return {name: getattr(value, name) for name in _released(value)} | added(value)
    if isinstance(value, Instance):
        # The release read no demands or windows. They count through the rules that switch them on.
        attributes["notes"] = _released_notes(value)
        return {name: attributes[name] for name in _released(value) if name in attributes}
    attributes, defaults = _flat(value), _defaults(value)
    for name in attributes.keys() & defaults.keys() - _released(value):
        if digest(attributes[name]) == digest(defaults[name]):
            del attributes[name]
    return attributes


def added(value: Any) -> Attributes:
    """The fields of a dataclass that came after the release, where they are in use."""
    released = _released(value) | ({"fleet"} if isinstance(value, Rules) and value.is_plain else set())
    return {
        field.name: getattr(value, field.name)
        for field in dataclasses.fields(value)
        if field.name not in released and not _is_default(getattr(value, field.name), field)
    }


def _released_notes(instance: Instance) -> list[str]:
    """The release listed the columns that state rules among those that it did not use."""
    if not (instance.sources and instance.other_columns):
        return list(instance.notes)
    notes = []
    for note in instance.notes:
        notes += [] if note.startswith(("Columns not used:", "Rules found:")) else [note]
        if note.startswith("Columns:"):
            mark = note.partition("depot mark = ")[2].strip("'\"")
            notes.append(f"Columns not used: {listed([h for h in instance.other_columns if h != mark])}")
    return notes


def _is_default(value: Any, field: dataclasses.Field[Any]) -> bool:
    default = field.default if field.default_factory is dataclasses.MISSING else field.default_factory()
    return value is None or (not isinstance(value, np.ndarray) and value == default)


def _released(value: Any) -> set[str]:
    return {name for kind in type(value).__mro__ for name in _RELEASED.get(kind.__name__, "").split()}


def _our_classes(value: Any) -> list[type]:
    return [kind for kind in type(value).__mro__ if kind.__module__.startswith("mompso.")]


def _defaults(value: Any) -> Attributes:
    """The attributes of a plain object of the nearest of our classes that needs no arguments."""
    for kind in _our_classes(value):
        with suppress(TypeError):
            return _flat(kind())
    return {}


def _flat(value: Any) -> Attributes:
    """Its attributes, with the later fields of `_settings` as attributes of their own."""
    attributes = dict(vars(value))
    for kind in _our_classes(value):
        if count := _RELEASED_SETTINGS.get(kind.__name__):
            settings = attributes["_settings"]
            attributes |= dict(zip(settings._fields[count:], settings[count:]), _settings=settings[:count])
        # The released OpenGA() now mutates each gene, and one that was given a rate still each solution.
        if kind.__name__ == "OpenGA" and "per_gene" in attributes:
            attributes["per_gene"] = value.per_gene == (settings[1] == 0.01)
    return attributes


def _of_problem(attributes: Attributes) -> Attributes:
    """A problem as the release laid it out; a user's operator may hold one."""
    formulation = attributes.pop("formulation")
    return {
        **attributes,
        **added(formulation),
        "_rules": formulation.rules,
        "_coefficients": formulation.coefficients[:, [TOTAL, LONGEST, SPREAD]],
        "_options": {name: formulation.arguments[name] for name in _RELEASED_ARGUMENTS.split()},
    }
