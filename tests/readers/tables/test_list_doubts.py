"""Lists that could be misread: rows that are no places, swapped axes, rules that are not kept, no depot."""

import numpy as np
import pytest

from mompso import InputError, MompsoWarning
from mompso.readers import read
from tests.readers.helpers import (
    NAMES,
    ONE_WAY,
    POINTS,
    STOPS,
    assert_is_the_round,
    joined,
    labelled,
    lines,
    read_calmly,
)

PLAIN = "{name},{lat},{lon}"
NODES = "1 370 520\n2 490 495\n3 520 640\n4 200 260\n5 400 300\n"


@pytest.mark.parametrize("columns", [None, "x=2,y=3"])
@pytest.mark.parametrize(
    "text",
    [
        f"five planar 5 2\n{NODES}",
        f"run7 120 2\n{NODES}",
        f"5 2 100\n{NODES}",
        f"five 5 2\n{NODES}".replace(" ", ","),
        f"{NODES}-1 0 0\n",
        "four EUC_2D 4 3\n700.5 4 1\n10.5 9 1\n14.5 16 1\n17.5 25 1\n",
        "name,x,y\nfour,4,2\n1,10.5,3.5\n2,4.5,7.5\n3,1.5,1.5\n4,8.5,9.5\n",
    ],
)
def test_a_row_unlike_all_others_is_no_place(saved, text, columns):
    with pytest.raises(InputError, match=r"Row [126] .* unlike all the others"):
        read(saved(text), columns=columns)


def test_a_row_that_may_be_either_is_warned_of(saved):
    with pytest.warns(MompsoWarning, match="Row 1 .* was taken for a place"):
        read(saved("4 2\n1.5 20\n300 4.5\n50.5 6\n7 800.5\n"))


@pytest.mark.parametrize("first", ["Depot 5 5", "0 5 5", "HQ 0 0", "Inn 5.5 7.5"])
def test_a_depot_may_differ(saved, first):
    assert len(read_calmly(saved(f"{first}\n{NODES}"), columns="x=2,y=3")) == 6


@pytest.mark.parametrize("centre", [(28.3, 73.4), (52.4, -1.1), (45.0, 41.0), (-23.5, -46.6)])
@pytest.mark.parametrize("swapped", [1, 8, 19])
def test_swapped_rows_are_named(centre, swapped):
    points = np.random.default_rng(1).normal(centre, 0.2, (40, 2))
    read_calmly([("lat", "lon"), *points])
    points[5 : 5 + swapped] = points[5 : 5 + swapped, ::-1]
    rows = ", ".join(f"Row {place + 2} .'{place + 1}'." for place in range(5, 5 + min(swapped, 10)))
    with pytest.warns(MompsoWarning, match=f"swapped in {rows}{' and 9 more' * (swapped > 10)}:"):
        read([("lat", "lon"), *points])


def test_places_all_over_the_world_or_round_the_diagonal_are_not_swapped():
    random = np.random.default_rng(2)
    for points in (random.uniform((-60, -180), (70, 180), (300, 2)), random.normal(35, 1, (300, 2))):
        read_calmly([("lat", "lon"), *points])


@pytest.mark.parametrize(
    ("header", "cell", "rule"),
    [
        ("pickup quantity", "4", "pickups and deliveries"),
        ("Skills", "gas", "skills"),
        ("priority", "2", "priorities"),
        ("max distance", "90", "limits on a route"),
    ],
)
def test_a_rule_that_is_not_kept_is_warned_of(saved, header, cell, rule):
    path = saved(lines(f"name,lat,lon,a,b,c,d,e,f,{header}", PLAIN + ",,,,,,," + cell))
    with pytest.warns(MompsoWarning) as caught:
        instance = read(path)
    assert [str(warning.message).partition(": ")[2] for warning in caught] == [f"{rule} ({header!r})."]
    assert instance.notes[-1].endswith(f"'f', {header!r}")
    read_calmly(path, keep=[header])
    read_calmly(saved(lines(f"name,lat,lon,{header}", PLAIN + ",")))


@pytest.mark.parametrize(
    "header",
    [
        "经度(度),纬度(度),客户名称",
        "経度,緯度,名前",
        "경도,위도,이름",
        "Долгота,Широта,Наименование",
        "خط الطول,خط العرض,الاسم",
        "देशांतर,अक्षांश,नाम",
        "Kinh độ,Vĩ độ,Tên",
        "Bujur,Lintang,Nama",
        "Boylam,Enlem,Müşteri adı",
        "Długość geograficzna,Szerokość geograficzna,Nazwa",
        "ลองจิจูด,ละติจูด,ชื่อ",
        "Longitud,Latitud,Nombre",
    ],
)
def test_headers_in_other_languages(saved, header):
    assert_is_the_round(read_calmly(saved(lines(header, "{lon},{lat},{name}"))))


