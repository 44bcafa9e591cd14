"""The usual spellings of a list's headers."""

import re
import unicodedata
from functools import lru_cache

from mompso.readers.cells.durations import UNIT_WORDS


@lru_cache(maxsize=4096)
def words_of(header: str) -> tuple[str, ...]:
    """The words of a header, without case or accents.

    >>> words_of("stopLat (°)"), words_of("Durée_min")
    (('stop', 'lat'), ('duree', 'min'))
    """
    bare = "".join(c for c in unicodedata.normalize("NFKD", header[:200]) if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", bare).casefold()))


def vocabulary(words: str) -> frozenset[str]:
    """Words, in the form that `words_of` gives them."""
    return frozenset("".join(words_of(word)) for word in words.split())


_AXES = {
    "lat": vocabulary(
        "lat latitude lattitude latitud latitudine latitudes lats breite breitengrad breedtegraad breddegrad "
        "szerokość šířka enlem широта 纬度 緯度 위도 gpslat geolat latdd latdeg"
    ),
    "lon": vocabulary(
        "lon lng long longitude longtitude longitud longitudine longitudes lons länge längengrad laengengrad "
        "lengtegraad lengdegrad længdegrad długość délka boylam долгота 经度 経度 經度 경도 gpslon gpslng "
        "geolon londd londeg"
    ),
    "x": vocabulary("x xcoord xcoordinate xcor coordx xpos posx easting eastings rechtswert ostwert"),
    "y": vocabulary("y ycoord ycoordinate ycor coordy ypos posy northing northings hochwert nordwert"),
}
_PAIR = vocabulary(
    "coordinates coordinate coords coord gps position location geolocation geometry geom wkt point geo "
    "latlon latlng latlong lonlat lnglat koordinaten coordonnées coordenadas"
)
_NAME = vocabulary(
    "name names nom nombre nome naam navn namn nazwa název bezeichnung название имя 名称 名前 이름"
)
_PLACE = vocabulary(
    "stop customer client place location site label title city town store shop company node point station "
    "kunde ort firma stadt ville ciudad cliente lieu klant город 城市"
)
_ID = vocabulary("id no nr num number code key ref nummer numéro kundennummer kundennr 编号")
_ADDRESS = vocabulary("address adresse adres dirección indirizzo адрес")
_PERSON = vocabulary("driver contact user file sheet vehicle route rep salesman first")
_SERVICE = vocabulary(
    "service servicetime servicing svc duration dwell unloading unload handling servicezeit standzeit dauer "
    "servicedauer verweildauer aufenthalt durée servicio duración servizio durata serviço serviceminutes"
)
_STAY = vocabulary("stop visit site onsite job delivery")
_TIME = vocabulary("time times zeit temps tiempo tempo")
_FILLER = vocabulary("in on at of per de di en est estimated avg average planned hh mm ss")


def strength(role: str, header: str) -> int:
    """How surely a header names a column of this role: 0 for not at all."""
    words = words_of(header)
    if role in _AXES:
        axes = axes_in(header)
        on_the_globe = [axis for axis in axes if axis in ("lat", "lon")]
        return (1 + (len(words) == 1)) * ((on_the_globe or axes) == [role])
    if role == "pair":
        return 2 if {"lat", "lon"} <= set(axes_in(header)) else int(bool(_PAIR.intersection(words)))
    return _service_strength(set(words)) if role == "service" else _name_strength(set(words))


def axes_in(header: str) -> list[str]:
    """The axes that a header names, in its order."""
    words = words_of(re.sub(r"(?i)\b(lon|lng)(lat)\b", r"\1 \2", header))
    return list(dict.fromkeys(axis for word in words for axis, known in _AXES.items() if word in known))


def time_unit(header: str) -> str:
    """`s`, `min` or `h`, if the header says so."""
    words = words_of(re.sub(r"(?i)h+:mm?(:ss?)?|m+:ss?", "", header))
    return next((UNIT_WORDS[word] for word in words if word in UNIT_WORDS), "")


def _name_strength(words: set[str]) -> int:
    if words & _PERSON:
        return 0
    if words & _NAME:
        return 6 if words <= _NAME else 5 if words <= _NAME | _PLACE else 4
    if words and words <= _PLACE | _ID:
        return 2 if words & _ID else 3
    return 2 if "id" in words else int(bool(words & _ADDRESS))


def _service_strength(words: set[str]) -> int:
    """Every word must fit, since `service date` and `service level` are something else."""
    units = words & UNIT_WORDS.keys()
    if words - units - _SERVICE - _STAY - _TIME - _FILLER:
        return 0
    if words & _SERVICE:
        return 3 if words & {"service", "servicetime"} else 2
    # A `delivery time` without a unit is a time of day.
    return int(
        bool(
            units - {"m", "s", "h", "min", "hours"} or (units and words - units) or words == {"stop", "time"}
        )
    )
