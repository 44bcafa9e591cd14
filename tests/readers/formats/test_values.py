"""Data frames, Python values and JSON."""

import json

import numpy as np
import pandas as pd
import pytest

from mompso import InputError
from mompso.readers import read
from tests.readers.helpers import NAMES, NUMBERED, ONE_WAY, POINTS, assert_is_the_round, read_calmly

FRAME = pd.DataFrame(POINTS, columns=["lat", "lon"]).assign(name=NAMES)
FEATURES = [
    {
        "type": "Feature",
        "id": index,
        "properties": {"name": name, "lat": 0, "tags": ["a"]},
        "geometry": {"type": "Point", "coordinates": [lon, lat, 12]},
    }
    for index, (name, (lat, lon)) in enumerate(zip(NAMES, POINTS))
]
NESTED = [{"name": name, "location": {"lat": lat, "lng": lon}} for name, (lat, lon) in zip(NAMES, POINTS)]


@pytest.mark.parametrize(
    "value",
    [
        FRAME,
        FRAME.set_index("name"),
        FRAME.set_index("name").rename_axis(None),
        FRAME.set_axis([9, 4, 7, 1, 0, 3]),
        FRAME.astype(str),
        FRAME.convert_dtypes(),
        FRAME[["name", "lat", "lon"]].set_axis(range(3), axis=1),
        FRAME.to_dict("records"),
        FRAME.to_dict("list"),
        NESTED,
    ],
)
def test_a_list_as_a_value(value):
    assert_is_the_round(read_calmly(value))


def test_a_missing_value_in_a_frame_is_refused():
    for frame in (FRAME, FRAME.convert_dtypes()):
        with pytest.raises(InputError, match=r"'Quay 4'\) has no latitude"):
            read(frame.replace(48.385, None))


def test_a_frame_row_without_any_value_is_an_empty_row():
    assert_is_the_round(read_calmly(FRAME.reindex([0, 1, 2, 99, 3, 4, 5])))


@pytest.mark.parametrize("labels", [None, NAMES, (40, 12, 77, 3, 9, 51)])
def test_a_matrix_as_a_frame(labels):
    instance = read_calmly(pd.DataFrame(ONE_WAY, index=labels, columns=labels))
    np.testing.assert_array_equal(instance.matrix, ONE_WAY)
    assert instance.names == tuple(map(str, labels or NUMBERED))


def test_arrays():
    np.testing.assert_array_equal(read_calmly(FRAME, matrix=ONE_WAY).matrix, ONE_WAY)
    assert read_calmly(np.array([[0, 0], [3, 4], [1.234, 950]])).coordinates[2].tolist() == [1.234, 950]


@pytest.mark.parametrize("value", [None, 7, b"stops.csv", [1, 2], {"a": 1}, np.zeros(3), [], "a\0b"])
def test_other_values_are_refused(value):
    with pytest.raises(InputError):
        read(value)


@pytest.mark.parametrize(
    "value", [{"type": "FeatureCollection", "features": FEATURES}, {"stops": NESTED}, FEATURES]
)
def test_json(saved, value):
    assert_is_the_round(read_calmly(saved(json.dumps(value))))


def test_geojson_in_a_projection_is_x_and_y(saved):
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::27700"}}
    points = {"type": "MultiPoint", "crs": crs, "coordinates": [[1000, 2000], [1003, 2004]]}
    assert read_calmly(saved(json.dumps(points))).distances(0, 1) == 5


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ({"features": [*FEATURES, {"geometry": None}]}, "Feature 7 holds 'nothing'"),
        ({"features": [{"geometry": {"type": "LineString"}}]}, "Feature 1 holds 'linestring'"),
        (
            {"features": [*FEATURES, {"geometry": {"type": "Point", "coordinates": [1, 95]}}]},
            "Row 7 has '95'",
        ),
        ({"monday": NESTED[:3], "tuesday": NESTED[3:]}, "'monday', 'tuesday' each hold places"),
        ({"format": 1, "solutions": []}, "--start-from"),
    ],
)
def test_json_that_would_lose_a_place_is_refused(saved, value, message):
    with pytest.raises(InputError, match=message):
        read(saved(json.dumps(value)))


def test_json_cut_short(saved):
    with pytest.raises(InputError, match="damaged at line 1"):
        read(saved(json.dumps(NESTED)[:-9]))
