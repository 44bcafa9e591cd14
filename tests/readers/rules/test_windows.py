"""Time windows in a list of stops."""

import datetime
from math import inf

import openpyxl
import pytest

from mompso import InputError, MompsoWarning
from mompso.readers import read
from tests.readers.helpers import NAMES, POINTS, lines, read_calmly


def listing(headers, *rows, axes=("lat", "lon")):
    """A depot with blank cells, and a stop for each row."""
    cells = [[""] * len(headers), *rows]
    return [("name", *axes, *headers), *((n, *p, *row) for n, p, row in zip(NAMES, POINTS, cells))]


def windows_in(headers, *rows, **options):
    instance = read_calmly(listing(headers, *rows), **options)
    assert not instance.faults
    return instance.windows[1:].tolist(), instance.clock


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "08:30",
            "8:30",
            "8.30 am",
            "8:30AM",
            "8:30 a.m.",
            "8h30",
            "8 h 30",
            "8.30 Uhr",
            "8:30:00",
            "830am",
        ),
        *("0830", "830", "0830 hrs", "8.30", "8,30", "8.5", "８：３０", "8時30分", "'08:30", "08:29:59.999"),
        *(
            "2026-03-01T08:30:00",
            "2026-03-01 08:30+01:00",
            "01.03.2026 08:30",
            "3/1/2026 8:30 AM",
            "after 8:30",
        ),
        *(
            8.3,
            8.5,
            datetime.time(8, 30),
            datetime.datetime(2026, 3, 1, 8, 30),
            datetime.timedelta(hours=8.5),
        ),
    ],
    ids=str,
)
def test_half_past_eight(cell):
    assert windows_in(("opens", "closes"), (cell, "17:00")) == ([[510, 1020]], True)


CELLS = {
    "9-12": [540, 720],
    "9:00 – 12:00": [540, 720],
    "9h-12h30": [540, 750],
    "9.15-12.30": [555, 750],
    "0900-1200": [540, 720],
    "from 9 to 12": [540, 720],
    "9 bis 12 Uhr": [540, 720],
    "1-3pm": [780, 900],
    "9-5 pm": [540, 1020],
    "11am - noon": [660, 720],
    "12 am-12 pm": [0, 720],
    "18:00-24:00": [1080, 1440],
    "18:00-00:00": [1080, 1440],
    "22:00-26:00": [1320, 1560],
    "[9, 12]": [540, 720],
    "2026-03-01T09:00/2026-03-01T12:00": [540, 720],
    "2026-03-01 09:00 - 12:00": [540, 720],
    "before 12": [-inf, 720],
    "by 2 pm": [-inf, 840],
    "after 14:30": [870, inf],
    "14:00-": [840, inf],
    "any time": [-inf, inf],
    "-": [-inf, inf],
}


@pytest.mark.parametrize("cell", CELLS)
def test_a_window_in_one_cell(cell):
    assert windows_in(("Time window",), (cell,), ("8-10",)) == ([CELLS[cell], [480, 600]], True)


@pytest.mark.parametrize(
    "headers",
    [
        ("Open", "Close"),
        ("open from", "open until"),
        ("from", "to"),
        ("von", "bis"),
        ("twStart", "twEnd"),
        ("tw_min", "tw_max"),
        ("READY TIME", "DUE DATE"),
        ("earliest arrival", "latest arrival"),
        ("earliest start time", "latest start time"),
        ("not before", "not after"),
        ("heure d'ouverture", "heure de fermeture"),
    ],
    ids=" ".join,
)
def test_usual_headers_in_either_order(headers):
    assert windows_in(headers[::-1], ("12", "9"), ("", "10")) == ([[540, 720], [600, inf]], True)


@pytest.mark.parametrize(
    ("headers", "row", "window", "clock"),
    [
        (("opens", "closes"), (480, 1020), [480, 1020], False),
        (("opens", "closes"), (830, 1200), [510, 720], True),
        (("opens", "closes"), (900, 1700), [540, 1020], True),
        (("opens", "closes"), (0.375, 0.5), [540, 720], True),
        (("opens", "closes"), (8.75, 9.25), [525, 555], True),
        (("opens (min)", "closes (min)"), (9, 12), [9, 12], False),
        (("opens_s", "closes_s"), (28800, 43200), [480, 720], True),
    ],
)
def test_plain_numbers_where_lengths_are_minutes(headers, row, window, clock):
    assert windows_in(headers, row) == ([window], clock)


