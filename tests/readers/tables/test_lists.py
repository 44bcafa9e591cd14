import numpy as np
import pytest

from mompso import InputError, MompsoWarning
from mompso.readers import read
from tests.readers.helpers import NAMES, NUMBERED, POINTS, STOPS, assert_is_the_round, lines, read_calmly

PLAIN = "{name},{lat},{lon}"
SHAPES = {
    "semicolons": lines("Name;Lat;Lon;;", "{name};{lat_};{lon_};;") + ";;;;\n;;;;\n",
    "tabs": lines("NAME\tLATITUDE\tLONGITUDE", "{name}\t{lat_}\t{lon_}"),
    "quoted decimal commas": lines("name,lat,lng", '"{name}","{lat_}","{lon_}"'),
    "spaces": lines("name lat lon", "{name} {lat} {lon}"),
    "spaces and decimal commas": lines("", "{name} {lat_} {lon_}"),
    "aligned": lines("stop name     latitude  longitude", "{name:12}  {lat:8}  {lon:8}"),
    "padded": lines("name , lat , lon ", ' "{name}" , {lat}\xa0 , {lon} '),
    "markdown": lines("```\n| name | lat | lon |\n|---|---:|---|", "| {name} | {lat} | {lon} |") + "```",
    "declared separator": lines("sep=;\nname;lat;lon", "{name};{lat};{lon}"),
    "titles": lines("Stops (lat/lon), week 12\nRows:,6\n\nname,lat,lon", PLAIN),
    "group titles": lines("Customer,Position,\nname,lat,lon", PLAIN),
    "units": lines("name,lat,lon\n,deg,(°)", PLAIN),
    "empty rows and columns": lines("\n,,name,,lat,lon", ",,{name},,{lat},{lon}\n,,,,,\n "),
    "pandas index": lines(",name,lat,lon", "{i}," + PLAIN),
    "reversed": lines("lon,lat,name", "{lon},{lat},{name}"),
    "GTFS": lines("stop_id,stop_name,stop_desc,stop_lat,stop_lon", "S{i},{name},,{lat},{lon}"),
    "camel case": lines("contactName,customerName,gpsLatitude,gpsLongitude", "Van {i}," + PLAIN),
    "long words": lines("Name,Long description,Lat (°N),Long (°E)", "{name},shop,{lat},{lon}"),
    "German": lines("Firma;Längengrad;Breitengrad", "{name};{lon_};{lat_}"),
    "Chinese": lines("名称,经度,纬度", "{name},{lon},{lat}"),
    "x and y beside": lines("name,x,y,lat,lon", "{name},{i},{i},{lat},{lon}"),
    "x is longitude": lines("name,X (longitude),Y (latitude)", "{name},{lon},{lat}"),
    "a pair in a cell": lines("name,coordinates", '{name},"{lat}, {lon}"'),
    "a pair, longitude first": lines("name;lon/lat", "{name};{lon},{lat}"),
    "well-known text": lines("WKT,name", "POINT ({lon} {lat}),{name}"),
    "unquoted address": lines("name,lat,lon,address", PLAIN + ",{i} High St, Town"),
    "notes of two lines": lines("name,lat,lon,notes", PLAIN + ',"ring twice,\nthen wait"'),
    "header again": STOPS.replace("Old Mill", "name,lat,lon\nOld Mill"),
    "remarks": "# my round\n" + STOPS.replace("Old Mill", "# afternoon\nOld Mill"),
    "other minus signs": STOPS.replace("-1.695", "−1.695")
    .replace("-1.59", "(1.59)")
    .replace("-1.58", "1.58-"),
    "numbers as text": lines("name,lat,lon", "{name},'{lat},{lon:e}"),
    "dashes for units": lines("name,lat,lon\n-,-,-", PLAIN),
    "merged header cells": lines("Position,,Name\nlat,lon,", "{lat},{lon},{name}"),
    "years in the header": lines("name,lat,lon,2023,2024", PLAIN + ",5,6"),
    "no header, a pair": lines("", "{name}\t{lat}, {lon}"),
    "no header": lines("", PLAIN),
    "no header, name last": lines("", "{lat};{lon};{name}"),
    "no header, an index": lines("", "{i}," + PLAIN + ",shop"),
    "no header, a count": lines("6", PLAIN),
}
SHAPES["R index"] = '"name","lat","lon"\n' + "".join(
    f'"{i}","{name}",{lat},{lon}\n' for i, (name, (lat, lon)) in enumerate(zip(NAMES, POINTS), 1)
)


