"""An input, and the views of it by which formats tell their own: its bytes, its text, its parsed value."""

import os
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from mompso.readers.encoding import decode, glimpse, is_utf8
from mompso.readers.file_bytes import (
    check_large_text,
    check_line_count,
    chunks,
    is_large,
    read_bytes,
    utf8_lines,
)
from mompso.readers.json_text import looks_like_json, parsed_json

_FIRST_BYTES = 1 << 17


@dataclass(eq=False)
class Source:
    """A file's path or a Python value, with the options that a format may need. Each view is made once."""

    given: Any
    metric: str | None = None
    columns: dict[str, str] = field(default_factory=dict)
    sheet: str | int | None = None
    encoding: str | None = None
    kept: frozenset[str] = frozenset()
    guessed_encoding: str | None = None

    @property
    def is_file(self) -> bool:
        """Whether a file is named."""
        return isinstance(self.given, str | os.PathLike)

    @property
    def name(self) -> str:
        """What the instance is called."""
        if not self.is_file:
            return "instance"
        return Path(re.sub(r"(?i)\.(gz|bz2|xz)$", "", Path(self.given).name)).stem

    @cached_property
    def first_bytes(self) -> bytes:
        """How the file starts; nothing for a Python value."""
        return (next(chunks(self.given)) if self._is_large else self.data)[:_FIRST_BYTES]

    @cached_property
    def start(self) -> str:
        """How the text starts, as far as it is ASCII."""
        return glimpse(self.first_bytes)

    @cached_property
    def data(self) -> bytes:
        """The file's bytes, unpacked; none for a Python value."""
        return read_bytes(self.given) if self.is_file else b""

    @cached_property
    def text(self) -> str:
        """The file's text. Its bytes are let go, to save memory."""
        if self._is_large:
            check_large_text(self.given)
        text, self.guessed_encoding = decode(self.data, self.encoding) if self.is_file else ("", None)
        self.data = b""
        return text

    @cached_property
    def lines(self) -> Callable[[], Iterator[str]]:
        """Gives the lines afresh at each call. Those of a large file come from the disk where they can."""
        if self._is_large and not self.encoding and is_utf8(chunks(self.given)):
            check_large_text(self.given)
            return partial(utf8_lines, self.given)
        check_line_count(self.text.count("\n"))
        return partial(_lines_of, self.text)

    @cached_property
    def value(self) -> Any:
        """The Python value, or what a JSON file holds; None for any other file."""
        if not self.is_file:
            return self.given
        return parsed_json(self.text) if looks_like_json(self.start) else None

    @cached_property
    def _is_large(self) -> bool:
        return self.is_file and is_large(self.given)


def _lines_of(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        yield text[start:end]
        start = end
