import json

import numpy as np
import pytest

from mompso import InputError, MompsoWarning
from mompso.readers import read
from tests.readers.helpers import (
    COSTS,
    NAMES,
    NUMBERED,
    ONE_WAY,
    POINTS,
    STOPS,
    comma,
    joined,
    labelled,
    lines,
    read_calmly,
)

PARTS = {
    "full": lambda row, column: True,
    "blank diagonal": lambda row, column: row != column,
    "lower": lambda row, column: row >= column,
    "upper": lambda row, column: row <= column,
    "strictly lower": lambda row, column: row > column,
    "strictly upper": lambda row, column: row < column,
}


def part_of(matrix, part, blank=""):
    return [
        [cost if PARTS[part](i, j) else blank for j, cost in enumerate(row)] for i, row in enumerate(matrix)
    ]


def framed(cells, frame):
    """The cells with labels, and the names that they should give."""
    size = len(cells)
    names, counts, ids = (
        NAMES[:size],
        tuple(map(str, range(size))),
        ("007", "12", "345", "4", "88", "9")[:size],
    )
    return {
        "none": (cells, NUMBERED[:size]),
        "both": (labelled(cells, names), names),
        "a corner": (labelled(cells, names, "from/to"), names),
        "a title": ([["Minutes by road"], [], *labelled(cells, names)], names),
        "top": ([names, *cells], names),
        "left": (labelled(cells, names)[1:], names),
        "no corner cell": ([names, *labelled(cells, names)[1:]], names),
        "counts": (labelled(cells, counts), counts),
        "ids": (labelled(cells, ids, "id"), ids),
        "names and counts": ([["", *counts], *labelled(cells, names)[1:]], names),
        "a margin": ([["", *row, ""] for row in labelled(cells, names)], names),
    }[frame]


FRAMES = ["none", "both", "a corner", "a title", "top", "left", "no corner cell", "counts", "ids"]


@pytest.mark.parametrize("size", [4, 6])
@pytest.mark.parametrize("blank", ["", "-"])
@pytest.mark.parametrize("part", PARTS)
@pytest.mark.parametrize("frame", [*FRAMES, "names and counts", "a margin"])
def test_any_part_in_any_frame(saved, frame, part, blank, size):
    matrix = (ONE_WAY if part == "full" else COSTS)[:size, :size]
    rows, names = framed(part_of(matrix, part, blank), frame)
    instance = read_calmly(saved(joined(rows)))
    np.testing.assert_array_equal(instance.matrix, matrix)
    assert instance.names == names


@pytest.mark.parametrize("part", [part for part in PARTS if part != "blank diagonal"])
@pytest.mark.parametrize("labels", [None, tuple("ABCDEF")])
def test_ragged_rows_between_spaces(saved, part, labels):
    cells = part_of(COSTS, part)
    instance = read_calmly(saved(joined(labelled(cells, labels) if labels else cells, " ")))
    np.testing.assert_array_equal(instance.matrix, COSTS)
    assert instance.names == (labels or NUMBERED)