@pytest.mark.parametrize("shape", SHAPES)
def test_a_list_in_any_shape_is_the_same_round(saved, shape):
    instance = read_calmly(saved(SHAPES[shape]))
    assert_is_the_round(instance)
    assert instance.depots == (0,)


FAULTS = {
    "Row 5 .'Old Mill'. has no latitude": STOPS.replace("48.3525", ""),
    "'n/a' for its longitude": STOPS.replace("-1.59", "n/a"),
    "'NaN' for its latitude": STOPS.replace("48.2525", "NaN"),
    "'ca. 48.2525'": STOPS.replace("48.2525", "ca. 48.2525"),
    "'Depot'. has no latitude": STOPS.replace("48.2525,-1.5475", ","),
    "Row 1 .'Depot'. has no latitude": lines("", PLAIN).replace("48.2525,-1.5475", ","),
    "Row 1 .'Depot'. has '\\?'": lines("", PLAIN).replace("48.2525,-1.5475", "?,?"),
    "Row 1 .'Depot'. has no longitude": lines("", PLAIN).replace(",-1.5475", ""),
    "'483.85' for its latitude": lines("", PLAIN).replace("48.385", "483.85"),
    "'48.352.500'": STOPS.replace("48.3525", "48.352.500"),
    "swapped": "name,lat,lon\na,-122.41,37.77\nb,-122.27,37.80\n",
    "Row 2 has 5 cells": lines("name,lat,lon", "{name},{lat_},{lon_}"),
    "Row 6 has 4 cells": STOPS.replace("Quay 4", "Quay, 4"),
    "Row 3 has 4 cells": "id x y\n1 5 5\n2 7 8 9\n3 1 2\n",
    "Row 3 has 3 cells": "id x y demand\n1 5 5 0\n2 8 9\n3 1 2 4\n",
    "Row 3 has a quotation mark": STOPS.replace("Café", '"Café').replace("Old Mill", 'Old Mill"'),
    "'Ost', 'Nord' hold numbers.*--columns": lines("Kunde,Ost,Nord", "{name},{lon},{lat}"),
    "3 columns hold numbers.*--columns": lines("", PLAIN + ",5"),
    "'pickup_lat', 'drop_lat' could each": lines("pickup_lat,pickup_lon,drop_lat", "{lat},{lon},{lat}"),
    "addresses are not looked up": "name,address\nInn,1 High St\nMill,2 Low St\n",
    "has 0 place": "name,lat,lon\n",
    "has 1 place": "name,lat,lon\nDepot,1.5,2.5\n",
    "and 3 places follow": "4\n1 2\n3 4\n5 6\n",
    "'1,234' may mean 1234": 'x,y\n"1,234",950\n"2,500",700\n3,4\n',
    "'1.234' may mean 1234": "x;y\n1.234;950\n2.500;700\n800;400\n",
    "'1.500' may mean": "x;y\n1.500;9,5\n2,25;7\n8;4\n",
    "'-5' for its service time": lines("name,lat,lon,service", PLAIN + ",-5"),
    "'15:00' for its service time": lines("name,lat,lon,service", PLAIN + ",15:00"),
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_is_refused_by_name(saved, message):
    with pytest.raises(InputError, match=message):
        read(saved(FAULTS[message]))


DOUBTS = {
    "look like degrees.*lat=3,lon=2": lines("name,x,y", "{name},{lon},{lat}"),
    "'Quay 4' lies far": STOPS.replace("48.385,-1.58", "0,0"),
    "'Old Mill' lies far": STOPS.replace("-1.59", "1.59"),
    "row of totals": STOPS + "Total,,\n",
    "'Sum'. was taken": "id,x,y\na,1,2\nb,3,4\nc,5,1\nd,2,2\ne,4,4\nf,0,0\nSum,15,13\n",
    "taken for a title": lines("My round\n", PLAIN),
    "--columns x=2,y=3": "a,10,20\nb,80,5\nc,45,60\nd,3,3\ne,20,70\nf,60,60\n",
    "no service time for 'Quay 4'": lines("name,lat,lon,service", PLAIN + ",{i}").replace(",4\n", ",\n"),
    "Column z": lines("x,y,z", "{i},7,1"),
}


@pytest.mark.parametrize("message", DOUBTS)
def test_a_doubt_is_warned_of(saved, message):
    with pytest.warns(MompsoWarning, match=message):
        assert len(read(saved(DOUBTS[message]))) == 6


@pytest.mark.parametrize(
    ("text", "points"),
    [
        ("1 2\n3 4\n", [(1, 2), (3, 4)]),
        ("# x y\n1.0e+00 2\n3 4.5\nEOF\n", [(1, 2), (3, 4.5)]),
        ("1\t37.5 52.5\n2\t490.5 4.5\n", [(37.5, 52.5), (490.5, 4.5)]),
        ("1, 2\n3, 4\n", [(1, 2), (3, 4)]),
        ("1,5 2,5\n3,5 4\n", [(1.5, 2.5), (3.5, 4)]),
        ("1 37 52\n2 49 49\n3 52 64\n", [(37, 52), (49, 49), (52, 64)]),
        ("a,370,52\nb,49,490\n", [(370, 52), (49, 490)]),
        ("0,0\n0,5\n5,0\n", [(0, 0), (0, 5), (5, 0)]),
        ("x;y\n1.234,5;2.000\n3;4\n", [(1234.5, 2000), (3, 4)]),
        ('Easting,Northing\n"450,100","5,400,200"\n900,4\n', [(450100, 5400200), (900, 4)]),
        ("x;y\n1 234,5;2'000\n3,125;4\n", [(1234.5, 2000), (3.125, 4)]),
        ("x;y\n10,125;200,375\n3,125;4\n", [(10.125, 200.375), (3.125, 4)]),
        ("CUST NO.  XCOORD.  YCOORD.  LAST CALL\n0  40  50  9\n1  45  68  9\n", [(40, 50), (45, 68)]),
    ],
)
def test_x_and_y(saved, text, points):
    instance = read_calmly(saved(text))
    assert instance.metric == "euclidean"
    np.testing.assert_array_equal(instance.coordinates, points)


@pytest.mark.parametrize("columns", ["name=kunde, lat=NORD, lon=Ost", {"lat": 3, "lon": "B"}])
def test_columns_by_header_number_or_letter(saved, columns):
    assert_is_the_round(
        read_calmly(saved(lines("Title\nKunde,Ost,Nord", "{name},{lon},{lat}")), columns=columns)
    )


def test_a_place_is_not_taken_for_the_header(saved):
    text = "A,10,200\nStore,30,400\nC,50,600\n"
    assert read_calmly(saved(text), columns="name=A,x=B,y=C").names == ("A", "Store", "C")
    assert read_calmly(saved(text), matrix=1 - np.eye(3)).names == ("A", "Store", "C")


def test_columns_without_a_header(saved):
    instance = read_calmly(saved(lines("", PLAIN + ",{i}")), columns="lat=2,lon=3,service=4")
    assert_is_the_round(instance)
    assert instance.service.tolist() == [0, 1, 2, 3, 4, 5]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": "lat=Nord"}, "no column 'Nord'.*'name', 'lat', 'lon'"),
        ({"columns": "height=lat"}, "height.*name, x, y"),
        ({"columns": "lat"}, "ROLE=HEADER"),
        ({"columns": "x=lat,lon=lon"}, "one pair"),
        ({"columns": "lat=lat,lon=lat"}, "Row 2"),
        ({"metric": "tsplib"}, "TSPLIB files"),
        ({"metric": "crow"}, "'crow'.*haversine"),
        ({"sheet": "Monday"}, "workbooks"),
        ({"encoding": "klingon"}, "Unknown encoding"),
        ({"encoding": "ascii"}, "not valid ascii"),
    ],
)
def test_an_unfit_option_is_refused(saved, options, message):
    with pytest.raises(InputError, match=message):
        read(saved(STOPS), **options)


