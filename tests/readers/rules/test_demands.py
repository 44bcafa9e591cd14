"""Demands, capacities and drivers in a list of stops."""

import re

import pytest

from mompso import MompsoWarning
from mompso.readers import read
from tests.readers.helpers import comma, joined, read_calmly
from tests.readers.rules.test_windows import listing


@pytest.mark.parametrize(
    ("header", "cells", "demands", "unit"),
    [
        ("demand", ["3", "0.5", 2.125], [3, 0.5, 2.125], ""),
        ("Weight (kg)", ["1.200,5 kg", "12", "1.300"], [1200.5, 12, 1300], "kg"),
        ("Menge", ["1,200.5kg", "1 300 kg", "7"], [1200.5, 1300, 7], "kg"),
        ("load", ["1,2 t", "300 kg", "500 g"], [1200, 300, 0.5], "kg"),
        ("weight_t", ["1.1", "300 kg"], [1.1, 0.3], "t"),
        ("volume", ["2 m³", "500 l"], [2000, 500], "l"),
        ("qty", ["1 pallet", "3 Pallets", "2"], [1, 3, 2], "pallets"),
        ("需求量", ["1 bag", "3 bags"], [1, 3], "bag"),
        ("delivery", [[4], [5]], [4, 5], ""),
    ],
)
def test_loads_as_people_write_them(header, cells, demands, unit):
    header_row, *rows = listing((header,), *zip(cells))
    instance = read_calmly([dict(zip(header_row, row)) for row in rows])
    assert (instance.demand.tolist(), instance.demand_unit) == ([0, *demands], unit)
    assert instance.sources == {"demand": f"column {header!r}"}
    assert header in instance.other_columns


def test_the_coordinates_tell_what_a_point_or_comma_means(saved):
    rows = listing(("kg",), ("1.200",), ("15",))
    german = [[comma(cell) if isinstance(cell, float) else cell for cell in row] for row in rows]
    assert read_calmly(saved(joined(german, ";"))).demand.tolist() == [0, 1200, 15]
    assert read_calmly(saved(joined(rows).replace("1.200", '"1,200"'))).demand.tolist() == [0, 1200, 15]
    assert "may mean 1200 or 1.2" in read_calmly(saved(joined(rows, ";"))).faults["demand"]


def test_a_column_of_units():
    instance = read_calmly(listing(("quantity", "unit"), (2, "t"), (300, "kg")))
    assert instance.demand.tolist() == [0, 2000, 300]
    assert "turned into kg" in instance.doubts["demand"][0]


def test_a_blank_counts_as_nothing_and_is_named():
    instance = read_calmly(listing(("demand",), ("",), ("4",)))
    assert instance.demand.tolist() == [0, 0, 4]
    assert instance.doubts == {"demand": ("There is no demand for 'Café Nord'; 0 is used.",)}


FAULTS = {
    "'Mühlweg' has 'lots' under 'demand'; give a number": (("demand",), ("3",), ("lots",)),
    "'-2'.*pickups": (("demand",), ("3",), ("-2",)),
    "'2 pallets'.*one kind of load": (("demand",), ("3 kg",), ("2 pallets",)),
    "'5'.*give its unit too": (("demand",), ("3 kg",), ("1 t",), ("5",)),
    "'300'.*others are in k": (("demand",), ("1.2k",), ("300",)),
    "several kinds of load": (("demand",), ("3 | 4",), ("1 | 2",)),
    "'weight', 'volume' could each be demand.*--columns demand=": (("weight", "volume"), (1, 2)),
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_waits_for_the_rule_to_be_switched_on(message):
    instance = read_calmly(listing(*FAULTS[message]))
    assert instance.demand is None
    assert re.search(message, instance.faults["demand"])


def test_a_second_kind_of_load_is_named():
    for headers, columns in ((("demand", "volume"), None), (("weight", "volume"), "demand=weight")):
        with pytest.warns(MompsoWarning, match=r"demands \('volume'\)"):
            assert read(listing(headers, (1, 2)), columns=columns).demand.tolist() == [0, 1]


def test_a_capacity_and_drivers():
    rows = listing(("kg", "van capacity", "Assigned to"), (5, "1,5 t", "Ann"), (6, "", "Bo"))
    instance = read_calmly(rows)
    assert (instance.capacity, instance.sources["pinned"]) == (1500, "Assigned to")
    assert read_calmly(rows, keep=["assigned to", "kg"]).sources.keys() == {"capacity"}
