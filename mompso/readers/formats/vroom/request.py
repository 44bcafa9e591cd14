"""Jobs, vehicles and perhaps matrices, as places and costs."""

from numbers import Real
from typing import Any

import numpy as np

from mompso.errors import InputError
from mompso.readers.cells.labels import cell_of, quoted
from mompso.readers.formats import values
from mompso.readers.formats.content import Content
from mompso.readers.formats.documents.matrices import take_costs
from mompso.readers.formats.vroom.entries import Entry, Place, place_of
from mompso.readers.formats.vroom.rules import add_rules
from mompso.readers.source import Source
from mompso.readers.tables.matrices.costs import Costs
from mompso.readers.tables.matrices.grid import check_size

_UNITS = {"durations": "s", "distances": "m", "costs": ""}


def recognises(source: Source) -> bool:
    """Whether the value has jobs or shipments, and vehicles that start or end as VROOM's do."""
    value = source.value
    if not (isinstance(value, dict) and values.is_records(value.get("vehicles"))):
        return False
    jobs = value["jobs"] if values.is_records(value.get("jobs")) else []
    based = any(place_of(vehicle, "start") or place_of(vehicle, "end") for vehicle in value["vehicles"])
    return based and ("shipments" in value or any(place_of(job, "location") for job in jobs))


def content_of(source: Source) -> Content:
    """The vehicles' starts, their other ends, and then the jobs."""
    value = source.value
    vehicles, jobs = value["vehicles"], value.get("jobs")
    if not values.is_records(jobs):
        raise InputError("It has only shipments, and pickups with deliveries are not planned; give jobs.")
    starts = [place_of(vehicle, "start") or place_of(vehicle, "end") for vehicle in vehicles]
    if None in starts:
        raise InputError(f"Vehicle {starts.index(None) + 1} has neither a start nor an end; give it one.")
    ends = [place_of(vehicle, "end") for vehicle in vehicles]
    bases = {place: at for at, place in enumerate(dict.fromkeys(filter(None, [*starts, *ends])))}
    homes = [bases[start] for start in starts if start]
    places = [*bases, *(place_of(job, "location") or Place() for job in jobs)]
    content = Content(
        tables=[values.table_of(_records(places, len(set(homes)), jobs))],
        costs=_costs(value, source, [place.row for place in places]),
        depots=homes if len(set(homes)) > 1 else homes[:1],
        salesmen=len(vehicles),
        notes=["Format: VROOM's"],
    )
    add_rules(content, value, len(bases), homes, [None if end is None else bases[end] for end in ends])
    return content


def _records(places: list[Place], depots: int, jobs: list[Entry]) -> list[Entry]:
    bases = len(places) - len(jobs)
    names = [*_numbered("Depot", depots), *_numbered("End", bases - depots), *(job.get("id") for job in jobs)]
    columns: dict[str, list[Any]] = {"name": names}
    # Beside a matrix, positions serve for plots only, so some are as good as none.
    if all(place.position for place in places) or any(place.row is None for place in places):
        for axis, title in enumerate(("lon", "lat")):
            columns[title] = [place.position and place.position[axis] for place in places]
    if any(times := list(map(_service, jobs))):
        columns["service seconds"] = [0] * bases + times
    if any(descriptions := [job.get("description") for job in jobs]):
        columns["description"] = [None] * bases + descriptions
    return [dict(zip(columns, row)) for row in zip(*columns.values())]


def _numbered(kind: str, count: int) -> list[str]:
    return [kind] if count == 1 else [f"{kind} {number}" for number in range(1, count + 1)]


def _service(job: Entry) -> Any:
    times = [job.get(key) or 0 for key in ("setup", "service")]
    return sum(times) if all(isinstance(time, Real) for time in times) else values.as_cell(times)


def _costs(value: Entry, source: Source, rows: list[Any]) -> Costs | None:
    """The costs between the places, from the matrices of the first vehicle's profile."""
    profiles = value.get("matrices") or {}
    profile = str(value["vehicles"][0].get("profile", "car"))
    matrices = profiles.get(profile) if isinstance(profiles, dict) else None
    if profiles and not isinstance(matrices, dict):
        raise InputError(f"There are no matrices for the profile {quoted(profile)}; add them, or change it.")
    rest = dict(matrices or ({"durations": value["matrix"]} if "matrix" in value else {}))
    if not (costs := take_costs(rest, source.columns, _UNITS)):
        return None
    size = len(costs.matrix)
    for row in rows:
        if type(row) is not int or not 0 <= row < size:
            raise InputError(
                f"A job or vehicle has the index {quoted(cell_of(row))}; beside matrices, give each a "
                f"location_index, start_index or end_index from 0 to {size - 1}."
            )
    check_size(len(rows))
    costs.matrix = costs.matrix[np.ix_(rows, rows)]
    return costs
