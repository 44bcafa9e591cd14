"""The rules that jobs and vehicles state, and a warning of those that no option uses."""

import datetime
from typing import Any

from mompso.errors import warn
from mompso.instance.salesman import ANYWHERE
from mompso.readers.cells.labels import cell_of, listed
from mompso.readers.formats import values
from mompso.readers.formats.content import Content
from mompso.readers.formats.vroom.entries import LOADS, Entry, asks_for, place_of
from mompso.readers.tables.stated_rules import Column, StatedRules

_JOB_KEYS = {"id", "description", "location", "location_index", "setup", "service", "time_windows"}
_VEHICLE_KEYS = {"id", "description", "profile", "type", "start", "end", "start_index", "end_index"}
_VEHICLE_KEYS |= {"capacity", "time_window", "max_tasks"}
_DAY = 86_400
_SINCE_1970 = 10**8, 10**10


def add_rules(content: Content, value: Entry, bases: int, starts: list[int], ends: list[int | None]) -> None:
    """The first `bases` places are no jobs. `starts` and `ends` are each vehicle's, by index."""
    vehicles, jobs = value["vehicles"], value["jobs"]
    # Where nothing is delivered, pickups add up to a load just as well.
    load = next((key for key in LOADS if any(asks_for(job, key) for job in jobs)), "")
    # A speed factor divides travel times, and says nothing of a speed over distances.
    timed = content.costs is not None and content.costs.unit == "s"
    _warn_of_the_rest(value, {load}, {"speed_factor"} if timed else set())
    if origin := _first_midnight(vehicles, jobs):
        day = datetime.date(1970, 1, 1) + datetime.timedelta(seconds=origin)
        content.notes.append(f"Times: from midnight UTC on {day}")
    rules = content.rules = StatedRules(literal=True, plain_unit="s", fleet_source="key 'vehicles'")
    rules.places = bases + len(jobs)
    if load or any(asks_for(vehicle, "capacity") for vehicle in vehicles):
        amounts = [job[load] if asks_for(job, load) else 0 for job in jobs]
        rules.columns["demand"] = _column(load or LOADS[0], [0] * bases + amounts)
    if any(asks_for(job, "time_windows") for job in jobs):
        windows = [_since(origin, job.get("time_windows")) for job in jobs]
        rules.columns["window"] = _column("time_windows", [None] * bases + windows)
    rules.fleet = [
        _column("name", _names(vehicles)),
        _column("start", starts, "index"),
        _column("end", [ANYWHERE if end is None else end for end in ends], "index"),
        _column("time_window", [_since(origin, vehicle.get("time_window")) for vehicle in vehicles]),
        *(_column(key, [vehicle.get(key) for vehicle in vehicles]) for key in ("capacity", "max_tasks")),
    ]
    if timed and any(asks_for(vehicle, "speed_factor") for vehicle in vehicles):
        rules.fleet.append(_column("speed", [vehicle.get("speed_factor", 1) for vehicle in vehicles]))


def _warn_of_the_rest(value: Entry, of_jobs: set[str], of_vehicles: set[str]) -> None:
    vehicles = value["vehicles"]
    unused = ["the 'shipments', which are left out"] * asks_for(value, "shipments")
    for part, used in (("jobs", _JOB_KEYS | of_jobs), ("vehicles", _VEHICLE_KEYS | of_vehicles)):
        keys = [
            str(key) for entry in value[part] for key in entry if key not in used and asks_for(entry, key)
        ]
        unused += [f"the {part}' {listed(list(dict.fromkeys(keys)), 12)}"] * bool(keys)
    if len({str(vehicle.get("profile", "car")) for vehicle in vehicles}) > 1:
        unused.append("each vehicle's own 'profile', as the first one's holds for all")
    if not all(place_of(vehicle, "start") for vehicle in vehicles):
        unused.append("that a vehicle has no 'start', as it sets out from its end")
    if unused:
        warn(f"No option uses these, so the routes need not respect them: {'; '.join(unused)}.")


def _names(vehicles: list[Entry]) -> list[Any]:
    described = [cell_of(vehicle.get("description")) for vehicle in vehicles]
    distinct = all(described) and len(set(described)) == len(vehicles)
    return described if distinct else [vehicle.get("id") for vehicle in vehicles]


def _first_midnight(vehicles: list[Entry], jobs: list[Entry]) -> int:
    """The start of the first day, where times count from 1970; else 0."""
    windows: list[Any] = [vehicle.get("time_window") for vehicle in vehicles]
    windows += [w for job in jobs if values.is_row(job.get("time_windows")) for w in job["time_windows"]]
    opens = [window[0] for window in windows if values.is_position(window)]
    return int(
        min((time for time in opens if _SINCE_1970[0] <= time < _SINCE_1970[1]), default=0) // _DAY * _DAY
    )


def _since(origin: int, times: Any) -> Any:
    if values.is_row(times):
        return [_since(origin, time) for time in times]
    return max(0, times - origin) if isinstance(times, int | float) else times


def _column(key: str, held: list[Any], unit: str = "") -> Column:
    return Column(key, list(map(values.as_cell, held)), "key", unit)
