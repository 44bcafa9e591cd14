"""Service times: plain numbers, clock spellings, or numbers with a unit."""

import math
import re

from mompso.instance.units import SECONDS_IN
from mompso.readers.cells.numbers import tidied

UNIT_WORDS = {
    word: unit
    for unit, words in {
        "s": "s sec secs second seconds sek sekunden secondes segundos сек 秒",
        "min": "m mn min mins minute minutes minuten minutos minuti minuty мин минуты 分钟 分",
        "h": "h hr hrs hour hours std stunden heures horas часы 小时",
    }.items()
    for word in words.split()
}
_CLOCK = re.compile(r"(\d{1,3}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?")
_AMOUNT = r"(\d{1,9}(?:[.,]\d{1,2})?) ?([a-z]+)\.? ?"
# From here on, 5:00 is more likely five minutes or a time of day than five hours.
_DOUBTFUL_HOURS = 5


def seconds(cell: str, header: str = "") -> float:
    """The time in a cell that carries its own unit, or NaN. `0:15` is h:mm unless the header says mm:ss.

    >>> seconds("0:15"), seconds("1 h 30 min"), seconds("2:30", "service (mm:ss)")
    (900.0, 5400.0, 150.0)
    """
    cell = tidied(cell).lower()
    if clock := _CLOCK.fullmatch(cell):
        total = int(clock[1]) * 3600 + int(clock[2]) * 60 + float(clock[3] or 0)
        if not clock[3] and re.search("(?<![h:m])m+:s", header.lower()):
            return total / 60
        return total if int(clock[1]) < _DOUBTFUL_HOURS or "h:m" in header.lower() else math.nan
    if not re.fullmatch(f"(?:{_AMOUNT}){{1,3}}", cell):
        return math.nan
    return sum(
        float(amount.replace(",", ".")) * SECONDS_IN.get(UNIT_WORDS.get(word, ""), math.nan)
        for amount, word in re.findall(_AMOUNT, cell)
    )
