"""The `mompso` command: its subcommands, and how errors and warnings reach the user."""

import gc
import io
import signal
import sys
import warnings
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Annotated, Any, NoReturn

import typer

from mompso.cli.fleet_size import fleet_size
from mompso.cli.pick import pick
from mompso.cli.plot import plot
from mompso.cli.report import report
from mompso.cli.running import INTERRUPTED
from mompso.cli.solve import solve
from mompso.cli.study import study
from mompso.cli.weights import weights
from mompso.errors import MompsoError, MompsoWarning
from mompso.text import plain
from mompso.version import __version__

BAD_INPUT = 2
_OBJECTS_PER_COLLECTION = 50_000

app = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (solve, fleet_size, weights, pick, plot, report, study):
    app.command()(command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"mompso {__version__}")
        raise typer.Exit


@app.callback()
def _mompso(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    """See what balance costs when several salesmen share a set of stops."""


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Runs a command line, by default this process's own, and exits with its status."""
    if arguments is None:
        # Imports make many lasting objects, which Python's collector would look through again and again.
        gc.freeze()
        gc.set_threshold(_OBJECTS_PER_COLLECTION)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a name that the terminal lacks letters for
    with warnings.catch_warnings():
        warnings.simplefilter("default", MompsoWarning)
        warnings.showwarning = partial(_show_warning, set())
        status = _status_of(list(sys.argv[1:] if arguments is None else arguments))
    if arguments is None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # a late Ctrl-C would end in a traceback
        gc.freeze()  # or they would all be looked through once more on the way out
    sys.exit(status)


def _status_of(arguments: list[str]) -> int:
    try:
        return app(arguments or ["--help"], prog_name="mompso", standalone_mode=False) or 0
    except KeyboardInterrupt:
        return INTERRUPTED
    except MompsoError as error:
        message = str(error)
    except MemoryError:
        message = (
            "There is not enough memory for this; use a smaller input or population, or fewer --workers."
        )
    except typer.TyperException as error:
        message = _usage_fault(error, arguments)
    _say("Error", message)
    return BAD_INPUT


def _usage_fault(error: Any, arguments: list[str]) -> str:
    """typer's message as one line, and with the value that it could not take as a number."""
    fault = error.format_message().rstrip(".")
    flags = getattr(getattr(error, "param", None), "opts", ())
    values = [value for flag, value in pairwise(arguments) if flag in flags]
    if values and "unable to parse" in fault:
        kind = "a whole number" if "integer" in fault else "a number such as 2.5"
        return f"{max(flags, key=len)} must be {kind}, not {values[-1]!r}."
    context = getattr(error, "ctx", None)
    stop = "" if fault.endswith("?") else "."
    return f"{fault}{stop} See '{context.command_path if context else 'mompso'} --help'."


def _show_warning(said: set[str], message: Warning | str, *_: Any, **__: Any) -> None:
    """Python's own "once" starts afresh whenever any code changes a filter."""
    if str(message) not in said:
        said.add(str(message))
        _say("Warning", str(message))


def _say(kind: str, message: str) -> None:
    print(f"{kind}:", "\n".join(map(plain, message.split("\n"))), file=sys.stderr)
