"""VROOM's input: jobs, vehicles and perhaps matrices. Times are seconds, and longitudes stand first."""

import datetime
from collections.abc import Hashable
from numbers import Real
from typing import Any

import numpy as np

from mompso.errors import InputError, warn
from mompso.instance.salesman import ANYWHERE
from mompso.readers.cells.labels import cell_of, listed, quoted
from mompso.readers.formats import values
from mompso.readers.formats.content import Content
from mompso.readers.formats.documents.matrices import take_costs
from mompso.readers.formats.documents.places import Record
from mompso.readers.source import Source
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.matrices.grid import check_size
from mompso.readers.tables.stated_rules import Column, StatedRules

_UNITS = {"durations": "s", "distances": "m", "costs": ""}
_PLACE_KEYS = {"start", "end", "start_index", "end_index"}
_JOB_KEYS = {"id", "description", "location", "location_index", "setup", "service", "time_windows"}
_VEHICLE_KEYS = _PLACE_KEYS | {"id", "description", "profile", "type", "capacity", "time_window", "max_tasks"}
_DAY = 86_400
_DATED = 10**8  # seconds; from here on a time is taken to count from 1970


def recognises(source: Source) -> bool:
    """Whether the value has jobs or shipments, and vehicles that start or end as VROOM's do."""
    value = source.value
    if not (isinstance(value, dict) and values.is_records(value.get("vehicles"))):
        return False
    jobs = value["jobs"] if values.is_records(value.get("jobs")) else []
    placed = any("location_index" in job or values.is_position(job.get("location")) for job in jobs)
    return (placed or "shipments" in value) and any(
        _place(v, end) for v in value["vehicles"] for end in ("start", "end")
    )


def content_of(source: Source) -> Content:
    """The vehicles' starts and ends, and then the jobs."""
    value = source.value
    vehicles, jobs = value["vehicles"], value.get("jobs")
    if not values.is_records(jobs):
        raise InputError("It has only shipments, and pickups with deliveries are not planned; give jobs.")
    starts = [_place(vehicle, "start") or _place(vehicle, "end") for vehicle in vehicles]
    ends = [_place(vehicle, "end") for vehicle in vehicles]
    bases = list(dict.fromkeys(filter(None, [*starts, *ends])))
    places = [*bases, *(_place(job, "location") or (None, None) for job in jobs)]
    costs = _costs(value, source, [index for index, _ in places])
    load = next((key for key in ("delivery", "amount", "pickup") if any(_has(job, key) for job in jobs)), "")
    _warn_of_the_rest(value, load, costs)
    homes = [bases.index(start or bases[0]) for start in starts]
    content = Content(costs=costs, salesmen=len(vehicles), notes=["Format: VROOM's"])
    content.depots = homes if len(set(homes)) > 1 else homes[:1]
    content.tables = [values.table_of(_records(places, len(set(homes)), jobs))]
    origin = _first_midnight(vehicles, jobs)
    if origin:
        content.notes.append(
            f"Times: from midnight UTC on {datetime.date(1970, 1, 1) + datetime.timedelta(seconds=origin)}"
        )
    rules = content.rules = StatedRules(literal=True, plain_unit="s", fleet_source="key 'vehicles'")
    if load:
        rules.columns["demand"] = _column(load, [0] * len(bases) + [job.get(load) or 0 for job in jobs])
    if any(job.get("time_windows") for job in jobs):
        windows = [_since(origin, job.get("time_windows")) for job in jobs]
        rules.columns["window"] = _column("time_windows", [None] * len(bases) + windows)
    rules.fleet = [
        _column("name", _names(vehicles)),
        _column("start", homes, "index"),
        _column("end", [bases.index(end) if end else ANYWHERE for end in ends], "index"),
        _column("time_window", [_since(origin, vehicle.get("time_window")) for vehicle in vehicles]),
        *(_column(key, [vehicle.get(key) for vehicle in vehicles]) for key in ("capacity", "max_tasks")),
        _column(
            "speed",
            [vehicle.get("speed_factor", 1) if _scales(vehicles, costs) else None for vehicle in vehicles],
        ),
    ]
    return content


def _place(entry: Record, key: str) -> tuple[Any, Any] | None:
    """Its row in the matrices and its longitude and latitude, as far as it has them."""
    index, position = entry.get(f"{key}_index"), entry.get(key)
    found = (
        index if isinstance(index, Hashable) else str(index),
        tuple(position[:2]) if values.is_position(position) else None,
    )
    return None if found == (None, None) else found


def _has(entry: Record, key: str) -> bool:
    """Whether a key asks for something: a list of zeros does not."""
    held = entry.get(key)
    if key in ("delivery", "amount", "pickup") and values.is_row(held):
        return any(held)
    return len(held) > 0 if values.is_row(held) else bool(held) and (key, held) != ("speed_factor", 1)


