"""He and Hao's mTSP benchmark files: a line such as `kroA200 EUC_2D 200 3`, and then TSPLIB's node lines."""

import re

from mompso.errors import InputError
from mompso.readers.formats.content import Content
from mompso.readers.formats.tsplib.library import from_text
from mompso.readers.source import Source

# The name, the edge weight type, and the numbers of nodes and of salesmen, or one of the two.
_GAP = r"[ \t,;]+"
_HEADER = re.compile(
    rf"\s*(?:[^\n]*?{_GAP})?((?:EUC|MAN|MAX|CEIL|EXACT)_[23]D|ATT|GEO)"
    rf"{_GAP}(\d{{1,9}})(?:{_GAP}(\d{{1,9}}))?[ \t,;]*(?=\n\s*[01][ \t,;])",
    re.I,
)
_END = re.compile(r"^[ \t]*EOF\s*\Z", re.I | re.M)


def recognises(source: Source) -> bool:
    """By the first line, and the first node's number after it."""
    return _HEADER.match(source.start[:1000]) is not None


def content_of(source: Source) -> Content:
    """The instance with its salesmen. As in their papers, EUC_2D is unrounded, unless by `tsplib`."""
    header = _HEADER.match(source.text)
    if header is None:
        raise InputError("The first line cannot be read in this encoding; save the file as UTF-8.")
    # These columns are the format's own, so naming them changes nothing.
    source.columns = dict(source.columns.items() - {("name", "1"), ("x", "2"), ("y", "3")})
    kind, first, second = header[1].upper(), int(header[2]), header[3]
    body = _END.sub("", source.text[header.end() :])
    for mark in ",;":
        body = body.replace(mark, " ") if mark in source.text[header.end(1) : header.start(2)] else body
    nodes = sum(bool(line.strip()) for line in body.split("\n"))
    if second and nodes != first:
        raise InputError(
            f"The first line says {first:,} nodes, and {nodes:,} lines follow; correct one of them."
        )
    salesmen = second or (first if first != nodes else None)
    keywords = f"DIMENSION: {nodes}\nEDGE_WEIGHT_TYPE: {kind}\n" + f"SALESMEN: {salesmen}\n" * (
        salesmen is not None
    )
    # The keywords go last, so that the nodes keep their line numbers.
    text = "\n" * header[0].count("\n") + f"NODE_COORD_SECTION{body}\n{keywords}"
    unrounded = source.metric is None and kind.startswith("EUC")
    instance = from_text(text, source.name, "euclidean" if unrounded else source.metric)
    stated = kind + ", taken as unrounded" * unrounded + f"; {salesmen} salesmen" * (salesmen is not None)
    return Content(instance=instance, notes=[f"First line: {stated}"])
