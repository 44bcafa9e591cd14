"""Tables with a row for each origin and destination."""

import numpy as np
import pytest

from mompso import InputError, MompsoWarning
from mompso.readers import read
from tests.readers.helpers import NAMES, ONE_WAY, POINTS, STOPS, joined, labelled, read_calmly


def pairs(header, pattern):
    """`pattern` may use the row number n, and for the ends a, b, their indices i, j and positions p, q."""
    ends = [(i, j) for i in range(6) for j in range(6) if i != j]
    rows = [
        pattern.format(n=n, i=i, j=j, a=NAMES[i], b=NAMES[j], p=POINTS[i], q=POINTS[j], cost=ONE_WAY[i, j])
        for n, (i, j) in enumerate(ends)
    ]
    return "\n".join([header] * bool(header) + rows) + "\n"


PLACED = "{p[0]},{p[1]},{q[0]},{q[1]},{cost}"
TWO_COSTS = pairs("from,to,distance_km,time_min", "{a},{b},7,{cost}")
SHAPES = {
    "a row number": (pairs("ID,from_node,to_node,distance", "{n},{a},{b},{cost}"), None, ""),
    "a row number of its own": (pairs("leg,from,to,miles", "{n},{a},{b},{cost}"), None, "mi"),
    "ids and names": (pairs("from_id,from_name,to_id,to_name,seconds", "{i},{a},{j},{b},{cost}"), None, "s"),
    "a cost to somewhere": (pairs("origin,destination,time to destination", "{a},{b},{cost}"), None, ""),
    "start and end": (pairs("start;end;Fahrzeit [min]", "{a};{b};{cost}"), None, "min"),
    "a row of units": (pairs("from,to,time\n,,min", "{a},{b},{cost}"), None, "min"),
    "accents stored two ways": (
        pairs("from,to,m", "{a},{b},{cost}").replace("\nCafé", "\nCafe\u0301"),
        None,
        "m",
    ),
    "no header": (pairs("", "{a},{b},{cost}"), None, ""),
    "a chosen cost": (TWO_COSTS, "cost=time_min", "min"),
    "chosen ends": (pairs("Legs\nkm,there,here", "{cost},{b},{a}"), "from=here,to=there", "km"),
    "chosen by number": (pairs("", "{b},{a},7,{cost}"), "from=2,to=1,cost=4", ""),
    "names and positions": (pairs("from,to,lat1,lon1,lat2,lon2,m", "{a},{b}," + PLACED), None, "m"),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_pairs_alone_and_beside_a_list(saved, shape):
    text, columns, unit = SHAPES[shape]
    path = saved(text, "pairs.csv")
    for instance in (
        read_calmly(path, columns=columns),
        read_calmly(saved(STOPS), matrix=path, columns=columns),
    ):
        assert (instance.names, instance.unit) == (NAMES, unit)
        np.testing.assert_array_equal(instance.matrix, ONE_WAY)


def test_headers_of_their_own_go_by_their_order(saved):
    for text in (
        pairs("here,there,note,effort", "{a},{b},ok,{cost}"),
        pairs("effort,here,note,there", "{cost},{a},ok,{b}"),
    ):
        with pytest.warns(MompsoWarning, match="from 'here' to 'there'"):
            np.testing.assert_array_equal(read(saved(text)).matrix, ONE_WAY)


def test_numbers_of_places_stored_as_floats(saved):
    np.testing.assert_array_equal(read_calmly(saved(pairs("from,to,m", "{i},{j}.0,{cost}"))).matrix, ONE_WAY)


BY_POSITION = [
    pairs("origin_lat,origin_lng,dest_lat,dest_lng,distance", PLACED),
    pairs("to_lon,to_lat,from_lon,from_lat,cost", "{q[1]},{q[0]},{p[1]},{p[0]},{cost}"),
    pairs("from;to;cost", "{p[0]},{p[1]};{q[0]},{q[1]};{cost}"),
    pairs("origin location;destination location;cost", "{p};{q};{cost}"),
    pairs("", PLACED),
]


@pytest.mark.parametrize("text", BY_POSITION, ids=range(len(BY_POSITION)))
def test_pairs_of_positions_are_a_matrix(saved, text):
    instance = read_calmly(path := saved(text))
    np.testing.assert_array_equal(instance.matrix, ONE_WAY)
    np.testing.assert_array_equal(instance.coordinates, POINTS)
    backwards = [("name", "lat", "lon"), *((name, *point) for name, point in zip(NAMES[::-1], POINTS[::-1]))]
    np.testing.assert_array_equal(read_calmly(backwards, matrix=path).matrix, ONE_WAY[::-1, ::-1])


def test_pairs_of_positions_are_never_stops_without_a_word(saved):
    with pytest.raises(InputError, match=r"table of pairs.*leave lat, lon out"):
        read(saved(BY_POSITION[0]), columns="lat=origin_lat,lon=origin_lng")
    with pytest.warns(MompsoWarning, match="30 places stand on only 6 spots"):
        read(saved(BY_POSITION[-1]), columns="lat=1,lon=2")


def test_trips_are_no_pairs(saved):
    rows = [(*POINTS[i], *POINTS[i - 1], 5) for i in range(6)]
    text = "pickup_lat,pickup_lon,drop_lat,drop_lon,fare\n" + joined(rows)
    assert read_calmly(saved(text), columns="lat=drop_lat,lon=drop_lon").metric == "haversine"


def test_places_named_like_the_ends_of_pairs(saved):
    matrix = [[0, 1, 1, 2], [1, 0, 2, 1], [1, 2, 0, 1], [2, 1, 1, 0]]
    for labels in ("ABCD", ("source 1", "source 2", "target 1", "target 2")):
        assert read_calmly(saved(joined(labelled(matrix, labels)))).matrix.tolist() == matrix


@pytest.mark.parametrize(
    ("text", "columns", "message"),
    [
        (TWO_COSTS, None, "'distance_km', 'time_min' could each.*cost=distance_km"),
        (pairs("", "{a},{b},7,{cost}"), None, "'3', '4' could each.*cost=3"),
        (TWO_COSTS, "cost=fare", "no column 'fare'.*'time_min'"),
        (TWO_COSTS, "cost=to", "names places"),
        (pairs("here,there,cost", "{a},{b},{cost}"), "from=here", "add to=HEADER"),
        (
            TWO_COSTS.replace("Depot,Øster", ",").replace("Øster,Depot", "Øster,"),
            "cost=3",
            "(?s)2 rows.*Row 6 .*Row 27 ",
        ),
        (pairs("ID,from,to", "{n},{a},{b}"), None, "without a column of costs"),
        (
            pairs("here,there,effort", "{a},{b},{cost}").replace(",130", ",?"),
            None,
            "'Café Nord' is not a number",
        ),
        (joined(ONE_WAY), "cost=1", "cost is for a table of pairs"),
    ],
    ids=range(9),
)
def test_a_fault_is_refused_by_name(saved, text, columns, message):
    with pytest.raises(InputError, match=message):
        read(saved(text), columns=columns)
