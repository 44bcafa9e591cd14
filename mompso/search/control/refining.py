"""Refining the front: many short bursts, each from a solution on it towards a place close by."""

from functools import partial

import numpy as np

from mompso.problems.objectives import HEAVIEST, SPREAD, TOTAL
from mompso.search.annealing.anneal import SCORE
from mompso.search.control.caps import penalties_to_hold, rows_near
from mompso.search.control.migration import migration
from mompso.search.control.scalariser import CHEAPEST, Scalariser, log_uniform, schedules
from mompso.search.control.threads import tasks
from mompso.search.control.threads.budget import WorkBudget
from mompso.search.control.threads.strands import Strand, together
from mompso.search.control.threads.thread_pool import ThreadPool
from mompso.search.eax.crossover import ALL_CYCLES, Matings
from mompso.search.state.archive import weighted

_STRANDS = 2  # one has jobs waiting while the other is collected
_BURSTS = 16  # in one batch
_MOVES_PER_BURST = 400  # and one for each stop
_MOVES_PER_STOP = 10  # in one region
_MATINGS = 3
_CAPPED_ON_A_FRONT, _CAPPED_ALONE = 0.85, 0.3
_STRICT_SHARE = 0.8
_WILD_SHARE = 0.1
_WILD_WIDTH = 12


def refine(scalariser: Scalariser, objectives: np.ndarray, migrations: int, budget: WorkBudget) -> Strand:
    """Fills in and improves the archive, whose objectives are the rows of `objectives`."""
    parts = [budget.beside(1 / _STRANDS) for _ in range(_STRANDS)]
    return together(*[_bursts(scalariser, objectives, migrations, part) for part in parts])


def _bursts(scalariser: Scalariser, objectives: np.ndarray, migrations: int, budget: WorkBudget) -> Strand:
    pool = budget.pool
    archive, network, random = pool.archive, pool.network, pool.random
    choices = np.arange(_BURSTS * _MATINGS).reshape(_BURSTS, _MATINGS)
    while archive and budget.spent() < 1:
        picks = _pick(archive.points[:, : archive.dimensions], random)
        solutions, caps = archive.take(picks), archive.caps[picks]
        scalarisations = _scalarisations_near(pool, picks, scalariser, objectives)
        cooling = _varied_schedules(budget, tasks.move_costs(network, scalarisations))
        # Crossing with the front undoes the harm that a burst did beside its gains.
        mates = rows_near(archive, np.repeat(caps, _MATINGS), random.random(choices.size) ** 3, random)
        matings = Matings(archive.take(mates), choices, ALL_CYCLES, tasks.NO_FREQUENCIES)
        yield budget.submit(
            tasks.in_turn(
                tasks.annealing(network, solutions, scalarisations, cooling, np.zeros(_BURSTS, SCORE)),
                tasks.crossing(network, solutions, scalarisations, matings),
                migration(pool, scalariser, solutions, caps, migrations),
            )
        )
        scalariser.adapt_penalties(scalarisations)


def _pick(points: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Picks solutions at random, more often those that stand alone."""
    crowding = np.ones(len(points))
    for column in points.T:
        order = np.argsort(column, kind="stable")
        gaps = np.diff(column[order]) / (np.ptp(column) or 1.0) * len(points)
        crowding[order] += np.append(gaps, 2) + np.append(2, gaps)
    return random.choice(len(points), _BURSTS, p=crowding / crowding.sum())


def _scalarisations_near(
    pool: ThreadPool, picks: np.ndarray, scalariser: Scalariser, objectives: np.ndarray
) -> np.ndarray:
    """Random weighted sums, or caps near the picks', which also reach what lies off the convex hull."""
    archive, random = pool.archive, pool.random
    draw = partial(log_uniform, random, shape=_BURSTS)
    # A unit of balance is worth about one of `total` for each salesman.
    usual = objectives * np.where(CHEAPEST, 1, scalariser.salesmen) if len(objectives) > 1 else objectives
    weights = weighted(draw(0.03, 1, shape=(_BURSTS, len(objectives))), usual.T)
    has_spread, softness = objectives[:, SPREAD].any(), draw(0.05, 2)
    # Only strict moves can even out routes at a great cost, and the longer the routes, the slower they are.
    strict = random.random(_BURSTS) < has_spread * _STRICT_SHARE / tasks.strict_cost(pool.network) ** 0.5
    scalarisations = scalariser.scalarisations(
        _BURSTS, weights, softness, least_total=draw(0.02, 0.2), strict=strict
    )
    if len(objectives) > 1:
        capped_share = _CAPPED_ON_A_FRONT if objectives[:, TOTAL].any() else 0.0
    else:
        capped_share = _CAPPED_ALONE * (objectives[0, archive.axis] > 0 and not has_spread)
    capped = ~strict & (random.random(_BURSTS) < capped_share)

    def beside(values: np.ndarray) -> np.ndarray:
        signs = np.where(random.random(_BURSTS) < 2 / 3, -1, 1)
        return np.maximum(0, values + signs * scalariser.spacing * draw(0.01, 5))

    caps = beside(archive.caps[picks])
    excess = penalties_to_hold(archive, caps) * draw(1, 6)
    scalarisations[capped] = scalariser.capped(caps, excess, softness, has_spread * draw(0.05, 2))[capped]
    if archive.axis != HEAVIEST and objectives[:, HEAVIEST].any():
        held = capped | (random.random(_BURSTS) < 0.5)
        scalarisations["load_cap"][held] = beside(archive.measures[picks, HEAVIEST])[held]
        scalarisations["heavy"][held] = 0
    return scalarisations


def _varied_schedules(budget: WorkBudget, move_costs: np.ndarray) -> np.ndarray:
    """Mostly regions of some size at some temperature; a few small wild ones, which try nearly anything."""
    stops, random = budget.pool.network.stops, budget.pool.random
    draw = partial(log_uniform, random, shape=_BURSTS)
    moves = np.minimum(_MOVES_PER_BURST + stops / move_costs, budget.work_left() / _BURSTS / move_costs + 1)
    # With very few stops, blind walks meet every solution, and so make the front exact.
    wild = random.random(_BURSTS) < _WILD_SHARE + 4 / stops
    width = np.minimum(stops, np.where(wild, _WILD_WIDTH, draw(30, 300))).astype(int)
    hot = np.where(wild, draw(0.5, 10) + draw(0.01, 10) * (20 / stops) ** 4, draw(0.3, 3))
    blink = np.where(wild, 1 - draw(0.03, 0.95), draw(0.01, 0.06))
    regions = np.maximum(1, moves / (width * _MOVES_PER_STOP)).astype(int)
    each = moves / (regions * width)
    return schedules(_BURSTS, each, hot, hot / 10, width=width, regions=regions, blink=blink, leave=True)
