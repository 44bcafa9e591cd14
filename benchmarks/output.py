"""Tables that are printed and saved a row at a time, so that a run cut short loses nothing."""

import math
from pathlib import Path

from mompso.files import write_text


class Table:
    """A Markdown file: a heading, a note on the method, and rows."""

    def __init__(self, path: Path, title: str, note: str, *columns: str) -> None:
        self._path = path
        self._lines: list[str] = []
        self.say(f"## {title}\n\n{note}\n\n{_row(columns)}\n|---|{'--:|' * (len(columns) - 1)}")

    def add(self, *cells: object) -> None:
        self.say(_row(cells))

    def say(self, text: str) -> None:
        print(text if self._lines else f"\n{text}", flush=True)
        self._lines.append(text)
        write_text(self._path, "\n".join(self._lines) + "\n")


def _row(cells: tuple[object, ...]) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def percent(gap: float) -> str:
    return "no answer" if math.isnan(gap) else f"{gap:z.3f}%"