@pytest.mark.parametrize("gap", "_.-")
def test_a_matrix_may_spell_the_gaps_in_names_otherwise(saved, gap):
    spelt = [name.replace(" ", gap) for name in NAMES]
    rows = labelled(ONE_WAY[::-1, ::-1], spelt[::-1])
    for header in (rows[0], ["", *NAMES[::-1]]):
        instance = read_calmly(saved(STOPS), matrix=saved(joined([header, *rows[1:]]), "matrix.csv"))
        assert (instance.names, instance.matrix.tolist()) == (NAMES, ONE_WAY.tolist())


def test_names_that_differ_only_in_a_gap_stay_apart():
    matrix = labelled(ONE_WAY[:3, :3], ["Depot", "A_1", "A 1"])
    assert read_calmly([["name"], ["Depot"], ["A 1"], ["A_1"]], matrix=matrix).matrix[0].tolist() == [
        0,
        72,
        130,
    ]


NO_DEPOT = STOPS.replace("Depot,48.2525,-1.5475\n", "")


@pytest.mark.parametrize(
    "position", ["48.2525,-1.5475", "48,2525; -1,5475", POINTS[0], "48°15'9\"N 1°32'51\"W"]
)
def test_a_depot_that_is_not_in_the_list(saved, position):
    assert_is_the_round(read_calmly(saved(NO_DEPOT), depot_at=position))


def test_an_added_depot_on_a_plane_and_beside_a_matrix(saved):
    plane = read_calmly(saved("x,y,service,note\n3,4,9,a\n"), depot_at="0,0")
    assert (plane.names, plane.distances(0, 1)) == (("Depot", "1"), 5)
    assert (plane.service.tolist(), plane.other_columns) == ([0, 9], {"note": ("", "a")})
    assert read_calmly(saved(f"five EUC_2D 5 2\n{NODES}"), depot_at=(370, 500)).distances(0, 1) == 20
    for matrix in (ONE_WAY, labelled(ONE_WAY[::-1, ::-1], NAMES[::-1])):
        assert (
            read_calmly(saved(NO_DEPOT), matrix=matrix, depot_at=POINTS[0]).matrix.tolist()
            == ONE_WAY.tolist()
        )
    with pytest.warns(MompsoWarning, match="swapped in the added depot"):
        read(saved(NO_DEPOT), depot_at=POINTS[0][::-1])


@pytest.mark.parametrize(
    ("text", "position", "message"),
    [
        (NO_DEPOT, "48.25", "takes LAT,LON"),
        (NO_DEPOT, 48.25, "takes LAT,LON"),
        (NO_DEPOT, "120,48", "latitude first"),
        (STOPS, "48,1", "'Depot' already"),
        (joined(ONE_WAY), "48,1", "add the depot to it"),
    ],
    ids=range(5),
)
def test_a_depot_that_cannot_be_added(saved, text, position, message):
    with pytest.raises(InputError, match=message):
        read(saved(text), depot_at=position)


def refusal(source, **options):
    with pytest.raises(InputError) as caught:
        read(source, **options)
    return str(caught.value)


def test_all_bad_rows_at_once_up_to_ten(saved):
    rows = ["a,1.5,2.5,0", "b,,2.5,0", "c,1.5,east,0", "d,1.5,2.5,-1", "e,1,5,2,5,0", *["f,91,,0"] * 9]
    first, *listed, last = refusal(saved("\n".join(["name,lat,lon,service", *rows]))).split("\n")
    assert first.endswith("13 rows cannot be used:")
    assert [line.split()[2] for line in listed] == list(map(str, range(3, 13)))
    assert last == "- and 3 more."
    holes = refusal(saved(joined(labelled(ONE_WAY)).replace(",29,", ",,").replace(",53,", ",?,")))
    assert "2 costs" in holes and holes.count("\n- The cost") == 2


@pytest.mark.parametrize(
    "text",
    [
        "Customer,Street,House number,Postcode\nInn,High St,1,35000\nMill,Low St,2,35100\n",
        "Name;Straße;PLZ;Ort\nInn;Weg 1;10115;Berlin\nMill;Weg 2;10117;Berlin\nBar;Weg 3;10119;Berlin\n",
        "id,address,zip\n1,1 High St,35000\n2,2 Low St,35100\n3,3 Low St,35100\n",
        "1 High St, Rennes\n2 Low St, Rennes\n",
    ],
)
def test_addresses_need_coordinates(saved, text):
    message = refusal(saved(text))
    assert "a latitude and a longitude" in message and "--columns" not in message


def test_no_advice_repeats_an_option_or_names_a_column_that_is_not_there(saved):
    assert "--matrix" not in refusal(saved("Inn,a\nMill,b\n"), matrix=1 - np.eye(2))
    half = refusal(saved(lines("Kunde,Ost,Nord", "{name},{lon},{lat}")), columns="lat=Nord")
    assert "add lon=HEADER" in half and "--columns" not in half
    assert "lat=4,lon=5" in refusal(saved(lines("", "{name},shop,7,{lat},{lon}")))
    assert "--columns" not in refusal(saved("a,b\n500,2\n600,3\n"), columns="lat=a,lon=b")
