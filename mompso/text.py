"""Users' text and our numbers, fit for a terminal, a plot or a spreadsheet."""

import math
import re
from collections.abc import Sequence

# Control characters, line breaks, overrides of the writing direction, and what UTF-8 or XML cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")


def plain(text: object) -> str:
    r"""Spells out the characters that a terminal would obey. Markup is left to the printer to switch off.

    >>> print(plain("red\x1b[31m"))
    red\x1b[31m
    """
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], str(text))


def cell(text: object) -> str:
    """Puts an apostrophe before text that a spreadsheet would run as a formula.

    >>> cell("=1+2"), cell("Mill Lane")
    ("'=1+2", 'Mill Lane')
    """
    typed = str(text)
    return f"'{typed}" if _FORMULA.match(typed) and not _NEGATIVE_NUMBER.fullmatch(typed) else typed


def figure(value: float, digits: int = 5) -> str:
    """A number for reading: all of its whole part, and decimals up to `digits` significant digits.

    >>> figure(1234567.8), figure(426.0), figure(80.54321), figure(2.31, digits=2)
    ('1,234,568', '426', '80.543', '2.3')
    """
    if not value:
        return "0"
    if not 1e-6 <= abs(value) < 1e15:
        return f"{value:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    written = f"{value:,.{decimals}f}"
    return written.rstrip("0").rstrip(".") if decimals else written


def amount(value: float, unit: str, digits: int = 5) -> str:
    """A number with its unit, if that is known."""
    return f"{figure(value, digits)} {plain(unit)}".rstrip()


def counted(count: int, one: str, many: str = "") -> str:
    """A count with its noun, as in "1 stop" and "1,200 stops"."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def column(values: Sequence[float], digits: int = 5, *, apart: bool = True) -> list[str]:
    """Numbers with the same decimals: none if all are whole, and with `apart` enough to tell them apart.

    >>> column([80.5, 1200.25]), column([3.0, 4.0]), column([1000.001, 1000.002])
    (['80.5', '1,200.2'], ['3', '4'], ['1,000.001', '1,000.002'])
    """
    largest = max(map(abs, values))
    if not 1e-6 <= largest < 1e15:
        return [figure(value, 10) for value in values]
    whole = math.floor(math.log10(largest)) + 1
    decimals = 0 if all(value == round(value) for value in values) else max(0, digits - whole)
    distinct = len({round(value, 10 - whole) for value in values})
    while apart and decimals < 10 - whole and len({round(value, decimals) for value in values}) < distinct:
        decimals += 1
    return [f"{value:,.{decimals}f}" for value in values]


def change(value: float, reference: float) -> str:
    """The difference from a reference in percent, with its sign.

    >>> change(103, 100), change(50, 100), change(0, 0)
    ('+3.0%', '-50.0%', '+0.0%')
    """
    if not reference:
        return "+0.0%" if not value else f"+{figure(value)}"
    percent = round(100 * (value / reference - 1), 9) + 0.0
    return f"{percent:+.2f}%" if 0 < abs(percent) < 0.1 else f"{percent:+,.1f}%"
