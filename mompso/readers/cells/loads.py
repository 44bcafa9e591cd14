"""Demands and capacities: numbers, perhaps with a unit."""

import re
import unicodedata

from mompso.readers.cells.labels import Exact
from mompso.readers.cells.numbers import is_number, tidied

# A `ton` is left out, since there are three of them.
_SIZES = (
    {"kg": 1.0, "g": 0.001, "t": 1000.0, "lb": 0.45359237},
    {"l": 1.0, "ml": 0.001, "hl": 100.0, "m3": 1000.0},
)
_UNITS = {
    word: unit
    for unit, words in {
        "kg": "kg kgs kilo kilos kilogram kilograms kilogramm kilogrammes кг 公斤 千克",
        "g": "g gram grams gramm grammes",
        "t": "t tonne tonnes tonnen toneladas т 吨",
        "lb": "lb lbs pound pounds",
        "l": "l ltr litre litres liter liters litros л",
        "ml": "ml",
        "hl": "hl",
        "m3": "m3 cbm м3",
        "tons": "ton tons",
        "pallets": "pallet pallets pal plt palette paletten palettes",
        "parcels": "parcel parcels package packages pkg pkgs paket pakete colis",
        "boxes": "box boxes carton cartons karton kartons case cases",
        "crates": "crate crates kiste kisten",
        "pieces": "pc pcs piece pieces item items stk stück",
    }.items()
    for word in words.split()
}


def load_unit(header: str) -> str:
    """The unit that a header names, if any.

    >>> load_unit("Weight (KG)"), load_unit("volume_m³"), load_unit("demand")
    ('kg', 'm3', '')
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", header))
    return next((_UNITS[w] for w in reversed(re.findall(r"[^\W_]+", spaced.lower())) if w in _UNITS), "")


def is_known(unit: str) -> bool:
    """Whether a word after a number is surely a unit, and not a factor such as the k of 1.2k."""
    return unit in _UNITS


def number_and_unit(cell: str) -> tuple[str, str] | None:
    """A cell's number as written, and the word after it.

    >>> number_and_unit("1.200,5 Kilo"), number_and_unit("3"), number_and_unit("2 x 5")
    (('1.200,5', 'kg'), ('3', ''), None)
    """
    if is_number(cell):
        return cell, ""
    found = None if isinstance(cell, Exact) else re.fullmatch(r"(.{0,40}\d) ?([^\W\d_]+3?)\.?", tidied(cell))
    if not found or not is_number(found[1]):
        return None
    word = found[2].lower()
    return found[1], _UNITS.get(word, word.removesuffix("s") or word)


def factor(unit: str, target: str) -> float | None:
    """How many of `target` make one `unit`, if they measure one thing."""
    if unit == target:
        return 1.0
    return next((sizes[unit] / sizes[target] for sizes in _SIZES if unit in sizes and target in sizes), None)


def usual_unit(unit: str) -> str:
    """The unit into which cells of several units are turned."""
    return next((next(iter(sizes)) for sizes in _SIZES if unit in sizes), unit)
