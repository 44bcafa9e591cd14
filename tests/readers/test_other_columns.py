"""Users' own text: the columns of a list that have no role, and tables that are no list."""

import openpyxl
import pytest

from mompso import InputError
from mompso.readers.table_file import read_tables
from tests.readers.helpers import NAMES, NUMBERED, lines, read_calmly


def test_other_columns_are_kept_as_written_and_in_order(saved):
    text = lines(
        "phone,name,lat,lon,note,note,address", '+44 0{i},{name},{lat},{lon},="00{i}",,{i} High St, Town'
    )
    columns = read_calmly(saved(text)).other_columns
    assert {header: cells[2] for header, cells in columns.items()} == {
        "phone": "+44 02",
        "note": "002",
        "note (2)": "",
        "address": "2 High St, Town",
    }
    assert list(columns) == ["phone", "note", "note (2)", "address"]


def test_columns_without_a_header_go_by_their_number(saved):
    assert read_calmly(saved(lines("", "{name},{lat},{lon},shop"))).other_columns == {
        "column 4": ("shop",) * 6
    }


def test_a_kept_column_gets_no_role(saved):
    path = saved(lines("Driver,Stop no,lat,lon", "{name},1{i},{lat},{lon}"))
    instance = read_calmly(path, keep=["driver", "stop no"])
    assert instance.names == NUMBERED
    assert instance.other_columns["Driver"] == NAMES


def test_any_table_as_text_with_row_numbers(saved):
    [table] = read_tables(saved("Monday;;\n\nVan;Stop;Order\nAnn;007;1\n;;\nBö;Quay 4\n".encode("cp1252")))
    assert table.header == (3, ["Van", "Stop", "Order"])
    assert table.rows == [(4, ["Ann", "007", "1"]), (6, ["Bö", "Quay 4", ""])]
    with pytest.raises(InputError, match=r"input\.csv: There is no table"):
        read_tables(saved(""))


def test_a_table_for_each_sheet(tmp_path):
    book = openpyxl.Workbook()
    for name in ("Ann", "Bo"):
        sheet = book.create_sheet(name)
        for row in (["Route of", name], ["order", "stop"], [1, "007"], [2, 12.0]):
            sheet.append(row)
    book.save(tmp_path / "plan.xlsx")
    tables = read_tables(tmp_path / "plan.xlsx", is_header=lambda cells: "stop" in cells)
    assert [table.sheet for table in tables] == ["Ann", "Bo"]
    assert [row.cells for row in tables[1].rows] == [["1", "007"], ["2", "12"]]
