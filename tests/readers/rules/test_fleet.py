"""Tables of salesmen."""

import datetime

import openpyxl
import pandas as pd
import pytest

from mompso import InputError, MompsoWarning
from mompso.instance.salesman import ANYWHERE, Salesman
from mompso.instance.units import max_length_in
from mompso.readers.fleet import read_fleet
from tests.readers.helpers import joined, read_calmly
from tests.readers.rules.test_windows import listing

pytestmark = pytest.mark.filterwarnings("error::mompso.MompsoWarning")

STOPS = listing(("kg",), (5,), (6,))
ROUND = read_calmly(STOPS)
HEADER = [
    "name",
    "start",
    "end",
    "speed",
    "capacity",
    "max length",
    "min stops",
    "max stops",
    "from",
    "until",
]
ROWS = [
    ["Ann", "Depot", "", 30, 1200, 300, 0, "", "08:00", "12:30"],
    ["Bo", "", "anywhere", 22.5, "", "", "", 3, "", ""],
]
CREW = (
    Salesman(
        name="Ann",
        start="Depot",
        speed=30,
        capacity=1200,
        max_length=300,
        min_stops=0,
        shift_from=480,
        shift_until=750,
        clock=True,
    ),
    Salesman(name="Bo", end=ANYWHERE, speed=22.5, max_stops=3),
)
OTHER_WORDS = "Driver;Home depot;Finish;km/h;Payload;maxLength;Minimum visits;max_jobs;Shift start;Shift end"


def test_every_kind_of_table(saved):
    records = [{key: cell for key, cell in zip(HEADER, row) if cell != ""} for row in ROWS]
    german = f"Fleet\n\n{OTHER_WORDS}\n" + joined(ROWS, ";").replace("22.5", "22,5").replace("1200", "1,2 t")
    for source in (saved(joined([HEADER, *ROWS])), [HEADER, *ROWS], records, pd.DataFrame(records)):
        assert read_fleet(source, ROUND) == CREW
    assert read_fleet(saved(german.encode("utf-16")), ROUND) == CREW
    assert read_fleet(saved(pd.DataFrame(records).to_json(orient="records")), ROUND) == CREW


@pytest.mark.parametrize(
    ("record", "traits"),
    [
        ({}, {}),
        ({"vehicle": "12-34", "phone": "555-1234"}, {"name": "12-34"}),
        ({"van": "V1", "driver": "Ann"}, {"name": "Ann"}),
        ({"shift": "9-17"}, {"shift_from": 540, "shift_until": 1020, "clock": True}),
        ({"start": "8:00", "end": "4 pm"}, {"shift_from": 480, "shift_until": 960, "clock": True}),
        ({"start": 8, "end": 16}, {"shift_from": 480, "shift_until": 960, "clock": True}),
        ({"until": datetime.time(13)}, {"shift_until": 780, "clock": True}),
        ({"from": "depot", "to": "Mühlweg"}, {"start": "depot", "end": "Mühlweg"}),
        ({"speed": "10 mph"}, {"speed": 16.09344}),
        ({"capacity (t)": 1.5}, {"capacity": 1500}),
        ({"capacity": float("inf")}, {}),
        ({"max length": "7h30m"}, {"max_length": 450, "length_unit": "min"}),
        ({"max length": "8:00"}, {"max_length": 480, "length_unit": "min"}),
        ({"max hours": 8}, {"max_length": 8, "length_unit": "h"}),
        ({"max distance": 90}, {"max_length": 90, "length_unit": "km"}),
        ({"max distance (m)": 900}, {"max_length": 900, "length_unit": "m"}),
    ],
    ids=str,
)
def test_a_salesman(record, traits):
    assert read_fleet([record], ROUND) == (Salesman(**traits),)


def test_a_limit_is_turned_into_the_unit_of_lengths_or_refused():
    hours, distance = read_fleet([{"max length": "2 h"}, {"max length": "90 km"}], ROUND)
    assert (max_length_in("s", hours), max_length_in("m", distance)) == (7200, 90_000)
    with pytest.raises(InputError, match="max length is in km, and lengths are in min"):
        max_length_in("min", distance)


def test_a_row_may_stand_for_several():
    fleet = read_fleet([("vehicle", "count", "capacity"), ("Van", 2, 9), ("Truck", "", 30)])
    assert [(row.name, row.capacity) for row in fleet] == [("Van 1", 9), ("Van 2", 9), ("Truck", 30)]


def test_a_row_of_units_is_no_salesman():
    rows = [("name", "capacity", "until"), ("-", "t", "hh:mm"), ("Ann", 2, "")]
    assert read_fleet(rows, ROUND) == (Salesman(name="Ann", capacity=2000),)


def test_what_is_not_used_is_named():
    with pytest.warns(MompsoWarning, match="fleet's 'break', 'skills', 'capacity m3'"):
        [ann] = read_fleet([{"break": "12-13", "skills": "gas", "capacity m3": 4, "capacity kg": 900}], ROUND)
    assert ann == Salesman(capacity=900)


FAULTS = {
    "No column of a fleet was found among 'Ann'": "Ann\nBo\n",
    "no salesmen": "name,speed\n",
    "(?s)'Ann' has 'fast'.*Salesman 2 has '2.5'": "name,speed,max stops\nAnn,fast,\n,,2.5\n",
    "'Ann' has '14:00' to '9:00', which ends before": "name,from,until\nAnn,14:00,9:00\n",
    "'3 pallets'.*into kg": "name,capacity\nAnn,3 pallets\n",
    "several kinds of load": "capacity 1,capacity 2\n3,4\n",
    "Row 2 has more cells": "name,speed\nAnn,22,5\n",
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_is_refused_by_name(saved, message):
    with pytest.raises(InputError, match=message):
        read_fleet(saved(FAULTS[message]), ROUND)


def test_a_sheet_beside_the_stops(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "week.xlsx"
    for title, rows in (("Drivers", [HEADER, *ROWS]), ("Monday", STOPS)):
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    for sheet in (None, "Monday"):
        instance = read_calmly(path, sheet=sheet)
        assert (instance.names, instance.fleet) == (ROUND.names, CREW)
        assert instance.sources["fleet"] == "sheet 'Drivers'"
    assert read_fleet(path, ROUND) == CREW
