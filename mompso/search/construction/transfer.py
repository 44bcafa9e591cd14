"""Moving a salesman to where he is needed more.

Annealing cannot change how many routes serve a far region: a route has to be given up before it can be
of use elsewhere, and every step on that way is a loss.
"""

import numpy as np

from mompso.search.state.successors import from_routes, to_routes

_NEIGHBOURS_ASKED = 8


def transfer(
    solution: np.ndarray, lengths: np.ndarray, near: np.ndarray, random: np.random.Generator
) -> np.ndarray:
    """Joins a shortish route to its closest neighbour, and gives its salesman half of a longish one."""
    if len(lengths) < 3:
        return solution
    stops, sizes = to_routes(solution, len(near))
    routes = np.split(stops, np.cumsum(sizes)[:-1])
    ranking = list(np.argsort(lengths, kind="stable"))
    relieved = ranking.pop(-1 - int(len(ranking) * random.random() ** 3))
    freed = ranking.pop(int(len(ranking) * random.random() ** 2))
    owners = np.repeat(np.arange(len(sizes)), sizes)[np.argsort(stops)]
    contacts = np.bincount(owners[near[routes[freed], :_NEIGHBOURS_ASKED]].ravel(), minlength=len(sizes))
    heir = ranking[np.argmax(contacts[ranking])]
    routes[heir] = np.concatenate([routes[heir], routes[freed]])
    routes[relieved], routes[freed] = np.array_split(routes[relieved], 2)
    return from_routes(np.concatenate(routes), np.array([len(route) for route in routes]))
