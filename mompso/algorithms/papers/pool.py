"""A population as the compiled generations see it."""

from typing import NamedTuple

import numpy as np

from mompso.compiled import inline, kernel
from mompso.operators.fitness import EXCESS_COLUMN, TOTAL_COLUMN, VALUE_COLUMN, Goal, Score, better, score_of
from mompso.operators.genes import copy_into
from mompso.problems.network import Network


class Pool(NamedTuple):
    """Chromosomes and their scores, a row each."""

    genes: np.ndarray
    scores: np.ndarray
    ranking: np.ndarray  # the rows from best to worst, as of the last `rerank` or `admit`

    def score(self, row: int) -> Score:
        """The score in a row, for Python; compiled code has `score_at`."""
        return Score(*self.scores[row].tolist())


def new_pool(network: Network, goal: Goal, genes: np.ndarray) -> Pool:
    """Scores and ranks a copy of the chromosomes."""
    scores = np.array([score_of(network, goal, x) for x in genes])
    pool = Pool(genes.copy(), scores, np.lexsort(scores.T[::-1]).astype(np.int64))
    rerank(pool, goal)  # the order so far still depends on rounding
    return pool


def new_record(pool: Pool) -> Pool:
    """A pool of one, the best of `pool`; `admit` then keeps the best that it is ever offered."""
    best = pool.ranking[:1]
    return Pool(pool.genes[best], pool.scores[best], np.zeros(1, np.int64))


@inline
def score_at(pool: Pool, row: int) -> Score:
    """The score in a row."""
    scores = pool.scores
    return Score(scores[row, EXCESS_COLUMN], scores[row, VALUE_COLUMN], scores[row, TOTAL_COLUMN])


@inline
def put(pool: Pool, row: int, x: np.ndarray, score: Score) -> None:
    """Overwrites a row."""
    copy_into(x, pool.genes[row])
    pool.scores[row, EXCESS_COLUMN], pool.scores[row, VALUE_COLUMN], pool.scores[row, TOTAL_COLUMN] = score


@kernel
def rerank(pool: Pool, goal: Goal) -> None:
    """Brings the ranking up to date; equal solutions keep their order."""
    ranking = pool.ranking
    for unsorted in range(1, len(ranking)):
        row, rank = ranking[unsorted], unsorted
        while rank > 0 and better(goal, score_at(pool, row), score_at(pool, ranking[rank - 1])):
            ranking[rank] = ranking[rank - 1]
            rank -= 1
        ranking[rank] = row


@kernel
def admit(pool: Pool, goal: Goal, x: np.ndarray, score: Score) -> None:
    """Lets a solution replace the worst, if it is better and none has the same score."""
    rank = worst = len(pool.ranking) - 1
    row = pool.ranking[worst]
    if not better(goal, score, score_at(pool, row)):
        return
    while rank > 0 and better(goal, score, score_at(pool, pool.ranking[rank - 1])):
        rank -= 1
    if rank > 0 and not better(goal, score_at(pool, pool.ranking[rank - 1]), score):
        return
    put(pool, row, x, score)
    for lower in range(worst, rank, -1):
        pool.ranking[lower] = pool.ranking[lower - 1]
    pool.ranking[rank] = row
