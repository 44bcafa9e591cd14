"""Demands and capacities."""

import math

import numpy as np

from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.problems.options.given import FILE, Numbers, is_word, limit
from mompso.problems.options.roster import Roster
from mompso.problems.options.unused import switch_on


def checked_demand(instance: Instance, stops: np.ndarray) -> np.ndarray:
    """What each place adds to a load: without demands, every stop weighs 1."""
    switch_on(instance, "demand")
    demand = np.zeros(len(instance))
    demand[stops] = 1 if instance.demand is None else instance.demand[stops]
    return demand


def checked_capacities(instance: Instance, roster: Roster, given: Numbers) -> np.ndarray:
    """Each salesman's capacity."""
    if is_word(given, FILE):
        given = _own_capacities(instance, roster)
    return np.array([math.inf if each is None else each for each in roster.filled("capacity", given, limit)])


def _own_capacities(instance: Instance, roster: Roster) -> Numbers:
    switch_on(instance, "capacity")
    if all(row.capacity is not None for row in roster.rows):
        return None
    own = [instance.capacity if row.capacity is None else row.capacity for row in instance.fleet]
    if len(set(own)) > 1:
        if len(own) != len(roster):
            raise InputError(
                f"{instance.name} has capacities for {len(own)} salesmen, and there are {len(roster)}; give "
                f"--salesmen {len(own)}, or the numbers in --capacity."
            )
        return own
    capacity = own[0] if own else instance.capacity
    if capacity is None and all(row.capacity is None for row in roster.rows):
        raise InputError(f"{instance.name} states no capacity; give --capacity a number in place of 'file'.")
    return capacity
