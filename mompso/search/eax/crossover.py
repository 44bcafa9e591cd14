"""Edge assembly crossover (EAX), after Nagata and Kobayashi, for any number of routes and any scalarisation.

A child is one parent with an alternating cycle of arcs taken from the other. Of many children, the one
that gains most for the diversity it costs the population is chosen; where speed matters more than
diversity, the next best cycles are added to it.
"""

import math
from typing import NamedTuple

import numpy as np

from mompso.compiled import has, inline, kernel, step
from mompso.compiled.chance import Stream, shuffle
from mompso.problems.network import Network
from mompso.problems.objectives import TOLERANCE
from mompso.search.eax.ab_cycles import (
    Cycles,
    GiantTour,
    find_cycles,
    lay_out,
    new_cycles,
    new_giant_tour,
    opposite,
    site_at,
)
from mompso.search.eax.child import Child, complete, join, joint, new_child, reset, write_child
from mompso.search.eax.fleet_child import measure_routes
from mompso.search.state.breaches import violation_of
from mompso.search.state.candidates import Candidates, admit, is_new
from mompso.search.state.linked_routes import new_nodes
from mompso.search.state.scalarisation import Scalarisation, evaluate, penalty_for

MOST_CHILDREN = 30  # of further cycles, only those that shorten the parent are tried
ALL_CYCLES = 200


class CrossoverWorkspace(NamedTuple):
    """One thread's arrays for crossover."""

    tour: GiantTour
    cycles: Cycles
    child: Child
    choice: np.ndarray  # cycles: first those taken, then those still in question
    merits: np.ndarray
    parent: np.ndarray  # the records of the first parent's routes


def new_crossover_workspace(network: Network) -> CrossoverWorkspace:
    tour, choice = new_giant_tour(network), np.zeros(len(network.points), np.int64)
    merits, parent = np.zeros(len(choice)), new_nodes(network, network.salesmen)
    return CrossoverWorkspace(tour, new_cycles(tour), new_child(network), choice, merits, parent)


class Matings(NamedTuple):
    """Who is crossed with whom, and how."""

    donors: np.ndarray
    choices: np.ndarray  # for each solution, the rows of the donors that it is crossed with in turn
    most_cycles: int  # the most cycles to take from one donor
    frequencies: np.ndarray  # how often each arc occurs in the population


@kernel
def cross(
    network: Network,
    near: np.ndarray,
    workspace: CrossoverWorkspace,
    solutions: np.ndarray,
    matings: Matings,
    scalarisations: np.ndarray,
    candidates: Candidates,
    stream: Stream,
    halt: np.ndarray,
) -> None:
    """Gives each of `solutions` those of its donors' cycles that make it better.

    Any child that adds to the front is a candidate, whatever the scalarisation makes of it.
    """
    tour, cycles, choice = workspace.tour, workspace.cycles, workspace.choice
    for task in range(len(solutions)):
        solution, changed = solutions[task], True
        for turn in range(matings.choices.shape[1]):
            if halt[0]:
                return
            if changed:
                lay_out(network, tour, solution)
            count = find_cycles(
                network, tour, cycles, solution, matings.donors[matings.choices[task, turn]], stream
            )
            for cycle in range(count):
                choice[cycle] = cycle
            shuffle(stream, choice[:count])
            changed = _take_cycles(
                network,
                near,
                workspace,
                solution,
                min(count, max(MOST_CHILDREN, matings.most_cycles)),
                matings,
                scalarisations[task],
                candidates,
            )


@inline
def _take_cycles(
    network: Network,
    near: np.ndarray,
    workspace: CrossoverWorkspace,
    solution: np.ndarray,
    count: int,
    matings: Matings,
    scalarisation: Scalarisation,
    candidates: Candidates,
) -> bool:
    """Rates `count` cycles alone, then takes them by merit while they gain; tells whether it took any."""
    tour, child, choice, merits = workspace.tour, workspace.child, workspace.choice, workspace.merits
    to_beat = _try_child(network, near, workspace, choice[:0], scalarisation, candidates)
    for index in range(count):
        merits[index] = 0.0
        if index < MOST_CHILDREN or _shortens(network, tour, workspace.cycles, choice[index]):
            alone = _try_child(network, near, workspace, choice[index : index + 1], scalarisation, candidates)
            if to_beat - alone > TOLERANCE * abs(to_beat):
                merits[index] = (to_beat - alone) / max(1e-9, _entropy_loss(tour, child, matings.frequencies))
    taken, block = 0, 1
    while True:
        tried = taken
        while tried < min(taken + block, matings.most_cycles, count) and _bring_best_forward(
            choice[tried:count], merits[tried:count]
        ):
            tried += 1
        if tried == taken:
            return taken > 0
        value = _try_child(network, near, workspace, choice[:tried], scalarisation, candidates)
        if value < to_beat:
            write_child(network, tour, child, solution)
            # A child takes the longer the more cycles it has, so many are added several at a time.
            to_beat, taken, block = value, tried, 1 + tried // 5
        else:
            merits[taken] *= tried > taken + 1
            block = 1


