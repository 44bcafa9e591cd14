"""An input, and the views of it by which formats tell their own: its bytes, its text, its parsed value."""

import os
import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from mompso.readers.encoding import decode
from mompso.readers.file_bytes import read_bytes
from mompso.readers.json_text import looks_like_json, parsed_json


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
    def data(self) -> bytes:
        """The file's bytes, unpacked; none for a Python value."""
        return read_bytes(self.given) if self.is_file else b""

    @cached_property
    def text(self) -> str:
        """The file's text. Its bytes are let go, to save memory."""
        text, self.guessed_encoding = decode(self.data, self.encoding) if self.is_file else ("", None)
        self.data = b""
        return text

    @cached_property
    def value(self) -> Any:
        """The Python value, or what a JSON file holds; None for any other file."""
        if not self.is_file:
            return self.given
        return parsed_json(self.text) if looks_like_json(self.text) else None
