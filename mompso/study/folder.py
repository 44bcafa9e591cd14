"""A study's folder: `runs/INSTANCE-mM-ALGORITHM-KEY/seed-N.json`, beside what is derived from those."""

import os
import re
import unicodedata
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Self

from mompso.errors import InputError, warn
from mompso.files import InUseError, PathLike, check_writable, replacing, write_text
from mompso.front import Front
from mompso.study.lock import try_lock
from mompso.study.planning.plan import Cell

FORMAT = 1
KEY_OPTION, MACHINE_OPTION, PARAMETERS_OPTION = "study_key", "machine", "effective_parameters"

_MARKER = "study-format.txt"
_OWN_NAMES = ("runs", "runs.csv", "tables.md", "tables.tex", "report.html", "figures")


class Folder:
    """Use it in a `with` block, which makes the folder if need be and keeps other studies out."""

    def __init__(self, path: PathLike) -> None:
        self.path = Path(os.path.expanduser(path))
        self._cells: dict[str, Path] = {}
        self._held = ExitStack()

    def __enter__(self) -> Self:
        try:
            with ExitStack() as held:
                self._claim(held)
                (self.path / "runs").mkdir(exist_ok=True)
                check_writable(self.path / "runs" / "any.json")
                self._cells = {cell.name.rpartition("-")[2]: cell for cell in (self.path / "runs").iterdir()}
                for scrap in self.path.glob("runs/*/.*.part"):  # left by a study that was killed
                    scrap.unlink()
                self._held = held.pop_all()
        except OSError as error:
            cause = "it is a file" if self.path.is_file() else error.strerror
            raise InputError(
                f"Cannot use {self.path} as a study's folder: {cause}; choose another."
            ) from error
        return self

    def __exit__(self, *_: object) -> None:
        self._held.close()

    def _claim(self, held: ExitStack) -> None:
        marker = self.path / _MARKER
        self.path.mkdir(parents=True, exist_ok=True)
        if not marker.exists():
            if taken := [name for name in _OWN_NAMES if (self.path / name).exists()]:
                raise InputError(
                    f"{self.path} is no study's folder, and has its own {taken[0]}; choose another."
                )
            write_text(marker, f"{FORMAT}\n")
        file = held.enter_context(marker.open("rb"))
        if file.read(100).strip() != str(FORMAT).encode():
            raise InputError(
                f"{marker} does not say {FORMAT}, so the folder is from a newer mompso or damaged; upgrade, "
                "or choose another folder."
            )
        if not try_lock(file.fileno(), held):
            raise InputError(f"Another study is running in {self.path}; wait for it to end.")

    def file_of(self, cell: Cell, seed: int) -> Path:
        """Where a run belongs. Only the key at the end of a folder's name counts."""
        if cell.key not in self._cells:
            problem = cell.job.problem
            name = f"{slug(problem.instance.name)}-m{problem.salesmen}-{slug(cell.job.name)}-{cell.key}"
            self._cells[cell.key] = self.path / "runs" / name
        return self._cells[cell.key] / f"seed-{seed}.json"

    def load(self, cell: Cell, seed: int) -> Front | None:
        """The saved run, unless it is missing, damaged or not the run that belongs there."""
        file = self.file_of(cell, seed)
        with suppress(InputError):
            if file.exists() and (front := Front.load(file)).run.options.get(KEY_OPTION) == cell.key:
                return front if front.run.seed == seed else None
        return None

    def save(self, cell: Cell, seed: int, text: str) -> None:
        file = self.file_of(cell, seed)
        with suppress(OSError):  # writing then fails, and says why
            file.parent.mkdir(exist_ok=True)
        write_text(file, text)

    def publish(self, name: str, content: str | bytes) -> None:
        """Writes a file that is derived from the runs. One that is open elsewhere holds up no other."""
        file = self.path / name
        with suppress(OSError):
            file.parent.mkdir(exist_ok=True)
        try:
            with replacing(file) as scratch:
                scratch.write_bytes(
                    content if isinstance(content, bytes) else content.encode(errors="replace")
                )
        except InUseError as error:
            warn(f"{error} Close it and run the study again to bring it up to date; no run is repeated.")


def slug(text: str) -> str:
    """Text as part of a file name, on any system."""
    letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub(r"[^a-z0-9]+", "-", letters.lower()).strip("-")[:40] or "x"
