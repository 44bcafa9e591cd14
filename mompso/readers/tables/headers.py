"""The usual spellings of a list's headers."""

import re
import unicodedata
from functools import lru_cache
from itertools import pairwise

from mompso.readers.cells.durations import UNIT_WORDS

# Chinese and Japanese put no space between words.
_UNSPACED_WORD = re.compile("[纬緯经経經]度|名[称稱]|地址|住所|坐标|座標")


@lru_cache(maxsize=4096)
def words_of(header: str) -> tuple[str, ...]:
    """The words of a header, without case or accents.

    >>> words_of("stopLat (°)"), words_of("Durée_min")
    (('stop', 'lat'), ('duree', 'min'))
    """
    spaced = _UNSPACED_WORD.sub(r" \g<0> ", header[:200])
    bare = "".join(c for c in unicodedata.normalize("NFKD", spaced) if unicodedata.category(c)[0] != "M")
    return tuple(re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", bare).casefold()))


def phrases_of(header: str) -> set[str]:
    """Its words, and each two that follow each other, joined as in a `vocabulary`."""
    words = words_of(header)
    return {*words, *map("".join, pairwise(words))}


def vocabulary(words: str) -> frozenset[str]:
    """Words, in the form that `words_of` gives them; those of a phrase are joined, as in `time_window`."""
    return frozenset("".join(words_of(word)) for word in words.split())


_AXES = {
    "lat": vocabulary(
        "lat latitude lattitude latitud latitudine latitudes lats breite breitengrad breedtegraad "
        "breddegrad szerokość šířka enlem широта 纬度 緯度 위도 gpslat geolat latdd latdeg szerokosc "
        "szélesség leveysaste πλάτος lintang vĩ_độ عرض العرض רוחב अक्षांश অক্ষাংশ ละติจูด"
    ),
    "lon": vocabulary(
        "lon lng long longitude longtitude longitud longitudine longitudes lons länge längengrad "
        "laengengrad lengtegraad lengdegrad længdegrad długość délka boylam долгота 经度 経度 經度 경도 "
        "gpslon gpslng geolon londd londeg lngs dlugosc hosszúság pituusaste μήκος довгота bujur kinh_độ "
        "طول الطول אורך देशांतर देशान्तर দ্রাঘিমাংশ ลองจิจูด"
    ),
    "x": vocabulary("x xcoord xcoordinate xcor coordx xpos posx easting eastings rechtswert ostwert"),
    "y": vocabulary("y ycoord ycoordinate ycor coordy ypos posy northing northings hochwert nordwert"),
}
_PAIR = vocabulary(
    "coordinates coordinate coords coord gps position location geolocation geometry geom wkt point geo "
    "locations positions points loc pos xy latlon latlng latlong lonlat lnglat koordinaten coordonnées "
    "coordenadas współrzędne координаты 坐标 座標 좌표"
)
_NAME = vocabulary(
    "name names nom nombre nome naam navn namn nazwa název bezeichnung название имя 名称 名前 이름 "
    "наименование назва 名稱 姓名 명칭 nimi név nume isim adı nama tên όνομα اسم الاسم نام שם नाम নাম ชื่อ"
)
_PLACE = vocabulary(
    "stop customer client place location site label title city town store shop company node point station "
    "kunde ort firma stadt ville ciudad cliente lieu klant город 城市 клиент 客户 顧客 고객 müşteri "
    "pelanggan"
)
_ID = vocabulary("id no nr num number code key ref nummer numéro kundennummer kundennr 编号")
_ADDRESS = vocabulary("address adresse adres dirección indirizzo адрес")
_POSTAL = _ADDRESS | vocabulary(
    "addresses addr street postcode postal zip zipcode house housenumber straße strasse plz hausnummer "
    "hausnr anschrift rue calle endereço rua cep straat huisnummer ulica улица 地址 住所 주소 alamat "
    "العنوان पता"
)
_PERSON = vocabulary("driver contact user file sheet vehicle route rep salesman first")
_SERVICE = vocabulary(
    "service servicetime servicing svc duration dwell unloading unload handling servicezeit standzeit dauer "
    "servicedauer verweildauer aufenthalt durée servicio duración servizio durata serviço serviceminutes "
    "servicetijd obsługi обслуживания 服务时间 服务时长 停留时间 作業時間 滞在時間 서비스"
)
_STAY = vocabulary("stop visit site onsite job delivery")
_TIME = vocabulary("time times zeit temps tiempo tempo czas время 시간")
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
    words += ("".join(words),) * (len(words) == 2 and not header.isascii())
    return list(dict.fromkeys(axis for word in words for axis, known in _AXES.items() if word in known))


def is_postal(header: str) -> bool:
    """Whether a header names an address, or a part of one."""
    return not _POSTAL.isdisjoint(words_of(header))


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
