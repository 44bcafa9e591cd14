"""JSON objects of the user's own design."""

import json

import numpy as np
import pandas as pd
import pytest

from mompso import InputError, MompsoWarning
from mompso.readers import read
from tests.readers.helpers import COSTS, NAMES, ONE_WAY, POINTS, STOPS, assert_is_the_round, read_calmly

ROWS = ONE_WAY.tolist()
RECORDS = [{"name": name, "lat": lat, "lon": lon} for name, (lat, lon) in zip(NAMES, POINTS)]
NESTED = {origin: dict(zip(NAMES, row)) for origin, row in zip(NAMES, ROWS)}
EDGES = [{"source": a, "target": b, "weight": NESTED[a][b]} for a in NAMES for b in NAMES if a != b]
FRAME = pd.DataFrame(RECORDS)

LISTS = {
    "beside other keys": {"notes": [], "version": 2, "settings": {"colour": "red"}, "places": RECORDS},
    "beside other records": {"authors": [{"name": "A"}, {"name": "B"}], "places": RECORDS},
    "wrapped": {"status": "ok", "data": {"stops": RECORDS}},
    "a depot apart": {"depot": RECORDS[0], "stops": RECORDS[1:]},
    "a depot without a name": {"depot": {"latitude": 48.2525, "lng": -1.5475}, "stops": RECORDS[1:]},
    "a depot twice": {"depot": RECORDS[0], "stops": RECORDS},
    "a warehouse": {"warehouse": RECORDS[0], "customers": RECORDS[1:]},
    "by name": {name: {"lat": lat, "lon": lon} for name, (lat, lon) in zip(NAMES, POINTS)},
    "by name, under a key": {"title": "x", "lat_lon": dict(zip(NAMES, POINTS))},
    "a list for each field": {"title": "x", "names": NAMES, "lonlat": [point[::-1] for point in POINTS]},
    "columns and more": {"version": 2, **FRAME.to_dict("list")},
    "geometries": {
        "stops": [{"name": n, "at": {"type": "Point", "coordinates": p[::-1]}} for n, p in zip(NAMES, POINTS)]
    },
    "pandas": json.loads(FRAME.to_json()),
    "pandas, split": json.loads(FRAME.to_json(orient="split")),
    "pandas, by index": json.loads(FRAME.to_json(orient="index")),
    "pandas, a table": json.loads(FRAME.to_json(orient="table", index=False)),
}


@pytest.mark.parametrize("shape", LISTS)
def test_a_list(saved, shape):
    instance = read_calmly(saved(json.dumps(LISTS[shape])))
    assert_is_the_round(instance)
    assert instance.depots == (0,)


MATRICES = {
    "nested": NESTED,
    "nested, without a diagonal": {
        a: {b: cost for b, cost in row.items() if a != b} for a, row in NESTED.items()
    },
    "nested, under a key": {"title": "x", "travel": NESTED},
    "nested records": {a: {b: {"weight": cost} for b, cost in row.items()} for a, row in NESTED.items()},
    "names": {"names": NAMES, "matrix": ROWS},
    "one list": {"names": NAMES, "matrix": ONE_WAY.ravel().tolist()},
    "cities": {"cities": NAMES, "costs": ROWS},
    "records": {"places": RECORDS, "distance_matrix": ROWS},
    "records and nested": {"places": RECORDS, "distances": dict(reversed(NESTED.items()))},
    "a depot apart": {"depot": RECORDS[0], "stops": RECORDS[1:], "matrix": ROWS},
    "a graph": {"directed": True, "nodes": [{"id": name} for name in NAMES], "links": EDGES},
    "pairs": EDGES,
    "pandas, split": json.loads(pd.DataFrame(ROWS, NAMES, NAMES).to_json(orient="split")),
}


@pytest.mark.parametrize("shape", MATRICES)
def test_a_matrix_alone_and_beside_a_list(saved, shape):
    path = saved(json.dumps(MATRICES[shape]), "matrix.json")
    instance = read_calmly(path)
    assert (instance.names, instance.matrix.tolist()) == (NAMES, ROWS)
    if '"lat"' in path.read_text():
        assert instance.geographic
        np.testing.assert_array_equal(instance.coordinates, POINTS)
    backwards = read_calmly(RECORDS[::-1], matrix=path)
    assert (backwards.matrix.tolist(), backwards.depots) == (ONE_WAY[::-1, ::-1].tolist(), (5,))