LETTERS = tuple("UVWXYZ")
SHAPES = {
    "decimal commas": (joined([map(comma, row) for row in ONE_WAY / 8], ";"), ONE_WAY / 8),
    "three decimals": (joined([[f"{c:.3f}" for c in row] for row in COSTS / 8], "\t"), COSTS / 8),
    "thousands": (joined([[f'"{c:,}"' for c in row] for row in COSTS * 10000]), COSTS * 10000),
    "spaces after commas": (joined(part_of(COSTS, "lower"), ", "), COSTS),
    "a title over a triangle": ("Report,\n\n" + joined(part_of(COSTS, "lower")), COSTS),
    "an index and labels": (joined([[i or "", *row] for i, row in enumerate(labelled(ONE_WAY))]), ONE_WAY),
    "a row of units": (joined([["", *NAMES], ["", *["km"] * 6], *labelled(ONE_WAY)[1:]]), ONE_WAY),
    "a count first": ("6\n" + joined(ONE_WAY, " "), ONE_WAY),
    "nines on the diagonal": (joined(ONE_WAY + 9999 * np.eye(6, dtype=int)), ONE_WAY),
    "nines on a triangle": (joined(part_of(COSTS + 9999 * np.eye(6, dtype=int), "lower")), COSTS),
    "inf on the diagonal": (joined(part_of(ONE_WAY, "blank diagonal", "inf")), ONE_WAY),
    "errors on the diagonal": (joined(part_of(ONE_WAY, "blank diagonal", "#DIV/0!")), ONE_WAY),
    "counts on the left": (joined(labelled(ONE_WAY, NUMBERED)[1:]), ONE_WAY),
    "columns in another order": (joined([[row[0], *row[:0:-1]] for row in labelled(ONE_WAY)]), ONE_WAY),
    "labels on the right": (joined([row[::-1] for row in labelled(ONE_WAY)]), ONE_WAY),
    "labels in capitals": (joined([["", *map(str.upper, NAMES)], *labelled(ONE_WAY)[1:]]), ONE_WAY),
    "places named X and Y": (joined(labelled(ONE_WAY, LETTERS)), ONE_WAY),
    "ids under a blank corner": (joined(labelled(ONE_WAY, (40, 12, 77, 3, 9, 51))), ONE_WAY),
    "a column of remarks": (joined([[*row, "ok"] for row in labelled(ONE_WAY)]), ONE_WAY),
    "an atlas": (
        joined([row[:-1] for i, row in enumerate(labelled(part_of(COSTS, "strictly lower"))) if i != 1]),
        COSTS,
    ),
    "two places": ("0,5\n7,0\n", [[0, 5], [7, 0]]),
    "two named places": (",a,b\na,0,5\nb,7,0\n", [[0, 5], [7, 0]]),
    "three places": (joined(ONE_WAY[:3, :3]), ONE_WAY[:3, :3]),
    "pairs": (
        joined([("from", "to", "km"), *((NAMES[i], NAMES[j], c) for (i, j), c in np.ndenumerate(ONE_WAY))]),
        ONE_WAY,
    ),
    "pairs one way": (
        joined(
            [
                ("origin_id", "destination_id", "cost"),
                *((i, j, c) for (i, j), c in np.ndenumerate(COSTS) if i < j),
            ]
        ),
        COSTS,
    ),
    "JSON rows": (json.dumps(ONE_WAY.tolist()), ONE_WAY),
    "OSRM distances": (json.dumps({"code": "Ok", "distances": ONE_WAY.tolist()}), ONE_WAY),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_other_shapes(saved, shape):
    text, matrix = SHAPES[shape]
    np.testing.assert_array_equal(read_calmly(saved(text)).matrix, matrix)


@pytest.mark.parametrize("triangle", [np.tril, np.triu])
def test_zeros_in_the_other_triangle_are_not_free_roads(saved, triangle):
    with pytest.warns(MompsoWarning, match="both ways"):
        np.testing.assert_array_equal(read(saved(joined(triangle(COSTS)))).matrix, COSTS)


FULL = joined(labelled(ONE_WAY))
FAULTS = {
    "row 'Old Mill', column 'Mühlweg' is missing": FULL.replace(",29,", ",,"),
    "row 'Old Mill', column 'Mühlweg' is -29": FULL.replace(",29,", ",-29,"),
    "row 'Old Mill', column 'Mühlweg' is not a number": FULL.replace(",29,", ",#N/A,"),
    "row 4, column 3 is missing": joined(part_of(COSTS, "lower")).replace(",29,", ",,"),
    "row 3, column 2 is -53": joined(ONE_WAY[:3, :3]).replace(",53,", ",-53,"),
    "row 4, column 3 is missing; give": json.dumps({"durations": ONE_WAY.tolist()}).replace(" 29,", " null,"),
    "Row 7 .'Source: our own map'. holds no costs": joined(ONE_WAY) + "Source: our own map\n",
    "5 rows and 6 columns": joined(ONE_WAY[1:]),
    "6 rows and 5 columns": joined(ONE_WAY[:, 1:]),
    "no row for 'Øster'": joined(labelled(ONE_WAY)[:-1]),
    "no column for 'Total'": FULL + "Total,1,2,3,4,5,6\n",
    "labels or costs": joined(
        labelled(part_of(COSTS, "blank diagonal"), (1003, 1010, 1200, 1311, 1400, 1780))
    ),
    "not square": json.dumps({"code": "Ok", "durations": ONE_WAY[:2].tolist()}),
    "Too many table": json.dumps({"code": "TooBig", "message": "Too many table coordinates"}),
    "two costs from 'a' to 'b'": "from,to,km\na,b,1\nb,a,1\na,b,2\n",
    "row 'a', column 'c' is missing": "from,to,km\na,b,1\nb,a,1\nb,c,2\nc,a,2\nc,b,2\n",
    "'km', 'min'": "from,to,km,min\na,b,1,2\nb,a,1,2\n",
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_is_refused_by_name(saved, message):
    with pytest.raises(InputError, match=message):
        read(saved(FAULTS[message]))


ORDER = [3, 0, 5, 1, 4, 2]
SHUFFLED = ONE_WAY[np.ix_(ORDER, ORDER)]
BESIDE = {
    "by order": (STOPS, joined(ONE_WAY)),
    "by name": (STOPS, joined(labelled(SHUFFLED, [NAMES[i].upper() for i in ORDER]))),
    "by id": (lines("id,name,lat,lon", "00{i},{name},{lat},{lon}"), joined(labelled(SHUFFLED, ORDER, "id"))),
    "labels that only count": (STOPS, joined(labelled(ONE_WAY, range(6)))),
    "a larger matrix": (STOPS, joined(labelled(np.pad(ONE_WAY, (1, 0), constant_values=0), ["Inn", *NAMES]))),
    "names alone": (lines("name", "{name}"), joined(ONE_WAY)),
    "names without a header": (lines("", "{name}"), joined(ONE_WAY)),
    "names and addresses": (lines("Customer;Address", "{name};{i} High St 4, Town"), joined(ONE_WAY)),
    "no names in the list": (lines("lat,lon", "{lat},{lon}"), joined(labelled(ONE_WAY))),
}


@pytest.mark.parametrize("case", BESIDE)
def test_a_matrix_beside_a_list(saved, case):
    stops, matrix = BESIDE[case]
    instance = read_calmly(saved(stops), matrix=saved(matrix, "matrix.csv"))
    np.testing.assert_array_equal(instance.matrix, ONE_WAY)
    assert instance.names == NAMES
    assert instance.unit == ""
    if "lat" in stops:
        assert instance.geographic
        np.testing.assert_array_equal(instance.coordinates, POINTS)


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        (FULL.replace("Quay 4", "Quay Four"), "no row for 'Quay 4'"),
        (joined(ONE_WAY[:5, :5]), "6 places and the matrix has 5"),
        (FULL.replace(",29,", ",,"), "matrix.csv: The cost"),
        (STOPS, "matrix.csv: The matrix has 6 rows and 2 columns"),
    ],
)
def test_a_matrix_that_does_not_fit_its_list(saved, matrix, message):
    with pytest.raises(InputError, match=message):
        read(saved(STOPS), matrix=saved(matrix, "matrix.csv"))


def test_a_metric_cannot_apply_to_a_matrix(saved):
    for options in ({"source": saved(FULL)}, {"source": saved(STOPS, "stops.csv"), "matrix": ONE_WAY}):
        with pytest.raises(InputError, match="--metric"):
            read(metric="euclidean", **options)


def test_an_osrm_table_is_in_seconds_and_brings_its_coordinates(saved):
    waypoints = [{"name": "High St", "location": [lon, lat]} for lat, lon in POINTS]
    response = {"distances": COSTS.tolist(), "durations": ONE_WAY.tolist(), "sources": waypoints}
    table = saved(json.dumps(response), "table.json")
    alone = read_calmly(table)
    assert (alone.unit, alone.names) == ("s", NUMBERED)
    np.testing.assert_array_equal(alone.matrix, ONE_WAY)
    np.testing.assert_array_equal(alone.coordinates, POINTS)

    timed = read_calmly(saved(lines("name,service minutes", "{name},{i}")), matrix=table)
    assert timed.service.tolist() == [0, 60, 120, 180, 240, 300]
    with pytest.warns(MompsoWarning, match="service minutes"):
        assert read(saved(lines("name,service", "{name},{i}")), matrix=table).service[1] == 1
