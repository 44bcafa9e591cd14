"""Cleans and checks the text of a TSPLIB file, since tsplib95 reads damaged ones without a word."""

import re
from dataclasses import dataclass

import numpy as np

from mompso.errors import InputError
from mompso.readers.faults import refusal
from mompso.readers.file_bytes import check_line_count

_KEYWORDS = (
    "NAME|TYPE|COMMENT|DIMENSION|CAPACITY|SALESMEN|VEHICLES|EDGE_WEIGHT_TYPE|EDGE_WEIGHT_FORMAT|"
    "EDGE_DATA_FORMAT|NODE_COORD_TYPE|DISPLAY_DATA_TYPE"
)
_SIGNATURE = re.compile(
    r"^[ \t]*(?:(?:DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*[:=]|(?:NODE_COORD|EDGE_WEIGHT)_SECTION\b)", re.I | re.M
)
# A line that starts with a word. Words that stand for numbers are data, and are refused as such.
_WORD_LINE = re.compile(r"^[ \t]*(?!(?:nan|inf|infinity)\b)([A-Za-z]\w*)[ \t]*([:=]?)(.*)$", re.I | re.M)
_REMARK = re.compile(r"^[ \t]*(?:#|//).*$", re.M)
_COMMA_NUMBER = re.compile(r"(?<!\S)([-+]?\d+),(\d+(?:[eE][-+]?\d+)?)(?!\S)")
_NOT_THOUSANDS = re.compile(r",(?:\d{1,2}|\d{4,})(?!\d)|\b(?:0|\d{4,}),\d")
_CHUNK = 1 << 20


@dataclass(frozen=True)
class Section:
    """The lines of one data section, and where they start in the file."""

    name: str
    text: str
    line: int


def looks_like_tsplib(text: str) -> bool:
    """Whether the start of `text` holds a keyword that no table would."""
    return _SIGNATURE.search(text, 0, 20_000) is not None


def split(text: str) -> tuple[dict[str, str], dict[str, Section]]:
    """Returns the values of the keywords, and the data sections, both by name in capitals."""
    text = _REMARK.sub("", text) if "#" in text or "//" in text else text
    values: dict[str, str] = {}
    sections: dict[str, Section] = {}
    section, start, line = None, 0, 1
    for found in _WORD_LINE.finditer(text):
        word, colon, rest = found[1].upper(), found[2], found[3].strip()
        known = word == "EOF" or word.endswith("_SECTION") or re.fullmatch(_KEYWORDS, word)
        if not (known or colon):
            continue  # A comment that runs on, or a fault in a section, which that section reports.
        if section:
            sections[section] = Section(section, text[start : found.start()], line)
        line += text.count("\n", start, found.start())
        section, start = None, found.start(3)
        if word == "EOF":
            if _SIGNATURE.search(text, start) or re.compile(r"\n\s*\d").search(text, start):
                raise InputError(f"More data follows the EOF on line {line}; keep one instance in a file.")
            break
        if word in sections or (word != "COMMENT" and values.get(word, rest).upper() != rest.upper()):
            raise InputError(f"{word} stands twice, again on line {line}; keep one.")
        if word.endswith("_SECTION"):
            section = word
        else:
            values[word] = rest
    if section:
        sections[section] = Section(section, text[start:], line)
    return values, sections


def node_lines(section: Section, size: int, widths: tuple[int, ...]) -> str:
    """The section's lines, if there is one for each of `size` distinct nodes, of one of `widths`."""
    check_line_count(section.text.count("\n"))
    rows: dict[int, str] = {}
    faults: list[str] = []
    for number, line in enumerate(re.finditer(r"^.*$", _with_points(section.text), re.M), section.line):
        if not (words := line[0].split()):
            continue
        try:
            node, *coordinates = map(float, words)
            sound = node.is_integer() and len(coordinates) in widths
        except ValueError:
            sound = False
        if not sound:
            faults.append(f"Line {number} reads {line[0].strip()[:60]!r}")
            continue
        if int(node) in rows:
            raise InputError(f"Node {int(node)} stands again on line {number}; give each its own number.")
        if len(rows) == size:
            raise InputError(
                f"DIMENSION is {size}, but {section.name} goes on at line {number}; correct one of them."
            )
        widths = (len(coordinates),)
        rows[int(node)] = " ".join([str(int(node)), *words[1:]])
    if faults:
        way_out = f"in {section.name} give a node's number and {' or '.join(map(str, widths))} coordinates"
        raise refusal(faults, len(faults), "lines", way_out)
    if len(rows) < size:
        raise InputError(
            f"DIMENSION is {size}, but {section.name} has {len(rows)} nodes; the file is cut short, "
            "or DIMENSION is wrong."
        )
    return "\n".join(rows.values())


def numbers(section: Section) -> np.ndarray:
    """All the numbers of a section, a piece at a time, since a matrix may have a hundred million."""
    text, start, pieces = _with_points(section.text), 0, [np.empty(0)]
    while start < len(text):
        gap = re.compile(r"\s").search(text, start + _CHUNK)
        end = gap.start() if gap else len(text)
        words = text[start:end].split()
        try:
            pieces.append(np.array(words, dtype=float))
        except ValueError:
            pieces.append(np.array([_number(word, section) for word in words]))
        start = end
    return np.concatenate(pieces)


def _with_points(text: str) -> str:
    """Turns decimal commas into points, unless they could all be separating thousands."""
    return _COMMA_NUMBER.sub(r"\1.\2", text) if "," in text and _NOT_THOUSANDS.search(text) else text


def _number(word: str, section: Section) -> float:
    try:
        return float(word)
    except ValueError:
        line = section.line + section.text.count("\n", 0, section.text.find(word))
        raise InputError(
            f"Line {line} holds {word[:40]!r}; in {section.name} give plain numbers, with spaces between."
        ) from None
