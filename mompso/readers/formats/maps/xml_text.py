"""XML, to the elements that matter. No entity is expanded, and nothing outside the file is looked at."""

import re
from collections.abc import Iterator, Set
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from mompso.errors import InputError
from mompso.limits import MOST_PLACES, MOST_XML_TAGS

_PROLOGUE = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+<(?:\w+:)?(\w+)", re.S | re.I
)
_CHUNK = 1 << 20


def root_of(start: str) -> str:
    """The name of the outermost element in small letters, or nothing if the text is not XML."""
    found = _PROLOGUE.match(start)
    return found[1].lower() if found else ""


def elements(text: str, wanted: Set[str]) -> Iterator[Element]:
    """The elements with these names, in the file's order. Names are in small letters, without a prefix."""
    if text.count("<") > MOST_XML_TAGS:
        raise InputError(f"The file has over the limit of {MOST_XML_TAGS:,} tags; export the stops alone.")
    collector, parser = _Collector(wanted), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = collector.start, collector.end
    parser.CharacterDataHandler = collector.data
    parser.EntityDeclHandler = parser.SkippedEntityHandler = _refuse_entity
    body = text.lstrip()
    try:
        for start in range(0, len(body) + 1, _CHUNK):
            parser.Parse(body[start : start + _CHUNK], start + _CHUNK > len(body))
            yield from collector.taken()
    except expat.ExpatError as error:
        line = error.lineno + text.count("\n", 0, len(text) - len(body))
        raise InputError(
            f"The XML is damaged at line {line} ({expat.ErrorString(error.code)}); export it again."
        ) from None
    except UnicodeError:
        raise InputError("The XML holds something that is not a character; export it again.") from None


def text_of(element: Element, path: str) -> str:
    """The text of the first element at `path`, without padding."""
    return (element.findtext(path) or "").strip()


def _refuse_entity(*_: object) -> None:
    raise InputError("The XML defines entities, which are not expanded; export it again without its DOCTYPE.")


class _Collector:
    """Builds only the wanted elements, since a file may hold long tracks beside them."""

    def __init__(self, wanted: Set[str]) -> None:
        self._wanted, self._builder = wanted, TreeBuilder()
        self._done: list[Element] = []
        self._depth = self._count = 0

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2].lower()
        if self._depth or tag in self._wanted:
            self._builder.start(tag, {key.lower(): value for key, value in attributes.items()})
            self._depth += 1

    def data(self, text: str) -> None:
        if self._depth:
            self._builder.data(text)

    def end(self, name: str) -> None:
        if not self._depth:
            return
        element = self._builder.end(name.rpartition(":")[2].lower())
        self._depth -= 1
        if not self._depth:
            self._done.append(element)
            self._builder, self._count = TreeBuilder(), self._count + 1
        if self._count > MOST_PLACES:
            raise InputError(f"There are more places than the limit of {MOST_PLACES:,}; split them up.")

    def taken(self) -> list[Element]:
        done, self._done = self._done, []
        return done
