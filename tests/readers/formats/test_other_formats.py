"""He and Hao's files, npy arrays, and the formats that are named in order to be refused."""

import io
import pickle
import sqlite3
import zipfile

import numpy as np
import pytest

from mompso import InputError
from mompso.readers import read
from tests.readers.helpers import NAMES, ONE_WAY, POINTS, assert_is_the_round, read_calmly

NODES = "1 0 0\n2 10 10\n3 30 40\n4 7 1\n"


@pytest.mark.parametrize(
    ("text", "metric", "salesmen", "distance"),
    [
        (f"four EUC_2D 4 3\n{NODES}", None, 3, 200**0.5),
        (f"four EUC_2D 4 3\n{NODES}", "tsplib", 3, 14),
        (f"\nfour\teuc_2d\t2\r\n{NODES}EOF\n", None, 2, 200**0.5),
        (f"four EUC_2D 4\n{NODES}", "manhattan", None, 20),
        (f"four ATT 4 2\n{NODES}", None, 2, 5),
        (f"four EUC_2D 4 2\n{NODES}".replace(" ", ","), "dimacs", 2, 14.1),
    ],
)
def test_a_header_of_one_line(saved, text, metric, salesmen, distance):
    instance = read_calmly(saved(text), metric=metric)
    assert (instance.names, instance.salesmen) == (tuple("1234"), salesmen)
    assert instance.distances(0, 1) == pytest.approx(distance)


def test_naming_its_own_columns_changes_nothing(saved):
    assert read_calmly(saved(f"four EUC_2D 4 3\n{NODES}"), columns="x=2,y=3").names == tuple("1234")


def test_faults_under_a_header_of_one_line(saved):
    with pytest.raises(InputError, match="5 nodes, and 4 lines"):
        read(saved(f"four EUC_2D 5 3\n{NODES}"))
    with pytest.raises(InputError, match=r"(?s)Line 3 reads '2 \? 10'.*Line 5"):
        read(saved(f"four EUC_2D 4 3\n{NODES}".replace("2 10", "2 ?").replace("7 1", "7")))


def npy(array):
    np.save(stream := io.BytesIO(), array)
    return stream.getvalue()


@pytest.mark.parametrize(
    "matrix", [ONE_WAY, ONE_WAY.astype(">f4"), np.asfortranarray(ONE_WAY), ONE_WAY[:3, :3]]
)
def test_a_square_array(saved, matrix):
    np.testing.assert_array_equal(read_calmly(saved(npy(matrix))).matrix, matrix)


def test_arrays_of_places(saved):
    assert read_calmly(saved(npy([[0, 0], [3, 4], [9, 9]]))).distances(0, 1) == 5
    rows = [(name, *point) for name, point in zip(NAMES, POINTS)]
    assert_is_the_round(
        read_calmly(saved(npy(np.array(rows, [("name", "U9"), ("lat", float), ("lon", float)]))))
    )


def archive(member):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as file:
        file.writestr(member, "")
    return packed.getvalue()


def database():
    connection = sqlite3.connect(":memory:")
    connection.execute("create table stops (name)")
    data = connection.serialize()
    connection.close()
    return data


REFUSED = {
    "Python objects": npy(np.array([[0, None], [1, 0]], dtype=object)),
    r"shape \(2, 3, 2\)": npy(np.zeros((2, 3, 2))),
    "cut short": npy(ONE_WAY)[:-8],
    "damaged or": npy(ONE_WAY).replace(b"(6, 6), }     ", b"(99999, 999), }"),
    "Python pickle": pickle.dumps(ONE_WAY),
    "SQLite": database(),
    "npz archive": archive("arr_0.npy"),
    "Word document": archive("word/document.xml"),
    "Apple Numbers": archive("Index/Document.iwa"),
    "a PDF": b"%PDF-1.7\n",
    "a picture": b"\x89PNG" + bytes(range(256)),
    "Parquet": b"PAR1\x15\x04\x15",
    "binary data": np.random.default_rng(1).bytes(200),
    "binary data, not": np.arange(9.0).tobytes(),
    "web page": "<html><table></table></html>",
    "OpenStreetMap XML": '<?xml version="1.0"?>\n<osm version="0.6"/>',
    "neither GPX nor KML": "<stops>\n<stop/></stops>",
    "JSON Lines": '{"x": 1, "y": 2}\n{"x": 3, "y": 4}\n',
    "Li and Lim's": "25\t200\t1\n0\t40\t50\t0\t0\t1236\t0\t0\t0\n1\t45\t68\t-10\t912\t967\t90\t11\t0\n",
    "a solution": "Route #1: 1 2\nRoute #2: 3 4\nCost 9\n",
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_is_not_read_is_named_and_not_shown(saved, message):
    with pytest.raises(InputError, match=message) as refusal:
        read(saved(REFUSED[message]))
    assert "\\x" not in str(refusal.value)
