"""VRPLIB's keywords and sections: demands, capacities, time windows, service times and vehicles."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from mompso.errors import InputError
from mompso.instance.instance import Instance
from mompso.instance.salesman import Salesman
from mompso.limits import MOST_SALESMEN
from mompso.readers.cells.labels import quoted
from mompso.readers.cells.numbers import plain_number
from mompso.readers.formats.tsplib.sections import Section, numbers

_LIMITS = ("DISTANCE", "VEHICLES_MAX_DURATION", "VEHICLES_MAX_DISTANCE")
_SEVERAL = {
    "DEMAND": "kinds of load",
    "LINEHAUL": "kinds of load",
    "CAPACITY": "kinds of load",
    "TIME_WINDOW": "windows",
}


def with_rules(
    instance: Instance, values: dict[str, str], sections: dict[str, Section]
) -> tuple[Instance, set[str]]:
    """The instance with the rules that the file states, and the keywords and sections that state them."""
    rules = _Rules(instance, values, sections)
    rules.read()
    if not rules.used:
        return instance, set()
    return replace(rules.instance, sources=rules.sources, faults=rules.faults), rules.used


class _Rules:
    """Reads one rule after another. A fault is kept for a problem that switches its rule on."""

    def __init__(self, instance: Instance, values: dict[str, str], sections: dict[str, Section]) -> None:
        self.instance, self._values, self._sections = instance, values, sections
        self.sources: dict[str, str] = {}
        self.faults: dict[str, str] = {}
        self.used: set[str] = set()

    def read(self) -> None:
        if key := self._first("DEMAND_SECTION", "LINEHAUL_SECTION"):
            with self._reading("demand", key):
                self._set(demand=self._at_nodes(key, [0])[:, 0])
        if key := self._first("CAPACITY"):
            with self._reading("capacity", key):
                self._set(capacity=self._number(key))
        if key := self._first("TIME_WINDOW_SECTION"):
            with self._reading("windows", key):
                self._set(windows=self._at_nodes(key, [-math.inf, math.inf]))
        if key := self._first("SERVICE_TIME_SECTION", "SERVICE_TIME"):
            with self._reading("service", key):
                is_one = key in self._values
                times = (
                    np.full(len(self.instance), self._number(key))
                    if is_one
                    else self._at_nodes(key, [0])[:, 0]
                )
                self._set(window_service=times)
            if "service" in self.faults:
                self.faults.setdefault("windows", self.faults.pop("service"))
            if "windows" in self.sources:
                del self.sources["service"]
        self._read_fleet()

    def _read_fleet(self) -> None:
        # With service times, a limit on the distance alone is none on a route's length.
        limits = _LIMITS[: 2 if self.sources.keys() & {"windows", "service"} else 3]
        limit = self._first(*(f"{key}_SECTION" for key in limits), *limits)
        keys = {"capacity": self._first("CAPACITY_SECTION"), "start": self._first("VEHICLES_DEPOT_SECTION")}
        stated = {trait: key for trait, key in (keys | {"max_length": limit}).items() if key}
        listed = [
            len(self._sections[key].text.strip().splitlines())
            for key in stated.values()
            if key in self._sections
        ]
        count = min(self.instance.salesmen or max(listed, default=0), MOST_SALESMEN)
        if limit and not count:
            self.used.add(limit)
            self.sources["max_length"] = f"{limit} {self._values.get(limit, '')[:20]}".strip()
        elif stated:
            with self._reading("fleet", *stated.values()):
                traits = {trait: self._of_vehicles(key, count) for trait, key in stated.items()}
                if "start" in traits:
                    traits["start"] = [f"{node:.0f}" for node in traits["start"]]
                alike = Salesman(capacity=self.instance.capacity)
                self._set(
                    fleet=tuple(replace(alike, **dict(zip(traits, row))) for row in zip(*traits.values()))
                )
            if "capacity" in stated:
                self.sources["capacity"] = stated["capacity"]
                self.faults |= {"capacity": self.faults["fleet"]} if "fleet" in self.faults else {}
            if not limit and "fleet" not in self.faults:
                del self.sources["fleet"]
        elif self.instance.capacity is not None:
            self._set(fleet=(Salesman(capacity=self.instance.capacity),) * count)

    @contextmanager
    def _reading(self, rule: str, *keys: str) -> Iterator[None]:
        self.used.update(keys)
        self.sources[rule] = ", ".join(keys)
        try:
            yield
        except InputError as error:
            self.faults[rule] = f"{self.instance.name}: {error}"

    def _set(self, **fields: Any) -> None:
        self.instance = replace(self.instance, **fields)

    def _first(self, *keys: str) -> str:
        return next((key for key in keys if key in self._values or key in self._sections), "")

    def _number(self, key: str) -> float:
        text = self._values[key]
        if not 0 <= (number := plain_number(text)) < math.inf:
            why = ", as routes cannot keep several kinds of load" * (key == "CAPACITY" and " " in text)
            raise InputError(f"{key} is {quoted(text)}; give one number of 0 or more{why}.")
        return number

    def _at_nodes(self, key: str, at_depots: list[float]) -> np.ndarray:
        """A row for each node. Some files leave the depots out."""
        names = self.instance.names
        rows = {names[depot]: at_depots for depot in self.instance.depots} | self._rows(key, len(at_depots))
        return _in_order(key, rows, names, "node")

    def _of_vehicles(self, key: str, count: int) -> list[Any]:
        if key in self._values:
            return [self._number(key)] * count
        vehicles = list(map(str, range(1, count + 1)))
        return list(_in_order(key, self._rows(key, 1), vehicles, "vehicle").ravel().tolist())

    def _rows(self, key: str, width: int) -> dict[str, list[float]]:
        section = self._sections[key]
        widths = {
            len(line.split()) - 1 for line in section.text.split("\n") if line.strip() not in ("", "-1")
        }
        if widths != {width}:
            several = _SEVERAL.get(key.removesuffix("_SECTION")) if min(widths, default=0) > width else None
            raise InputError(
                f"{key} must have {width + 1} numbers on each line"
                + f", as routes cannot keep several {several}" * bool(several)
                + "; correct it."
            )
        flat = numbers(section)
        table = flat[: len(flat) - len(flat) % (width + 1)].reshape(-1, width + 1).tolist()
        rows = {f"{row[0]:.15g}": row[1:] for row in table}
        if len(rows) < len(table):
            why = ", as routes cannot keep several windows" * (width == 2)
            raise InputError(f"A number stands twice in {key}; give one line for each{why}.")
        return rows


def _in_order(key: str, rows: dict[str, list[float]], names: Sequence[str], thing: str) -> np.ndarray:
    if absent := [name for name in names if name not in rows]:
        raise InputError(f"{key} has no line for {thing} {absent[0]}; the file is cut short, or add one.")
    if len(rows) > len(names):
        raise InputError(
            f"{key} names {thing} {min(rows.keys() - set(names))}, which does not exist; correct it."
        )
    return np.array([rows[name] for name in names])
