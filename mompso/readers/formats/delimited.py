"""CSV, TSV and plain text, to a table."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from mompso.errors import InputError
from mompso.limits import MOST_LINE_LENGTH, MOST_MATRIX_PLACES
from mompso.readers.cells.angles import is_marked_angle, is_pair
from mompso.readers.cells.numbers import is_number
from mompso.readers.formats.content import Content
from mompso.readers.source import Source
from mompso.readers.tables.table import HEAD_ROWS, Records, Table, Text

# Commas and spaces also stand inside numbers and names, so the others go first.
_SURE_SEPARATORS = "\t;|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;]*\n', re.I)
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
_FRACTION = re.compile(r"[-+−]?\d*[.,]\d+")
_LETTER = re.compile(r"[^\W\deE_]")


def recognises(source: Source) -> bool:
    """Any text may be a table."""
    return True


def content_of(source: Source) -> Content:
    """The one table, whatever separates its cells."""
    declared = _DECLARED.match(next(source.lines(), ""))

    def lines() -> Iterator[str]:
        return _unframed(source.lines())

    sample = list(islice(filter(str.strip, lines()), HEAD_ROWS))
    separator = declared[1] if declared and declared[1] != '"' else _separator(sample)
    split = (
        partial(_spaced, width=_usual_width(sample))
        if separator == " "
        else partial(_separated, separator=separator)
    )
    return Content(tables=[Table(lambda: split(lines()), separator, text=Text(lines, split))])


def _unframed(lines: Iterator[str]) -> Iterator[str]:
    """The lines, with blanks for those that only frame the data."""
    for index, line in enumerate(lines):
        if len(line) > MOST_LINE_LENGTH:
            raise InputError(
                f"A line is over {MOST_LINE_LENGTH:,} characters long; give a row for each place, and at "
                f"most {MOST_MATRIX_PLACES:,} places by matrix."
            )
        frame = line.startswith("```") or line.strip() == "EOF" or (not index and _DECLARED.match(line))
        yield "\n" if frame else line


def _separated(lines: Iterator[str], separator: str) -> Records:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if reader.line_num > number and any(_holds_rows(cell, separator) for cell in cells):
                raise csv.Error
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"Row {number} has a quotation mark that is not closed, or an endless cell; correct it."
        ) from None


def _holds_rows(cell: str, separator: str) -> bool:
    """Whether a cell of several lines has swallowed other places, which would be lost without a word."""
    lines = cell.split("\n")
    return len(lines) > 1 and any(_count_numbers(line.split(separator)) > 1 for line in lines)


def _separator(lines: list[str]) -> str:
    """The separator that brings out two numbers or more in most lines."""
    sample = [line[:1000] for line in lines]
    split = {mark: _sample_rows(sample, mark) for mark in _SURE_SEPARATORS + ","}
    split[" "] = [line.split() for line in sample]
    hits = {mark: sum(_count_numbers(row) > 1 for row in rows) for mark, rows in split.items()}
    parted = {mark: sum(len(row) > 1 for row in rows) for mark, rows in split.items()}
    sure = max(_SURE_SEPARATORS, key=lambda mark: (hits[mark], parted[mark]))
    if hits[sure] and 2 * hits[sure] >= max(hits.values()):
        return sure
    junk = {mark: sum(len(row) - _count_numbers(row) for row in split[mark]) for mark in ", "}
    loose = max(", ", key=lambda mark: (hits[mark], -junk[mark]))
    # Numbers may also come from house numbers, in a list that has only names and addresses.
    if 4 * hits[loose] >= len(sample) and (parted[sure] < len(sample) or junk[loose] < len(sample)):
        return loose
    return sure if parted[sure] >= parted[","] else ","


def _sample_rows(sample: list[str], separator: str) -> list[list[str]]:
    with suppress(csv.Error):
        return list(csv.reader(sample, delimiter=separator, skipinitialspace=True))
    return []


def _count_numbers(cells: list[str]) -> int:
    if len(cells) < 2:
        return 0
    cells = [cell.strip() for cell in cells]
    return sum(1 if is_number(cell) or is_marked_angle(cell) else 2 * is_pair(cell) for cell in cells)


def _usual_width(sample: list[str]) -> int:
    widths = Counter(len(_joined_words(line)) for line in sample)
    return min(widths, key=lambda width: (-widths[width], width), default=0)


def _spaced(lines: Iterator[str], width: int) -> Records:
    """Cells between spaces, where a name may hold spaces itself."""
    for number, line in enumerate(lines, 1):
        cells = _joined_words(line)
        if len(cells) == 1 and " " in cells[0]:
            # No numbers: a header, whose own words may stand closer than its columns.
            line = line.strip().lstrip("#%")
            wide = re.split(r"\s{2,}|\t", line.strip())
            cells = wide if len(wide) == width else _words(line)
        elif len(cells) > width:
            cells = _joined_house_numbers(cells, width)
        yield number, cells


def _words(line: str) -> list[str]:
    return [inner or bare for inner, bare in _WORD.findall(line)] if '"' in line else line.split()


def _joined_words(line: str) -> list[str]:
    """The line's words, with each run of those that are not numbers made one."""
    words = _words(line)
    if not _LETTER.search(line) or (len(words) > 12 and is_number(words[-2])):
        return words
    cells: list[str] = []
    in_name = False
    for word in words:
        text = not (is_number(word) or is_marked_angle(word))
        if text and in_name and not (word in "-xX" and len(cells) == 1 and is_number(words[-1])):
            cells[-1] += " " + word
        else:
            cells.append(word)
        in_name = text
    return cells


def _joined_house_numbers(cells: list[str], width: int) -> list[str]:
    """Makes one name of `Quay 4`, if two decimal numbers follow, so that the 4 is no coordinate."""
    start = next((index for index, cell in enumerate(cells) if not is_number(cell)), len(cells))
    end = start + len(cells) - width + 1
    decimal = [bool(_FRACTION.fullmatch(cell)) for cell in cells]
    if any(decimal[start:end]) or decimal[end : end + 2] != [True, True]:
        return cells
    return [*cells[:start], " ".join(cells[start:end]), *cells[end:]]