def test_plain_numbers_stay_plain_on_a_plane():
    rows = [("x", "y", "window"), (0, 0, ""), (3, 4, "9-12"), (5, 5, "830-1200.5")]
    instance = read_calmly(rows)
    assert (instance.windows[1:].tolist(), instance.clock) == ([[9, 12], [830, 1200.5]], False)


def test_days_and_zones():
    rows = ("2026-03-01T22:00Z", "2026-03-02T03:00+01:00"), ("2026-03-02T08:00Z", "")
    instance = read_calmly(listing(("opens", "closes"), *rows))
    assert instance.windows[1:].tolist() == [[22 * 60, 26 * 60], [32 * 60, inf]]
    assert "2 dates" in instance.doubts["windows"][0]


def test_a_workbooks_time_cells(tmp_path):
    book = openpyxl.Workbook()
    rows = (
        [datetime.time(8, 30), datetime.time(12)],
        [datetime.time(22), datetime.timedelta(hours=26)],
        [0.75, 1],
    )
    for row in listing(("opens", "closes"), *rows):
        book.active.append([None if cell == "" else cell for cell in row])
    book.active["D5"].number_format = book.active["E5"].number_format = "hh:mm"
    book.save(tmp_path / "stops.xlsx")
    assert read_calmly(tmp_path / "stops.xlsx").windows[1:].tolist() == [
        [510, 720],
        [1320, 1560],
        [1080, 1440],
    ]


FAULTS = {
    "'Café Nord' has '11:40' to '10:00', which ends before": (("opens", "closes"), ("11:40", "10:00")),
    "'Café Nord' has '9-5', which ends before.*17:00": (("hours",), ("9-5",)),
    "'8-12, 14-18'.*several windows": (("opening hours",), ("8-12, 14-18",)),
    "'8:00-12:00 14:00-18:00'.*several windows": (("window",), ("8:00-12:00 14:00-18:00",)),
    "'8-12/14-18'.*several windows": (("window",), ("8-12/14-18",)),
    "'morning' under 'slot'": (("slot",), ("morning",)),
    "'10' under 'window'": (("window",), ("10",)),
    "'8:75' under 'opens'": (("opens", "closes"), ("8:75", "12:00")),
    "'before 9' under 'opens'": (("opens", "closes"), ("before 9", "12:00")),
    "'875' under 'opens'": (("opens", "closes"), ("875", "12:00")),
    "'2026-03-01' under 'due date'": (("due date",), ("2026-03-01",)),
    "900 may mean 09:00": (("opens", "closes"), (900, 1200)),
    "'8.50' may mean 50 minutes past the hour, or 30": (("opens", "closes"), ("8.50", "12")),
    "'opens 1', 'opens 2' could each be opens": (("opens 1", "closes", "opens 2"), ("8:00", "9:00", "14:00")),
    "several dates": (("opens", "closes"), ("1/3/2026 8:00", "2/3/2026 9:00")),
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_waits_for_the_rule_to_be_switched_on(message):
    instance = read_calmly(listing(*FAULTS[message]))
    assert instance.windows is None
    assert FAULTS[message][0][0] in instance.sources["windows"]
    with pytest.raises(InputError, match=message):
        raise InputError(instance.faults["windows"])


def test_columns_that_only_look_like_times_are_none():
    instance = read_calmly(listing(("house", "from", "phone"), ("9-12", "12", "555-1234")))
    assert instance.windows is None
    assert not instance.sources


def test_a_date_beside_the_times_is_passed_over():
    with pytest.warns(MompsoWarning, match="'due date'"):
        instance = read(listing(("due date", "opens", "closes"), ("2026-03-01", "9:00", "12:00")))
    assert instance.windows[1].tolist() == [540, 720]


def test_roles_by_option_and_an_added_depot(saved):
    path = saved(lines("", "{name},{lat},{lon},1{i},9,1{i}").replace("Depot", "Inn"))
    instance = read_calmly(path, columns="demand=4,opens=5,closes=F", depot_at=(48.2, -1.6))
    assert instance.demand.tolist() == [0, 10, 11, 12, 13, 14, 15]
    assert instance.windows[:3].tolist() == [[-inf, inf], [540, 600], [540, 660]]
    assert instance.other_columns["column 5"] == ("", *"999999")
