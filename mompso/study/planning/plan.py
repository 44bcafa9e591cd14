"""The plan of a study: a checked job for every entrant on every case."""

from collections.abc import Mapping
from dataclasses import dataclass

from mompso.problems.functions import Function
from mompso.problems.mtsp import MTSP
from mompso.problems.own import spelt_out
from mompso.solving.job import Job

Goal = tuple[tuple[str, ...], tuple[float, ...] | None, Mapping[str, Function]]


def goal_of(problem: MTSP) -> Goal:
    """What a problem truly minimises, also where a subclass has changed that."""
    formulation = spelt_out(problem).formulation
    return formulation.objectives, formulation.weights, formulation.functions


@dataclass(frozen=True, eq=False)
class Cell:
    """One entrant on one case. `key` stands for everything but the seed that a run depends on."""

    label: str
    job: Job
    seeds: tuple[int, ...]
    key: str


@dataclass(frozen=True, eq=False)
class Case:
    """An instance with its salesmen and rules, and the goal by which all its runs are scored."""

    label: str
    instance: str
    salesmen: int
    settings: str  # its own, in words
    objectives: tuple[str, ...]
    weights: tuple[float, ...] | None
    functions: Mapping[str, Function]  # the objectives of the user's own, by name
    cells: tuple[Cell, ...]

    @property
    def has_fronts(self) -> bool:
        return self.weights is None and len(self.objectives) > 1

    @property
    def goal(self) -> str:
        if self.weights is None:
            return ", ".join(self.objectives)
        return " + ".join(f"{weight:g} {name}" for weight, name in zip(self.weights, self.objectives))


@dataclass(frozen=True, eq=False)
class Plan:
    """The cases in order, and the entrants' labels."""

    title: str
    labels: tuple[str, ...]
    cases: tuple[Case, ...]
