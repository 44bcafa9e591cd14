"""Long rows are parsed in bulk, and a large file is read from the disk: both must change nothing."""

import tracemalloc

import numpy as np
import pytest

from mompso import InputError, Instance
from mompso.readers import file_bytes, read
from mompso.readers.cells import numbers
from tests.readers.helpers import comma, joined, labelled, read_calmly
from tests.readers.tables.test_matrices import part_of

SIZE = 48
MATRIX = np.random.default_rng(1).integers(1000, 99999, (SIZE, SIZE)) / 100 * (1 - np.eye(SIZE))
EVEN = np.maximum(MATRIX, MATRIX.T)
NAMES = tuple(f"Café{number}" for number in range(SIZE))
FULL = joined(labelled(MATRIX, NAMES))
SHAPES = {
    "bare": (joined(MATRIX), MATRIX),
    "labels": (FULL, MATRIX),
    "spaces": (joined(labelled(MATRIX, NAMES), "  "), MATRIX),
    "quoted labels": (joined(labelled(MATRIX, [f'"{name}, ""a"""' for name in NAMES])), MATRIX),
    "labels of two lines": (joined(labelled(MATRIX, [f'"{name}\n1"' for name in NAMES])), MATRIX),
    "an index": (joined([[i or "", *row] for i, row in enumerate(labelled(MATRIX, NAMES))]), MATRIX),
    "decimal commas": (joined([map(comma, row) for row in labelled(MATRIX, NAMES)], ";"), MATRIX),
    "a blank diagonal": (joined(labelled(part_of(MATRIX, "blank diagonal"), NAMES), "\t"), MATRIX),
    "dashes": (joined(part_of(MATRIX, "blank diagonal", "-")), MATRIX),
    "inf": (joined(part_of(MATRIX, "blank diagonal", "inf")), MATRIX),
    "lower": (joined(labelled(part_of(EVEN, "lower"), NAMES)), EVEN),
    "upper": (joined(part_of(EVEN, "strictly upper")), EVEN),
    "ragged": (joined(part_of(EVEN, "upper"), " "), EVEN),
    "Windows": ("\ufeffRoads\r\n\r\n" + FULL.replace("\n", ",,\r\n") + "\x1a", MATRIX),
    "thousands": (
        joined([[f"{c:,.0f}".replace(",", ".") for c in row] for row in MATRIX * 2000], ";"),
        np.rint(MATRIX * 2000),
    ),
}


@pytest.mark.parametrize("from_disk", [False, True])
@pytest.mark.parametrize("shape", SHAPES)
def test_long_rows(saved, monkeypatch, shape, from_disk):
    monkeypatch.setattr(file_bytes, "LARGE_BYTES", 0 if from_disk else 10**8)
    text, matrix = SHAPES[shape]
    np.testing.assert_array_equal(read_calmly(saved(text)).matrix, matrix)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16", "utf-16-le"])
def test_a_large_file_in_any_encoding(saved, monkeypatch, encoding):
    monkeypatch.setattr(file_bytes, "LARGE_BYTES", 0)
    assert read_calmly(saved(FULL.encode(encoding))).names == NAMES


@pytest.mark.parametrize(
    ("cell", "fault"),
    [
        ("", "missing"),
        ("nan", "not a number"),
        ("1e999", "not a number"),
        ("1_0", "not a number"),
        ("-4", "-4"),
    ],
)
def test_a_fault_in_a_long_row(saved, cell, fault):
    rows = MATRIX.tolist()
    rows[30][7] = cell
    with pytest.raises(InputError, match=f"row 31, column 8 is {fault}"):
        read(saved(joined(rows)))


def test_clean_rows_are_not_read_cell_by_cell_and_are_held_once(saved, monkeypatch):
    size = 1200
    matrix = (np.arange(size)[:, None] * 7 + np.arange(size)) % 9 + 1
    np.fill_diagonal(matrix, 0)
    path = saved(joined(labelled(matrix.tolist(), [f"p{number}" for number in range(size)])))
    monkeypatch.setattr(file_bytes, "LARGE_BYTES", 0)
    monkeypatch.setattr(numbers.Spelling, "read", None)
    tracemalloc.start()
    try:
        instance = read_calmly(path)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    np.testing.assert_array_equal(instance.matrix, matrix)
    assert peak < 1.6 * instance.matrix.nbytes


def test_a_callers_matrix_stays_their_own():
    theirs = MATRIX.copy()
    view = theirs.view()
    view.flags.writeable = False
    for instance in (Instance.from_matrix(view), read(theirs), read(theirs, matrix_unit="m")):
        assert not np.shares_memory(instance.matrix, theirs)
    assert theirs.flags.writeable
    np.testing.assert_array_equal(theirs, MATRIX)