def test_haversine_takes_x_for_longitude_and_a_bare_pair_as_spoken(saved):
    assert_is_the_round(read_calmly(saved(lines("x,y", "{lon},{lat}")), metric="haversine"), NUMBERED)
    assert_is_the_round(read_calmly(saved(lines("", "{lat} {lon}")), metric="haversine"), NUMBERED)


def test_names_are_kept_as_typed_and_told_apart(saved):
    typed = ["007", "Inn", "Inn", "Inn (2)", "", "5", "#1 Shop", "Zoe\u0301", "Total", "1.50"]
    text = "name,x,y\n" + "".join(f"{name},{i},{i % 3}\n" for i, name in enumerate(typed))
    expected = ("007", "Inn", "Inn (3)", "Inn (2)", "5 (2)", "5", "#1 Shop", "Zoé", "Total", "1.50")
    assert read_calmly(saved(text)).names == expected


def test_an_index_is_no_name(saved):
    assert_is_the_round(read_calmly(saved(lines(",lat,lon,remark", "{i},{lat},{lon},ok{i}"))), NUMBERED)


@pytest.mark.parametrize(
    ("header", "cells", "depots"),
    [
        ("name", ["Inn", "DEPOT", "Mill"], (1,)),
        ("name", ["Home Depot", "Depot Road", "Main depot"], (2,)),
        ("name", ["Inn", "Office Depot", "Depot Street"], (0,)),
        ("name", ["Inn", "Depot 1", "Depot 2"], (1, 2)),
        ("name", ["Inn", "Mill", "Dépôt Rennes"], (2,)),
        ("type", ["shop", "shop", "Depot"], (2,)),
        ("type", ["shop", "warehouse", "shop"], (1,)),
        ("is_depot", ["FALSE", "TRUE", "FALSE"], (1,)),
        ("depot", ["", "x", "x"], (1, 2)),
        ("depot", ["2", "1", "1"], (0,)),
        ("depot", ["1", "1", "1"], (0,)),
    ],
)
def test_depots(saved, header, cells, depots):
    text = f"x,y,{header}\n" + "".join(f"{i},5,{cell}\n" for i, cell in enumerate(cells))
    assert read_calmly(saved(text)).depots == depots


