"""GPX and KML."""

import io
import zipfile

import gpxpy.gpx
import pytest

from mompso import InputError, MompsoWarning
from mompso.readers import read
from tests.readers.helpers import NAMES, POINTS, assert_is_the_round, lines, read_calmly


def gpx(waypoints=True, route=False, track=False):
    """Written by gpxpy."""
    file = gpxpy.gpx.GPX()
    file.name = "Monday"
    file.routes += [gpxpy.gpx.GPXRoute(name="Round")] * route
    file.tracks += [gpxpy.gpx.GPXTrack()] * track
    for name, point in zip(NAMES, POINTS):
        file.waypoints += [gpxpy.gpx.GPXWaypoint(*point, name=name, description="ring")] * waypoints
        if route:
            file.routes[0].points.append(gpxpy.gpx.GPXRoutePoint(*point, name=name))
    if route:
        file.routes[0].points.append(file.routes[0].points[0])
    if track:
        file.tracks[0].segments.append(gpxpy.gpx.GPXTrackSegment([gpxpy.gpx.GPXTrackPoint(1, 2)]))
    return file.to_xml()


def kml(*more, inside=""):
    point = "<Point><coordinates> {lon}, {lat},0 </coordinates></Point>"
    mark = "<Placemark><name><![CDATA[{name}]]></name>" + inside + point + "</Placemark>"
    folder = f"<Folder><name>Monday</name>{lines('', mark)}{''.join(more)}</Folder>"
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">{folder}</kml>'
    )


def kmz(text):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("files/pin.png", b"")
        archive.writestr("doc.kml", text)
    return packed.getvalue()


SHAPES = {
    "waypoints": gpx(),
    "a route": gpx(waypoints=False, route=True),
    "waypoints, their route and a track": gpx(route=True, track=True),
    "a declared encoding": gpx().replace("UTF-8", "ISO-8859-1").encode("latin-1"),
    "saved again as UTF-16": gpx().encode("utf-16"),
    "a remark first": "\n<!-- <kml> -->" + gpx().partition("?>")[2],
    "placemarks": kml(),
    "prefixes": kml().replace("Placemark", "k:Placemark").replace("Point", "k:Point"),
    "kmz": kmz(kml()),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_points(saved, shape):
    assert_is_the_round(read_calmly(saved(SHAPES[shape])))


def test_a_placemarks_own_data_are_columns(saved):
    data = '<Data name="service minutes"><value>{i}</value></Data><SimpleData name="phone">0{i}</SimpleData>'
    instance = read_calmly(saved(kml(inside=f'<ExtendedData>{data}<Data name="lat"/></ExtendedData>')))
    assert instance.service.tolist() == [0, 1, 2, 3, 4, 5]
    assert list(instance.other_columns.items()) == [("phone", ("00", "01", "02", "03", "04", "05"))]


def test_what_is_left_out_is_warned_of(saved):
    with pytest.warns(MompsoWarning, match=r"Placemark 7 \('Border'\)"):
        assert_is_the_round(read(saved(kml("<Placemark><name>Border</name><Polygon/></Placemark>"))))
    with pytest.warns(MompsoWarning, match="1 other point"):
        read(saved(gpx().replace("</gpx>", '<rte><rtept lat="1" lon="2"/></rte></gpx>')))


FAULTS = {
    "only a recorded track": gpx(waypoints=False, track=True),
    "Row 7 has 'none' for its latitude": gpx().replace("</gpx>", "<wpt/></gpx>"),
    "damaged at line": gpx()[:-30],
    "(?s)2 placemarks.*7 has no coordinates, and addresses.*8 does not give": kml(
        "<Placemark><address>1 High St</address></Placemark>",
        "<Placemark><Point><coordinates>-1,54,48,25</coordinates></Point></Placemark>",
    ),
    "a link to a map online": "<kml><NetworkLink/></kml>",
    "defines entities": '<!DOCTYPE gpx [<!ENTITY a "Inn">]><gpx><wpt><name>&a;</name></wpt></gpx>',
    "KMZ file is damaged": kmz(kml())[:120] + b"\0" * 9 + kmz(kml())[129:],
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_is_refused_by_name(saved, message):
    with pytest.raises(InputError, match=message):
        read(saved(FAULTS[message]))


def test_no_other_file_is_opened(saved):
    other = saved('<!ENTITY a "Inn">', "names.dtd")
    for doctype in (f'SYSTEM "{other.as_uri()}"', f'[<!ENTITY a SYSTEM "{other.as_uri()}">]'):
        text = gpx().replace("<gpx", f"<!DOCTYPE gpx {doctype}><gpx").replace("Quay 4", "&a;")
        with pytest.raises(InputError, match="entities"):
            read(saved(text))
