"""Whatever is done to a file, reading gives an instance or our own error."""

import io
import json
import os
import zipfile
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mompso import InputError
from mompso.readers import read
from tests.readers.formats import (
    test_documents,
    test_fleet_formats,
    test_maps,
    test_services,
    test_tsplib,
    test_values,
)
from tests.readers.helpers import STOPS
from tests.readers.tables import test_lists, test_matrices, test_pairs

pytestmark = pytest.mark.filterwarnings("error", "ignore::mompso.MompsoWarning")

INPUTS = Path(__file__).parents[1] / "inputs"
SAMPLES = [
    *(
        path.read_bytes()
        for path in sorted(INPUTS.iterdir())
        if path.name not in ("stops.xlsx", "expected.json")
    ),
    *(text.encode() for text in test_lists.SHAPES.values()),
    *(text.encode() for text, _ in test_matrices.SHAPES.values()),
    *(data for data in test_tsplib.HARMLESS.values() if isinstance(data, bytes)),
    json.dumps({"features": test_values.FEATURES}).encode(),
    test_fleet_formats.CORDEAU.encode(),
    json.dumps(test_values.NESTED).encode(),
    *(text.encode() for text, _, _ in test_pairs.SHAPES.values()),
    *(data if isinstance(data, bytes) else data.encode() for data in test_maps.SHAPES.values()),
]
INTRUDERS = [
    *(bytes([byte]) for byte in b"\n\r\t\0\xff\"',;|.-#:[]{}0e "),
    *map(
        str.encode, ["nan", "inf", "1e999", "9" * 400, "null", "°", "²", "٣", "1,234", "lat", "x", "\nEOF\n"]
    ),
    b"\nDEPOT_SECTION\n",
]
OPTIONS = [{}, {}, {}, {"metric": "haversine"}, {"metric": "euclidean"}, {"columns": "x=2,y=3,service=1"}]


def examples(count):
    """Set MOMPSO_MANGLE to a factor for a longer hunt."""
    return settings(
        max_examples=count * int(os.environ.get("MOMPSO_MANGLE", 1)),
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


def mangled(data, seed):
    random = np.random.default_rng(seed)
    for _ in range(random.integers(1, 4)):
        cut, other = sorted(random.integers(len(data) + 1, size=2))
        lines, intruder = data.split(b"\n"), INTRUDERS[random.integers(len(INTRUDERS))]
        data = [
            data[:cut],
            data[other:],
            data[:cut] + data[other:],
            data[:other] + data[cut:],
            data[:cut] + intruder + data[cut:],
            data[:cut] + intruder + data[cut + random.integers(1, 7) :],
            data[:cut] + random.bytes(2) + data[cut + 2 :],
            data.replace(data[cut : cut + 1] or b",", intruder[:8]),
            b"\n".join(lines[index] for index in random.permutation(len(lines))),
        ][random.integers(9)]
    return data


def check(source, **options):
    with suppress(InputError):
        instance = read(source, **options)
        costs = instance.distances(0, np.arange(len(instance)))
        assert np.isfinite(costs).all() and costs.min() == 0
        assert all(0 <= depot < len(instance) for depot in instance.depots)
        assert all(name.encode() for name in instance.names)


@examples(600)
@given(st.sampled_from(SAMPLES), st.integers(0, 2**32), st.sampled_from(OPTIONS))
def test_a_mangled_file(saved, data, seed, options):
    check(saved(mangled(data, seed)), **options)


@examples(150)
@given(st.sampled_from(SAMPLES), st.integers(0, 2**32))
def test_a_mangled_file_beside_a_sound_one(saved, data, seed):
    path = saved(mangled(data, seed))
    check(saved(STOPS, "stops.csv"), matrix=path)
    check(path, matrix=INPUTS / "matrix-labelled.csv")


CELLS = [
    "",
    "",
    "0",
    "0",
    "1",
    "2",
    "3",
    "1.5",
    "-",
    "a",
    "b",
    "x",
    "y",
    "from",
    "to",
    "name",
    "service",
    "1°N",
]


@examples(300)
@given(st.lists(st.lists(st.sampled_from(CELLS), max_size=5), max_size=6), st.sampled_from(", "))
def test_any_small_table(saved, rows, separator):
    path = saved("\n".join(map(separator.join, rows)))
    check(path)
    check(path, matrix=path)


DOCUMENTS = [
    *test_documents.LISTS.values(),
    test_fleet_formats.OR_TOOLS,
    test_fleet_formats.vroom(),
    *test_documents.MATRICES.values(),
    *({"matrix": test_documents.ROWS, **keys} for keys in test_documents.DOUBTS.values()),
    *(reply for reply, _, _ in test_services.REPLIES.values()),
]
STRANGERS = [
    None,
    True,
    -1,
    2,
    2.5,
    10**400,
    "",
    "a",
    [],
    {},
    [[]],
    [{}],
    [1, 2],
    [[1, 2]],
    {"lat": 1},
    {"a": {}},
]
KEYS = [
    "depot",
    "depots",
    "vehicles",
    "matrix",
    "names",
    "locations",
    "sources",
    "units",
    "rows",
    "lat",
    "ends",
]


def with_a_stranger(value, random):
    """The value with one part replaced, added or removed, at any depth."""
    stranger = STRANGERS[random.integers(len(STRANGERS))]
    if not (isinstance(value, dict | list) and value) or random.random() < 0.1:
        return stranger
    copy, choice = value.copy(), random.random()
    key = (list(value) if isinstance(value, dict) else range(len(value)))[random.integers(len(value))]
    if choice < 0.15:
        del copy[key]
    elif choice < 0.4 and isinstance(value, dict):
        copy[KEYS[random.integers(len(KEYS))]] = stranger
    else:
        copy[key] = with_a_stranger(value[key], random)
    return copy


@examples(300)
@given(st.integers(0, len(DOCUMENTS) - 1), st.integers(0, 2**32))
def test_a_document_of_another_shape(index, seed):
    random = np.random.default_rng(seed)
    value = with_a_stranger(with_a_stranger(json.loads(json.dumps(DOCUMENTS[index])), random), random)
    check(value)
    check(test_documents.RECORDS, matrix=value)


@examples(10)
@given(st.integers(0, 2**32))
def test_a_workbook_with_a_mangled_part(saved, seed):
    with (
        zipfile.ZipFile(INPUTS / "stops.xlsx") as sound,
        zipfile.ZipFile(packed := io.BytesIO(), "w") as archive,
    ):
        parts = [name for name in sound.namelist() if "sheet" in name or "book" in name or "String" in name]
        for name in sound.namelist():
            content = sound.read(name)
            archive.writestr(name, mangled(content, seed) if name == parts[seed % len(parts)] else content)
    check(saved(packed.getvalue()))
    check(saved(mangled((INPUTS / "stops.xlsx").read_bytes(), seed)))