@pytest.mark.parametrize(
    ("keys", "depots", "salesmen"),
    [
        ({"depot": 4, "num_vehicles": 2}, (4,), 2),
        ({"depotIndex": 4, "numberOfSalesmen": "3"}, (4,), 3),
        ({"names": NAMES, "depot": "old mill", "vehicles": [{"id": 1}, {"id": 2}]}, (3,), 2),
        ({"nodes": [{"id": number} for number in range(1, 7)], "depot": 1, "m": 4}, (0,), 4),
        ({"starts": [1, 1, 5], "ends": [1, 1, 5], "num_vehicles": 3}, (1, 1, 5), 3),
        ({"starts": [2, 2], "fleet": {"size": 2}}, (2,), 2),
        ({"vehicle": {"count": 3}}, (0,), 3),
        ({"depots": [1, 2], "start": "08:00"}, (1, 2), None),
    ],
)
def test_its_own_depots_and_salesmen(keys, depots, salesmen):
    instance = read_calmly({"distance_matrix": ROWS, **keys})
    assert (instance.depots, instance.salesmen) == (depots, salesmen)


def test_a_matrixs_depot_and_salesmen_serve_a_list_without_any():
    instance = read_calmly(POINTS, matrix={"matrix": ROWS, "depot": 4, "num_vehicles": 2})
    assert (instance.depots, instance.salesmen) == ((4,), 2)


def test_bare_positions_are_x_and_y():
    points = [[0, 0], [30, 40], [60, 0]]
    for value in (
        {"locations": points, "depot": 0},
        {"depot": points[0], "customers": points[1:]},
        {"jobs": [{"id": number, "location": point} for number, point in enumerate(points)]},
        dict(zip("abc", points)),
    ):
        assert read_calmly(value).distances(0, [1, 2]).tolist() == [50, 60]
    with pytest.warns(MompsoWarning, match="look like degrees.*lat=1,lon=2"):
        read({"locations": POINTS})
    assert read_calmly({"locations": POINTS}, columns="lat=1,lon=2").geographic


@pytest.mark.parametrize(
    ("value", "cost", "unit"),
    [
        ({"distance_matrix": ROWS, "time_matrix": COSTS}, None, ""),
        ({"distance_matrix": COSTS, "time_matrix": ROWS}, "time_matrix", ""),
        ({"km": COSTS, "travel_minutes": ROWS}, "travel_minutes", "min"),
        ({"matrix": ROWS, "unit": "miles"}, None, "mi"),
        ({"time_matrix": ROWS, "distance_unit": "km"}, None, ""),
        ({"durations": ROWS, "units": "minutes"}, None, "min"),
    ],
)
def test_the_choice_of_a_matrix_and_its_unit(value, cost, unit):
    instance = read_calmly(value, columns=cost and {"cost": cost})
    assert (instance.matrix.tolist(), instance.unit) == (ROWS, unit)


DOUBTS = {
    r"pickups and deliveries \('pickups_deliveries'\)": {"pickups_deliveries": [[1, 2]]},
    r"capacity \('depot_capacity'\)": {"depot_capacity": 2},
    "fleet's 'vehicle_load_time'": {"num_vehicles": 2, "vehicle_load_time": 5},
    "fleet's 'skills', 'breaks'": {"vehicles": [{"id": 1, "skills": [4], "breaks": [[0, 9]]}]},
    "5 places beside the matrix are not used": {"stops": RECORDS[1:], "depot": 0},
    "under 'service_time' are not used": {"service_time": 10},
    "under 'extra' are not used": {"extra": RECORDS[:2]},
    "(?s)beside the matrix are not used.*'Inn'": {"places": [*RECORDS[:5], {"name": "Inn"}]},
}


@pytest.mark.parametrize("message", DOUBTS)
def test_what_is_not_used_is_warned_of(message):
    with pytest.warns(MompsoWarning, match=message):
        assert read({"distance_matrix": ROWS, **DOUBTS[message]}).matrix.tolist() == ROWS


FAULTS = {
    "depot '6' is none.*0 to 5": {"matrix": ROWS, "depot": 6},
    "depot 'Inn' is none": {"places": RECORDS, "depot": "Inn"},
    "'num_vehicles' is '2.5'": {"matrix": ROWS, "num_vehicles": 2.5},
    "different numbers": {"matrix": ROWS, "num_vehicles": 2, "vehicles": ["a"]},
    "'km', 'minutes' could each.*cost=km": {"km": ROWS, "minutes": ROWS},
    "order is unknown": {"depot": POINTS[0], "stops": RECORDS[1:]},
    "under 'title', 'version'": {"title": "x", "version": 2},
    "row 'Depot', column 'Øster' is missing": NESTED | {"Depot": dict(zip(NAMES[:5], ROWS[0]))},
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_is_refused_by_name(message):
    with pytest.raises(InputError, match=message):
        read(FAULTS[message])


def test_another_metric_or_matrix_takes_the_place_of_the_files_own(saved):
    value = {"places": RECORDS, "matrix": ROWS, "num_vehicles": 2}
    assert_is_the_round(read_calmly(value, metric="haversine"))
    instance = read_calmly(value, matrix=COSTS)
    assert (instance.matrix.tolist(), instance.salesmen) == (COSTS.tolist(), 2)
    with pytest.raises(InputError, match="cost is for a table of pairs"):
        read(saved(STOPS), columns="cost=lat")
