"""Cells as text: how a value is written, compared and shown in a message."""

import datetime
import math
import unicodedata
from collections.abc import Sequence
from numbers import Real

PADDING = " \t\n\r\f\v\0\xa0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\ufeff"


class Exact(str):
    """A cell that was stored as a number, so that its point is surely a decimal point."""


def cell_of(value: object) -> str:
    """A value from a workbook, a data frame or JSON, as the text that a spreadsheet shows.

    >>> cell_of(7.0), cell_of(float("nan")), cell_of(datetime.timedelta(minutes=90))
    ('7', '', '1:30:00')
    """
    if isinstance(value, str):
        return value.strip(PADDING)
    if type(value) in (float, int) or (isinstance(value, Real) and not isinstance(value, bool)):
        return "" if value != value else Exact(str(value).removesuffix(".0"))
    if isinstance(value, datetime.timedelta) and 0 <= (seconds := value.total_seconds()) < math.inf:
        return f"{seconds // 3600:.0f}:{seconds % 3600 // 60:02.0f}:{seconds % 60:02g}"
    text = str(value)
    return "" if text in ("None", "<NA>", "NaT") else text


def as_typed(cell: str) -> str:
    """The cell as the user typed it, and sees it in a spreadsheet."""
    # ="007" is how a CSV file keeps leading zeros from a spreadsheet.
    cell = cell[2:-1] if cell.startswith('="') and cell.endswith('"') else str(cell)
    return cell if cell.isascii() else unicodedata.normalize("NFC", cell.encode(errors="replace").decode())


def folded(text: str) -> str:
    """What is left of a name when case, spacing and the way accents are stored do not count."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def quoted(text: str, most: int = 40) -> str:
    """A cell for a message: short, and with control characters spelt out."""
    return repr(text if len(text) <= most else text[: most - 3] + "...")


def listed(texts: Sequence[str], most: int = 5) -> str:
    """Some cells for a message."""
    return ", ".join(map(quoted, texts[:most])) + (f" and {len(texts) - most:,} more" * (len(texts) > most))