def _records(places: list[tuple[Any, Any]], depots: int, jobs: list[Record]) -> list[Record]:
    bases = len(places) - len(jobs)
    names = [
        f"{kind} {n}" if count > 1 else kind
        for kind, count in (("Depot", depots), ("End", bases - depots))
        for n in range(1, count + 1)
    ]
    records: list[Record] = [{"name": name} for name in names]
    for job in jobs:
        times = [job.get(key) or 0 for key in ("setup", "service")]
        service = sum(times) if all(isinstance(time, Real) for time in times) else values.as_cell(times)
        records.append(
            {"name": job.get("id"), "service seconds": service, "description": job.get("description")}
        )
    # Beside a matrix, positions serve for plots only, so some are as good as none.
    if all(position for _, position in places) or any(index is None for index, _ in places):
        for record, (_, position) in zip(records, places):
            record |= dict(zip(("lon", "lat"), position or (None, None)))
    for key in ("service seconds", "description"):
        if not any(record.get(key) for record in records):
            records = [{field: held for field, held in record.items() if field != key} for record in records]
        elif key == "service seconds":
            records = [record | {key: record.get(key, 0)} for record in records]
    return records


def _costs(value: Record, source: Source, indices: list[Any]) -> Costs | None:
    """The rows and columns of the places, from the matrices of the first vehicle's profile."""
    profiles = value.get("matrices") or {}
    profile = str(value["vehicles"][0].get("profile", "car"))
    matrices = profiles.get(profile) if isinstance(profiles, dict) else None
    if profiles and not isinstance(matrices, dict):
        raise InputError(f"There are no matrices for the profile {quoted(profile)}; add them, or change it.")
    rest = dict(matrices or ({"durations": value["matrix"]} if "matrix" in value else {}))
    if not (costs := take_costs(rest, source.columns, _UNITS)):
        return None
    size = len(costs.matrix)
    for index in indices:
        if type(index) is not int or not 0 <= index < size:
            raise InputError(
                f"A job or vehicle has the index {quoted(cell_of(index))}; beside matrices, give each a "
                f"location_index, start_index or end_index from 0 to {size - 1}."
            )
    check_size(len(indices))
    costs.matrix = costs.matrix[np.ix_(indices, indices)]
    return costs


def _scales(vehicles: list[Record], costs: Costs | None) -> bool:
    """A speed factor divides travel times, and says nothing of a speed over distances."""
    return (
        costs is not None and costs.unit == "s" and any(_has(vehicle, "speed_factor") for vehicle in vehicles)
    )


def _warn_of_the_rest(value: Record, load: str, costs: Costs | None) -> None:
    vehicles = value["vehicles"]
    usable = {
        "jobs": _JOB_KEYS | {load},
        "vehicles": _VEHICLE_KEYS | ({"speed_factor"} if _scales(vehicles, costs) else set()),
    }
    unused = ["the 'shipments', which are left out"] * _has(value, "shipments")
    for part, known in usable.items():
        keys = dict.fromkeys(
            str(key) for entry in value[part] for key in entry if key not in known and _has(entry, key)
        )
        unused += [f"the {part}' {listed(list(keys), 12)}"] * bool(keys)
    if len({str(vehicle.get("profile", "car")) for vehicle in vehicles}) > 1:
        unused.append("each vehicle's own 'profile', as the first one's holds for all")
    if not all(_place(vehicle, "start") for vehicle in vehicles):
        unused.append("that a vehicle has no 'start', as it sets out from its end")
    if unused:
        warn(f"No option uses these, so the routes need not respect them: {'; '.join(unused)}.")


def _names(vehicles: list[Record]) -> list[Any]:
    described = [cell_of(vehicle.get("description")) for vehicle in vehicles]
    distinct = all(described) and len(set(described)) == len(vehicles)
    return described if distinct else [vehicle.get("id") for vehicle in vehicles]


def _first_midnight(vehicles: list[Record], jobs: list[Record]) -> int:
    """The start of the first day, where times count from 1970; else 0."""
    windows = [vehicle.get("time_window") for vehicle in vehicles]
    windows += [w for job in jobs if values.is_row(job.get("time_windows")) for w in job["time_windows"]]
    dated = [
        window[0] for window in windows if values.is_position(window) and _DATED <= window[0] < 100 * _DATED
    ]
    return int(min(dated, default=0) // _DAY * _DAY)


def _since(origin: int, times: Any) -> Any:
    if values.is_row(times):
        return [_since(origin, time) for time in times]
    return max(0, times - origin) if isinstance(times, int | float) else times


def _column(key: str, held: list[Any], unit: str = "") -> Column:
    return Column(key, list(map(values.as_cell, held)), "key", unit)
