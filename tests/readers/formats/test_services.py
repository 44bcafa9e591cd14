"""Saved replies, each shaped as its service's documentation says."""

import json

import numpy as np
import pytest

from mompso import InputError, MompsoWarning
from mompso.readers import read
from tests.readers.helpers import COSTS, NAMES, NUMBERED, ONE_WAY, POINTS, STOPS, read_calmly

TIMES, LENGTHS = ONE_WAY.tolist(), (COSTS * 10).tolist()
PAIRS = [(i, j) for i in range(6) for j in range(6)]
WAYPOINTS = [{"name": "High St", "location": [lon, lat]} for lat, lon in POINTS]
ENDS = {"sources": WAYPOINTS, "destinations": WAYPOINTS}
PLACES = [{"lat": lat, "lon": lon} for lat, lon in POINTS]


def google(addresses=NAMES):
    def element(i, j):
        distance, duration = {"text": "1 mi", "value": LENGTHS[i][j]}, {"text": "", "value": TIMES[i][j]}
        return {"distance": distance, "duration": duration, "status": "OK"}

    rows = [{"elements": [element(i, j) for j in range(6)]} for i in range(6)]
    return {"origin_addresses": addresses, "destination_addresses": addresses, "rows": rows, "status": "OK"}


def routes_element(i, j):
    element = {"originIndex": i, "destinationIndex": j, "distanceMeters": LENGTHS[i][j]}
    stated = {key: value for key, value in element.items() if value}
    return stated | {"duration": f"{TIMES[i][j]}s", "status": {}, "condition": "ROUTE_EXISTS"}


ENTRIES = [{"from_index": i, "to_index": j, "time": TIMES[i][j], "distance": LENGTHS[i][j]} for i, j in PAIRS]
BOTH = {"durations": TIMES, "distances": LENGTHS}
GRAPHHOPPER = {
    "distances": LENGTHS,
    "times": TIMES,
    "weights": TIMES,
    "info": {"copyrights": ["GraphHopper"]},
}
# Each reply, the unit of its distances, and whether it has positions.
REPLIES = {
    "Google": (google(), "m", False),
    "Google Routes": ([routes_element(i, j) for i, j in reversed(PAIRS)], "m", False),
    "Valhalla": (
        {
            "sources_to_targets": [ENTRIES[at : at + 6] for at in range(0, 36, 6)],
            "sources": [PLACES],
            "targets": [PLACES],
            "units": "kilometers",
        },
        "km",
        True,
    ),
    "Valhalla, flat": ({"sources_to_targets": ENTRIES, "sources": PLACES, "targets": PLACES}, "km", True),
    "Valhalla, concise": ({"sources_to_targets": BOTH, "units": "miles"}, "mi", False),
    "GraphHopper": (GRAPHHOPPER, "m", False),
    "GraphHopper, batch": ({"status": "finished", "solution": GRAPHHOPPER}, "m", False),
    "openrouteservice": (
        BOTH | ENDS | {"metadata": {"service": "matrix", "query": {"units": "km"}}},
        "km",
        True,
    ),
    "openrouteservice, metres": (BOTH | {"metadata": {"service": "matrix", "query": {}}}, "m", False),
    "OSRM": (BOTH | ENDS | {"code": "Ok"}, "m", True),
}


@pytest.mark.parametrize("service", REPLIES)
def test_a_reply_gives_either_matrix_with_its_unit(saved, service):
    reply, unit, placed = REPLIES[service]
    path = saved(json.dumps(reply))
    for cost, matrix, stated in (("time", TIMES, "s"), ("distance", LENGTHS, unit)):
        for instance in (
            read_calmly(path, columns={"cost": cost}),
            read_calmly(saved(STOPS, "stops.csv"), matrix=path, columns={"cost": cost}),
        ):
            assert (instance.matrix.tolist(), instance.unit) == (matrix, stated)
    usual = read_calmly(path)
    assert usual.matrix.tolist() == (LENGTHS if "GraphHopper" in service else TIMES)
    assert usual.names == (NAMES if service == "Google" else NUMBERED)
    assert usual.geographic == placed
    if placed:
        np.testing.assert_array_equal(usual.coordinates, POINTS)


def test_addresses_that_google_found_need_not_be_the_lists_names(saved):
    reply = google([f"{number} High St" for number in range(6)])
    assert read_calmly(saved(STOPS), matrix=reply).matrix.tolist() == TIMES
    assert (
        read_calmly(saved(STOPS), matrix=google(NAMES[::-1])).matrix.tolist() == ONE_WAY[::-1, ::-1].tolist()
    )
    with pytest.warns(MompsoWarning, match="another order"):
        read(saved(STOPS), matrix=google(["Inn", *NAMES[:0:-1]]))


def test_keys_added_to_a_reply_count():
    instance = read_calmly(REPLIES["OSRM"][0] | {"names": NAMES, "depot": "Quay 4", "num_vehicles": 2})
    assert (instance.names, instance.depots, instance.salesmen) == (NAMES, (4,), 2)
    np.testing.assert_array_equal(instance.coordinates, POINTS)


def with_cost(cost):
    rows = ONE_WAY.tolist()
    rows[1][2] = cost
    return {"code": "Ok", "durations": rows}


def test_slightly_less_than_nothing_is_nothing():
    assert read_calmly(with_cost(-0.4)).matrix[1, 2] == 0
    assert read_calmly({"durations": with_cost(-0.4)["durations"]}).matrix[1, 2] == 0


def without_a_route():
    reply = google()
    reply["rows"][1]["elements"][2] = {"status": "ZERO_RESULTS"}
    return reply


FAULTS = {
    "row 2, column 3 is -300": with_cost(-300),
    "row 2, column 3 is missing": without_a_route(),
    "row 1, column 2 is missing": [
        routes_element(*pair) | {"condition": "ROUTE_NOT_FOUND"} if pair == (0, 1) else routes_element(*pair)
        for pair in PAIRS
    ],
    "destinations differ; ask": google() | {"destination_addresses": NAMES[::-1]},
    "Origins and destinations": REPLIES["OSRM"][0] | {"destinations": WAYPOINTS[::-1]},
    "every place to every place": {"sources_to_targets": [ENTRIES[:6]]},
    "stands twice": {"sources_to_targets": ENTRIES * 2},
    "key is invalid": {
        "rows": [],
        "origin_addresses": [],
        "status": "DENIED",
        "error_message": "key is invalid",
    },
    "Exceeded max": {"error_code": 150, "error": "Exceeded max locations", "status_code": 400},
    "too many": {"error": {"code": 6004, "message": "too many"}},
    "Cannot find point": {"message": "Cannot find point 2", "hints": []},
    "with a route": {"code": "Ok", "routes": [{"duration": 5}], "waypoints": WAYPOINTS},
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_is_refused_by_name(message):
    with pytest.raises(InputError, match=message):
        read(FAULTS[message])


def test_a_matrix_that_the_reply_lacks():
    with pytest.raises(InputError, match=r"no matrix 'fare'.*'duration', 'distance'"):
        read(google(), columns="cost=fare")
