"""Who goes on to the next generation, where a paper does not say."""

from mompso.algorithms.papers.pool import Pool, admit, put, rerank, score_at
from mompso.compiled import kernel
from mompso.operators.fitness import Goal

# The best of parents and children that differ in fitness; the children and the best parent; the children.
SURVIVALS = ("best", "elite", "children")
BEST, ELITE, CHILDREN = range(len(SURVIVALS))


def brood_size(survival: str, pop_size: int) -> int:
    """The children of one generation."""
    return pop_size - (survival == "elite")


@kernel
def survive(pool: Pool, goal: Goal, brood: Pool, children: int, rule: int) -> None:
    """Lets the first `children` of a brood compete for the places of a ranked pool, or take the last ones."""
    spared = len(pool.ranking) - children
    for child in range(children):
        if rule == BEST:
            admit(pool, goal, brood.genes[child], score_at(brood, child))
        else:
            put(pool, pool.ranking[spared + child], brood.genes[child], score_at(brood, child))
    rerank(pool, goal)
