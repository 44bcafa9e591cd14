"""Bytes to text, in whatever encoding they were saved."""

import codecs
import re
from collections.abc import Iterable
from contextlib import suppress

from mompso.errors import InputError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
WESTERN = "cp1252"
_LATIN_PAGES = (WESTERN, "cp1250", "mac_roman", "cp850")
_OTHER_PAGES = [
    "cp1251",
    "koi8_r",
    "cp1253",
    "cp1255",
    "cp1256",
    "cp874",
    "cp932",
    "gb18030",
    "big5",
    "cp949",
]
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode(WESTERN, errors="replace") for byte in range(128, 256)}
_SAMPLE = 1 << 20
_USUAL_SIGNS = "°º’‘“”„–—´€£§«»\xa0"


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str | None]:
    """Returns the text, with `\\n` for line ends, and the encoding if that had to be guessed.

    A byte-order mark outranks `encoding`, so that one option can serve a list and its matrix.

    >>> decode(b"Caf\\xe9\\r\\n")
    ('Café\\n', 'cp1252')
    """
    marked = _marked(data)
    if data.startswith(codecs.BOM_UTF8):
        encoding = None
    known, guess = marked or encoding or _unmarked_utf16(data), None
    try:
        text = data.decode(known or "utf-8")
    except UnicodeError as error:
        if known:
            way_out = "name another encoding" if encoding and not marked else "save it again"
            raise InputError(f"The text is not valid {known}; {way_out}.") from error
        text, guess = _declared_text(data) or _legacy_text(data)
    except (LookupError, TypeError, ValueError):
        raise InputError(f"Unknown encoding {encoding!r}; give a name such as utf-8 or cp1250.") from None
    # DOS ends a file with Ctrl-Z.
    return _with_plain_line_ends(text.rstrip("\x1a\0")), guess


def glimpse(data: bytes) -> str:
    """Any bytes as text that is right where it is ASCII, which is enough to tell a format by."""
    return _with_plain_line_ends(data.decode(_marked(data) or _unmarked_utf16(data) or "utf-8", "replace"))


def is_utf8(chunks: Iterable[bytes]) -> bool:
    """Whether `decode` would take these bytes for UTF-8."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        sound = not any("\0" in decoder.decode(chunk) for chunk in chunks)
        decoder.decode(b"", final=True)
    except UnicodeError:
        return False
    return sound


def _with_plain_line_ends(text: str) -> str:
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _marked(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)


def _declared_text(data: bytes) -> tuple[str, None] | None:
    """XML names its encoding, though an editor may have saved it in another."""
    if declared := re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!(?i:utf))([\w-]+)""", data):
        with suppress(UnicodeError, LookupError):
            return data.decode(declared[1].decode()), None
    return None


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and separators in UTF-16 put a zero in every other byte."""
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _legacy_text(data: bytes) -> tuple[str, str]:
    first = re.search(rb"[\x80-\xff]", data)
    start = max(0, first.start() - 40) if first else 0
    sample = data[start : start + _SAMPLE]
    as_utf8 = sample.decode(errors="surrogateescape")
    strays = len(re.findall("[\udc80-\udcff]", as_utf8))
    if len(re.findall("[^\0-\x7f\udc80-\udcff]", as_utf8)) >= 2 * strays or data.startswith(codecs.BOM_UTF8):
        # UTF-8 that was added to in another editor.
        return data.decode(errors="surrogateescape").translate(_STRAY_BYTES), WESTERN
    words = [word for word in re.findall(rb"[@-~\x80-\xff]+", sample) if not word.isascii()][:500]
    page = _code_page(b" ".join(words))
    return data.decode(page, errors="replace"), page


def _code_page(words: bytes) -> str:
    """In Latin script accents stand among plain letters; other scripts are mostly high bytes."""
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", words)))
    if in_runs > len(words) / 3 or len(re.findall(rb"[\x80-\xff]", words)) > max(8, len(words) / 2):
        from charset_normalizer import from_bytes

        if best := from_bytes(words, cp_isolation=_OTHER_PAGES, threshold=0.5).best():
            return best.encoding
    return min(_LATIN_PAGES, key=lambda page: _oddities(words.decode(page, errors="replace")))


def _oddities(words: str) -> int:
    """Counts what a wrong code page leaves: signs inside words, and capitals after small letters."""
    count = 0
    for before, char, after in zip(" " + words, words, words[1:] + " "):
        if char.isascii():
            continue
        if char.isalpha() and char not in "ºªƒˆµ":
            count += char.isupper() and (before.islower() or (before.isupper() and after.islower()))
        else:
            inside = before.isalpha() and after.isalpha() and char not in "’´–\xa0"
            count += char not in _USUAL_SIGNS or inside or (char == "£" and after.isalpha())
    return count
