"""What a result says about how it was found."""

from dataclasses import dataclass, field
from typing import Any

from mompso.results.solution import Solution


@dataclass(frozen=True)
class Run:
    """The record of a search.

    Attributes:
        algorithm: The algorithm's name.
        seed: The seed, where it is known.
        seconds: The time spent on construction and search.
        generations: The number of generations that were run.
        versions: The release of mompso, and of the libraries that bear on the result.
        options: The options that were given.
        stopped: Why it ended: `time`, `generations`, `evaluations`, `converged`, `optimal` or `interrupted`;
            `given` for plans from outside.
        optimal: Whether the result is proved to be the best.
        evaluations: The number of solutions that were evaluated, where it is known.
    """

    algorithm: str
    seed: int | None
    seconds: float
    generations: int
    versions: dict[str, str]
    options: dict[str, Any] = field(default_factory=dict)
    stopped: str = "converged"
    optimal: bool = False
    evaluations: int | None = None


@dataclass(frozen=True)
class HistoryRow:
    """The front at one moment of a search, in the values that were minimised.

    Those are the objectives, or their weighted sum alone if the problem had weights.

    Attributes:
        seconds: The time since the search began.
        generation: The number of generations so far.
        size: The number of solutions on the front.
        best: The least of each value.
        outline: The values of up to 12 solutions, spread along the front.
    """

    seconds: float
    generation: int
    size: int
    best: tuple[float, ...]
    outline: tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class Baseline:
    """The solution of a single-objective run, kept beside a front for comparison."""

    label: str
    algorithm: str
    solution: Solution
