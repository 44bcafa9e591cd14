"""Whether a column says when places open, when they close, or both."""

import re
from collections.abc import Callable, Sequence

from mompso.readers.cells.times import has_several_windows, is_no_bound, time_in, window_in
from mompso.readers.tables.headers import phrases_of, vocabulary, words_of

OPENS = vocabulary(
    "opens ready readytime earliest not_before start_time time_from from_time time_start frühestens 最早时间"
)
# These give way to another word, as in `open until`.
OPEN = vocabulary("open opening öffnet öffnung geöffnet ouverture apertura abre abertura")
CLOSES = vocabulary(
    "closes close closing due duedate duetime latest deadline not_after end_time time_to to_time time_end "
    "spätestens schließt fermeture cierre cierra chiusura fechamento 最晚时间"
)
WINDOW = vocabulary(
    "window windows timewindow timewindows tw appointment timeslot slot opening_hours opening_times "
    "business_hours delivery_time arrival_time zeitfenster öffnungszeit öffnungszeiten lieferfenster créneau "
    "fenêtre horaires ventana horario janela finestra tijdvenster окно 时间窗 時間枠"
)
FROM = vocabulary("from start starts begin begins after early von ab beginn début desde inicio dalle")
UNTIL = vocabulary("to until till end ends before by late bis ende fin hasta alle")
_TIME = vocabulary("time times hour hours available availability when zeit uhrzeit heure hora orario")
_DATE = vocabulary("date day datum fecha")
_SAMPLE = 30


def time_role(header: str, cells: Sequence[str]) -> str:
    """`opens`, `closes`, `window` or nothing.

    >>> time_role("open until", ["17"]), time_role("when", ["9-12"]), time_role("house", ["9-12"])
    ('closes', 'window', '')
    """
    phrases = phrases_of(header)
    timed = bool(phrases & (OPENS | OPEN | CLOSES | WINDOW | _TIME))
    if not timed and not phrases & (FROM | UNTIL) and words_of(header) not in (("de",), ("a",)):
        return "window" * (_mostly(_has_clock, cells) and _mostly(_is_span, cells))
    if _mostly(_is_span, cells):
        return "window" * (timed or _mostly(_has_clock, cells))
    if bound := _bound(header, phrases):
        alone = len(words_of(header)) == 1 and _mostly(_is_time, cells)
        return bound * (timed or alone or _mostly(_has_clock, cells))
    if phrases & WINDOW or (timed and _mostly(lambda cell: window_in(cell) is not None, cells)):
        return "window"
    return "opens" * bool(phrases & OPEN)


def sureness(header: str, cells: Sequence[str]) -> int:
    """3 if the cells hold times; 2 if only the header says so; 1 if they are blank; else 0."""
    if _mostly(lambda cell: _is_time(cell) or window_in(cell) is not None or _is_span(cell), cells):
        return 3
    if all(map(is_no_bound, set(cells))):
        return 1
    return 2 * _DATE.isdisjoint(words_of(header))


def is_bare_bound(header: str, cells: Sequence[str]) -> bool:
    """Whether nothing but a word such as `from` speaks for times, which is too little without a `to`."""
    timed = phrases_of(header) & (OPENS | OPEN | CLOSES | WINDOW | _TIME)
    return not timed and not _mostly(_has_clock, cells)


def _bound(header: str, phrases: set[str]) -> str:
    words = set(words_of(header))
    signs = [
        # A `latest start time` closes.
        ("closes", words & CLOSES or "notafter" in phrases),
        ("opens", words & OPENS or "notbefore" in phrases),
        ("opens", words & FROM and not words & UNTIL),
        ("closes", words & UNTIL and not words & FROM),
        ("closes", words == {"a"} or ("max" in words and phrases & WINDOW)),
        ("opens", words == {"de"} or ("min" in words and phrases & WINDOW)),
        ("closes", phrases & CLOSES),
        ("opens", phrases & OPENS or (words & OPEN and not phrases & {"openinghours", "openingtimes"})),
    ]
    return next((role for role, sign in signs if sign), "")


def _mostly(test: Callable[[str], bool], cells: Sequence[str]) -> bool:
    sample: list[str] = []
    for cell in filter(None, cells):
        if any(map(str.isalnum, cell)):
            sample.append(cell)
        if len(sample) == _SAMPLE:
            break
    return 2 * sum(map(test, sample)) > len(sample)


def _has_clock(cell: str) -> bool:
    return re.search(r"(?i)\d(:\d\d|h\d\d| ?[ap]\.?m\b| ?uhr)", cell) is not None


def _is_time(cell: str) -> bool:
    return is_no_bound(cell) or ((time := time_in(cell)) is not None and not time.only_day)


def _is_span(cell: str) -> bool:
    return all(window_in(cell) or [None]) or has_several_windows(cell)
