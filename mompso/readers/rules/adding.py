"""Reads an input's rules into its instance. A fault waits there for a problem that switches the rule on."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from mompso.errors import InputError, warn
from mompso.instance.instance import Instance
from mompso.instance.salesman import Salesman
from mompso.instance.units import SECONDS_IN
from mompso.readers.cells.labels import as_typed, listed, quoted
from mompso.readers.faults import refusal
from mompso.readers.rules.amounts import is_blank, read_amounts
from mompso.readers.rules.fleet_table import read_salesmen, unused_in_words
from mompso.readers.rules.plain_times import unit_of_time
from mompso.readers.rules.windows import read_windows
from mompso.readers.tables.stated_rules import Column, StatedRules, in_words

Fields = dict[str, Any]
_ROLES = {
    "demand": ("demand",),
    "capacity": ("capacity",),
    "windows": ("opens", "closes", "window"),
    "service": ("service",),
}


def with_rules(instance: Instance, rules: StatedRules, added: int) -> Instance:
    """The instance with the rules, whose columns know nothing of its first `added` places."""
    rules.columns = {role: c._replace(cells=[*[""] * added, *c.cells]) for role, c in rules.columns.items()}
    rules.places += added * bool(rules.places)
    for rule, roles in _ROLES.items():
        columns = [rules.columns[role] for role in roles if role in rules.columns]
        if any(any(column.cells) for column in columns):
            rules.sources.setdefault(rule, in_words(columns))
        if columns and rule not in rules.faults:
            instance = _with(instance, rules, rule, _READERS[rule])
    if "service" in rules.faults:
        rules.faults.setdefault("windows", rules.faults.pop("service"))
    if rules.fleet and "fleet" not in rules.faults:
        instance = _with(instance, rules, "fleet", partial(_fleet, added=added))
    if "fleet" in rules.faults or any(_says_more(instance, salesman) for salesman in instance.fleet):
        rules.sources["fleet"] = rules.fleet_source
    if any(salesman.capacity is not None for salesman in instance.fleet):
        rules.sources.setdefault("capacity", rules.fleet_source)
    notes = [f"{rule} in {where}" for rule, where in rules.sources.items()]
    if "pinned" in rules.columns:
        rules.sources["pinned"] = as_typed(rules.columns["pinned"].header)
    return replace(
        instance,
        sources={**instance.sources, **rules.sources},
        faults={**instance.faults, **rules.faults},
        doubts={**instance.doubts, **{rule: said for rule, said in rules.doubts.items() if said}},
        notes=(*instance.notes, *[f"Rules found: {'; '.join(notes)}"] * bool(notes)),
    )


def _with(
    instance: Instance, rules: StatedRules, rule: str, read: Callable[[Instance, StatedRules], Fields]
) -> Instance:
    try:
        if rules.places not in (0, len(instance)):
            raise InputError("A place is empty or no place, so the keys beside them do not fit; remove it.")
        return replace(instance, **read(instance, rules))
    except InputError as error:
        rules.faults[rule] = f"{instance.name}: {error}"
        return instance


def _demand(instance: Instance, rules: StatedRules) -> Fields:
    column = rules.columns["demand"]
    units = rules.columns["unit"].cells if "unit" in rules.columns else [""] * len(instance)
    cells = [
        f"{cell} {unit}" if unit and cell[-1:].isdigit() else cell for cell, unit in zip(column.cells, units)
    ]
    for depot in instance.depots:
        # A depot's cell is often a word, or all demands added up with a minus sign.
        cells[depot] = cells[depot] if cells[depot][:1].isdigit() else "0"
    demand = read_amounts(column._replace(cells=cells), rules)
    _refuse(instance, demand.faults)
    doubts = list(rules.doubts.get("demand", ()))
    if blank := [name for name, cell in zip(instance.names, cells) if is_blank(cell)]:
        doubts.append(f"There is no demand for {listed(blank)}; 0 is used.")
    if demand.converted:
        doubts.append(f"Demands in several units were turned into {demand.unit}; give capacities in that.")
    rules.doubts["demand"] = tuple(doubts)
    return {"demand": np.nan_to_num(demand.values), "demand_unit": demand.unit}


def _capacity(instance: Instance, rules: StatedRules) -> Fields:
    column = rules.columns["capacity"]
    read = read_amounts(column, rules, instance.demand_unit)
    if read.faults:
        raise InputError(f"The input {next(iter(read.faults.values()))}.")
    capacities = set(read.values[read.values > 0].tolist())
    if len(capacities) != 1:
        raise InputError(
            f"The {in_words([column])} holds {len(capacities)} capacities; give --capacity the numbers, "
            "or list them in a --fleet table."
        )
    return {"capacity": capacities.pop()}


def _windows(instance: Instance, rules: StatedRules) -> Fields:
    columns = {role: rules.columns[role] for role in _ROLES["windows"] if role in rules.columns}
    windows = read_windows({"window": columns["window"]} if "window" in columns else columns, rules, instance)
    _refuse(instance, windows.faults)
    rules.doubts["windows"] = windows.doubts
    return {"windows": windows.values, "clock": windows.clock}


def _service(instance: Instance, rules: StatedRules) -> Fields:
    """Plain numbers, such as one service time for all places beside a matrix."""
    read = read_amounts(rules.columns["service"], rules)
    _refuse(instance, read.faults)
    unit, lengths = rules.columns["service"].unit or rules.plain_unit, unit_of_time(instance)
    size = SECONDS_IN[unit] / SECONDS_IN[lengths] if unit and lengths else 1
    return {"window_service": np.nan_to_num(read.values) * size}


_READERS = {"demand": _demand, "capacity": _capacity, "windows": _windows, "service": _service}


def _fleet(instance: Instance, rules: StatedRules, added: int) -> Fields:
    columns = [_with_names(column, instance.names[added:]) for column in rules.fleet]
    fleet = read_salesmen(columns, rules, instance)
    unused = [unused_in_words(fleet.unused)] * bool(fleet.unused)
    if unused and columns[0].kind == "key":
        warn(unused.pop())
    rules.doubts["fleet"] = (*rules.doubts.get("fleet", ()), *unused, *fleet.doubts)
    return {"fleet": fleet.salesmen}


def _with_names(column: Column, names: Sequence[str]) -> Column:
    if column.unit != "index":
        return column
    return column._replace(cells=[names[int(cell)] if cell.isdecimal() else cell for cell in column.cells])


def _says_more(instance: Instance, salesman: Salesman) -> bool:
    """Whether he has a rule that neither the instance's depots nor `--capacity file` would keep."""
    usual = (None, *(instance.names[depot] for depot in instance.depots))
    plain = Salesman(name=salesman.name, capacity=salesman.capacity)
    returns = salesman.end in (None, salesman.start or usual[1])
    return salesman.start not in usual or not returns or replace(salesman, start=None, end=None) != plain


def _refuse(instance: Instance, faults: Mapping[int, str]) -> None:
    if faults:
        said = (f"Place {quoted(instance.names[place])} {fault}" for place, fault in faults.items())
        raise refusal(said, len(faults), "places")
