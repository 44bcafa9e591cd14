import datetime

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlwt

from mompso import InputError
from mompso.readers import read
from tests.readers.helpers import NAMES, ONE_WAY, POINTS, STOPS, assert_is_the_round, labelled, read_calmly

ROWS = [["Name", "Latitude", "Longitude"], *([name, *point] for name, point in zip(NAMES, POINTS))]
NOTES = [["Read me"], ["Edited", 2024]]


@pytest.fixture
def book(tmp_path):
    def save(**sheets):
        workbook = openpyxl.Workbook()
        workbook.remove(workbook.active)
        for name, rows in sheets.items():
            sheet = workbook.create_sheet(name)
            sheet.sheet_state = "hidden" if name == "Hidden" else "visible"
            for row in rows:
                sheet.append(row)
        workbook.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return save


def test_xls(tmp_path):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Stops")
    for (row, column), cell in np.ndenumerate(np.array(ROWS, dtype=object)):
        sheet.write(row + 2, column + 1, cell)
    workbook.save(tmp_path / "book.xls")
    assert_is_the_round(read_calmly(tmp_path / "book.xls"))


def test_ods(tmp_path):
    pd.DataFrame(ROWS[1:], columns=ROWS[0]).to_excel(tmp_path / "book.ods")
    assert_is_the_round(read_calmly(tmp_path / "book.ods"))


def test_text_that_is_called_xls(saved):
    assert_is_the_round(read_calmly(saved(STOPS.replace(",", "\t"), "export.xls")))


def test_stored_numbers_and_times_keep_their_meaning(book):
    times = [0, datetime.time(0, 7, 30), datetime.timedelta(minutes=20)]
    rows = zip([101, "007", 103.0], [1.234, 950, "2,5"], [5, 6, 7], times)
    instance = read_calmly(book(Stops=[["id", "x", "y", "service"], *rows]))
    assert instance.names == ("101", "007", "103")
    assert instance.coordinates[:, 0].tolist() == [1.234, 950, 2.5]
    assert instance.service.tolist() == [0, 7.5, 20]


def test_one_workbook_may_hold_notes_the_list_and_its_matrix(book):
    path = book(Notes=NOTES, Empty=[], Hidden=ROWS, Roads=labelled(ONE_WAY.tolist()), Stops=ROWS)
    assert_is_the_round(instance := read_calmly(path))
    assert "Sheet: 'Stops'" in instance.notes
    np.testing.assert_array_equal(read_calmly(path, matrix=path).matrix, ONE_WAY)
    np.testing.assert_array_equal(read_calmly(path, sheet="roads").matrix, ONE_WAY)


def test_two_lists_need_a_choice_even_if_one_is_faulty(book):
    path = book(Monday=[[], *ROWS, ["Inn", 48.3]], Tuesday=ROWS)
    with pytest.raises(InputError, match=r"'Monday', 'Tuesday'.*--sheet"):
        read(path)
    with pytest.raises(InputError, match=r"Row 9 .'Inn'. has no longitude"):
        read(path, sheet="Monday")
    with pytest.raises(InputError, match=r"'Friday'.*'Monday', 'Tuesday'"):
        read(path, sheet="Friday")
    assert_is_the_round(read_calmly(path, sheet=2))


def test_a_damaged_workbook(book, saved):
    for data in (book(Stops=ROWS).read_bytes()[:-200], b"\xd0\xcf\x11\xe0" + bytes(600)):
        with pytest.raises(InputError, match="damaged"):
            read(saved(data))
