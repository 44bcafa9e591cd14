"""Times of day and windows, as people write them."""

import datetime
import re
import unicodedata
from typing import NamedTuple

from mompso.readers.cells.durations import seconds
from mompso.readers.cells.labels import Exact, as_typed
from mompso.readers.cells.numbers import is_number

DAY = 1440
_DASHES = str.maketrans(dict.fromkeys("−–—‐‒~〜", "-"))
_NO_BOUND = (
    r"[-?*| ]*|n/?a|n\.a\.|nan|none|null|-?inf(inity)?|any( ?time)?|all ?day|always|open|flexible"
    r"|24 ?/ ?7|egal|ganztags|ganztägig|jederzeit"
)
_ALL_DAY = r"24 ?(h|hrs|hours)"
_WORDS = {"noon": 720, "12 noon": 720, "midday": 720, "mittag": 720, "midi": 720, "midnight": 0, "minuit": 0}
_HALF_DAY = r" ?([ap])(?:\.? ?m\.?)?"
_OCLOCK = r" ?(?:h|hs|hrs?|uhr|uur|u|o['’]?clock|时|時|点)\.?"
_CLOCK = r"(\d{1,3}) ?[:hu时時] ?([0-5]\d)分?(?::([0-5]\d(?:\.\d+)?))?"
# These are clock times only before a word such as `am` or `Uhr`.
_LOOSE_CLOCK = r"(\d{1,2})(?:[.,]?([0-5]\d))?()"
_ISO = r"\d{4}-\d\d-\d\d([ t]\d\d:\d\d[\d:.]*( ?(z|utc|[-+]\d\d(:?\d\d)?))?)?"
_DATED = r"(\d{1,4}[./-]\d{1,2}[./-]\d{2,4}),? (.+)"
_UNTIL = (
    r"(?:before|by|until|till|til|to|up to|latest|not after|no later than|bis|vor|avant|hasta|<=?|≤|-) ?(.+)"
)
_FROM = (
    r"(?:after|from|earliest|not before|ab|nach|apr[eè]s|d[eè]s|desde|>=?|≥) ?(.+)|(.+?) ?(?:\+|-|onwards?)"
)
_BETWEEN = r"-+|\.\.+|[|/;]|, | (?:to|until|till|and|bis|und|[aà]|et|y|hasta|tot|до) |至|到"
_LEAD = r"(?:from|between|von|zwischen|de|entre|van|с) "
_LONGEST = 120


class Time(NamedTuple):
    """Minutes after midnight, or else a `plain` number, whose meaning only the cells round it can tell.

    Attributes:
        day: The date, as its ordinal or, if its order of day and month is unknown, as written.
        zone: The minutes by which the time is ahead of UTC, if it says so.
        only_day: Whether there is a date and no time.
    """

    minutes: float = 0
    plain: str = ""
    day: int | str | None = None
    zone: float | None = None
    only_day: bool = False


Window = tuple[Time | None, Time | None]


def is_no_bound(cell: str) -> bool:
    """Whether the cell is blank, or says that any time will do."""
    return re.fullmatch(_NO_BOUND, _tidied(cell)) is not None


def time_in(cell: str) -> Time | None:
    """The one time in a cell.

    >>> [time_in(cell).minutes for cell in ("08:30", "8.30 am", "8h30", "12 am", "2026-03-01T14:00")]
    [510.0, 510.0, 510.0, 0.0, 840.0]
    """
    return Time(plain=cell) if isinstance(cell, Exact) and is_number(cell) else _time(_tidied(cell))


