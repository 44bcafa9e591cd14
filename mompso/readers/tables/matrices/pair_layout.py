"""Whether a table has a row for each origin and destination, and which columns name the two."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, islice, product

from mompso.errors import InputError
from mompso.readers.cells.angles import degrees, is_pair
from mompso.readers.cells.labels import folded, listed
from mompso.readers.cells.numbers import is_number, plain_number
from mompso.readers.tables.headers import axes_in, strength, vocabulary, words_of
from mompso.readers.tables.roles import AXES, column_for
from mompso.readers.tables.table import Row, Table

_CLOCK = re.compile(r"\d\d?:\d\d")
_FROM = vocabulary("from origin source von origen origine input")
_TO = vocabulary("to destination dest target nach destino")
# These also head times of day, so the cells have to bear them out.
_MAYBE_FROM = _FROM | vocabulary("start src orig o de da van od départ origem откуда 起点 出发地 出発地 1 a")
_MAYBE_TO = _TO | vocabulary("end dst d à vers naar do ziel arrivée destinazione куда 终点 目的地 2 b")
_HEADER_ROWS, _WIDEST, _SAMPLE = 15, 30, 20_000

End = tuple[int, ...]


@dataclass(frozen=True)
class PairLayout:
    """A table's header if it has one, where in its head the pairs start, and the columns of their two ends.

    Attributes:
        ends: For origin and destination, the column of its name, or the two of its coordinates.
        positions: The columns of their coordinates, if any, latitude or x first.
        guessed: Whether only their order tells the origin from the destination.
    """

    header: Row | None
    start: int
    ends: tuple[End, ...]
    positions: tuple[End, ...] = ()
    geographic: bool = False
    guessed: bool = False


def find_pairs(table: Table, chosen: dict[str, str]) -> PairLayout | None:
    """The layout of a table of pairs: as `chosen`, by its headers, or by what its cells hold."""
    if chosen.keys() & {"from", "to"}:
        return _as_chosen(table, chosen)
    return pairs_with_positions(table) or next(_by_headers(table), None) or _by_cells(table)


def pairs_with_positions(table: Table) -> PairLayout | None:
    """The layout of pairs that carry coordinates, whose header looks like that of a list of stops."""
    for index, header in enumerate(table.head[: min(_HEADER_ROWS, len(table.head) - 1)]):
        positions, geographic = _positions(header)
        named = list(_named_ends(header, _MAYBE_FROM, _MAYBE_TO))
        if positions:
            choices = [*named, positions]
        else:
            first = table.head[index + 1]
            choices = [ends for ends in named if all(is_pair(first.at(column)) for (column,) in ends)]
        for ends in choices:
            if _are_pairs(table, index + 1, ends):
                return PairLayout(header, index + 1, ends, positions, geographic)
    return None


def place_in(row: Row, end: End) -> tuple[str | float, ...]:
    """What tells the place at one end of a pair from all others."""
    return tuple([_same_however_spelt(row.at(column), len(end) == 2) for column in end])


def names_an_end(title: str) -> bool:
    """Whether a header is about the origin or the destination itself, as `from_id` is."""
    words = [word for word in words_of(title) if word not in _FROM | _TO]
    return len(words) < len(words_of(title)) and (
        words in ([], ["index"]) or bool(strength("name", " ".join(words)))
    )


def _as_chosen(table: Table, chosen: dict[str, str]) -> PairLayout:
    head, wanted = table.head, {folded(header) for header in chosen.values() if not header.isdecimal()}
    named = (index for index, row in enumerate(head[:_HEADER_ROWS]) if wanted & set(map(folded, row.cells)))
    costed = (index - 1 for index, row in enumerate(head) if _may_hold_a_cost(row))
    index = next(named, next(costed, 0))
    header, ends = head[index] if index >= 0 else None, []
    for role, known in (("from", _FROM), ("to", _TO)):
        found = _columns(header, known) if header else []
        if role in chosen:
            found = [column_for(role, chosen[role], header, head[index + 1 :])]
        if not found:
            offered = f"one of {listed(header.filled, 12)}" if header else "its number"
            raise InputError(f"The column for {role} was not found; add {role}=HEADER, with {offered}.")
        ends.append((found[0],))
    if ends[0] == ends[1]:
        raise InputError("One column is named for both from and to; give each its own.")
    positions, geographic = _positions(header) if header else ((), False)
    if positions and all(column in position for (column,), position in zip(ends, positions)):
        return PairLayout(header, index + 1, positions, positions, geographic)
    return PairLayout(header, index + 1, tuple(ends), positions, geographic)


def _by_headers(table: Table) -> Iterator[PairLayout]:
    for index, header in enumerate(table.head[:_HEADER_ROWS]):
        if len(header.filled) < 3:
            continue
        # A square matrix may have places named A and B.
        is_tall = len(header.cells) < min(_WIDEST, len(table.head) - index - 1)
        for ends in (named := list(_named_ends(header, _FROM, _TO))):
            starts, stops = ({place_in(row, end)[0] for row in table.head[index + 1 :]} for end in ends)
            # Opening hours are headed `from` and `to` as well.
            likely = (starts & stops or len(starts) == 1) and not any(
                _CLOCK.match(str(cell)) for cell in starts
            )
            if likely and (len(named) == 1 or (is_tall and _are_pairs(table, index + 1, ends))):
                yield PairLayout(header, index + 1, ends)
        for ends in _named_ends(header, _MAYBE_FROM, _MAYBE_TO) if is_tall else ():
            if not any(map(is_number, header.cells)) and _are_pairs(table, index + 1, ends, complete=True):
                yield PairLayout(header, index + 1, ends)


def _by_cells(table: Table) -> PairLayout | None:
    """Under any header or none, the origin is taken to stand before the destination."""
    head = table.head
    start = next((index for index, row in enumerate(head) if _may_hold_a_cost(row)), len(head))
    rows = head[start:]
    if not rows or len(rows[0].cells) > min(_WIDEST, len(rows) - 3):
        return None
    for ends in _likely_ends(rows):
        if not _are_pairs(table, start, ends, complete=True):
            continue
        places = {place_in(row, end) for row in rows for end in ends}
        while start and any(place_in(head[start - 1], end) in places for end in ends):
            start -= 1  # A pair whose cost is at fault.
        header = head[start - 1] if start and len(head[start - 1].filled) > 2 else None
        return PairLayout(header, start, ends, ends if len(ends[0]) == 2 else (), guessed=True)
    return None


def _may_hold_a_cost(row: Row) -> bool:
    return len(row.filled) > 2 and any(map(is_number, row.cells[:_WIDEST]))


def _likely_ends(rows: Sequence[Row]) -> Iterator[tuple[End, End]]:
    """Names may stand anywhere. Numbers or positions stand first or after a row number, before a cost."""
    numeric = [
        c for c in range(len(rows[0].cells)) if 2 * sum(is_number(row.at(c)) for row in rows) > len(rows)
    ]
    worded = {c: {row.at(c) for row in rows} for c in range(len(rows[0].cells)) if c not in numeric}
    yield from (
        ((a,), (b,))
        for a, b in combinations(worded, 2)
        if len(worded[b]) > 1 and (len(worded[a]) == 1 or worded[a] & worded[b])
    )
    for size, first in product((1, 2), (0, 1)):
        origin, target = (tuple(range(at, at + size)) for at in (first, first + size))
        # Points on a grid come in every combination too, but have no 0 where x equals y.
        stays = [row for row in rows if place_in(row, origin) == place_in(row, target)]
        costs = [
            c for c in numeric if c > target[-1] and not any(plain_number(row.at(c)) > 0 for row in stays)
        ]
        if costs and set(numeric) >= {*origin, *target}:
            yield origin, target


def _columns(header: Row, known: frozenset[str]) -> list[int]:
    """The columns with one of these words, those that name a place first."""
    titles = header.cells[:_WIDEST]
    found = [
        c for c, title in enumerate(titles) if known.intersection(words_of(title)) and not axes_in(title)
    ]
    return sorted(found, key=lambda c: (not names_an_end(titles[c]), -strength("name", titles[c])))


def _named_ends(header: Row, origin: frozenset[str], target: frozenset[str]) -> Iterator[tuple[End, End]]:
    for a, b in product(_columns(header, origin)[:3], _columns(header, target)[:3]):
        if a != b:
            yield (a,), (b,)


def _positions(header: Row) -> tuple[tuple[End, ...], bool]:
    """The coordinates of both ends, if the header has each axis twice; and whether they are on the globe."""
    for axes in AXES:
        first, second = (
            [c for c, title in enumerate(header.cells[:_WIDEST]) if strength(axis, title)] for axis in axes
        )
        if len(first) == len(second) == 2:
            backwards = not _TO.isdisjoint(words_of(header.at(first[0])))
            return tuple(zip(first, second))[:: -1 if backwards else 1], axes[0] == "lat"
    return (), False


@lru_cache(maxsize=1 << 15)
def _same_however_spelt(cell: str, is_coordinate: bool) -> str | float:
    if is_coordinate and not math.isnan(value := degrees(cell)):
        return value
    if re.fullmatch(r"\d+\.0+|\d(\.\d+)?[eE]\+\d\d?", cell):
        return f"{float(cell):.0f}"  # A whole number that was stored as a float.
    return unicodedata.normalize("NFKC", cell)


def _are_pairs(table: Table, start: int, ends: Sequence[End], complete: bool = False) -> bool:
    """Whether few places come in many different pairs; if `complete`, in at least half of all there are."""
    rows = [(place_in(row, ends[0]), place_in(row, ends[1])) for row in islice(table.rows(start), _SAMPLE)]
    origins, targets = {origin for origin, _ in rows}, {target for _, target in rows}
    places, pairs = len(origins | targets), len(set(rows))
    if places < 3 or pairs < 0.9 * len(rows) or 2 * len(origins & targets) < min(len(origins), len(targets)):
        return False
    every = places * (places - 1) / 2
    return pairs >= (every if complete and len(rows) < _SAMPLE else min(every, 3 * places))
