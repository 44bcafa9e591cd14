"""Names of places, and which of them are depots."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from mompso.readers.cells.labels import as_typed
from mompso.readers.tables.headers import vocabulary, words_of

_DEPOT = vocabulary("depot depósito depå депо 仓库 配送中心 デポ")
_BASE = _DEPOT | vocabulary("warehouse hub base start origin home lager entrepôt almacén")
_WHICH = vocabulary("the main central north south east west nord süd sud ost est ouest a b c d e f")
_NOT_OURS = vocabulary("road rd street st lane ln avenue ave way square hill cafe bar inn shop store")
_KIND = vocabulary("type typ kind role category class art tipo")
_YES, _NO = (
    vocabulary("1 yes y true x ja oui si wahr vrai depot"),
    vocabulary("0 no n false nein non falsch faux"),
)


def distinct(cells: Iterable[str]) -> tuple[str, ...]:
    """Names as typed. A blank becomes its number in the list, and a repeat gets a count.

    >>> distinct(["Inn", "007", "Inn", ""])
    ('Inn', '007', 'Inn (2)', '4')
    """
    typed = [as_typed(cell) for cell in cells]
    reserved, names, counts = set(typed), dict[str, None](), Counter[str]()
    for number, cell in enumerate(typed, 1):
        name = stem = cell or str(number)
        while name in names or (name != cell and name in reserved):
            counts[stem] += 1
            name = f"{stem} ({counts[stem] + 1})"
        names[name] = None
    return tuple(names)


def may_be_depot(name: str) -> bool:
    """Whether a name is one that people give to where they start."""
    words = words_of(name)
    return words[:1] == ("d",) or not (_BASE | {"hq", "office"}).isdisjoint(words)


def may_mark_depots(header: str) -> bool:
    """Whether a column with this header may say which rows are depots."""
    return bool((_DEPOT | _KIND | {"isdepot"}).intersection(words_of(header)))


def marked_depots(header: str, cells: Sequence[str]) -> list[int]:
    """The rows that a column marks: by `depot` under a header such as `type`, or by yes under `depot`."""
    words = {cell: "".join(words_of(cell.removesuffix(".0"))) for cell in set(cells)}
    if _KIND.intersection(words_of(header)):
        marks = _DEPOT if _DEPOT.intersection(words.values()) else _BASE
        # Many warehouses or homes are a kind of customer.
        most = len(cells) - 1 if marks is _DEPOT else 1
    else:
        marks, most = _YES, (len(cells) - 1) * (set(words.values()) <= _YES | _NO | {""})
    rows = [index for index, cell in enumerate(cells) if words[cell] in marks]
    return rows if len(rows) <= most else []


def named_depots(names: Sequence[str]) -> list[int]:
    """The places named like `Depot`, `Depot 2` or `Main depot`; else like `Depot Rennes`; never `Home Depot`.

    >>> named_depots(["Office Depot", "Depot Road", "DEPOT north", "Dépôt 2"])
    [2, 3]
    """
    hint = re.compile("d[eé]p|деп|仓库|配送中心|デポ", re.I)
    words = {index: words_of(name) for index, name in enumerate(names) if hint.search(name)}
    words = {index: found for index, found in words.items() if _DEPOT.intersection(found)}
    sure = [i for i, found in words.items() if all(w in _DEPOT | _WHICH or w.isdecimal() for w in found)]
    return sure or [i for i, found in words.items() if found[0] in _DEPOT and _NOT_OURS.isdisjoint(found)]