def window_in(cell: str) -> Window | None:
    """When a cell says that a place opens and closes, with None for no bound. One time alone is no window.

    >>> [time and time.minutes for cell in ("1-3pm", "before noon") for time in window_in(cell)]
    [780.0, 900.0, None, 720]
    """
    text = _tidied(cell)
    if is_no_bound(text) or re.fullmatch(_ALL_DAY, text):
        return None, None
    if len(text) > _LONGEST:
        return None
    if inner := re.fullmatch(r"[(\[]+([^()\[\]]*)[)\]]+", text):
        text = inner[1].replace(",", "|") if inner[1].count(",") == 1 else inner[1]
    span = re.sub(f"^{_LEAD}", "", text)
    for mark in re.finditer(_BETWEEN, span):
        if window := _both(span[: mark.start()].strip(), span[mark.end() :].strip()):
            return window
    if (until := re.fullmatch(_UNTIL, text)) and (time := _time(until[1])):
        return None, time
    if (start := re.fullmatch(_FROM, text)) and (time := _time(start[1] or start[2])):
        return time, None
    return None


def has_several_windows(cell: str) -> bool:
    """Whether the cell lists one window after another."""
    text = _tidied(cell)[: 4 * _LONGEST]
    gaps = r"(?<=[)\]]) ?[|,] ?|[;/&+|]|,(?! ?[\d.]+[)\]])| (?:and|or|und|et|y) |(?<=\w) (?=\d[\d:.h]* ?-)"
    return sum(any(window_in(part) or ()) for part in re.split(gaps, text)) > 1


def _tidied(cell: str) -> str:
    text = as_typed(cell).removeprefix("'")
    text = text if text.isascii() else unicodedata.normalize("NFKC", text.translate(_DASHES))
    return " ".join(text.lower().split())


def _both(first: str, second: str) -> Window | None:
    opens, closes = _time(first), _time(second)
    if not (opens or closes):
        return None
    if not (opens and closes):
        return (opens, closes) if is_no_bound(second if opens else first) else None
    if half := re.search(rf"\d{_HALF_DAY}$", second):
        # In 1-3 pm the word holds for both, and in 9-5 pm it cannot.
        same, morning = _time(f"{first} {half[1]}m"), _time(f"{first} am")
        opens = same if same and same.minutes <= (closes.minutes or DAY) else morning or opens
    if opens.day is not None and closes.day is None and not closes.plain:
        closes = closes._replace(day=opens.day, zone=opens.zone)
    return opens, closes


def _time(text: str) -> Time | None:
    if not text or len(text) > _LONGEST:
        return None
    if is_number(text):
        return Time(plain=text) if text[-1].isdigit() else None
    if re.fullmatch(_ISO, text):
        return _stamp(text)
    if dated := re.fullmatch(_DATED, text):
        minutes = _minutes(dated[2])
        return None if minutes is None else Time(minutes, day=dated[1])
    minutes = _minutes(text)
    return None if minutes is None else Time(minutes)


def _stamp(text: str) -> Time | None:
    try:
        stamp = datetime.datetime.fromisoformat(re.sub(" ?(z|utc)$", "Z", text).upper())
    except ValueError:
        return None
    ahead = stamp.utcoffset()
    minutes = 60 * stamp.hour + stamp.minute + round(stamp.second + stamp.microsecond / 1e6) / 60
    zone = None if ahead is None else ahead.total_seconds() / 60
    return Time(minutes, day=stamp.toordinal(), zone=zone, only_day=len(text) == len("2026-03-01"))


def _minutes(text: str) -> float | None:
    if text in _WORDS:
        return _WORDS[text]
    for form in (f"{_CLOCK}(?:{_HALF_DAY}|{_OCLOCK})?", f"{_LOOSE_CLOCK}(?:{_HALF_DAY}|{_OCLOCK})"):
        if clock := re.fullmatch(form, text):
            hours, half = int(clock[1]), clock[4]
            if half and hours > 12 and (half == "a" or hours > 23):
                return None
            hours = hours % 12 + 12 * (half == "p") if half else hours
            # A workbook stores a time as a fraction of a day, which may fall just short of the second.
            return 60 * hours + int(clock[2] or 0) + round(float(clock[3] or 0)) / 60
    elapsed = seconds(text)
    return elapsed / 60 if elapsed >= 0 else None