@inline
def _shortens(network: Network, tour: GiantTour, cycles: Cycles, cycle: int) -> bool:
    """Whether the arcs that a cycle brings are shorter than those that it cuts."""
    ports, gain = cycles.ports[cycles.bounds[cycle] : cycles.bounds[cycle + 1]], 0.0
    for index in range(len(ports)):
        gain += joint(network, tour, ports[index], opposite(ports[index]))
        gain -= joint(network, tour, ports[index], opposite(ports[index - 1]))
    return gain > 0


@step
def _try_child(
    network: Network,
    near: np.ndarray,
    workspace: CrossoverWorkspace,
    chosen: np.ndarray,
    scalarisation: Scalarisation,
    candidates: Candidates,
) -> float:
    """Makes the child that has the `chosen` cycles, and returns its value with penalties."""
    tour, cycles, child = workspace.tour, workspace.cycles, workspace.child
    reset(network, tour, child)
    for entry in range(len(chosen)):
        ports = cycles.ports[cycles.bounds[chosen[entry]] : cycles.bounds[chosen[entry] + 1]]
        for index in range(len(ports)):
            join(child, ports[index], opposite(ports[index - 1]))
    if not complete(network, near, tour, child):
        return math.inf
    if has(network.fleet):
        measure_routes(network, tour, child, workspace.parent, len(chosen) == 0)
    value, breaches = evaluate(network, scalarisation, child.routes)
    if violation_of(breaches) == 0 and is_new(network, candidates, child.routes):
        write_child(network, tour, child, candidates.solutions[admit(candidates)])
    return value + penalty_for(scalarisation, breaches)


@inline
def _bring_best_forward(choice: np.ndarray, merits: np.ndarray) -> bool:
    """Puts the cycle of greatest merit first, and tells whether it has any."""
    for index in range(1, len(merits)):
        if merits[index] > merits[0]:
            choice[0], choice[index] = choice[index], choice[0]
            merits[0], merits[index] = merits[index], merits[0]
    return merits[0] > 0


@inline
def _slot(frequencies: np.ndarray, a: int, b: int) -> int:
    """Where the arc between two sites is counted. Arcs that share a slot only blur the count."""
    return (min(a, b) * 40503 + max(a, b) * 7919) // 2 & (len(frequencies) - 1)


@step
def _entropy_loss(tour: GiantTour, child: Child, frequencies: np.ndarray) -> float:
    """By how much the entropy of the population's arcs falls if the child replaces its parent."""
    loss = 0.0
    for entry in range(child.cuts[-1]):
        for port in range(child.cuts[entry], child.cuts[entry] + 2):
            if port < len(child.mate) and child.mate[port] != opposite(port):
                site = site_at(tour, port)
                lost = frequencies[_slot(frequencies, site, site_at(tour, opposite(port)))]
                gained = frequencies[_slot(frequencies, site, site_at(tour, child.mate[port]))]
                # n log n grows by about log(n + 1/2) + 1 from n to n + 1.
                loss += math.log((gained + 0.5) / max(0.5, lost - 0.5))
    return loss


def arc_frequencies(sites: np.ndarray, solutions: np.ndarray) -> np.ndarray:
    """Counts every arc of `solutions`."""
    frequencies = np.zeros(1 << (16 * len(sites)).bit_length(), np.int16)
    _count_arcs(sites, solutions, frequencies)
    return frequencies


@kernel
def _count_arcs(sites: np.ndarray, solutions: np.ndarray, frequencies: np.ndarray) -> None:
    for row in range(len(solutions)):
        for node in range(solutions.shape[1]):
            if solutions[row, node] >= 0:
                frequencies[_slot(frequencies, sites[node, 1], sites[solutions[row, node], 0])] += 1
