"""What the commands that run a search share: options, the checks on their paths, and printing."""

import os
import sys
from pathlib import Path
from typing import Any

import typer

from mompso.errors import InputError
from mompso.files import check_writable
from mompso.solving.options import OPTIONS
from mompso.solving.progress import on_a_terminal

INTERRUPTED = 130
# A result may replace the one that it continues, but not a plan that somebody keeps.
_PLAN_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".sol")
NOTHING_FOUND = "Interrupted before there was a result."


def panel(title: str) -> Any:
    """Makes options that `--help` lists under this title."""

    def option(metavar: str, text: str, *flags: str) -> Any:
        return typer.Option(
            *flags, metavar=metavar or " ", help=text, rich_help_panel=title, show_default=False
        )

    return option


def options_from(arguments: dict[str, Any]) -> dict[str, Any]:
    """The options of a job, from a command's arguments."""
    names = (*OPTIONS, "sampling", "selection", "crossover", "mutation")
    options = {name: arguments.get(name) for name in names}
    _add_settings(options, arguments["settings"] or [])
    return options


def _add_settings(options: dict[str, Any], settings: list[str]) -> None:
    for setting in settings:
        name, equals, value = (part.strip() for part in setting.partition("="))
        name = name.replace("-", "_")
        if not (name and equals and value):
            raise InputError(f"--set takes NAME=VALUE, such as pop_size=50, not {setting!r}.")
        if name in OPTIONS:
            raise InputError(f"{name} is not for --set; give it as --{name.replace('_', '-')}.")
        if options.get(name) is not None:
            raise InputError(f"{name} is set twice; give it once.")
        options[name] = value


def check_paths(outputs: dict[str, Path | None], arguments: dict[str, Any]) -> None:
    """Refuses what could not be written, or would replace another file of this run."""
    inputs = [arguments[name] for name in ("source", "matrix", "current", "fleet")]
    start = arguments["start_from"]
    taken = {_identity(path): "an input" for path in inputs if path}
    for option, path in outputs.items():
        if path is None:
            continue
        if _identity(path) in taken:
            raise InputError(
                f"{option} {path} would overwrite {taken[_identity(path)]}; choose another name."
            )
        continued = option == "--out" and path.suffix.lower() not in _PLAN_ENDINGS
        if start and _identity(path) == _identity(start) and not continued:
            raise InputError(f"{option} {path} would overwrite the earlier result; choose another name.")
        taken[_identity(path)] = f"the file of {option}"
        if option == "--plot":
            from mompso.views import check_picture_path

            check_picture_path(path)
        check_writable(path)


def _identity(path: Path) -> str:
    return os.path.normcase(os.path.realpath(os.path.expanduser(path)))


def print_if_read(text: str) -> None:
    """A reader that has gone, such as `head`, must not cost the pictures."""
    try:
        print(text, flush=True)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def leave() -> None:
    """Ends the process at once, as only that interrupts a compilation."""
    clear_line_and_show_cursor = "\r\x1b[2K\x1b[?25h" if on_a_terminal() else ""
    os.write(2, f"{clear_line_and_show_cursor}{NOTHING_FOUND}\n".encode())
    os._exit(INTERRUPTED)
