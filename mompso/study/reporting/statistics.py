"""Rank statistics. Every function takes scores of which the lower is the better."""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy import stats

ALPHA = 0.05
# Below this, the chi-square distribution is a poor stand-in for that of Friedman's statistic.
LEAST_CASES = 5

_MOST_SPLITS = 2000
_DIGITS = 10


class Comparison(NamedTuple):
    """Two entrants on one case.

    Attributes:
        p: Of the two-sided rank-sum test.
        p_holm: The same, corrected for all the pairs of the case.
        effect: Vargha and Delaney's A: how often a run of `first` beats one of `second`, ties counting half.
        enough: Whether so many runs could be significant at all.
    """

    first: str
    second: str
    p: float
    p_holm: float
    effect: float
    enough: bool


class Ranking(NamedTuple):
    """Mean ranks across cases, 1 being the best, and their p; None where the cases are too few."""

    ranks: list[float]
    p: float | None


def settled(scores: Sequence[float] | np.ndarray) -> np.ndarray:
    """Rounded, so that one solution summed in two orders ties with itself."""
    return np.array([float(f"{score:.{_DIGITS}g}") for score in np.ravel(scores)]).reshape(np.shape(scores))


def compare(samples: Mapping[str, np.ndarray]) -> list[Comparison]:
    """Tests every pair of entrants."""
    scores = {label: settled(sample) for label, sample in samples.items()}
    pairs = list(itertools.combinations(scores, 2))
    raw = [rank_sum_p(scores[first], scores[second]) for first, second in pairs]
    return [
        Comparison(
            first,
            second,
            p,
            corrected,
            effect_size(scores[first], scores[second]),
            enough_runs(len(scores[first]), len(scores[second]), len(pairs)),
        )
        for (first, second), p, corrected in zip(pairs, raw, holm(raw))
    ]


def rank_sum_p(first: np.ndarray, second: np.ndarray) -> float:
    """The two-sided p of the Wilcoxon-Mann-Whitney test; exact for small samples, with ties too."""
    distinct, count = len(np.union1d(first, second)), len(first) + len(second)
    if distinct == 1:
        return 1.0
    if distinct < count and math.comb(count, len(first)) <= _MOST_SPLITS:
        # scipy's exact method ignores ties, and its approximation finds 3 equal runs against 3 significant.
        ranks = stats.rankdata(np.concatenate([first, second]))
        sums = np.array([sum(split) for split in itertools.combinations(ranks, len(first))])
        seen = ranks[: len(first)].sum()
        return min(1.0, 2 * float(min((sums <= seen).mean(), (sums >= seen).mean())))
    return float(stats.mannwhitneyu(first, second).pvalue)


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm's step-down correction.

    >>> holm([0.01, 0.04, 0.03])
    [0.03, 0.06, 0.06]
    """
    order = np.argsort(p_values)
    corrected = np.empty(len(order))
    corrected[order] = np.maximum.accumulate(np.sort(p_values) * np.arange(len(order), 0, -1))
    return np.minimum(corrected, 1).tolist()


def effect_size(first: np.ndarray, second: np.ndarray) -> float:
    """The share of pairs of runs that `first` wins, ties counting half."""
    ranks = stats.rankdata(np.concatenate([second, first]))
    return float(
        (ranks[: len(second)].sum() - len(second) * (len(second) + 1) / 2) / (len(first) * len(second))
    )


def enough_runs(first: int, second: int, pairs: int) -> bool:
    """Whether the clearest outcome, every run of one better than every run of the other, is significant."""
    return math.comb(first + second, first) > 2 * pairs / ALPHA


def seeds_needed(pairs: int) -> int:
    """The least seeds with which one of so many pairs can differ significantly.

    >>> seeds_needed(1), seeds_needed(3)
    (4, 5)
    """
    return next(seeds for seeds in itertools.count(1) if enough_runs(seeds, seeds, pairs))


def friedman(scores: np.ndarray) -> Ranking:
    """Ranks the columns, which are entrants, within each row, which is a case. Two get the sign test."""
    ranks = stats.rankdata(settled(scores), axis=1)
    means = ranks.mean(axis=0).tolist()
    decided = int((np.ptp(ranks, axis=1) > 0).sum())
    if len(ranks) < cases_needed(ranks.shape[1]):
        return Ranking(means, None)
    if not decided:
        return Ranking(means, 1.0)
    if ranks.shape[1] == 2:
        return Ranking(means, float(stats.binomtest(int((ranks[:, 0] == 1).sum()), decided).pvalue))
    return Ranking(means, float(stats.friedmanchisquare(*ranks.T).pvalue))


def cases_needed(entrants: int) -> int:
    """The least cases for a test across them. One entrant's winning all of 5 has a p of 1/16."""
    return LEAST_CASES + (entrants == 2)