def test_a_depot_that_closes_the_list_is_not_a_second_depot(saved):
    with pytest.warns(MompsoWarning, match="more than once"):
        assert read(saved(STOPS + "Depot,48.2525,-1.5475\n")).depots == (0,)


@pytest.mark.parametrize(
    ("header", "cell", "minutes"),
    [
        ("Service time", "7,5", 7.5),
        ("service_minutes", "15 min", 15),
        ("Duration (s)", "90", 1.5),
        ("Standzeit [h]", "0,25", 15),
        ("minutes", "12", 12),
        ("time at stop (min)", "12", 12),
        ("service", "00:07:30", 7.5),
        ("service", "1:15", 75),
        ("service (mm:ss)", "07:30", 7.5),
        ("service", "1h 30m", 90),
        ("service date", "45000", None),
        ("pickup time", "8:30", None),
        ("Service", "Express", None),
    ],
)
def test_service_times_become_minutes(saved, header, cell, minutes):
    instance = read_calmly(saved(lines(f"name;lat;lon;{header}", "{name};{lat};{lon};" + cell)))
    assert (None if instance.service is None else instance.service[1]) == minutes
    notes = [note for note in instance.notes if header.lower() in note.lower()]
    assert any(("not used" in note) == (minutes is None) for note in notes)
